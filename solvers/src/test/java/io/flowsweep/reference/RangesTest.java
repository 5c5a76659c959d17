package io.flowsweep.reference;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Completion time by range of size, and by class where the server knows no classes. */
class RangesTest {
  private static final String SIMULATE = "; method=simulate";
  private static final String EXPONENTIAL = "; size={type: exponential, mean: 1}";

  /** Half of the jobs have size 1 and half size 4, so each class is a range. */
  private static final String TWO_SIZES =
      "; load=0.6; size_ranges=[1]; classes=[{size: {type: deterministic, mean: 1}, arrival_rate:"
          + " 1}, {size: {type: deterministic, mean: 4}, arrival_rate: 1}]";

  @Test
  void processorSharingSlowsTheMeanSizeOfEachRangeAlike() {
    double tail = Math.exp(-1);
    assertThat(
            Row.ok("mg1; policy=ps; load=0.75; size_ranges=[1]" + EXPONENTIAL)
                .numbers("range_sojourn"))
        .containsExactly(new double[] {4 * (1 - 2 * tail) / (1 - tail), 4 * 2}, within(1e-9));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "tlps; threshold=2",
        "mlps; thresholds=[0.5, 2]",
        "mg1; policy=las",
        "mg1; policy=srpt"
      })
  void aRangeOrClassOfOneSizeHasTheConditionalSojournOfThatSize(String model) {
    String output = (model.startsWith("mg1") ? "class_" : "") + "conditional_sojourn";
    double[] conditional =
        DoubleStream.of(1, 4)
            .map(size -> Row.ok(model + TWO_SIZES + "; job_size=" + size).number(output))
            .toArray();
    Row row = Row.ok(model + TWO_SIZES);
    assertThat(row.numbers("range_sojourn")).containsExactly(conditional, within(1e-6));
    assertThat(row.numbers("class_sojourn")).containsExactly(conditional, within(1e-6));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "tlps; threshold=1.5",
        "mlps; thresholds=[0.7, 4]",
        "batch-ps; batch={type: geometric, mean: 2}",
        "mg1; policy=fcfs",
        "mg1; policy=priority",
        "mg1; policy=las",
        "mg1; policy=srpt",
        "mg1; policy=gittins"
      })
  void formulaAndSimulationAgreeOnEveryRangeAndClass(String model) {
    for (String second :
        List.of("{type: uniform, min: 1, max: 8}", "{type: hyperexp2, mean: 3, scv: 2}")) {
      String point =
          model
              + "; size_ranges=[0.3, 2, 6]; classes=[{size: {type: exponential, mean: 0.8}, load:"
              + " 0.3}, {size: "
              + second
              + ", load: 0.35}]";
      Row solved = Row.ok(point);
      assertThat(solved.numbers("range_sojourn")).hasSize(4).doesNotContain(Double.NaN);
      Row.ok(point + SIMULATE).covers(solved);
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "tlps-optimal",
        "mlps-optimal; levels=3",
        "admission; limit=5",
        "batch-ps; batch={type: geometric, mean: 3}",
        "fifo-queue"
      })
  void theClassesAverageToTheMean(String model) {
    Row row =
        Row.ok(
            model
                + "; load=0.8; classes=[{size: {type: lognormal, mean: 1, scv: 3}, arrival_rate:"
                + " 9}, {size: {type: pareto, shape: 2.6, mean: 30}, arrival_rate: 1}]");
    double[] classes = row.numbers("class_sojourn");
    assertThat(classes[1] - classes[0]).as("what the sizes differ by").isGreaterThan(28.9);
    assertThat(0.9 * classes[0] + 0.1 * classes[1])
        .isCloseTo(row.number("mean_sojourn"), withinPercentage(1e-4));
  }

  /**
   * In the M/M/1 FIFO queue the wait does not depend on a job's own size, and P(W > t) = load
   * exp(-(1 - load) t). So a size in (0, 1] stays longer than t > 1 with that chance times E[exp((1
   * - load) X)], and one above 1 stays for 1 more than any job does. With a true 95%, under 88 hits
   * in 100 has a chance of 1 in 700.
   */
  @Test
  void theIntervalsOfMeansAndPercentilesHoldTheExactValues() {
    double small = 1 - Math.exp(-1);
    double moment = (1 - Math.exp(-0.5)) / 0.5 / small;
    double[] percentiles = {2 * Math.log(100 * 0.5 * moment), 1 + 2 * Math.log(100)};
    double[] means = {1 + (2 * small - 1) / small, 3};
    List<Row> runs =
        IntStream.rangeClosed(1, 100)
            .mapToObj(
                seed ->
                    Row.ok(
                        "mg1; policy=fcfs; load=0.5; size_ranges=[1]; jobs=100000; seed="
                            + seed
                            + EXPONENTIAL
                            + SIMULATE))
            .toList();
    for (int range = 0; range < 2; range++) {
      assertThat(hits(runs, "range_sojourn", range, means[range])).isGreaterThanOrEqualTo(88);
      assertThat(hits(runs, "range_sojourn_p99", range, percentiles[range]))
          .isGreaterThanOrEqualTo(88);
    }
    assertThat(runs.get(0).numbers("range_flows")[0])
        .isCloseTo(100_000 * small, withinPercentage(1));
    assertThat(DoubleStream.of(runs.get(0).numbers("range_flows")).sum()).isEqualTo(100_000);
  }

  /** Counts the intervals that are narrow and hold a value. */
  private static long hits(List<Row> runs, String output, int range, double exact) {
    return runs.stream()
        .filter(run -> run.numbers(output + "_ci")[range] < 0.25 * exact)
        .filter(
            run ->
                Math.abs(run.numbers(output)[range] - exact) <= run.numbers(output + "_ci")[range])
        .count();
  }

  @Test
  void aThinRangeDoubtsItsPercentileByItsIntervalAloneAndAnEmptyOneIsNull() {
    Row run = Row.ok("mg1; policy=ps; load=0.5; size_ranges=[6.5, 100]" + EXPONENTIAL + SIMULATE);
    assertThat(run.message()).isNull();
    assertThat(run.numbers("range_flows")[1]).isBetween(1300.0, 1700.0);
    assertThat(run.numbers("range_sojourn_ci")[1]).isFinite();
    assertThat(run.numbers("range_sojourn_p99_ci")[0]).isFinite();
    assertThat(run.numbers("range_sojourn_p99_ci")[1]).isInfinite();
    assertThat(run.numbers("range_flows")[2]).isZero();
    assertThat(run.numbers("range_sojourn")[2]).isNaN();
  }

  @Test
  void classesAreMeasuredAlikeHoweverManyRangesThereAre() {
    String point = "tlps; threshold=2; jobs=20000" + TWO_SIZES + SIMULATE;
    Row few = Row.ok(point);
    Row many = Row.ok(point + "; size_ranges=" + IntStream.rangeClosed(1, 40).boxed().toList());
    for (String output : List.of("class_sojourn", "class_sojourn_p99", "class_slowdown_p50")) {
      assertThat(many.numbers(output)).containsExactly(few.numbers(output), within(1e-9));
    }
    assertThat(many.numbers("range_sojourn")[3])
        .isCloseTo(few.numbers("class_sojourn")[1], within(1e-9));
  }

  @Test
  void aRangeTooThinForAMeanIsNamed() {
    assertThat(
            Row.ok("mg1; policy=ps; load=0.5; size_ranges=[11.5]" + EXPONENTIAL + SIMULATE)
                .message())
        .contains("range_sojourn.1", "too few jobs");
  }
}
