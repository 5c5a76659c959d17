package io.flowsweep.packet;

import static io.flowsweep.numerics.Closeness.assertClose;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.flowsweep.binding.Binder;
import io.flowsweep.binding.Catalogue;
import io.flowsweep.binding.Slots;
import io.flowsweep.document.JsonReader;
import io.flowsweep.document.Node;
import io.flowsweep.model.Workspace;
import io.flowsweep.reference.Row;
import io.flowsweep.study.DataFiles;
import io.flowsweep.text.Mistakes;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Which flows the sojourns count, and what a row says when its runs cannot give the long run. */
class UnfinishedFlowsTest {
  private static final String LINK = "tcp-link; capacity=10Mbps; buffer=100; rtt=2ms; jitter=1ms; ";
  private static final String TWO_SIZES =
      "size={type: empirical, interpolation: step, points: [[%s, %s], [%s, 1]]}; ";
  private static final String EXPONENTIAL = "size={type: exponential, mean: 20kB}; ";

  /** With a window of 1, n packets take n + 1 round trips: 0.2 s, or 10.1 s, which outlasts it. */
  @Test
  void flowsThatOutlastTheWindowCountInTheSojournsAndNotAsCompleted() {
    Row row =
        Row.ok(
            LINK
                + TWO_SIZES
                + "capacity=10Gbps; jitter=0; rtt=0.1; max_window=1; arrival_rate=10; duration=8;"
                + " runs=200",
            "1kB",
            0.5,
            "100kB");
    row.covers("mean_sojourn", 0, (0.2 + 10.1) / 2);
    row.covers("class_completed", 0, 5 * (8 - 0.2));
    assertThat(row.message()).contains("warmup is too short", "faster than they ended");
  }

  /** The long-run means are from runs of thousands of seconds, in which the edges do not tell. */
  @Test
  void leastAttainedServiceIsNotFlatteredByTheFlowsThatItStarves() {
    String point = LINK + TWO_SIZES + "load=0.8; duration=100; warmup=20; runs=40; queue=%s";
    Row las = Row.ok(point, "10kB", 0.99, "10MB", "las");
    Row dropTail = Row.ok(point, "10kB", 0.99, "10MB", "droptail");
    assertThat(las.number("mean_sojourn"))
        .isCloseTo(1.10, within(las.number("mean_sojourn_ci")))
        .isGreaterThan(dropTail.number("mean_sojourn"));
    assertThat(dropTail.number("mean_sojourn"))
        .isCloseTo(0.61, within(dropTail.number("mean_sojourn_ci")));
    assertThat(List.of(las.message(), dropTail.message()))
        .allMatch(message -> message.startsWith("duration is too short"));
  }

  /** A flow takes 100 s, so nearly all of its packets are sent after the window. */
  @Test
  void runningOnAddsNothingToTheOtherOutputs() {
    String point =
        LINK
            + "size={type: deterministic, mean: 1MB}; arrival_rate=1; max_window=1; rtt=0.1;"
            + " jitter=0; duration=10; runs=50";
    Row row = Row.ok(point);
    assertThat(row.number("class_completed")).isZero();
    assertThat(row.number("mean_sojourn")).isBetween(100.1, 110.0);
    // A flow sends ten packets a second, and has on average under five seconds left to do so.
    assertClose(row.number("packets"), 50 * 10 * 49, 0.15);
    assertClose(row.number("utilization"), row.number("packets") / 50 * 1000 / 1.25e7, 0.01);
  }

  @Test
  void aFlowThatOutlastsTheBoundCountsWithItsTimeSoFar() {
    Row row =
        Row.ok(
            LINK
                + "size={type: deterministic, mean: 1MB}; arrival_rate=1; max_window=1; rtt=1;"
                + " duration=10");
    assertThat(row.number("mean_sojourn")).isBetween(190.0, 200.0);
    assertThat(row.message()).contains("time so far", "raise duration");
  }

  @Test
  void aTransferThatOnlySomeRunsEndInTimeIsWaitedFor() {
    // 101 round trips, each with a wait of 5 ms on average, take 1.6 s give or take 0.03.
    String point =
        "tcp-link; capacity=10Mbps; buffer=9; jitter=10ms; max_window=1; runs=20; transfers=[{size:"
            + " 100kB, rtt: 10ms}]; duration=";
    Row cut = Row.ok(point + 1.62);
    assertThat(cut.number("packets")).isLessThan(20 * 100);
    assertClose(cut.number("transfer_time"), Row.ok(point + 9).number("transfer_time"), 1e-12);
    assertThat(cut.message()).doesNotContain("transfer");
  }

