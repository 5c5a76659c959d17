package io.flowsweep.search;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.junit.jupiter.api.Test;

class BlackBoxSearchTest {
  private static Merit constrained(double objective, double excess) {
    return new Merit(Math.max(0, excess), objective);
  }

  @Test
  void oneVariableFindsTheDeeperOfTwoDipsBesideAnUndefinedRegion() {
    List<Double> best =
        BlackBoxSearch.minimize(
            List.of(new Variable(0, 10, false, false)),
            x ->
                x.get(0) < 1
                    ? Merit.NONE
                    : new Merit(
                        0,
                        Math.min(
                            Math.pow(x.get(0) - 3, 2), 50 * Math.pow(x.get(0) - 8.123, 2) - 0.01)));
    assertThat(best.get(0)).isCloseTo(8.123, within(1e-6));
  }

  @Property(seed = "50", tries = 20)
  void severalVariablesFollowASlantingConstraint(
      @ForAll @DoubleRange(min = 0.3, max = 3) double price) {
    // The least x + price y + z with x y z >= 8, where the three terms are equal.
    Variable range = new Variable(0.1, 100, true, false);
    List<Double> x =
        BlackBoxSearch.minimize(
            List.of(range, range, range),
            v ->
                constrained(
                    v.get(0) + price * v.get(1) + v.get(2), 8 - v.get(0) * v.get(1) * v.get(2)));
    assertThat(x.get(0) * x.get(1) * x.get(2)).isGreaterThanOrEqualTo(8);
    assertThat(x.get(0) + price * x.get(1) + x.get(2))
        .isCloseTo(3 * Math.cbrt(8 * price), withinPercentage(1e-3));
  }

  @Test
  void aHugeRangeIsRefinedAsFarAsATightOne() {
    assertThat(
            BlackBoxSearch.minimize(
                List.of(new Variable(1, 1e12, false, true)),
                n -> constrained(n.get(0), 20 - n.get(0))))
        .containsExactly(20.0);
    assertThat(
            BlackBoxSearch.minimize(
                    List.of(new Variable(1, 1e10, false, false)),
                    x -> constrained(x.get(0), 20 - x.get(0)))
                .get(0))
        .isBetween(20.0, 20.0000001);
  }

  @Test
  void aBestThatIsAloneAtEitherEndOfAWholeRangeIsFound() {
    for (boolean logarithmic : new boolean[] {false, true}) {
      for (double end : new double[] {1, 4}) {
        // Too many combinations to try all, and the other whole values give no hint of the end.
        List<Double> best =
            BlackBoxSearch.minimize(
                List.of(new Variable(1, 4, logarithmic, true), new Variable(1, 1000, false, true)),
                x -> new Merit(0, (x.get(0) == end ? 0 : 1000) + Math.abs(x.get(1) - 300)));
        assertThat(best).containsExactly(end, 300.0);
      }
    }
  }

  @Test
  void wholeVariablesAreFoundExactly() {
    assertThat(
            BlackBoxSearch.minimize(
                List.of(new Variable(1, 1e6, false, true)),
                n -> constrained(n.get(0), 77_777 - n.get(0))))
        .containsExactly(77_777.0);
    // n servers of speed c cost 3 n + c^2, and must do 20 together: 3 n + 400 / n^2 is least at 6.
    List<Double> mixed =
        BlackBoxSearch.minimize(
            List.of(new Variable(1, 40, false, true), new Variable(0, 30, false, false)),
            v -> constrained(3 * v.get(0) + v.get(1) * v.get(1), 20 - v.get(0) * v.get(1)));
    assertThat(mixed.get(0)).isEqualTo(6);
    assertThat(mixed.get(1)).isCloseTo(20 / 6.0, within(1e-6));
  }
}
