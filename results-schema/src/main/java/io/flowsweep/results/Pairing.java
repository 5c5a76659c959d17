package io.flowsweep.results;

import static io.flowsweep.results.Views.quote;
import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.stream.Stream;

/**
 * Builds the query that sets each row beside its baseline, and merges the seeds of each point. Its
 * methods return expressions for {@link #select}, which may also use the axes by their names.
 */
final class Pairing {
  private final StudySql sql;
  private final List<Outline.Part> parts;
  private final Question.Baseline baseline;
  private final boolean merges;
  private final Map<String, String> own = new LinkedHashMap<>();
  private final Map<String, String> theirs = new LinkedHashMap<>();
  private final Map<String, String> aggregates = new LinkedHashMap<>();

  /**
   * How some scenarios' rows meet their baselines.
   *
   * @param sources the condition that a row is of a scenario with those baselines
   */
  private record Join(String sources, List<String> shared) {}

  Pairing(StudySql sql, List<Outline.Part> parts, Question.Baseline baseline) {
    this.sql = sql;
    this.parts = parts;
    this.baseline = baseline;
    this.merges = sql.parts().stream().anyMatch(StudySql::isSeeded);
  }

  boolean merges() {
    return merges;
  }

  /** Returns a point's status: {@code ok} only if that of every seed is. */
  String status() {
    return "coalesce(%s, 'ok')".formatted(over("min", "nullif(" + own("status") + ", 'ok')"));
  }

  /** Returns the number of a point's own rows. */
  String rows() {
    return merges ? "greatest(1L, %s)".formatted(aggregate("sum(int(_own_seed))")) : "1L";
  }

  /** Returns the number of seeds that a point shares with its baseline; if none, of its own. */
  String seeds() {
    return merges
        ? "coalesce(nullif(%s, 0), %s)".formatted(aggregate("count(_their_ok)"), rows())
        : "1L";
  }

  /** Returns a column that is the same at all seeds; null where it is not. */
  String constant(String column) {
    String value = own(quote(column));
    return "if(%1$s <=> %2$s, %1$s, NULL)".formatted(over("min", value), over("max", value));
  }

  /** Returns a figure of a point, which is null unless the point is ok. */
  String figure(Question.Measure measure, SeedStatistics.Figure figure) {
    return "if(%s = 'ok', %s, NULL)".formatted(status(), anyFigure(measure, figure));
  }

  String baseline(Question.Measure measure) {
    return anyFigure(measure, SeedStatistics::baseline);
  }

  /** Returns the half-width of a change; null unless both sides have seeds. */
  String interval(Question.Measure measure) {
    return "if(%s, %s, NULL)"
        .formatted(over("max", "_paired"), figure(measure, SeedStatistics::interval));
  }

  private String anyFigure(Question.Measure measure, SeedStatistics.Figure figure) {
    int depth = sql.depth(measure);
    String number =
        "CAST(%s AS %s)"
            .formatted(sql.value(measure), new ColumnType(ColumnType.Scalar.DOUBLE, depth).sql());
    String x = own(number);
    String b = theirs.computeIfAbsent(number, key -> "_their" + theirs.size());
    if (depth == 0) {
      return figure.of(
          merges ? SeedStatistics.ofGroup(x, b, this::aggregate) : SeedStatistics.ofRow(x, b));
    }
    String pair = "named_struct('x', %s, 'b', %s)".formatted(x, b);
    return SeedStatistics.ofEntries(
        merges ? aggregate("collect_list(" + pair + ")") : "array(" + pair + ")", depth, figure);
  }

  private String own(String expression) {
    return own.computeIfAbsent(expression, key -> "_own" + own.size());
  }

  private String aggregate(String call) {
    return aggregates.computeIfAbsent(call, key -> "_all" + aggregates.size());
  }

  private String over(String function, String value) {
    return merges ? aggregate(function + "(" + value + ")") : value;
  }

  /** Returns the query with a row for each point whose axes have some values. */
  String select(List<String> items, List<Question.Pin> at) {
    Map<Join, List<Outline.Part>> joins = new LinkedHashMap<>();
    parts.forEach(part -> joins.computeIfAbsent(join(part), key -> new ArrayList<>()).add(part));
    String points =
        joins.entrySet().stream()
            .map(join -> pairs(join.getKey(), join.getValue(), at))
            .collect(joining(" UNION ALL "));
    if (merges) {
      List<String> keys = sql.keys().stream().map(Views::quote).toList();
      points =
          "SELECT %s FROM (%s) %s"
              .formatted(
                  Stream.concat(keys.stream(), named(aggregates)).collect(joining(", ")),
                  points,
                  keys.isEmpty() ? "" : "GROUP BY " + String.join(", ", keys));
    }
    return "SELECT %s FROM (%s)".formatted(String.join(", ", items), points);
  }

  private Join join(Outline.Part part) {
    for (Question.Link link : baseline.links()) {
      if (link.scenario().equals(part.label())) {
        Outline.Part source = sql.parts(List.of(link.source())).get(0);
        List<String> shared = new ArrayList<>(link.shared());
        if (StudySql.isSeeded(part) && StudySql.isSeeded(source)) {
          shared.add(Question.SEED);
        }
        // Scenarios that hold their own baselines share one join, however many they are.
        if (baseline.links().stream().map(Question.Link::source).distinct().count() > 1) {
          shared.add(Column.SCENARIO.name());
          return new Join("true", shared);
        }
        return new Join(Views.within(List.of(source)), shared);
      }
    }
    return new Join("false", List.of());
  }

  /**
   * Spark would guess the baselines' size from files that compress very well, and run out of memory
   * in sending them to every task. So the join sorts, which takes a key even if nothing is shared.
   */
  private String pairs(Join join, List<Outline.Part> scenarios, List<Question.Pin> at) {
    List<String> left = new ArrayList<>(named(own).toList());
    sql.keys().forEach(key -> left.add(sql.key(key) + " AS " + quote(key)));
    List<String> right = new ArrayList<>(named(theirs).toList());
    right.add("true AS _their_ok");
    List<String> shared = new ArrayList<>(join.shared().stream().map(Views::quote).toList());
    if (shared.isEmpty()) {
      shared.add("length(status) > 0");
    }
    StringJoiner on = new StringJoiner(" AND ");
    for (int i = 0; i < shared.size(); i++) {
      left.add(shared.get(i) + " AS _left" + i);
      right.add(shared.get(i) + " AS _right" + i);
      on.add("_left" + i + " <=> _right" + i);
    }
    left.add(
        Views.within(scenarios.stream().filter(StudySql::isSeeded).toList()) + " AS _own_seed");
    List<String> both = new ArrayList<>(sql.keys().stream().map(Views::quote).toList());
    both.addAll(own.values());
    both.addAll(theirs.values());
    both.add("_own_seed, _their_ok, " + join.shared().contains(Question.SEED) + " AS _paired");
    return """
    SELECT /*+ MERGE(_baselines) */ %s FROM (SELECT %s FROM %s WHERE %s AND %s)
      LEFT JOIN (SELECT %s FROM %3$s WHERE %s AND %s AND %s) _baselines ON %s
    """
        .formatted(
            String.join(", ", both),
            String.join(", ", left),
            quote(sql.table()),
            Views.within(scenarios),
            sql.holds(at),
            String.join(", ", right),
            Ranking.OK,
            join.sources(),
            sql.holds(baseline.values()),
            on);
  }

  private static Stream<String> named(Map<String, String> names) {
    return names.entrySet().stream().map(entry -> entry.getKey() + " AS " + entry.getValue());
  }
}
