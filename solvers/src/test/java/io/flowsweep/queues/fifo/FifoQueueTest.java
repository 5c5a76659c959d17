package io.flowsweep.queues.fifo;

import static io.flowsweep.numerics.Closeness.assertClose;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.flowsweep.reference.Row;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class FifoQueueTest {
  private static final String MODEL = "fifo-queue";
  private static final String SIMULATE = "; method=simulate; jobs=400000";
  private static final String UNIT = "size={type: deterministic, mean: 1}";
  private static final String MMPP = "{type: mmpp, generator: %s, rates: [1.4, 0.2]}";
  private static final String SOURCES =
      "{type: on_off, sources: %s, peak_rate: 10, spacing: poisson, on_period: {type: exponential,"
          + " mean: 1}, off_period: {type: exponential, mean: 3}}";

  @ParameterizedTest
  @ValueSource(doubles = {0.5, 1, 2, 3.7})
  void deterministicSizesWaitAsErlangSaysEvenAtTheKinks(double x) {
    double sum = 0;
    double factorial = 1;
    for (int k = 0; k <= x; factorial *= ++k) {
      sum += Math.pow(0.7 * (k - x), k) / factorial * Math.exp(0.7 * (x - k));
    }
    assertClose(
        Row.ok(MODEL + "; " + UNIT + "; load=0.7; wait_limit=%s", x).number("wait_tail"),
        1 - 0.3 * sum,
        1e-8);
  }

  @Test
  void farOutAHeavyTailIsThatOfOneLargePacket() {
    Row solved =
        Row.ok(MODEL + "; size={type: lomax, shape: 7.5, mean: 1}; load=0.5; wait_limit=1e8");
    assertClose(solved.number("wait_tail"), Math.pow(6.5 / (6.5 + 1e8), 6.5), 1e-6);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "size={type: weibull, shape: 2, mean: 1}",
        "size={type: bounded_pareto, shape: 1.2, min: 0.3, max: 10}",
        "classes=[{size: {type: deterministic, mean: 0.1}, load: 1}, {size: {type: gamma, shape: 3,"
            + " mean: 1}, load: 2}]",
        "size={type: lognormal, mean: 1, scv: 1}; arrivals={type: map, d0: [[-3, 1], [0.1, -0.5]],"
            + " d1: [[1.5, 0.5], [0.3, 0.1]]}",
        "size={type: uniform, min: 0, max: 2}; arrivals={type: on_off, sources: 5, peak_rate: 4,"
            + " spacing: poisson, on_period: {type: exponential, mean: 1}, off_period: {type:"
            + " exponential, mean: 2}}",
        "size={type: exponential, mean: 1}; arrivals={type: renewal, interarrival: {type: weibull,"
            + " shape: 0.7, mean: 1}}"
      })
  void simulationAgreesWithTheFormulas(String traffic) {
    String queue = traffic + "; load=0.65; capacity=2; wait_limit=1.5";
    Row.ok(MODEL + "; " + queue + SIMULATE)
        .coversClosely(
            Row.ok(MODEL + "; " + queue),
            "mean_wait",
            "mean_sojourn",
            "wait_probability",
            "wait_tail",
            "mean_number",
            "mean_workload");
  }

  @Property(tries = 15, seed = "2")
  void simulatedWaitsStayUnderKingmansBound(@ForAll long seed) {
    Random random = new Random(seed);
    String queue =
        "size={type: uniform, min: %s, max: 2}; arrivals={type: renewal, interarrival: {type: gamma, shape: %s, mean: 1}}; load=%s; wait_limit=%s"
            .formatted(
                random.nextDouble(),
                0.3 + 3 * random.nextDouble(),
                0.5 + 0.3 * random.nextDouble(),
                1 + 3 * random.nextDouble());
    assertThat(Row.ok(MODEL + "; " + queue + SIMULATE).number("wait_tail"))
        .isPositive()
        .isLessThan(Row.ok(MODEL + "; " + queue).number("tail_bound"));
  }

  @Test
  void kingmansExponentMayPassTheRangeOfExp() {
    String regular = "; arrivals={type: renewal, interarrival: {type: deterministic, mean: 1}}";
    double decay =
        Row.ok(MODEL + "; size={type: uniform, min: 0, max: 1.001}" + regular).number("decay_rate");
    assertClose(Math.exp(0.001 * decay), 1.001 * decay, 1e-9);
    assertThat(
            Row.ok(MODEL + "; size={type: uniform, min: 0, max: 1}" + regular).number("decay_rate"))
        .isInfinite();
  }

  /** The roots were checked by the trapezoidal rule on two million points, in logarithms. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "weibull, shape: 2 | deterministic | 0.05 | 62.5894305591",
        "weibull, shape: 10 | deterministic | 0.5 | 8004.66547598",
        "deterministic | lognormal, scv: 0.01 | 0.1 | 865.258708457",
        "deterministic | lognormal, scv: 1e-4 | 0.5 | 18031.1032690"
      })
  void kingmansExponentNeedsNoMomentThatADoubleHolds(
      String size, String gap, double load, double decay) {
    String queue =
        "size={type: %s, mean: 1}; arrivals={type: renewal, interarrival: {type: %s, mean: 1}};"
            + " load=%s";
    assertClose(Row.ok(MODEL + "; " + queue, size, gap, load).number("decay_rate"), decay, 1e-10);
  }

  @Test
  void boundedParetoSizesMayBarelyOutlastTheGap() {
    String queue =
        "size={type: bounded_pareto, shape: 1.5, min: 1, max: 10}; arrivals={type: renewal,"
            + " interarrival: {type: deterministic, mean: 9.99}}";
    assertClose(Row.ok(MODEL + "; " + queue).number("decay_rate"), 1244.51655577, 1e-10);
  }

  /** From the right root of the transform's determinant and an inversion, both at 90 digits. */
  @ParameterizedTest
  @CsvSource({
    "3.5, 1, 0.6, 3000, 5.652332685504, 0.7550534110729, 3.040211983108e-8",
    "2.5, 1, 1e-6, 1e4, 5.662590116165e-6, 1.888887557597e-6, 3.454901944688e-12",
    "2.5, 1e-7, 0.3, 10, 5.51670579249, 0.5666666222413, 0.1355914250271"
  })
  void modulatedWaitsHoldInHeavyTailsAtLightLoadsAndInLongPhases(
      double shape,
      double speed,
      double load,
      double limit,
      double mean,
      double waiting,
      double tail) {
    Row solved =
        Row.ok(
            MODEL
                + "; size={type: lomax, shape: %s, mean: 1}; load=%s; wait_limit=%s; arrivals="
                + MMPP,
            shape,
            load,
            limit,
            new double[][] {{-0.2 * speed, 0.2 * speed}, {0.1 * speed, -0.1 * speed}});
    assertClose(solved.number("mean_wait"), mean, 1e-8);
    assertClose(solved.number("wait_probability"), waiting, 1e-10);
    assertClose(solved.number("wait_tail"), tail, 1e-8);
  }

  @Test
  void atAVanishingLoadAPacketMeetsOnlyTheOneBeforeIt() {
    Row solved =
        Row.ok(
            MODEL + "; " + UNIT + "; load=1e-12; arrivals=" + MMPP, "[[-0.2, 0.2], [0.1, -0.1]]");
    double burstiness = (1.4 * 1.4 + 2 * 0.2 * 0.2) / 3 / (0.6 * 0.6);
    assertClose(solved.number("wait_probability"), 1e-12 * burstiness, 1e-10);
    assertClose(solved.number("mean_wait"), 1e-12 * burstiness / 2, 1e-10);
  }

  @Test
  void aTailBelowTheRangeOfADoubleIsZero() {
    assertThat(
            Row.ok(MODEL + "; size={type: weibull, shape: 0.9, mean: 1}; load=0.6; wait_limit=1e4")
                .number("wait_tail"))
        .isZero();
  }

  @Test
  void aMeanWaitThatRoundingHidesIsNotCalledOk() {
    String erlang =
        "{type: map, d0: [[-1, 1, 0], [0, -1, 1], [0, 0, -1]], d1: [[0, 0, 0], [0, 0, 0], [1, 0,"
            + " 0]]}";
    assertThat(Row.of(MODEL + "; " + UNIT + "; load=1e-9; arrivals=" + erlang).cells())
        .containsEntry("status", "not_converged");
  }

  @Test
  void onOffSourcesDecayAsTheirEigenvaluesAdd() {
    double decay =
        Row.ok(MODEL + "; size={type: exponential, mean: 1}; capacity=160; arrivals=" + SOURCES, 40)
            .number("decay_rate");
    double growth = 10 * decay / (160 - decay);
    double trace = growth - 4.0 / 3;
    assertClose(40 * (trace + Math.sqrt(trace * trace + 4 * growth / 3)) / 2, decay, 1e-11);
  }

  @Test
  void packetsSpacedByTheirServiceTimeNeverWait() {
    String source =
        "{type: on_off, peak_rate: 1, on_period: {type: pareto, shape: 1.4, mean: 5}, off_period:"
            + " {type: exponential, mean: 1}}";
    Row run = Row.ok(MODEL + "; " + UNIT + "; arrivals=" + source + SIMULATE);
    assertThat(run.number("wait_probability")).isZero();
    assertThat(run.message()).contains("infinite variance");
  }

  @Test
  void aProbeResumesTheStateOfOnOffSources() {
    String queue = "size={type: exponential, mean: 1}; load=0.6; arrivals=" + SOURCES.formatted(1);
    String sharing = "policy=ps; job_size=3; " + queue + SIMULATE;
    Row chain =
        Row.ok(
            "mg1; "
                + sharing.replace(
                    SOURCES.formatted(1),
                    "{type: mmpp, generator: [[-1, 1], [3, -3]], rates: [0, 30]}"));
    String output = "class_conditional_sojourn";
    assertThat(chain.number(output + "_ci")).isLessThan(0.1 * chain.number(output));
    assertThat(Row.ok("mg1; " + sharing).number(output))
        .isCloseTo(chain.number(output), within(3 * chain.number(output + "_ci")));
  }
}
