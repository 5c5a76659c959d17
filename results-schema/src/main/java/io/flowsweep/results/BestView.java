package io.flowsweep.results;

import static io.flowsweep.results.Ranking.OK;
import static io.flowsweep.results.Views.quote;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/**
 * The view of the best row at each setting of the axes that are not the designer's to choose. It
 * follows the {@link Ranking}, and the winner's message gets any {@link Verdict}.
 *
 * <p>A setting with no ok row keeps one row, whose status says why. A setting with no best keeps
 * the row that ranks first, with null for the choices.
 */
final class BestView {

  private final Outline.Part part;
  private final Map<String, Column> columns;
  private final List<String> setting = new ArrayList<>();

  private BestView(Outline.Part part, Map<String, Column> columns) {
    this.part = part;
    this.columns = columns;
    if (!part.label().isEmpty()) {
      setting.add(quote(Column.SCENARIO.name()));
    }
    part.settings().forEach(axis -> setting.add(quote(axis.column())));
  }

  static Views.Definition define(String table, Manifest manifest) {
    List<Outline.Part> scenarios = manifest.outline().scenarios();
    Map<String, Column> columns = new LinkedHashMap<>();
    manifest.columns().forEach(column -> columns.put(column.name(), column));
    // Scenarios that rank alike share a branch of the union, and so their passes over the table.
    Map<String, List<Outline.Part>> byWindow = new LinkedHashMap<>();
    for (Outline.Part part : scenarios) {
      String window = part.decisions().isEmpty() ? "" : new BestView(part, columns).window();
      byWindow.computeIfAbsent(window, key -> new ArrayList<>()).add(part);
    }
    String names = columns.keySet().stream().map(Views::quote).collect(Collectors.joining(", "));
    List<String> branches = new ArrayList<>();
    byWindow.forEach(
        (window, parts) -> {
          String rows = quote(table) + " WHERE " + Views.within(parts);
          branches.add(
              window.isEmpty()
                  ? "SELECT %s FROM %s".formatted(names, rows)
                  : new BestView(parts.get(0), columns).winners(rows));
        });
    String caveat =
        scenarios.stream().allMatch(part -> part.decisions().isEmpty())
            ? "has all the rows of " + table + ", which has no axis along which rows are ranked"
            : "";
    return new Views.Definition(String.join(" UNION ALL ", branches), List.of(), caveat);
  }

  /** The spreads come from a join: in the window they would make Spark shuffle every row. */
  private String winners(String rows) {
    List<String> keys = new ArrayList<>();
    List<String> matches = new ArrayList<>(List.of("_rank = 1"));
    for (String column : setting) {
      matches.add(column + " <=> _key" + keys.size());
      keys.add(column + " AS _key" + keys.size());
    }
    keys.add(spread());
    return """
    SELECT %s FROM (SELECT *, %s AS _verdict
      FROM (SELECT *, row_number() OVER (%s) AS _rank FROM %s)
      CROSS JOIN (SELECT %s FROM %s %s) WHERE %s)
    """
        .formatted(
            columns.keySet().stream().map(this::shown).collect(Collectors.joining(", ")),
            verdict(),
            window(),
            rows,
            String.join(", ", keys),
            rows,
            setting.isEmpty() ? "" : "GROUP BY " + String.join(", ", setting),
            String.join(" AND ", matches));
  }

  /** Returns the aggregates that a {@link GoalSpread} holds, and the ends of each swept number. */
  private String spread() {
    String goal =
        isNumber(part.goal())
            ? "if(%s, double(%s), NULL)".formatted(OK, quote(part.goal()))
            : "double(NULL)";
    String interval = part.goal() + Column.INTERVAL;
    String reach = isNumber(interval) ? "coalesce(" + quote(interval) + ", 0)" : "0";
    List<String> aggregates = new ArrayList<>();
    aggregates.add(
        ("count(%1$s) AS _count, min(%1$s) AS _least, max(%1$s) AS _greatest,"
                + " max(%1$s - %2$s) AS _from, min(%1$s + %2$s) AS _to")
            .formatted(goal, reach));
    for (String number : sweptNumbers()) {
      aggregates.add(
          "min(%1$s) AS %2$s, max(%1$s) AS %3$s"
              .formatted(quote(number), quote("_first_" + number), quote("_last_" + number)));
    }
    return String.join(", ", aggregates);
  }

  /** Returns the name of the winner's verdict, or null. */
  private String verdict() {
    String infinite = "abs(%s) = double('inf')".formatted(part.maximize() ? "_greatest" : "_least");
    Map<Verdict, String> conditions = new LinkedHashMap<>();
    conditions.put(Verdict.NULL, OK + " AND " + quote(part.goal()) + " IS NULL");
    conditions.put(Verdict.INFINITE, infinite + " AND _least = _greatest");
    conditions.put(Verdict.UNBOUNDED, infinite);
    conditions.put(
        Verdict.FLAT,
        "_count > 1 AND _greatest - _least < double('inf') AND _greatest - _least <= %s * greatest(%sD, abs(_least))"
            .formatted(GoalSpread.TIE, GoalSpread.leastScale(part.goal())));
    conditions.put(Verdict.CHANCE, "_count > 1 AND _from <= _to");
    for (String number : sweptNumbers()) {
      conditions.merge(
          Verdict.AT_END,
          "(_count > 0 AND %2$s < %3$s AND %1$s IN (%2$s, %3$s) AND double(%1$s) NOT IN (0, double('inf')))"
              .formatted(quote(number), quote("_first_" + number), quote("_last_" + number)),
          (a, b) -> a + " OR " + b);
    }
    return conditions.entrySet().stream()
        .map(entry -> "WHEN %s THEN '%s'".formatted(entry.getValue(), entry.getKey()))
        .collect(Collectors.joining(" ", "CASE ", " END"));
  }

  /** Returns a column of the view: the choices are null where there is no best. */
  private String shown(String column) {
    StringBuilder cases = new StringBuilder();
    for (Verdict verdict : Verdict.values()) {
      if (column.equals(Column.MESSAGE.name())) {
        String text = Views.literal(verdict.text(part.goal(), part.choice()));
        cases.append(" WHEN '%s' THEN concat_ws('; ', %s, message)".formatted(verdict, text));
      } else if (!verdict.hasBest()
          && part.decisions().stream().anyMatch(axis -> axis.columns().contains(column))) {
        cases.append(" WHEN '%s' THEN NULL".formatted(verdict));
      }
    }
    return cases.isEmpty()
        ? quote(column)
        : "CASE _verdict%s ELSE %2$s END AS %2$s".formatted(cases, quote(column));
  }

  private String window() {

    return (setting.isEmpty() ? "" : "PARTITION BY " + String.join(", ", setting))
        + " ORDER BY "
        + Ranking.orderBy(part, columns);
  }

  private List<String> sweptNumbers() {
    return part.decisions().stream().map(Outline.Axis::column).filter(this::isNumber).toList();
  }

  private boolean isNumber(String name) {
    Column column = columns.get(name);
    return column != null && column.type().isNumber();
  }
}
