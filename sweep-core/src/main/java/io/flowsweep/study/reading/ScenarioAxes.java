package io.flowsweep.study.reading;

import io.flowsweep.model.BadInputException;
import io.flowsweep.results.Column;
import io.flowsweep.results.Question;
import io.flowsweep.study.Axis;
import io.flowsweep.study.ParameterPath;
import io.flowsweep.study.Scenario;
import io.flowsweep.text.Spelling;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Answers what {@code baseline} and {@code choose} need to know of one scenario's axes. */
record ScenarioAxes(Scenario scenario) {

  String label() {
    return Objects.requireNonNullElse(scenario.label(), "");
  }

  /** Returns the column that a path names in any of some scenarios, as an axis. */
  static String axisNamed(String written, List<ScenarioAxes> scenarios) {
    String name = ParameterPath.parse(written).columnName();
    if (name.equals(Question.SEED)) {
      throw new BadInputException("the rows of all seeds are merged, so name another axis");
    }
    Set<String> known = new LinkedHashSet<>();
    for (ScenarioAxes own : scenarios) {
      Optional<Axis> axis = own.axis(name);
      if (axis.isPresent() && own.scenario.grid().sampled() && axis.get().size() > 1) {
        throw new BadInputException(
            "'" + written + "' is sampled, so no two points differ in it alone; use scenarios");
      }
      if (own.scenario.label() != null) {
        known.add(Column.SCENARIO.name());
      }
      own.scenario.axes().forEach(each -> known.add(each.path().toString()));
    }
    if (scenarios.stream().anyMatch(own -> own.axis(name).isPresent())) {
      return name;
    }
    for (ScenarioAxes own : scenarios) {
      if (own.derives(name)) {
        throw new BadInputException(
            "'%s' is derived; name the axis that sets it: %s"
                .formatted(written, String.join(" or ", own.sources(name))));
      }
    }
    known.remove(Question.SEED);
    throw new BadInputException(
        "'" + written + "' is no axis; " + Spelling.suggest(written, known));
  }

  /** Returns the axis that fills a column. */
  Optional<Axis> axis(String column) {
    return scenario.axes().stream().filter(axis -> columns(axis).contains(column)).findFirst();
  }

  static List<String> columns(Axis axis) {
    return axis.tracks().stream().map(track -> track.column().name()).toList();
  }

  /** Returns the axes that advance with one, itself included. */
  List<Axis> zippedWith(Axis axis) {
    List<Axis> axes = scenario.axes();
    int dimension = scenario.dimensionOf(axes.indexOf(axis));
    return scenario.grid().sampled() && axis.size() == 1
        ? List.of(axis)
        : IntStream.range(0, axes.size())
            .filter(i -> scenario.dimensionOf(i) == dimension)
            .mapToObj(axes::get)
            .toList();
  }

  /** Returns the columns in which points differ, but for the seed. */
  List<String> varying() {
    List<String> columns = new ArrayList<>();
    scenario.axes().stream()
        .filter(axis -> axis.size() > 1)
        .forEach(axis -> columns.addAll(columns(axis)));
    if (scenario.grid().sampled()) {
      columns.add(Column.SAMPLE.name());
    }
    columns.remove(Question.SEED);
    return columns;
  }

  /** Returns whether a column is known before a point is computed. */
  boolean hasInput(String column) {
    return derives(column) || scenario.gridColumns().stream().anyMatch(named(column));
  }

  boolean has(String column) {
    return Stream.concat(scenario.inputColumns().stream(), scenario.outputColumns().stream())
        .anyMatch(named(column));
  }

  private boolean derives(String column) {
    return scenario.derived().stream().map(Scenario.Derived::column).anyMatch(named(column));
  }

  /** Returns the grid's columns on which a derived one depends. */
  Set<String> sources(String column) {
    Map<String, Set<String>> sources = new LinkedHashMap<>();
    scenario.gridColumns().forEach(grid -> sources.put(grid.name(), Set.of(grid.name())));
    for (Scenario.Derived derived : scenario.derived()) {
      Set<String> own = new LinkedHashSet<>();
      sources.forEach(
          (name, theirs) -> own.addAll(derived.expression().uses(name) ? theirs : Set.of()));
      sources.put(derived.column().name(), own);
    }
    return sources.getOrDefault(column, Set.of());
  }

  private static Predicate<Column> named(String name) {
    return column -> column.name().equals(name);
  }
}
