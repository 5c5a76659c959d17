package io.flowsweep.scheduling.simulator;

import static io.flowsweep.numerics.Closeness.assertClose;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.flowsweep.numerics.Univariate;
import io.flowsweep.reference.Row;
import io.flowsweep.scheduling.Policy;
import io.flowsweep.text.Spelling;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class SimulationTest {
  private static final double LEEWAY = 0.06;
  private static final String SIMULATE = "; method=simulate";
  private static final String MM1 =
      "mg1; size={type: exponential, mean: 1}; load=0.8; method=simulate; policy=";
  private static final String MIXED =
      "; capacity=2; load=0.7; classes=[{size: {type: hyperexp2, mean: 1, scv: 3}, load: 1}, {size:"
          + " {type: empirical, points: [[1, 0.6], [3, 0.9], [5, 1]], interpolation: step}, load:"
          + " 1}, {size: {type: uniform, min: 0, max: 3}, load: 1}]";
  private static final String OVERLOAD =
      "; weights=[1, 3]; classes=[{size: {type: lognormal, mean: 1, scv: 2}, load: 0.9}, {size:"
          + " {type: uniform, min: 1, max: 3}, load: 0.6}]";

  static Stream<String> points() {
    return Stream.concat(
        Stream.of(Policy.values())
            .map(policy -> "mg1; job_size=3; policy=" + Spelling.label(policy) + MIXED),
        Stream.of(
            "tlps; threshold=1; job_size=3" + MIXED,
            "mlps; thresholds=[0.5, 1, 1, 3]; job_size=2" + MIXED,
            "batch-ps; batch={type: fixed, mean: 3}; job_size=1" + MIXED,
            "batch-ps; batch={type: geometric, mean: 2.5}; size={type: exponential, mean: 1};"
                + " arrival_rate=0.25; job_size=2",
            "dps; weights=[1, 5]; classes=[{size: {type: gamma, shape: 0.5, mean: 1}, load: 0.4},"
                + " {size: {type: exponential, mean: 3}, load: 0.3}]",
            "dps-overload" + OVERLOAD,
            "dps-overload-network; nodes=[{name: b, capacity: 0.5, weights: [4, 1]}, {name: a}];"
                + " classes.0.route=[a, a, b]; classes.1.route=[a, b]"
                + OVERLOAD));
  }

  @ParameterizedTest
  @MethodSource("points")
  void simulationAgreesWithTheSolver(String point) {
    Row simulated = Row.ok(point + SIMULATE);
    simulated.covers(Row.ok(point), LEEWAY);
    assertThat(simulated.message()).isNull();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "{type: weibull, shape: 0.6, mean: 1} | {type: gamma, shape: 0.4, mean: 2}",
        "{type: lognormal, mean: 1, scv: 2} | {type: exponential, mean: 1.1}",
        "{type: bounded_pareto, shape: 1.2, min: 0.5, max: 30} | {type: pareto, shape: 5, mean: 1}",
        "{type: weibull, shape: 1.1, mean: 2.5} | {type: hyperexp, probs: [0.8, 0.2], rates: [8,"
            + " 1]}",
        "{type: hyperexp, probs: [0.8, 0.2], rates: [90, 1]} | {type: hyperexp, probs: [0.5, 0.5],"
            + " rates: [40, 1]}",
        "{type: exponential, mean: 1} | {type: deterministic, mean: 1}",
        "{type: exponential, mean: 3} | {type: empirical, points: [[1.5, 0.5], [4.5, 1]],"
            + " interpolation: step}",
        "{type: lomax, shape: 5, mean: 1.5} | {type: deterministic, mean: 1.5}"
      })
  void gittinsAgreesForEveryShapeOfHazardAndForTies(String first, String second) {
    String point =
        "mg1; policy=gittins; job_size=1.5; classes=[{size: %s, load: 0.35}, {size: %s, load: 0.35}]"
            .formatted(first, second);
    Row.ok(point + SIMULATE + "; jobs=400000").covers(Row.ok(point), LEEWAY);
  }

  /** With true coverage of 95%, fewer than 42 hits in 50 has a chance under 1 in 1000. */
  @ParameterizedTest
  @ValueSource(strings = {"fcfs", "ps", "las", "srpt", "priority", "gittins"})
  void theIntervalHoldsTheExactMean(String policy) {
    String point =
        "mg1; policy="
            + policy
            + "; classes=[{size: {type: exponential, mean: 1}, load: 0.4}, {size: {type: hyperexp2,"
            + " mean: 2, scv: 2}, load: 0.4}]";
    double exact = Row.ok(point).number("mean_sojourn");
    Stream<Row> runs =
        IntStream.rangeClosed(1, 50)
            .mapToObj(seed -> Row.ok(point + SIMULATE + "; jobs=100000; seed=" + seed));
    assertThat(
            runs.filter(
                    run ->
                        Math.abs(run.number("mean_sojourn") - exact)
                            <= run.number("mean_sojourn_ci"))
                .count())
        .isGreaterThanOrEqualTo(42);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "arrivals={type: renewal, interarrival: {type: deterministic, mean: 7}}",
        "arrivals={type: renewal, interarrival: {type: hyperexp2, mean: 1, scv: 9}}",
        "arrivals={type: mmpp, generator: [[-0.1, 0.1], [0.3, -0.3]], rates: [0.2, 5]}",
        "size_correlation=0.8"
      })
  void altmansRatesHoldForAnyErgodicTraffic(String option) {
    Row.ok("dps-overload" + OVERLOAD + SIMULATE + "; " + option)
        .covers(Row.ok("dps-overload" + OVERLOAD), LEEWAY);
  }

  @Test
  void regularArrivalsGiveTheSojournOfGiM1() {
    double root = Univariate.root(x -> Math.exp((x - 1) / 0.8) - x, 0, 0.9, 1e-12);
    Row run =
        Row.ok(
            MM1 + "fcfs; arrivals={type: renewal, interarrival: {type: deterministic, mean: 1}}");
    run.covers("mean_sojourn", 0, 1 / (1 - root));
  }

  @Test
  void percentilesAreThoseOfTheExponentialSojournOfFcfs() {
    Row run = Row.ok(MM1 + "fcfs; capacity=4; jobs=4000000");
    Map.of("sojourn_p50", 0.5, "sojourn_p99", 0.01, "sojourn_p999", 0.001)
        .forEach(
            (output, tail) -> {
              assertThat(run.number(output))
                  .isCloseTo(-1.25 * Math.log(tail), within(2.5 * run.number(output + "_ci")));
              assertThat(run.number(output + "_ci")).isLessThan(0.2 * run.number(output));
              assertThat(run.cell("class_" + output)).isEqualTo(List.of(run.cell(output)));
            });
    assertThat(run.numbers("range_slowdown_ci")[0]).isInfinite();
  }

  @Test
  void processorSharingSlowsEveryRangeOfSizeAlike() {
    Row run = Row.ok(MM1 + "ps; size_ranges=[0.1, 2]");
    assertThat(run.cell("range_max_size")).isEqualTo(List.of(0.1, 2.0, Double.POSITIVE_INFINITY));
    for (int range = 0; range < 3; range++) {
      run.covers("range_slowdown", range, 5);
    }
  }

  @Test
  void policiesThatCoincideSeeTheSameJobsAndSoGiveTheSameMean() {
    String traffic =
        "; size={type: hyperexp2, mean: 1, scv: 5}; load=0.8; jobs=50000; seed=3" + SIMULATE;
    double shared = Row.ok("mg1; policy=ps" + traffic).number("mean_sojourn");
    assertClose(Row.ok("tlps; threshold=0" + traffic).number("mean_sojourn"), shared, 1e-10);
    assertClose(Row.ok("dps; weights=[2]" + traffic).number("mean_sojourn"), shared, 1e-10);
    assertThat(Row.ok("mg1; policy=ps; job_size=2" + traffic).number("mean_sojourn"))
        .isEqualTo(shared);
    assertClose(
        Row.ok("mg1; policy=gittins" + traffic).number("mean_sojourn"),
        Row.ok("mg1; policy=las" + traffic).number("mean_sojourn"),
        1e-9);
  }

  @Test
  void aPrecisionIsMetOrSaidNotToBe() {
    Row run = Row.ok(MM1 + "ps; precision=1%");
    assertThat(run.number("mean_sojourn_ci"))
        .isLessThanOrEqualTo(0.01 * run.number("mean_sojourn"));
    assertThat(Row.ok(MM1 + "ps; jobs=" + run.cell("counted_jobs"))).isEqualTo(run);
    assertThat(Row.of(MM1 + "ps; precision=0.01%; jobs=200000").cells())
        .containsEntry("status", "not_converged")
        .containsEntry("counted_jobs", 200_000L);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "policy=ps; load=0.5; size={type: pareto, shape: 1.5, mean: 1} | ok | infinite variance",
        "policy=fcfs; load=0.5; size={type: lomax, shape: 3, mean: 1} | ok | fourth moment",
        "policy=ps; load=0.999; size={type: exponential, mean: 1} | ok | busy periods",
        "policy=ps; load=0.8; size={type: bounded_pareto, shape: 1.05, min: 1, max: 1e9} | ok | too"
            + " rare for this run",
        "policy=fcfs; load=0.5; size={type: bounded_pareto, shape: 1.8, min: 1, max: 1e6} | ok | of"
            + " the wait",
        "policy=ps; classes=[{size: {type: exponential, mean: 1}, load: 0.5}, {size: {type:"
            + " exponential, mean: 1e9}, load: 1e-3}] | ok | too few jobs",
        "policy=ps; load=0.5; size={type: exponential, mean: 1}; size_correlation=0.9999999 | ok |"
            + " stays alike",
        "policy=ps; load=0.3; size={type: exponential, mean: 1}; arrivals={type: mmpp, generator:"
            + " [[-1e-7, 1e-7], [1e-7, -1e-7]], rates: [1, 3]} | ok | stays alike",
        "policy=ps; load=0.5; size={type: exponential, mean: 1}; arrivals={type: mmpp, generator:"
            + " [[-1e6, 1e6], [1e6, -1e6]], rates: [1, 3]} | invalid | as good as poisson",
        "policy=ps; load=0.5; size={type: gamma, shape: 0.02, mean: 1} | ok | too small for the"
            + " clock",
        "policy=ps; load=1; size={type: exponential, mean: 1} | unstable | 1 or more",
        "policy=ps; load=0.5; size={type: exponential, mean: 1}; arrivals={type: mmpp, generator:"
            + " [[-1, 2], [1, -1]], rates: [1, 2]} | invalid | row 0 must sum to 0"
      })
  void theMessageSaysWhatIsInDoubt(String parameters, String status, String message) {
    Row run = Row.of("mg1; jobs=100000; " + parameters + SIMULATE);
    run.hasStatus(status);
    assertThat(run.message()).contains(message);
  }

  @Test
  void aFormulaIsNotUsedOutsideItsAssumptions() {
    assertThat(Row.of("tlps; threshold=1; size_correlation=0.5" + MIXED).cells())
        .containsEntry("status", "invalid");
  }

  @Test
  void aFittedLawKeepsItsMeanAndGivesWhatSimulatingTheLawItselfGives() {
    String law =
        "{type: empirical, points: [[0, 0], [1, 0.5], [3, 0.8], [10, 0.95], [30, 0.993], [100,"
            + " 1]]}";
    String point =
        "dps; weights=[1, 4]; classes=[{size: %s, load: 0.4}, {size: {type: exponential, mean: 2},"
            + " load: 0.3}]";
    Row fitted = Row.ok(point.formatted("{type: fit_hyperexp, phases: 5, of: " + law + "}"));
    assertThat(fitted.message()).startsWith("classes.0.size: fitted by exponentials");
    assertClose(
        fitted.numbers("class_sojourn")[0] / fitted.numbers("class_slowdown")[0], 3.14, 1e-12);
    Row.ok(point.formatted(law) + SIMULATE).covers(fitted, LEEWAY);
    assertThat(
            Row.ok(
                    point.formatted(
                        "{type: fit_hyperexp, phases: 5, of: {type: deterministic, mean: 1}}"))
                .message())
        .contains("poor fit");
  }
}
