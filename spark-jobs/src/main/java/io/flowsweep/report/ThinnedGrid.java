package io.flowsweep.report;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Some values of each dimension. Keeping their whole product leaves every curve and heat map
 * complete.
 */
final class ThinnedGrid implements Serializable {
  private static final long serialVersionUID = 1;

  /** How many times as many values a dimension gets if curves are likely to run along it. */
  private static final int CURVE_WEIGHT = 8;

  private final ColumnRoles roles;
  private final ArrayList<Set<@Nullable Object>> values = new ArrayList<>();

  /** Takes each dimension's values in order. */
  ThinnedGrid(ColumnRoles roles, List<List<@Nullable Object>> values) {
    this.roles = roles;
    values.forEach(along -> this.values.add(new LinkedHashSet<>(along)));
  }

  int count(int dimension) {
    return values.get(dimension).size();
  }

  boolean holds(@Nullable Object[] row) {
    return holds(row, true);
  }

  boolean holdsSetting(@Nullable Object[] row) {
    return holds(row, false);
  }

  private boolean holds(@Nullable Object[] row, boolean decisionsToo) {
    for (int d = 0; d < values.size(); d++) {
      ColumnRoles.Dimension dimension = roles.dimensions().get(d);
      if ((decisionsToo || !dimension.decision())
          && !values.get(d).contains(dimension.valueIn(row))) {
        return false;
      }
    }
    return true;
  }

  /** Returns a part of this with at most so many points. */
  ThinnedGrid withPoints(double most) {
    return thinned(most, d -> true);
  }

  /** Returns a part of this with at most so many settings, and every value of the decisions. */
  ThinnedGrid withSettings(double most) {
    return thinned(most, d -> !roles.dimensions().get(d).decision());
  }

  /** Gives a further value to the dimension that has fewest, for as long as one fits. */
  private ThinnedGrid thinned(double most, IntPredicate mayThin) {
    int[] thinning = IntStream.range(0, values.size()).filter(mayThin).toArray();
    int[] counts =
        IntStream.range(0, values.size())
            .map(d -> mayThin.test(d) ? Math.min(1, count(d)) : count(d))
            .toArray();
    int along =
        IntStream.of(thinning)
            .boxed()
            .max(
                Comparator.comparing((Integer d) -> roles.dimensions().get(d).decision())
                    .thenComparing(this::count))
            .orElse(-1);
    while (true) {
      double points = IntStream.of(thinning).mapToDouble(d -> counts[d]).reduce(1, (a, b) -> a * b);
      Optional<Integer> next =
          IntStream.of(thinning)
              .filter(d -> counts[d] < count(d) && points / counts[d] * (counts[d] + 1) <= most)
              .boxed()
              .min(Comparator.comparing(d -> counts[d] * (d == along ? 1 : CURVE_WEIGHT)));
      if (next.isEmpty()) {
        return new ThinnedGrid(
            roles, IntStream.range(0, counts.length).mapToObj(d -> spread(d, counts[d])).toList());
      }
      counts[next.get()]++;
    }
  }

  /** Returns evenly spaced values with both ends; or the middle one. */
  private List<@Nullable Object> spread(int dimension, int count) {
    List<@Nullable Object> all = new ArrayList<>(values.get(dimension));
    return IntStream.range(0, count)
        .mapToObj(
            i ->
                all.get(
                    (int) Math.round((count == 1 ? 0.5 : i / (count - 1.0)) * (all.size() - 1))))
        .toList();
  }
}
