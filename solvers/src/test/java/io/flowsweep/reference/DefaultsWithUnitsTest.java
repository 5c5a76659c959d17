package io.flowsweep.reference;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Which of the models' defaults clash with units, and which do not. */
class DefaultsWithUnitsTest {
  private static final String SIZE = "{type: exponential, mean: 40kB}";
  private static final String CLASH = "is left at its default of ";

  private static Row row(String point) {
    return Row.of(point.replace("SIZE", SIZE));
  }

  @Test
  void sizesWithUnitsAndNoCapacityKeepTheirNumbersAndGetAMessage() {
    Row row = row("mg1; policy=ps; load=0.5; size=SIZE").hasStatus("ok");
    assertThat(row.number("mean_sojourn")).isEqualTo(40_000 / (1 - 0.5));
    assertThat(row.message())
        .isEqualTo(
            "capacity is left at its default of 1 byte a second, although other values have"
                + " units: give capacity as a speed (such as 2Mbps or 10MB/s)");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          capacity     | tlps-optimal; load=0.7; size={type: lognormal, mean: 100kB, scv: 20}
          capacity     | tlps; load=0.7; size={type: exponential, mean: 4e4}; threshold=1MB
          capacity     | mg1; policy=ps; arrival_rate=50; size=SIZE
          capacity     | mg1; policy=ps; load=0.5; size={type: empirical, points: [[0, 0], [1kB, 1]]}
          capacity     | mg1; policy=ps; load=0.5; size={type: empirical, unit: kB, points: [[0, 0], [1, 1]]}
          capacity     | dps; weights=[1]; classes=[{size: SIZE, load: 0.5}]
          capacity     | wfq; weights=[1]; classes=[{size: SIZE, load: 0.5}]
          capacity     | fifo-queue; load=0.5; size=SIZE
          capacity     | fluid-queue; buffer=1MB; generator=[[-1, 1], [1, -1]]; rates=[0, 1.5]
          capacity     | admission; load=0.5; size=SIZE
          capacity     | impatience; patience=5; arrival_rate=1; size=SIZE
          capacity     | access-link; arrival_rate=1; applications=[{kind: download, size: SIZE}]
          capacity     | markmax-fluid; rtts=[10ms, 20ms]; threshold=5e4; horizon=1
          capacity     | dps-overload-network; weights=[1]; nodes=[{name: a}]; classes=[{size: SIZE, arrival_rate: 1, route: [a]}]
          capacity     | backbone; links=[1Gbps]; sites=[{path: [0], arrival_rate: 1, size: SIZE}]
          size         | admission; load=0.5; capacity=10Mbps
          size         | admission-optimal; patience=5; arrival_rate=100; capacity=10Mbps
          service_rate | mmck; arrival_rate=500/s
          service_rate | mmck; load=0.5; wait_limit=5ms
          service_rate | fec; arrival_rate=500/s; buffer=5; block=4
          packet_size  | tcp-throughput; rtt=100ms; loss_probability=0.01
          rtt          | max-min; links=[1Gbps]; flows=[{path: [0], rtt: 40ms}, {path: [0]}]
          """)
  void aDefaultThatUnitsMakeAbsurdIsNamed(String parameter, String point) {
    assertThat(row(point).message()).contains(parameter + " " + CLASH, "give " + parameter + " as");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "mg1; policy=ps; load=50%; size={type: exponential, mean: 4e4}",
        "mg1; policy=ps; load=0.5; size=SIZE; capacity=1",
        "mg1; policy=ps; arrival_rate=5/s; size={type: exponential, mean: 0.1}",
        "dps; rtts=[20ms]; classes=[{size: {type: exponential, mean: 1}, load: 0.5}]",
        "admission; capacity=1Gbps; classes=[{size: SIZE, load: 0.5}]",
        "impatience; patience=5; load=1.2; size=SIZE",
        "impatience; patience=5; load=1.2; capacity=1Gbps; patience_offset=0s",
        "admission-optimal; patience=5; load=1.2; size=SIZE",
        "mmck; load=50%; wait_limit=1.5",
        "tcp-throughput; rtt=0.1; loss_probability=1%",
        "markmax-fluid; capacity=1Mbps; rtts=[100ms, 200ms]; threshold=50kB",
        "network-calculus; flows=[{burst: 1kB, rate: 1Mbps}]; nodes=[{rate: 2Mbps}]",
        "tcp-link; capacity=1Mbps; buffer=10; rtts=[20ms]; duration=1s",
        "max-min; links=[1Gbps]; flows=[{path: [0]}, {path: [0]}]",
        "backbone; links=[1Gbps]; sites=[{capacity: 1Mbps, path: [0], arrival_rate: 1/s, size:"
            + " SIZE}]",
        "dps-overload-network; weights=[1]; nodes=[{name: a, capacity: 1Mbps}];"
            + " classes=[{size: SIZE, arrival_rate: 9, route: [a]}]"
      })
  void aDefaultThatIsConsistentOrWithoutEffectIsNot(String point) {
    assertThat(String.valueOf(row(point).hasStatus("ok").message())).doesNotContain(CLASH);
  }

  @Test
  void aLoadThatIsTooHighForAnyCapacityIsNotBlamedOnTheDefault() {
    assertThat(row("mg1; policy=ps; load=1.2; size=SIZE").hasStatus("unstable").message())
        .doesNotContain(CLASH);
  }
}
