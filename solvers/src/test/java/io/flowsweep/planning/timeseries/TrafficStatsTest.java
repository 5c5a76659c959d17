package io.flowsweep.planning.timeseries;

import static io.flowsweep.numerics.Closeness.assertClose;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.flowsweep.model.DataFile;
import io.flowsweep.model.Workspace;
import io.flowsweep.parameters.Method;
import io.flowsweep.parameters.SolveOnly;
import io.flowsweep.planning.timeseries.TrafficStatsModel.Parameters;
import io.flowsweep.planning.timeseries.TrafficStatsModel.Result;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class TrafficStatsTest {
  private static final SolveOnly SOLVE = new SolveOnly(Method.SOLVE);

  private static Result stats(List<Double> values, String table, int lags) {
    DataFile file = table == null ? null : new DataFile("counts.csv", table.getBytes(UTF_8));
    return new TrafficStatsModel()
        .evaluate(
            new Parameters(
                values, file, file == null ? null : "packets", null, lags, 1, 100, SOLVE),
            new Workspace())
        .outputs();
  }

  private static Result stats(DoubleStream values, int lags) {
    return stats(values.boxed().toList(), null, lags);
  }

  @Test
  void independentSlotsHaveHurstOneHalf() {
    assertThat(stats(new SplittableRandom(1).doubles(100_000), 1).hurst())
        .isCloseTo(0.5, within(0.03));
  }

  @Test
  void anAutoregressionForgetsGeometrically() {
    SplittableRandom random = new SplittableRandom(2);
    List<Double> correlations =
        stats(DoubleStream.iterate(2, x -> 0.75 * x + random.nextDouble()).limit(200_000), 5)
            .autocorrelation();
    IntStream.rangeClosed(1, 5)
        .forEach(
            k -> assertThat(correlations.get(k - 1)).isCloseTo(Math.pow(0.75, k), within(0.015)));
  }

  @Test
  void anAlternationHasItsExactCorrelationAtEveryLagAndNoHurst() {
    for (int slots : new int[] {200, 1024, 1026}) {
      Result result = stats(IntStream.range(0, slots).mapToDouble(t -> 0.1 + 0.2 * (t % 2)), 5000);
      assertThat(result.autocorrelation()).hasSize(slots - 1);
      for (int lag = 1; lag < slots; lag++) {
        assertThat(result.autocorrelation().get(lag - 1))
            .isCloseTo(Math.pow(-1, lag) * (slots - lag) / slots, within(1e-13));
      }
      assertThat(result.hurst()).isNull();
    }
  }

  @Test
  void aHugeOffsetChangesOnlyTheMean() {
    Result plain = stats(new SplittableRandom(3).ints(1000, 0, 9).asDoubleStream(), 1);
    Result raised = stats(new SplittableRandom(3).ints(1000, 0, 9).mapToDouble(x -> x + 1e15), 1);
    assertClose(raised.variance(), plain.variance(), 1e-14);
    assertClose(raised.hurst(), plain.hurst(), 1e-14);
    assertClose(raised.mean(), 1e15 + plain.mean(), 1e-15);
  }

  @Test
  void constantFractionsHaveNoVarianceAndSilenceHasNoRatios() {
    assertThat(stats(DoubleStream.generate(() -> 0.1).limit(777), 3))
        .isEqualTo(new Result(null, 0.0, 1.0, 777, 0.1, 0, null));
    assertThat(stats(DoubleStream.of(0, 0), 3))
        .isEqualTo(new Result(null, null, null, 2, 0, 0, null));
  }

  @Test
  void aFileIsReadInOrderAndABadCountNamesItsLine() {
    assertThat(stats(null, "slot;packets\n0;7,5\n1;1\n2;4\n", 2))
        .isEqualTo(stats(DoubleStream.of(7.5, 1, 4), 2));
    assertThatThrownBy(() -> stats(null, "slot,packets\n0,7\n1,-1\n", 2))
        .hasMessageContaining("counts.csv:3");
  }
}
