package io.flowsweep.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.lang3.SerializationUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * The passes of a reduction on made-up rows of a setting, a decision, a goal, a status and a
 * message.
 */
class RowFoldTest {
  private static ColumnRoles roles(long settings, long decisions) {
    return ColumnRoles.of(
        List.of(
            new ColumnRoles.Dimension(List.of(0), settings, false),
            new ColumnRoles.Dimension(List.of(1), decisions, true)),
        2,
        false);
  }

  private static List<Object[]> grid(int settings, int decisions, DoubleBinaryOperator goal) {
    List<Object[]> rows = new ArrayList<>();
    for (double s = 0; s < settings; s++) {
      for (double d = 0; d < decisions; d++) {
        double value = goal.applyAsDouble(s, d);
        rows.add(new Object[] {s, d, Math.abs(value), value < 0 ? "not_converged" : "ok", null});
      }
    }
    return rows;
  }

  /** Deals the rows to three tasks in a shuffled order, and merges what they send back. */
  private static <T extends RowFold<T>> T fold(T empty, List<Object[]> rows, long seed) {
    List<Object[]> shuffled = new ArrayList<>(rows);
    Collections.shuffle(shuffled, new Random(seed));
    List<T> tasks = Stream.generate(() -> SerializationUtils.clone(empty)).limit(3).toList();
    IntStream.range(0, rows.size()).forEach(i -> tasks.get(i % 3).add(shuffled.get(i)));
    tasks.subList(1, 3).forEach(tasks.get(0)::merge);
    return tasks.get(0);
  }

  private static RowSelection select(ColumnRoles roles, List<Object[]> rows, long most, long seed) {
    return fold(
        new RowSelection(fold(new AxisSurvey(roles), rows, seed), new int[] {2}, most), rows, seed);
  }

  @Test
  void thinningKeepsWholeCurvesAndADipOneValueWide() {
    RowSelection kept =
        select(roles(4, 50_000), grid(4, 50_000, (s, d) -> d == 12_345 + s ? 1 : 2 + d), 600, 1);
    assertThat(kept.rows()).hasSize(400);
    assertThat(kept.rows().stream().map(row -> row[1]).distinct())
        .hasSize(100)
        .contains(0.0, 49_999.0);
    assertThat(kept.best())
        .extracting(row -> row[1])
        .containsExactly(12_345.0, 12_346.0, 12_347.0, 12_348.0);
  }

  @Test
  void theBestRowOfAllSurvivesWhenItsSettingIsThinnedAway() {
    RowSelection kept =
        select(roles(5000, 3), grid(5000, 3, (s, d) -> s == 1234 && d == 1 ? 1 : 5 + d), 90, 1);
    assertThat(kept.best())
        .hasSize(31)
        .anySatisfy(row -> assertThat(row).containsExactly(1234.0, 1.0, 1.0, "ok", null));
    assertThat(kept.rows())
        .isNotEmpty()
        .allSatisfy(row -> assertThat(kept.best()).anyMatch(best -> best[0].equals(row[0])));
  }

  @Test
  void whatIsKeptDoesNotDependOnTheOrderOfTheRows() {
    List<Object[]> rows = grid(2, 60_000, (s, d) -> 1 + d % 7);
    RowSelection one = select(roles(2, 60_000), rows, 300, 1);
    RowSelection other = select(roles(2, 60_000), rows, 300, 2);
    assertThat(one.rows()).containsExactlyElementsOf(other.rows());
    assertThat(one.extremes()).containsExactlyElementsOf(other.extremes());
  }

  @Test
  void aRowThatIsNotOkIsNeverTheBest() {
    assertThat(select(roles(1, 3), grid(1, 3, (s, d) -> d == 0 ? -0.1 : d), 10, 1).best().get(0)[1])
        .isEqualTo(1.0);
  }

  @ParameterizedTest
  @ValueSource(longs = {1, 2, 3, 4, 5})
  void theRangeWithinOnePercentEndsAtTheFirstWorseValue(long seed) {
    double[] goals = {100.2, 100.3, 150, 100.9, 100, 101, 101.1, 100.1, 100.4};
    List<Object[]> rows = grid(1, goals.length, (s, d) -> goals[(int) d]);
    NearBest near = new NearBest(roles(1, goals.length), List.<Object[]>of(rows.get(4)));
    do {
      near = fold(near, rows, seed);
    } while (near.reopenBroken());
    NearBest.Span span = near.spanOf(rows.get(4));
    assertThat(span.low()).containsExactly(3);
    assertThat(span.high()).containsExactly(5);
    assertThat(span.open() || span.atEnd()).isFalse();
  }
}
