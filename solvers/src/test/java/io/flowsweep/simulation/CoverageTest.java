package io.flowsweep.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.flowsweep.distribution.Distributions;
import io.flowsweep.reference.Row;
import io.flowsweep.simulation.arrivals.ArrivalProcess;
import io.flowsweep.simulation.arrivals.RandomStreams;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * An interval is right 95% of the time unless the message names it, and a sound one is not named.
 */
class CoverageTest {
  private static final String TWO_SIZES =
      "{type: empirical, interpolation: step, points: [[1, 0.99], [1000, 1]]}";
  private static final String SILENT = "mg1; policy=las; load=0.8; size=" + TWO_SIZES;
  private static final String MM1 = "mg1; policy=fcfs; size={type: exponential, mean: 1}";
  private static final String SIMULATE = "; method=simulate";

  private static long advisedJobs(Row row) {
    Matcher advice = Pattern.compile("raise jobs to (\\d+)").matcher(row.message());
    assertThat(advice.find()).as(row.message()).isTrue();
    return Long.parseLong(advice.group(1));
  }

  @Test
  void aRunThatMissedTheLongBusyPeriodsSaysHowManyJobsItNeeds() {
    assertThat(Row.ok(SILENT).number("mean_sojourn")).isCloseTo(142.11, within(0.005));
    Row quiet = Row.ok(SILENT + SIMULATE + "; jobs=50000; seed=114");
    assertThat(quiet.message()).startsWith("mean_sojourn").contains("busy periods");

    Row longer = Row.ok(SILENT + SIMULATE + "; seed=114; jobs=" + advisedJobs(quiet));
    assertThat(longer.message()).isNull();
    assertThat(longer.number("mean_sojourn"))
        .isCloseTo(142.11, within(2.5 * longer.number("mean_sojourn_ci")));
  }

  @Test
  void aPrecisionRunsOnUntilTheRunCanBeTrusted() {
    Row run = Row.ok(SILENT + SIMULATE + "; seed=114; precision=90%");

    assertThat(run.message()).isNull();
    assertThat(run.number("counted_jobs")).isGreaterThan(100_000);
  }

