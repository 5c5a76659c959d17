package io.flowsweep.results;

import static io.flowsweep.results.Views.quote;
import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The view of each axis's share in the variance of the objective, over the candidates' rows: the
 * first-order and total indices of Sobol (1993), which are exact on a full grid.
 */
final class ImportanceView {
  private static final List<Column> COLUMNS =
      List.of(
          Column.text("axis", "The axis's column."),
          share("alone", "The share of the objective's variance that this axis explains alone."),
          share("with_interactions", "The share that is left when all other axes are fixed."),
          new Column(
              "together_with",
              ColumnType.STRING.array(),
              "",
              "The axes that move with this one, and so have its shares.",
              false),
          Column.text("message", "Why the shares are null or rough."));

  private ImportanceView() {}

  private static Column share(String name, String description) {
    return new Column(name, ColumnType.DOUBLE, Unit.RATIO.symbol(), description, false);
  }

  static Views.Definition define(StudySql sql) throws Views.Inapplicable {
    Question.Choose choose = sql.choose();
    List<Outline.Part> parts = sql.parts(choose.scenarios());
    List<List<String>> factors = factors(parts);
    if (factors.isEmpty()) {
      throw new Views.Inapplicable("no axis of that study has two values");
    }
    int count = factors.size();
    // A set of factors goes by its grouping_id, which has a bit for each factor that it leaves out.
    long none = (1L << count) - 1;
    Set<Long> sets = new LinkedHashSet<>(List.of(none));
    List<String> keys = new ArrayList<>();
    List<String> rows = new ArrayList<>();
    StringJoiner grid = new StringJoiner(" * ");
    for (int i = 0; i < count; i++) {
      long others = 1L << (count - 1 - i);
      sets.addAll(List.of(others, none - others));
      List<String> axes = factors.get(i);
      keys.add(
          axes.stream()
              .map(axis -> axis.equals(Question.SEED) ? axis : sql.key(axis))
              .collect(joining(", ", axes.size() > 1 ? "struct(" : "(", ") AS _f" + i)));
      grid.add("double(_levels" + (none - others) + ")");
      for (String axis : axes) {
        rows.add(
            ("named_struct('axis', %s, 'alone', greatest(0D, _total - _within%s) / _total,"
                    + " 'with_interactions', _within%s / _total,"
                    + " 'together_with', array_remove(%s, %1$s), 'message', _message)")
                .formatted(Views.literal(axis), none - others, others, StudySql.literal(axes)));
      }
    }
    String query =
        """
        SELECT inline(array(%1$s)) FROM (
          SELECT *, if(_varies, _within%2$s, NULL) AS _total,
            CASE WHEN _varies IS NOT TRUE THEN 'the objective does not vary'
              WHEN _points < %3$s THEN 'some points of the grid have no value, so the shares are rough'
            END AS _message
          FROM (SELECT %4$s, max(_points) AS _points, max(_varies) AS _varies FROM (
            SELECT _set, sum(_n * _variance) AS _within, count(*) AS _levels, sum(_n) AS _points,
              max(sqrt(_variance) > %5$sD * abs(_mean)) AS _varies
            FROM (SELECT grouping_id() AS _set, count(*) AS _n, avg(_y) AS _mean, var_pop(_y) AS _variance
              FROM (SELECT %6$s, double(%7$s) AS _y FROM %8$s WHERE %9$s AND %10$s) WHERE %11$s
              GROUP BY %12$s GROUPING SETS (%13$s))
            GROUP BY _set)))
        """
            .formatted(
                String.join(", ", rows),
                none,
                grid,
                sets.stream().map(ImportanceView::sums).collect(joining(", ")),
                GoalSpread.TIE,
                String.join(", ", keys),
                sql.value(choose.objective()),
                quote(sql.table()),
                Ranking.OK,
                Views.within(parts),
                StudySql.isFinite("_y"),
                members(0, count),
                sets.stream().map(set -> "(" + members(set, count) + ")").collect(joining(", ")));
    return new Views.Definition(query, COLUMNS, "");
  }

  private static String sums(long set) {
    return Stream.of("_within", "_levels")
        .map(sum -> "max(if(_set = %1$s, %2$s, NULL)) AS %2$s%1$s".formatted(set, sum))
        .collect(joining(", "));
  }

  private static String members(long set, int count) {
    return IntStream.range(0, count)
        .filter(i -> ((set >> (count - 1 - i)) & 1) == 0)
        .mapToObj(i -> "_f" + i)
        .collect(joining(", "));
  }

  /**
   * Returns the groups of axes that vary independently. Zipped axes are one group, and so are
   * sampled ones. An axis that not all scenarios sweep alike goes with the scenario.
   */
  private static List<List<String>> factors(List<Outline.Part> parts) {
    List<Set<String>> groups = new ArrayList<>();
    for (Outline.Part part : parts) {
      Map<Integer, Set<String>> dimensions = new LinkedHashMap<>();
      for (Outline.Axis axis : part.axes()) {
        if (axis.size() != 1) {
          Set<String> group =
              dimensions.computeIfAbsent(
                  part.sampled() ? 0 : axis.dimension(), key -> new LinkedHashSet<>());
          if (!parts.stream().allMatch(other -> sweepsAlike(other, axis))) {
            group.add(Column.SCENARIO.name());
          }
          group.add(axis.column());
        }
      }
      dimensions.values().forEach(group -> unite(groups, group));
    }
    if (parts.size() > 1) {
      unite(groups, Set.of(Column.SCENARIO.name()));
    }
    return groups.stream().map(List::copyOf).toList();
  }

  private static boolean sweepsAlike(Outline.Part part, Outline.Axis axis) {
    return part.axes().stream()
        .anyMatch(own -> own.column().equals(axis.column()) && own.size() == axis.size());
  }

  private static void unite(List<Set<String>> groups, Set<String> group) {
    Set<String> united = new LinkedHashSet<>();
    groups.stream().filter(old -> !Collections.disjoint(old, group)).forEach(united::addAll);
    groups.removeIf(old -> !Collections.disjoint(old, group));
    united.addAll(group);
    groups.add(united);
  }
}