  /** 1100 B are two packets and a SYN, and an exponential size is 1 / (1 - exp(-P / mean)). */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          size={type: deterministic, mean: 1100}; load=0.5 | the offered load 0.927 and not 0.5
          size={type: exponential, mean: 1kB}; load=0.5    | the offered load 0.811 and not 0.5
          size={type: deterministic, mean: 1100}; load=0.6 | load 0.6 offers the bottleneck 1.11 times
          size={type: deterministic, mean: 1MB}; load=3    | load 3 offers the bottleneck 3 times
          size={type: deterministic, mean: 1MB}; load=0.5; access_capacity=4Mbps | access link of class 0 1.25 times
          """)
  void theMessageGivesTheLoadOnTheWire(String traffic, String message) {
    assertThat(Row.ok(LINK + "duration=5; " + traffic).message()).contains(message);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          size={type: empirical, interpolation: step, points: [[10kB, 0.9999], [50MB, 1]]}; load=0.3 | too few over 10000 B
          size={type: empirical, interpolation: step, points: [[10kB, 0.9999], [50MB, 1]]}; load=0.3; runs=1 | too few over 10000 B
          size={type: pareto, shape: 1.5, mean: 50kB}; load=0.3  | infinite variance
          size={type: exponential, mean: 50kB}; load=0.95        | long busy periods
          size={type: exponential, mean: 50kB}; load=0.5; rtt=0.3; max_window=2; warmup=1 | warmup is too short
          size={type: exponential, mean: 50kB}; load=0.9; rtts=[2ms]; reverse_rtts=[2ms]; packet_size=200; runs=2 | faster than they ended
          classes=[{size: {type: exponential, mean: 20kB}, load: 0.5}, {size: {type: exponential, mean: 20kB}, load: 0.001}] | to measure class_sojourn.1
          """)
  void runsThatAreTooShortNameDuration(String traffic, String message) {
    assertThat(Row.ok(LINK + "duration=60; warmup=10; runs=4; " + traffic).message())
        .contains(message, "duration");
  }

  /** Each flow's slow start overflows the buffer once, and a run has about one flow. */
  @Test
  void manyLossesInAFewBurstsAreTooFewForAnInterval() {
    Row row =
        Row.ok(
            LINK
                + "size={type: deterministic, mean: 400kB}; arrival_rate=0.01; duration=100;"
                + " runs=8");
    assertThat(row.number("loss_rate") * row.number("packets")).isGreaterThan(100);
    assertThat(row.message()).contains("loss_rate");
  }

  /** Load 0.99 is overload on the wire, and a negative one is invalid. */
  @ParameterizedTest
  @CsvSource({
    "0.5, 0, 1, 2",
    "0.99, 1, 2, 1",
    "-1, 0, 1, 1",
    "0, 0, 2, 1",
    "0, 1, 1, 1",
    "0, 1, 2, 2"
  })
  void onlyPointsThatWaitForFlowsChangedInVersionTwo(
      double load, int transfers, int runs, int version) {
    Mistakes mistakes = new Mistakes();
    Node point =
        JsonReader.document(
            "",
            """
            {"capacity": 1e6, "buffer": 9, "duration": 9, "rtts": [0.1], "rtt": 0.1, "load": %s, "runs": %s,
             "size": {"type": "exponential", "mean": 20e3}, "transfers": %s}
            """
                .formatted(
                    load, runs, Collections.nCopies(transfers, "{\"size\": 1, \"rtt\": 0.1}")),
            mistakes);
    Object bound =
        new Binder(DataFiles.in(Path.of(""))::get, mistakes)
            .bind(Catalogue.installed().get("tcp-link"), (Node.Mapping) point, Set.of())
            .get(new Slots(0, new Workspace(), remark -> {}));
    assertThat(new TcpLinkModel().lastChanged((TcpLinkParameters) bound)).isEqualTo(version);
  }

  /** Slow start ends early on this long path, and the window then grows for minutes. */
  @Test
  void aPersistentFlowThatIsStillSpeedingUpIsSaidToBe() {
    String point = "tcp-link; capacity=10Mbps; buffer=10; jitter=1ms; runs=5; ";
    assertThat(Row.ok(point + "rtts=[400ms]; duration=40").message()).contains("are not steady");
    assertThat(Row.ok(point + "rtts=[20ms, 30ms]; duration=60; warmup=10").message()).isNull();
  }

  /** With true coverage of 95%, fewer than 31 hits in 40 has a chance under 1 in 10,000. */
  @Test
  void soundRunsHaveNoWarningAndHoldTheOfferedLoad() {
    double offered = 0.5 * (1000 / (1 - Math.exp(-1 / 20.0)) + 40) / 20_000;
    List<Row> rows =
        IntStream.rangeClosed(1, 40)
            .mapToObj(
                seed ->
                    Row.ok(
                        LINK
                            + EXPONENTIAL
                            + "load=0.5; buffer=1e4; max_window=8; duration=22; warmup=2; runs=5;"
                            + " seed="
                            + seed))
            .toList();
    // The work of 3125 exponential flows has a standard error of 2.5%, and Student's t is 2.78.
    assertClose(
        rows.stream().mapToDouble(row -> row.number("utilization_ci")).sum() / 40,
        2.78 * 0.025 * offered,
        0.25);
    assertThat(rows)
        .allSatisfy(row -> assertThat(row.message()).doesNotContain("duration", "sojourn", "load"))
        .filteredOn(
            row -> Math.abs(row.number("utilization") - offered) <= row.number("utilization_ci"))
        .hasSizeGreaterThanOrEqualTo(31);
  }
}
