package io.flowsweep.results;

import static io.flowsweep.results.Column.INTERVAL;
import static io.flowsweep.results.Views.quote;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/**
 * The view of each simulated row beside the solution of the same {@link StudiedSystem} at that
 * point.
 */
final class MethodView {
  private static final String SOLVE = "solve";
  private static final String SIMULATE = "simulate";

  private static final String SOLVED = "_solved";

  private final String table;
  private final Manifest manifest;
  private final JsonNode study;
  private final Map<StudiedSystem, List<Outline.Part>> bySystem = new LinkedHashMap<>();

  /** The outputs that come with an interval. */
  private final List<String> estimates;

  /** Those of them by range of size, which pair only where the ranges are the same. */
  private final List<String> byRange;

  private final List<String> selected = new ArrayList<>();
  private final List<Column> described = new ArrayList<>();

  private MethodView(String table, Manifest manifest) {
    this.table = table;
    this.manifest = manifest;
    this.study = manifest.study();
    for (Outline.Part part : manifest.outline().scenarios()) {
      bySystem.computeIfAbsent(StudiedSystem.of(part, study), key -> new ArrayList<>()).add(part);
    }
    this.estimates =
        scenarios(part -> mayUse(part, SIMULATE)).stream()
            .flatMap(
                part ->
                    part.outputs().stream()
                        .filter(name -> part.outputs().contains(name + INTERVAL)))
            .distinct()
            .toList();
    this.byRange = RangeView.lists(manifest).stream().filter(estimates::contains).toList();
  }

  static Views.Definition define(String table, Manifest manifest) throws Views.Inapplicable {
    MethodView view = new MethodView(table, manifest);
    view.requirePairs();
    view.selectColumns();
    return new Views.Definition(view.sql(), view.described, "");
  }

  private void requirePairs() throws Views.Inapplicable {
    if (estimates.isEmpty()) {
      throw new Views.Inapplicable(
          "no row of that study has the method simulate; sweep method: [solve, simulate]");
    }
    if (bySystem.values().stream()
        .noneMatch(
            parts ->
                parts.stream().anyMatch(part -> mayUse(part, SOLVE))
                    && parts.stream().anyMatch(part -> mayUse(part, SIMULATE)))) {
      throw new Views.Inapplicable(
          "that study solves nothing with the model, axes and parameters that it simulates; sweep"
              + " method: [solve, simulate]");
    }
  }

  private List<Outline.Part> scenarios(Predicate<Outline.Part> wanted) {
    return manifest.outline().scenarios().stream().filter(wanted).toList();
  }

  private static boolean variesMethod(Outline.Part part) {
    return StudiedSystem.inputs(part).contains(StudiedSystem.METHOD);
  }

  private boolean mayUse(Outline.Part part, String method) {
    if (!variesMethod(part)) {
      return StudiedSystem.parameters(part, study)
          .path(StudiedSystem.METHOD)
          .asText(SOLVE)
          .equals(method);
    }
    return !labels(part, method).isEmpty();
  }

  /** Returns what the column {@code method} holds for a method, where a scenario varies it. */
  private List<String> labels(Outline.Part part, String method) {
    if (part.derived().contains(StudiedSystem.METHOD)) {
      return List.of(method);
    }
    JsonNode named = StudiedSystem.namedValues(part, study, StudiedSystem.METHOD);
    return part.axes().stream()
        .filter(axis -> axis.column().equals(StudiedSystem.METHOD))
        .flatMap(axis -> axis.labels().stream())
        .filter(label -> method.equals(named.has(label) ? named.get(label).asText(SOLVE) : label))
        .toList();
  }

  /** Returns the condition that a row was computed by a method. */
  private String uses(String method) {
    List<String> cases = new ArrayList<>();
    cases.add(Views.within(scenarios(part -> !variesMethod(part) && mayUse(part, method))));
    Map<List<String>, List<Outline.Part>> byLabels = new LinkedHashMap<>();
    for (Outline.Part part : scenarios(part -> variesMethod(part) && mayUse(part, method))) {
      byLabels.computeIfAbsent(labels(part, method), key -> new ArrayList<>()).add(part);
    }
    byLabels.forEach(
        (labels, parts) ->
            cases.add(Views.within(parts) + " AND " + Views.isAmong(StudiedSystem.METHOD, labels)));
    return "(" + String.join(" OR ", cases) + ")";
  }

  private void selectColumns() throws Views.Inapplicable {
    for (Column column : manifest.columns()) {
      String name = column.name();
      if (estimates.contains(name)) {
        selectEstimate(column);
      } else if (estimates.stream().noneMatch(estimate -> name.equals(estimate + INTERVAL))
          && !name.equals(StudiedSystem.METHOD)) {
        select("sim." + quote(name), column);
      }
    }
    select(
        "sol._status",
        Column.text(
            Column.STATUS.name() + SOLVED, "The status of the solved row; null if there is none."));
    Set<String> names = new HashSet<>();
    for (Column column : described) {
      if (!names.add(column.name().toLowerCase(Locale.ROOT))) {
        throw Views.nameTaken(column.name());
      }
    }
  }

