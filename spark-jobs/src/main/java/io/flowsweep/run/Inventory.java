package io.flowsweep.run;

import io.flowsweep.results.Rows;
import io.flowsweep.results.Status;
import io.flowsweep.study.Scenario;
import io.flowsweep.study.Study;
import io.flowsweep.study.evaluation.RowLocator;
import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Which of a study's points some stored files hold. The rows themselves are the record of what is
 * done, so a study can grow, and a lost file is simply computed again.
 */
final class Inventory implements Serializable {
  private static final long serialVersionUID = 1;

  /** For each scenario, the points whose rows have not failed, and their summary. */
  final StoredPoints[] done;

  final ScenarioSummary[] summaries;
  final ArrayList<String> filesWithFailures = new ArrayList<>();

  /** A stored point that the study no longer has, in words. */
  @Nullable String stray;

  private long rows;

  Inventory(Study study) {
    this.done =
        Stream.generate(StoredPoints::new)
            .limit(study.scenarios().size())
            .toArray(StoredPoints[]::new);
    this.summaries =
        study.scenarios().stream()
            .map(scenario -> new ScenarioSummary(study, scenario))
            .toArray(ScenarioSummary[]::new);
  }

  /** Is told of each row's point. */
  interface Finder {
    void found(int scenario, long index);
  }

  /** Reads one file, on an executor. The points go to the finder, and {@link #done} stays empty. */
  static Inventory of(String file, TaskEnvironment environment, Finder finder) throws IOException {
    Study study = environment.study();
    Inventory inventory = new Inventory(study);
    List<@Nullable String> labels = study.scenarios().stream().map(Scenario::label).toList();
    Map<Integer, RowLocator> locators = new HashMap<>();
    environment.read(
        file,
        row -> {
          int scenario =
              labels.get(0) == null ? 0 : row[0] == null ? -1 : labels.indexOf((String) row[0]);
          long index =
              scenario < 0
                  ? -1
                  : locators
                      .computeIfAbsent(
                          scenario, key -> new RowLocator(study, study.scenarios().get(key)))
                      .indexOf(row);
          if (Rows.is(Status.FAILED, row)) {
            if (inventory.filesWithFailures.isEmpty()) {
              inventory.filesWithFailures.add(file);
            }
          } else if (index >= 0) {
            finder.found(scenario, index);
            inventory.summaries[scenario].add(row);
            inventory.rows++;
          } else if (inventory.stray == null) {
            inventory.stray = point(study, Math.max(0, scenario), row);
          }
        });
    return inventory;
  }

  /** Returns a row's point in words. */
  static String point(Study study, int scenario, @Nullable Object[] row) {
    return study.scenarios().get(scenario).gridColumns().stream()
        .map(column -> column.name() + " = " + row[study.columnIndex(column.name())])
        .collect(Collectors.joining(", "));
  }

  Inventory merge(Inventory other) {
    for (int scenario = 0; scenario < done.length; scenario++) {
      done[scenario].merge(other.done[scenario]);
      summaries[scenario].merge(other.summaries[scenario]);
    }
    filesWithFailures.addAll(other.filesWithFailures);
    stray = stray != null ? stray : other.stray;
    rows += other.rows;
    return this;
  }

  long points() {
    return Stream.of(done).mapToLong(StoredPoints::count).sum();
  }

  /** Returns whether some point has two rows, which only a change by hand can bring about. */
  boolean hasDuplicates() {
    return rows > points();
  }

  Map<String, Long> rowsByStatus() {
    Map<String, Long> counts = new LinkedHashMap<>();
    for (Status status : Status.values()) {
      counts.put(
          status.label(), Stream.of(summaries).mapToLong(summary -> summary.count(status)).sum());
    }
    return counts;
  }
}
