package io.flowsweep.run;

import io.flowsweep.results.Column;
import io.flowsweep.results.Outline;
import io.flowsweep.results.Ranking;
import io.flowsweep.results.Rows;
import io.flowsweep.results.Status;
import io.flowsweep.study.Scenario;
import io.flowsweep.study.ScenarioOutline;
import io.flowsweep.study.Study;
import java.io.Serializable;
import java.util.HashMap;
import java.util.List;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * What the summary of a run needs of one scenario's rows: counts by status, a message for each, and
 * the best row at the first few settings of the axes that are not the designer's to choose.
 * Summaries merge, and the result does not depend on the order of the rows.
 */
public final class ScenarioSummary implements Serializable {
  private static final long serialVersionUID = 1;
  private static final int MOST_ROWS = 40;

  private final Rows.Order bySetting;
  private final BestRow.Rules rules;
  private final TreeMap<@Nullable Object[], BestRow> best;
  private final HashMap<String, long[]> counts = new HashMap<>();
  private final TreeMap<String, String> messages = new TreeMap<>();
  private boolean truncated;

  ScenarioSummary(Study study, Scenario scenario) {
    List<String> names = study.columnNames();
    Outline.Part part = ScenarioOutline.of(scenario);
    int goal = part.decisions().isEmpty() ? -1 : names.indexOf(part.goal());
    Ranking ranking = new Ranking(goal, part.maximize(), Rows.Order.of(part.decisions(), names));
    this.rules =
        new BestRow.Rules(ranking, part.goal(), names.indexOf(part.goal() + Column.INTERVAL));
    this.bySetting =
        part.sampled()
            ? new Rows.Order(List.of(names.indexOf(Column.SAMPLE.name())))
            : Rows.Order.of(part.settings(), names);
    this.best = new TreeMap<>(bySetting);
  }

  void add(@Nullable Object[] row) {
    String status = Rows.status(row);
    counts.computeIfAbsent(status, key -> new long[1])[0]++;
    String message = Rows.message(row);
    if (message != null) {
      note(status, message);
    }
    if (!isCutOff(row)) {
      BestRow bestRow = best.get(row);
      if (bestRow == null) {
        open(new BestRow(rules, row));
      } else {
        bestRow.add(row);
      }
    }
  }

  /** Takes over the rows of another summary, which must not be used afterwards. */
  void merge(ScenarioSummary other) {
    other.counts.forEach(
        (status, count) -> counts.computeIfAbsent(status, key -> new long[1])[0] += count[0]);
    other.messages.forEach(this::note);
    for (BestRow theirs : other.best.values()) {
      BestRow ours = best.get(theirs.row());
      if (ours != null) {
        ours.merge(theirs);
      } else if (!isCutOff(theirs.row())) {
        open(theirs);
      }
    }
    truncated |= other.truncated;
  }

  /** Keeps the longest message, which tends to be the gravest. */
  private void note(String status, String message) {
    messages.merge(
        status,
        message,
        (a, b) ->
            a.length() != b.length()
                ? (a.length() > b.length() ? a : b)
                : a.compareTo(b) <= 0 ? a : b);
  }

  private boolean isCutOff(@Nullable Object[] row) {
    return truncated && best.size() == MOST_ROWS && bySetting.compare(row, best.lastKey()) > 0;
  }

  private void open(BestRow bestRow) {
    best.put(bestRow.row(), bestRow);
    if (best.size() > MOST_ROWS) {
      best.pollLastEntry();
      truncated = true;
    }
  }

  public long count(Status status) {
    return counts.getOrDefault(status.label(), new long[1])[0];
  }

  /** Returns one of the messages of the rows with a status, if any has one. */
  public Optional<String> message(Status status) {
    return Optional.ofNullable(messages.get(status.label()));
  }

  /** Returns the settings kept, in their order. */
  public List<BestRow> bestRows() {
    return List.copyOf(best.values());
  }

  /** Returns whether there are further settings than those of {@link #bestRows}. */
  public boolean truncated() {
    return truncated;
  }
}
