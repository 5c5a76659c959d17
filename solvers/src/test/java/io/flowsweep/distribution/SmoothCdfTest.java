package io.flowsweep.distribution;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.flowsweep.model.Workspace;
import io.flowsweep.reference.Row;
import io.flowsweep.scheduling.Tlps;
import io.flowsweep.traffic.Traffic;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SmoothCdfTest {
  private static final Distribution LOGNORMAL = Distributions.lognormal(1e5, 20);

  /** Returns rows from size 0 and {@code first} on, until a CDF of nine decimals is 1. */
  static double[][] rows(Distribution law, double first, int perDecade) {
    double[] sizes =
        DoubleStream.concat(
                DoubleStream.of(0),
                DoubleStream.iterate(
                    first,
                    size -> law.tail(size / Math.pow(10, 1.0 / perDecade)) > 5e-10,
                    size -> size * Math.pow(10, 1.0 / perDecade)))
            .toArray();
    return DoubleStream.of(sizes)
        .mapToObj(size -> new double[] {size, Math.rint(1e9 * (1 - law.tail(size))) / 1e9})
        .toArray(double[][]::new);
  }

  private static Distribution read(double[][] rows, Interpolation interpolation) {
    return new CdfTable(
            Arrays.stream(rows).mapToDouble(row -> row[0]).toArray(),
            Arrays.stream(rows).mapToDouble(row -> row[1]).toArray())
        .read(interpolation);
  }

  @Test
  void aLognormalIsRecoveredFromOneRowADecade() {
    Distribution law = read(rows(LOGNORMAL, 300, 1), Interpolation.SMOOTH);

    assertThat(law.mean()).isCloseTo(1e5, withinPercentage(0.5));
    for (double size = 1; size < 1e9; size *= 1.37) {
      assertThat(law.tail(size)).isCloseTo(LOGNORMAL.tail(size), within(3e-4));
    }
    Row best =
        Row.ok(
            "tlps-optimal; load=0.7; size={type: empirical, interpolation: smooth, points: %s}",
            (Object) rows(LOGNORMAL, 300, 1));
    assertThat(best.number("threshold")).isCloseTo(425e3, withinPercentage(5));
    assertThat(best.number("gain_over_ps")).isCloseTo(0.205, within(0.001));
    assertThat(best.message()).isNull();
  }

  @Test
  void anyTableKeepsItsRowsJumpsAndFlatStretches() {
    SplittableRandom random = new SplittableRandom(1);
    for (int table = 0; table < 500; table++) {
      double[][] rows = new double[random.nextInt(2, 10)][];
      double size = random.nextBoolean() ? 0 : Math.exp(random.nextDouble(-20, 20));
      double cdf = random.nextBoolean() ? 0 : random.nextDouble();
      for (int i = 0; i < rows.length; i++) {
        rows[i] = new double[] {size, i == rows.length - 1 ? 1 : cdf};
        double growth = Math.exp(Math.exp(random.nextDouble(-8, 2.5)));
        size =
            size == 0 ? random.nextDouble(1, 100) : random.nextInt(5) == 0 ? size : size * growth;
        cdf += random.nextInt(5) == 0 ? 0 : (1 - cdf) * (1 - Math.exp(-random.nextDouble(4)));
      }
      Distribution smooth = read(rows, Interpolation.SMOOTH);
      Distribution straight = read(rows, Interpolation.LINEAR);

      for (double[] row : rows) {
        assertThat(smooth.tail(row[0])).isCloseTo(straight.tail(row[0]), within(1e-15));
        assertThat(smooth.atom(row[0])).isCloseTo(straight.atom(row[0]), within(1e-15));
      }
      assertThat(DoubleStream.of(smooth.knots()).map(knot -> -smooth.tail(knot)).toArray())
          .as(Arrays.deepToString(rows))
          .isSorted();
      assertThat(smooth.mean()).isGreaterThanOrEqualTo(lowerSum(rows) * (1 - 1e-12));
    }
  }

  /** The mean if all that lies between two rows were at the lower one. */
  private static double lowerSum(double[][] rows) {
    return rows[0][0] * rows[0][1]
        + IntStream.range(1, rows.length)
            .mapToDouble(i -> rows[i - 1][0] * (rows[i][1] - rows[i - 1][1]))
            .sum();
  }

  @Test
  void twoRowsAreEvenInTheLogarithmOrFromZeroInTheSize() {
    assertThat(read(new double[][] {{10, 0}, {1000, 1}}, Interpolation.SMOOTH).mean())
        .isCloseTo(990 / Math.log(100), withinPercentage(0.1));
    assertThat(read(new double[][] {{0, 0.5}, {1000, 1}}, Interpolation.SMOOTH).mean())
        .isCloseTo(250, within(1e-9));
  }

  @Test
  void smoothingTakesNoTablePastTheLimitOfGittins() {
    double[][] rows = new double[1990][];
    Arrays.setAll(rows, i -> new double[] {i < 1985 ? i : Math.pow(10, i - 1980), i / 1989.0});

    assertThat(read(rows, Interpolation.SMOOTH).knots().length).isBetween(1990, 2000);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "mg1; policy=gittins",
        "mg1; policy=srpt",
        "mlps; thresholds=[100000, 1000000]",
        "batch-ps; batch={type: fixed, mean: 2}",
        "fifo-queue"
      })
  void everyModelGivesWhatItDoesForTheLawBehindTheTable(String model) {
    Distribution mild = Distributions.lognormal(1e5, 2);
    String table = "{type: empirical, interpolation: smooth, points: %s}";
    String point = model + "; load=0.5; size=";
    Row exact = Row.ok(point + "{type: lognormal, mean: 100000, scv: 2}");

    assertThat(Row.ok(point + table, (Object) rows(mild, 300, 1)).number("mean_sojourn"))
        .isCloseTo(exact.number("mean_sojourn"), withinPercentage(1));
    Row.ok(point + table + "; method=simulate; jobs=200000", (Object) rows(mild, 300, 1))
        .coversClosely(exact, "mean_sojourn");
  }

  /** Returns the points of true gain that thresholds lose, over offsets of the rows and loads. */
  private static DoubleSummaryStatistics losses(
      List<Distribution> laws, int perDecade, Interpolation interpolation) {
    DoubleSummaryStatistics losses = new DoubleSummaryStatistics();
    for (Distribution law : laws) {
      Workspace truth = new Workspace();
      for (double load : new double[] {0.5, 0.7, 0.9}) {
        Traffic traffic = Traffic.of(law, load);
        double best = Tlps.optimize(traffic, truth).outputs().gainOverPs();
        for (int offset = 0; offset < 5; offset++) {
          double[][] rows = rows(law, Math.pow(10, offset / 5.0 / perDecade), perDecade);
          Traffic measured = Traffic.of(read(rows, interpolation), load);
          double threshold = Tlps.optimize(measured, new Workspace()).outputs().threshold();
          losses.accept(
              100 * (best - Tlps.solve(traffic, threshold, truth).outputs().gainOverPs()));
        }
      }
    }
    return losses;
  }

  private static List<Distribution> family(String name) {
    return IntStream.range(0, 3)
        .mapToObj(
            i ->
                switch (name) {
                  case "lognormal" -> Distributions.lognormal(1e5, new double[] {4, 20, 200}[i]);
                  case "weibull" -> Distributions.weibull(0.3 + 0.2 * i, 1e5);
                  case "lomax" -> Distributions.lomax(new double[] {1.2, 1.5, 2.5}[i], 1e5);
                  case "pareto" ->
                      Distributions.paretoWithMean(new double[] {1.2, 1.5, 2.5}[i], 1e5);
                  case "hyperexp2" ->
                      Distributions.balancedHyperexponential(1e5, new double[] {4, 10, 50}[i]);
                  default -> Distributions.boundedPareto(new double[] {0.8, 1.1, 1.5}[i], 1e3, 1e7);
                })
        .toList();
  }

  /** Prints what docs/data-files.md sums up. Laws with a corner or a knee need more rows. */
  @Tag("slow")
  @ParameterizedTest
  @ValueSource(strings = {"lognormal", "weibull", "lomax", "pareto", "hyperexp2", "bounded_pareto"})
  void theThresholdLosesUnderAPointOfTheTrueGain(String name) {
    DoubleSummaryStatistics linear = losses(family(name), 1, Interpolation.LINEAR);
    DoubleSummaryStatistics smooth = losses(family(name), 1, Interpolation.SMOOTH);
    DoubleSummaryStatistics finer = losses(family(name), 3, Interpolation.SMOOTH);
    System.out.printf(
        "| `%s` | %.1f (%.1f) | %.2f (%.2f) | %.2f (%.2f) |%n",
        name,
        linear.getAverage(),
        linear.getMax(),
        smooth.getAverage(),
        smooth.getMax(),
        finer.getAverage(),
        finer.getMax());

    boolean gentle = List.of("lognormal", "weibull", "lomax").contains(name);
    assertThat(gentle ? smooth.getMax() : smooth.getAverage()).isLessThan(1);
    assertThat(finer.getMax()).isLessThan(1);
  }
}
