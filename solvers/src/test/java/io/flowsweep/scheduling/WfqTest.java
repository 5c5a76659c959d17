package io.flowsweep.scheduling;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.flowsweep.reference.Row;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class WfqTest {
  private static final String SIMULATE = "; method=simulate";
  private static final String EXPONENTIAL = "{size: {type: exponential, mean: %s}, load: %s}";

  /** The first class has the mean size 1, and the second the weight 1. */
  private static String pair(double load, double otherLoad, double otherSize, double weight) {
    return "wfq; weights=[%s, 1]; classes=[%s, %s]"
        .formatted(
            weight, EXPONENTIAL.formatted(1, load), EXPONENTIAL.formatted(otherSize, otherLoad));
  }

  private static double[] slowdowns(String point) {
    return Row.ok(point).numbers("class_slowdown");
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-6, 0.5, 0.99, 0.9999})
  void likeClassesWithEqualWeightsHaveTheMeanOfProcessorSharing(double load) {
    for (double slowdown : slowdowns(pair(load / 2, load / 2, 1, 1))) {
      assertThat(slowdown).isCloseTo(1 / (1 - load), withinPercentage(1e-6));
    }
  }

  @ParameterizedTest
  @CsvSource({"0.001, 1e15", "1, 1e15", "1000, 1e15", "3, 1e100"})
  void aSteepWeightIsStrictPriority(double size, double weight) {
    double[] solved = slowdowns(pair(0.6, 0.35, size, weight));
    assertThat(solved[0]).isCloseTo(1 / 0.4, withinPercentage(1e-6));
    assertThat(solved[1]).isCloseTo((1 + (0.6 / size + 0.35) / 0.05) / 0.4, withinPercentage(1e-6));
  }

  /** The large class is there for 0.5 / 0.7 of the time, and leaves the small one half. */
  @Test
  void farSmallerJobsSettleBetweenTheVisitsOfTheLargeOnes() {
    assertThat(slowdowns(pair(0.3, 0.5, 1e12, 1)))
        .containsExactly(new double[] {5.0 / 7 / 0.2 + 2.0 / 7 / 0.7, 1 / 0.2}, within(1e-8));
  }

  @Test
  void nearLoadOneAClassWithinItsShareHasJustThatShare() {
    assertThat(slowdowns(pair(0.3, 0.7 - 1e-9, 5, 3))[0])
        .isCloseTo(1 / (0.75 - 0.3), withinPercentage(1e-5));
  }

  @Test
  void aClassWithNoArrivalsHasTheLimitOfARareOne() {
    double[] solved = slowdowns(pair(0.8, 0, 3, 2));
    assertThat(solved[0]).isCloseTo(5, within(1e-9));
    assertThat(solved).containsExactly(slowdowns(pair(0.8, 1e-10, 3, 2)), within(1e-7));
  }

  @Test
  void workIsConservedAndWeightHelpsOverWideRangesOfInputs() {
    SplittableRandom random = new SplittableRandom(1);
    for (int trial = 0; trial < 300; trial++) {
      double total = 1 - Math.pow(10, -3 * random.nextDouble());
      double load = total * random.nextDouble();
      double size = Math.pow(10, random.nextDouble(-6, 6));
      double weight = Math.pow(10, random.nextDouble(-4, 4));
      double[] solved = slowdowns(pair(load, total - load, size, weight));
      double other = (total - load) * size;
      assertThat(load * solved[0] + other * solved[1])
          .isCloseTo((load + other) / (1 - total), withinPercentage(1e-6));
      assertThat(slowdowns(pair(load, total - load, size, 2 * weight))[0])
          .isBetween((1 - 1e-8) / (1 - load), solved[0] * (1 + 1e-8));
    }
  }

  @Test
  void aRowSaysWhenRoundingSpoilsIt() {
    assertThat(Row.of(pair(0.5, 0.2, 1e16, 1)).hasStatus("not_converged").message())
        .contains("off by a relative");
  }

  @Test
  void trafficWithNoFormulaIsSentToTheSimulator() {
    String one = EXPONENTIAL.formatted(1, 0.2);
    assertThat(
            Row.of("wfq; weights=[1, 2, 3]; classes=[%s, %s, %s]", one, one, one)
                .hasStatus("invalid")
                .message())
        .contains("3 classes", "method: simulate");
    assertThat(
            Row.of(
                    "wfq; weights=[1, 2]; classes=[%s, {size: {type: deterministic, mean: 1}, load:"
                        + " 0.1}]",
                    one)
                .hasStatus("invalid")
                .message())
        .contains("class 1", "method: simulate");
    Row.of(pair(0.5, 0.5, 1, 1)).hasStatus("unstable");
  }

  @ParameterizedTest
  @CsvSource({"0.3, 0.4, 10, 1", "0.5, 0.2, 5, 0.25", "0.2, 0.5, 0.1, 4", "0.3, 0.3, 2, 1e30"})
  void theSimulatorAgreesWithTheFormula(double load, double other, double size, double weight) {
    String point = pair(load, other, size, weight);
    Row.ok(point + SIMULATE + "; jobs=1000000").covers(Row.ok(point));
  }

  /**
   * Until 2, a and b have 1/4 and 3/4. Then a's two flows share their 1/4, and b's ends at 4. The
   * three queues then have 1/5, 0 and 4/5 until c's flow ends at 5; a's end at 6.3 and 7.8.
   */
  @Test
  void aSecondFlowGetsItsQueueNoMore(@TempDir Path folder) throws IOException {
    Path flows =
        Files.writeString(
            folder.resolve("flows.csv"),
            "start,size,class\n0,3,a\n0,3,b\n2,1,a\n4,0.8,c\n20,1,c\n");
    Row row = Row.ok("wfq; weights=[1, 3, 4]; size_ranges=[2]; flows.file=" + flows + SIMULATE);
    assertThat(row.numbers("class_sojourn"))
        .containsExactly(new double[] {(7.8 + 4.3) / 2, 4, 1}, within(1e-12));
    assertThat(row.numbers("range_sojourn"))
        .containsExactly(new double[] {(4.3 + 1 + 1) / 3, (7.8 + 4) / 2}, within(1e-12));
  }

  @Test
  void heavyTailsAreDoubtedOnlyWhereAnotherClassPilesUpBehindThem() {
    String point =
        "wfq; jobs=200000; weights=%s; classes=[%s, {size: {type: pareto, shape: 3.5, min: 1},"
            + " load: 0.3}]"
            + SIMULATE;
    String small = EXPONENTIAL.formatted(1, 0.3);
    assertThat(Row.ok(point, "[1, 9]", small).message()).contains("mean_sojourn", "fourth moment");
    assertThat(Row.ok(point, "[9, 1]", small).message()).isNull();
  }
}
