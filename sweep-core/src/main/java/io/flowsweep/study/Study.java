package io.flowsweep.study;

import io.flowsweep.document.Node;
import io.flowsweep.results.Column;
import io.flowsweep.results.Outline;
import io.flowsweep.results.Question;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * A study that has passed every check.
 *
 * @param document the study as written, with the command line's changes applied
 * @param columns the columns of its table, over all scenarios
 * @param timeLimit how long one point may take
 * @param remarks what the user should know about how the study and its data files were read
 */
public record Study(
    String name,
    Node.Mapping document,
    List<Scenario> scenarios,
    List<Column> columns,
    List<Outline.Chart> charts,
    Question question,
    DataFiles files,
    Duration timeLimit,
    List<String> remarks) {

  public static final double MOST_POINTS = 1e15;

  /** Returns the place of a column in a row; -1 if there is none of that name. */
  public int columnIndex(String column) {
    return columnNames().indexOf(column);
  }

  public List<String> columnNames() {
    return columns.stream().map(Column::name).toList();
  }

  /** Returns the number of grid points, before {@code where} thins them. */
  public long gridPoints() {
    return scenarios.stream()
        .mapToLong(scenario -> scenario.grid().points())
        .reduce(0, Math::addExact);
  }

  public Outline outline() {
    return new Outline(scenarios.stream().map(ScenarioOutline::of).toList(), charts, question);
  }

  public Map<String, Integer> modelVersions() {
    Map<String, Integer> versions = new TreeMap<>();
    scenarios.forEach(
        scenario -> versions.put(scenario.model().name(), scenario.model().model().version()));
    return versions;
  }
}