  /**
   * Each run has the length that a far too short one advises, where intervals are at their worst.
   * With a true 95%, under 180 hits in 200 has a chance of 1 in 900.
   */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          mg1; policy=las; load=0.3; size={type: empirical, interpolation: step, points: [[1, 0.999], [300, 1]]} | mean_sojourn
          mg1; policy=las; load=0.8; size={type: empirical, interpolation: step, points: [[1, 0.9], [10, 1]]}    | mean_sojourn
          mg1; policy=fcfs; load=0.5; size={type: bounded_pareto, shape: 1.5, min: 1, max: 300}                 | mean_sojourn
          batch-ps; batch={type: geometric, mean: 4}; load=0.7; size={type: exponential, mean: 1}                | mean_sojourn
          wfq; weights=[1, 9]; classes=[{size: {type: exponential, mean: 1}, load: 0.3}, {size: {type: exponential, mean: 10}, load: 0.4}] | mean_sojourn
          admission; load=0.7; limit=3; size={type: lognormal, mean: 1, scv: 20}                                 | rejection
          fifo-queue; load=0.8; wait_limit=1; size={type: exponential, mean: 1}                                  | mean_wait
          rio; load=0.85; buffer=50; in_fraction=0.5                                                             | mean_sojourn
          access-link; arrival_rate=0.7; applications=[{kind: download, size: {type: hyperexp2, mean: 1, scv: 5}}] | down_transfer_time
          """)
  void theShortestRunWithNoWarningHoldsTheExactValue(String point, String output) {
    double exact = Row.ok(point).number(output);
    long jobs = advisedJobs(Row.ok(point + SIMULATE + "; jobs=1000"));
    List<Row> runs =
        IntStream.rangeClosed(1, 200)
            .mapToObj(seed -> Row.ok(point + SIMULATE + "; jobs=" + jobs + "; seed=" + seed))
            .toList();

    assertThat(runs)
        .filteredOn(run -> Math.abs(run.number(output) - exact) <= run.number(output + "_ci"))
        .hasSizeGreaterThanOrEqualTo(180);
    assertThat(runs)
        .filteredOn(run -> run.message() != null && run.message().contains("cannot be trusted"))
        .hasSizeLessThan(30);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          tlps; threshold=5; load=0.8; size=%s                                               | mean_sojourn
          admission; load=0.8; size=%s                                                       | mean_sojourn
          impatience; load=0.9; patience=30; size=%s                                         | loss
          admission-optimal; load=0.9; patience=20; max_limit=20; size=%s                    | best_loss
          fifo-queue; load=0.8; wait_limit=1; size=%s                                        | mean_wait
          access-link; arrival_rate=0.073; applications=[{kind: upload, size: %s}]           | up_transfer_time
          backbone; links=[1]; sites=[{path: [0], arrival_rate: 0.073, size: %s}]            | transfer_time.0
          """)
  void everyModelKnowsOfRareLargeJobs(String point, String output) {
    assertThat(Row.ok(point + SIMULATE + "; jobs=20000", TWO_SIZES).message())
        .contains(output + " and the other outputs that large jobs or long queues affect cannot");
  }

  @Test
  void sitesThatTogetherFillALinkNeedALongRun() {
    String site =
        "{path: [0], capacity: 1, arrival_rate: 0.49, size: {type: exponential, mean: 1}}";
    String point = "backbone; links=[%s]; sites=[%s, %s]; jobs=20000" + SIMULATE;

    assertThat(Row.ok(point, 1, site, site).message()).contains("share a link", "busy periods");
    assertThat(Row.ok(point, 1.9, site, site).message()).doesNotContain("cannot be trusted");
  }

  @Test
  void aRareLossLeavesTheMeanTrusted() {
    assertThat(
            Row.ok("admission; load=0.3; limit=15; occupancy_up_to=3; jobs=100000" + SIMULATE)
                .message())
        .isEqualTo("rejection is too small for this run to measure");
  }

  @Test
  void aRareClassGetsAWarningOfItsOwn() {
    String point =
        "dps; weights=[1, 1]; jobs=100000; classes=[{size: {type: exponential, mean: 1}, load:"
            + " 0.5}, {size: {type: exponential, mean: 1}, load: 0.001}]";

    assertThat(Row.ok(point + SIMULATE).message())
        .contains("class_sojourn.1 and", "class_sojourn_p99.1")
        .doesNotContain("mean_sojourn", "the intervals", ".0", "p50");
  }

  @Test
  void aPercentileNeedsThirtyJobsBeyondIt() {
    String point = MM1 + "; load=0.3" + SIMULATE;

    assertThat(Row.ok(point + "; jobs=29000").message())
        .contains("sojourn_p999", "slowdown_p999")
        .doesNotContain("mean_sojourn", "p99,", "p50");
    assertThat(Row.ok(point + "; jobs=30000").message()).isNull();
  }

  /** The sojourn of M/M/1 under FCFS is exponential, and its long ones come in bursts. */
  @Test
  void aPercentileOfAFewBurstsIsBoundedRightlyOrNotAtAll() {
    double exact = 5 * Math.log(100);
    List<Row> runs =
        IntStream.rangeClosed(1, 200)
            .mapToObj(seed -> Row.ok(MM1 + "; load=0.8; jobs=50000; seed=" + seed + SIMULATE))
            .toList();

    assertThat(runs)
        .filteredOn(
            run -> Math.abs(run.number("sojourn_p99") - exact) <= run.number("sojourn_p99_ci"))
        .hasSizeGreaterThanOrEqualTo(180);
    assertThat(runs).filteredOn(run -> run.number("sojourn_p99_ci") < exact).hasSizeGreaterThan(50);
  }

  static Stream<ArrivalProcess> patterns() {
    return Stream.of(
        new ArrivalProcess.Renewal(Distributions.balancedHyperexponential(3, 5)),
        new ArrivalProcess.Mmpp(List.of(List.of(-0.1, 0.1), List.of(0.3, -0.3)), List.of(0.2, 5.0)),
        new ArrivalProcess.Map(
            List.of(List.of(-2.0, 2.0), List.of(0.0, -2.0)),
            List.of(List.of(0.0, 0.0), List.of(2.0, 0.0))),
        new ArrivalProcess.OnOff(
            2,
            Distributions.gamma(2, 3),
            Distributions.exponential(5),
            4,
            ArrivalProcess.Spacing.POISSON));
  }

  /** 2000 counts give a variance to about 3%. */
  @ParameterizedTest
  @MethodSource("patterns")
  void theDispersionOfAPatternIsThatOfItsCounts(ArrivalProcess pattern) {
    ArrivalProcess.Gaps gaps =
        pattern.gaps(1, new RandomStreams(1).of(RandomStreams.Purpose.ARRIVALS, 0));
    int window = 1000;
    int[] counts = new int[2000];
    for (double time = gaps.first(); time < counts.length * window; time += gaps.next()) {
      counts[(int) (time / window)]++;
    }
    double variance =
        IntStream.of(counts).mapToDouble(n -> Math.pow(n - window, 2)).average().orElseThrow();

    assertThat(variance / window / pattern.dispersion()).isCloseTo(1, within(0.13));
  }
}