  private void selectEstimate(Column output) {
    String name = output.name();
    String solved = (byRange.contains(name) ? "ranged" : "sol") + "._values." + quote(name);
    String simulated = "sim." + quote(name);
    String interval = "sim." + quote(name + INTERVAL);
    select(solved, variant(output, SOLVED, "Solved: " + output.description()));
    select(simulated, variant(output, "_simulated", "Simulated: " + output.description()));
    select(
        interval,
        variant(
            output, INTERVAL, "Half-width of the 95% confidence interval of the simulated value."));
    int depth = output.type().depth();
    select(
        covered(solved, simulated, interval, depth),
        new Column(
            name + "_covered",
            new ColumnType(ColumnType.Scalar.BOOLEAN, depth),
            "",
            "Whether the interval holds the solved value; null if either is missing.",
            output.perClass()));
  }

  private static Column variant(Column output, String suffix, String description) {
    return new Column(
        output.name() + suffix, output.type(), output.unit(), description, output.perClass());
  }

  private void select(String expression, Column column) {
    selected.add(expression + " AS " + quote(column.name()));
    described.add(column);
  }

  private static String covered(String solved, String simulated, String interval, int depth) {
    if (depth == 0) {
      // The difference of two infinities is NaN.
      return "CASE WHEN %3$s IS NOT NULL THEN %1$s = %2$s OR abs(%1$s - %2$s) <= %3$s END"
          .formatted(solved, simulated, interval);
    }
    String entry = "_entry" + depth;
    String index = "_index" + depth;
    return "CASE WHEN %s IS NOT NULL THEN transform(%s, (%s, %s) -> %s) END"
        .formatted(
            solved,
            simulated,
            entry,
            index,
            covered(
                "get(%s, %s)".formatted(solved, index),
                entry,
                "get(%s, %s)".formatted(interval, index),
                depth - 1));
  }

  /** Returns the expressions that are equal, or both null, in two rows of one system. */
  private List<String> keys() {
    StringBuilder system = new StringBuilder("CASE");
    Map<String, List<Outline.Part>> users = new LinkedHashMap<>();
    int number = 0;
    for (Map.Entry<StudiedSystem, List<Outline.Part>> entry : bySystem.entrySet()) {
      system.append(" WHEN %s THEN %s".formatted(Views.within(entry.getValue()), number++));
      for (String column : entry.getKey().columns()) {
        users.computeIfAbsent(column, key -> new ArrayList<>()).addAll(entry.getValue());
      }
    }
    List<String> keys = new ArrayList<>(List.of(system + " END"));
    // One scenario's input may be another's output.
    users.forEach(
        (column, parts) ->
            keys.add("CASE WHEN %s THEN %s END".formatted(Views.within(parts), quote(column))));
    return keys;
  }

  private String sql() {
    String keyed =
        "(SELECT *, struct(%s) AS _point FROM %s)"
            .formatted(String.join(", ", keys()), quote(table));
    List<String> whole = estimates.stream().filter(name -> !byRange.contains(name)).toList();
    // Spark takes two structs for equal when their fields are null in the same places.
    String joins =
        "LEFT JOIN (%s) sol ON sim._point = sol._point"
            .formatted(solutions(keyed, whole, "_point"));
    if (!byRange.isEmpty()) {
      joins +=
          " LEFT JOIN (%1$s) ranged ON sim._point = ranged._point AND sim.%2$s = ranged.%2$s"
              .formatted(
                  solutions(keyed, byRange, "_point, " + RangeView.MAX_SIZE), RangeView.MAX_SIZE);
    }
    return "SELECT %s FROM (SELECT * FROM %s WHERE %s) sim %s"
        .formatted(String.join(", ", selected), keyed, uses(SIMULATE), joins);
  }

  /**
   * A point is solved once for each seed, so its solutions are reduced to one. Should they differ,
   * or have intervals, they are not the solution of the point, and none is given.
   */
  private String solutions(String keyed, List<String> outputs, String groups) {
    String values =
        "CASE WHEN status = 'ok' THEN struct(%s) END"
            .formatted(outputs.stream().map(Views::quote).collect(Collectors.joining(", ")));
    String exact =
        estimates.stream()
            .map(name -> " AND " + quote(name + INTERVAL) + " IS NULL")
            .collect(Collectors.joining());
    return ("SELECT %4$s, CASE WHEN min(%1$s) = max(%1$s) THEN min(%1$s) END AS _values,"
            + " coalesce(min(CASE WHEN status = 'ok' THEN status END), min(status)) AS _status"
            + " FROM %2$s WHERE %3$s GROUP BY %4$s")
        .formatted(values, keyed, uses(SOLVE) + exact, groups);
  }
}
