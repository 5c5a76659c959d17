package io.flowsweep.advice;

import static java.util.Objects.requireNonNull;

import io.flowsweep.decision.Candidate;
import io.flowsweep.decision.Change;
import io.flowsweep.decision.Choice;
import io.flowsweep.decision.Comparison;
import io.flowsweep.decision.Decisions;
import io.flowsweep.model.BadInputException;
import io.flowsweep.parquet.RowReader;
import io.flowsweep.results.Column;
import io.flowsweep.results.Status;
import io.flowsweep.spark.SparkEngine;
import io.flowsweep.store.ResultFolder;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.apache.hadoop.fs.Path;
import org.jspecify.annotations.Nullable;

/** Reads the results of an advice's study. Every figure is that of its views and its dashboard. */
final class StudyResults {
  static final String MEAN = "mean_sojourn";
  static final String RANGE_MEANS = "range_sojourn";
  static final String RANGE_P99S = "range_sojourn_p99";
  static final String THRESHOLDS = "thresholds";
  private static final String FIFO = "fifo";
  private static final String FQ_CODEL = "fq_codel";

  private static final double STILL_FALLING = 0.02;

  private final SparkEngine engine;
  private final ResultFolder folder;
  private final Traffic traffic;
  private final Decisions decisions;
  private final List<Comparison> all;

  StudyResults(SparkEngine engine, ResultFolder folder, Traffic traffic) throws IOException {
    this.engine = engine;
    this.folder = folder;
    this.traffic = traffic;
    this.decisions = Decisions.of(engine, folder).orElseThrow();
    this.all = decisions.comparisons(Map.of(), List.of(MEAN, RANGE_MEANS, RANGE_P99S));
  }

  Advice advice(Link link, List<Double> sizeRanges) throws IOException {
    Choice choice = decisions.choice().orElseThrow();
    if (choice.chosen().isEmpty()) {
      throw undecided();
    }
    List<?> thresholds = (List<?>) requireNonNull(choice.chosen().get().values().get(THRESHOLDS));
    return new Advice(
        link,
        traffic,
        sizeRanges,
        thresholds.stream().map(bytes -> ((Number) bytes).doubleValue()).toList(),
        trial(Column.SCENARIO.name(), FIFO).usual(),
        trial(THRESHOLDS, thresholds),
        trial(Column.SCENARIO.name(), FQ_CODEL),
        Stream.concat(doubts().stream(), edge(choice).stream()).toList());
  }

  /** Speaks up if the choice is an end of the candidates, and the mean was still falling there. */
  static Optional<String> edge(Choice choice) {
    Double best = choice.chosen().map(Candidate::meanObjective).orElse(null);
    Double next = choice.runnerUp().map(Candidate::meanObjective).orElse(null);
    return choice.edges().isEmpty()
            || best == null
            || next == null
            || next < (1 + STILL_FALLING) * best
        ? Optional.empty()
        : Optional.of(
            "the best threshold is an end of those tried, so one beyond it may gain more;"
                + " try it in a copy of "
                + AdviceFolder.STUDY);
  }

  private Trial trial(String column, Object value) throws IOException {
    List<Effect> halves = new ArrayList<>();
    for (Object half : traffic.settings().halves()) {
      halves.add(effect(column, value, half));
    }
    return new Trial(
        effect(column, value, traffic.settings().usual()),
        effect(column, value, traffic.settings().heavier()),
        halves);
  }

  private Effect effect(String column, Object value, Object setting) throws IOException {
    for (Comparison row : all) {
      if (value.equals(row.point().get(column))
          && setting.equals(row.point().get(traffic.column()))) {
        List<Change> mean = row.outputs().getOrDefault(MEAN, List.of());
        if (!mean.isEmpty()
            && mean.get(0).value() != null
            && mean.get(0).change() != null
            && mean.get(0).changeCi() != null) {
          return new Effect(
              requireNonNull(mean.get(0).value()),
              0 - requireNonNull(mean.get(0).change()),
              requireNonNull(mean.get(0).changeCi()),
              values(row, RANGE_MEANS),
              values(row, RANGE_P99S));
        }
      }
    }
    throw undecided();
  }

  private static List<@Nullable Double> values(Comparison row, String output) {
    return row.outputs().getOrDefault(output, List.of()).stream()
        .<@Nullable Double>map(Change::value)
        .toList();
  }

  private BadInputException undecided() throws IOException {
    return new BadInputException(
        "no advice, since some of the study's runs gave no result: "
            + String.join(
                "; ",
                messages(row -> !Status.OK.label().equals(row.status())).stream()
                    .limit(1)
                    .toList()));
  }

  /** Those of the FIFO's first run: the others would say the same in other figures. */
  private List<String> doubts() throws IOException {
    return messages(
        row ->
            FIFO.equals(row.scenario())
                && traffic.settings().usual().equals(row.setting())
                && Objects.equals(row.seed(), 1L));
  }

  private record Row(
      @Nullable Object scenario,
      @Nullable Object setting,
      @Nullable Object seed,
      @Nullable Object status) {}

  private List<String> messages(Predicate<Row> wanted) throws IOException {
    List<String> columns =
        List.of(
            Column.MESSAGE.name(),
            Column.SCENARIO.name(),
            traffic.column(),
            "seed",
            Column.STATUS.name());
    Set<String> messages = new TreeSet<>();
    for (ResultFolder.StoredFile file : folder.table(decisions.manifest()).files()) {
      RowReader.read(
          new Path(file.path()),
          engine.hadoop(),
          columns,
          Set.copyOf(columns),
          cells -> {
            if (cells[0] instanceof String message
                && wanted.test(new Row(cells[1], cells[2], cells[3], cells[4]))) {
              messages.add(message);
            }
          });
    }
    return List.copyOf(messages);
  }
}
