package io.flowsweep.study.reading;

import io.flowsweep.document.Node;
import io.flowsweep.results.Column;
import io.flowsweep.results.ColumnType;
import io.flowsweep.study.Scenario;
import io.flowsweep.text.Location;
import io.flowsweep.text.Mistakes;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Joins the columns of a study's scenarios into those of one table.
 *
 * <p>A fixed parameter fills a column only if the study varies it elsewhere, by an axis that is not
 * named. If the column is just another scenario's output, it is null where the parameter is fixed,
 * and the user is told.
 */
final class TableLayout {
  private TableLayout() {}

  /** Returns the inputs, the outputs, the status and the message. Equal names share a column. */
  static List<Column> columns(List<Scenario> scenarios, Location at, Mistakes mistakes) {
    Map<String, Column> byName = new LinkedHashMap<>();
    Stream.concat(
            scenarios.stream().flatMap(scenario -> scenario.inputColumns().stream()),
            scenarios.stream().flatMap(scenario -> scenario.outputColumns().stream()))
        .forEach(
            column ->
                byName.merge(
                    column.name().toLowerCase(Locale.ROOT),
                    column,
                    (a, b) -> scenarios.size() == 1 ? a : join(a, b, at, mistakes)));
    List<Column> columns = new ArrayList<>(byName.values());
    columns.add(Column.STATUS);
    columns.add(Column.MESSAGE);
    return columns;
  }

  /**
   * Names each fixed parameter whose column is another scenario's output, and so is null in its own
   * rows. Filling it would make a resumed study's new rows disagree with its stored ones.
   */
  static List<String> remarksOnGaps(List<Scenario> scenarios) {
    Set<String> outputs = names(scenarios.stream().map(Scenario::outputColumns));
    Map<String, List<String>> labelsByColumn = new LinkedHashMap<>();
    for (Scenario scenario : scenarios) {
      Set<String> own = names(Stream.of(scenario.inputColumns(), scenario.outputColumns()));
      Node.Mapping fixed = scenario.template().fixed();
      for (String name : fixed.entries().keySet()) {
        if (outputs.contains(name)
            && !own.contains(name)
            && fixed.has(name)
            && scenario.template().places().stream()
                .noneMatch(place -> place.path().first().equals(name))) {
          labelsByColumn
              .computeIfAbsent(name, key -> new ArrayList<>())
              .add(String.valueOf(scenario.label()));
        }
      }
    }
    return labelsByColumn.entrySet().stream()
        .map(
            gap ->
                "the column '%s' is null in the rows of %s, where it is fixed; to fill it, sweep it over its one value"
                    .formatted(gap.getKey(), String.join(", ", gap.getValue())))
        .toList();
  }

  private static Set<String> names(Stream<List<Column>> columns) {
    return columns.flatMap(List::stream).map(Column::name).collect(Collectors.toSet());
  }

  private static Column join(Column a, Column b, Location at, Mistakes mistakes) {
    ColumnType type = a.type().widen(b.type());
    boolean unitsAgree = a.unit().equals(b.unit()) || a.unit().isEmpty() || b.unit().isEmpty();
    if (type == null || !unitsAgree || !a.name().equals(b.name())) {
      mistakes.add(
          at,
          "the scenarios disagree on a column: %s in one, %s in another"
              .formatted(describe(a), describe(b)));
      return a;
    }
    return new Column(
        a.name(),
        type,
        a.unit().isEmpty() ? b.unit() : a.unit(),
        a.description(),
        a.perClass() || b.perClass());
  }

  private static String describe(Column column) {
    return (column.name() + " " + column.type().sql() + " " + column.unit()).strip();
  }
}
