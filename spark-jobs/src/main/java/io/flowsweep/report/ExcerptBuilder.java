package io.flowsweep.report;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import io.flowsweep.decision.Decisions;
import io.flowsweep.results.Column;
import io.flowsweep.results.Manifest;
import io.flowsweep.results.Outline;
import io.flowsweep.store.ResultFolder;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaSparkContext;

/**
 * Reduces a table of any size to an {@link Excerpt} of a few megabytes, in three passes on Spark.
 */
final class ExcerptBuilder {
  /** Two studies of this size and the scripts make a page of under 15 MB. */
  static final int USUAL_BYTES = 6_000_000;

  /** A number takes 8 bytes in Parquet and about 20 in JSON. */
  private static final double EXPANSION = 2.5;

  private static final int LEAST_ROW_BYTES = 80;

  private final Manifest manifest;
  private final List<String> names;
  private final TableScan scan;
  private final long storedBytes;
  private final String written;
  private final Map<String, Outline.Part> outlines = new LinkedHashMap<>();

  ExcerptBuilder(JavaSparkContext spark, Manifest manifest, List<ResultFolder.StoredFile> files) {
    this.manifest = manifest;
    this.names = manifest.columns().stream().map(Column::name).toList();
    this.scan =
        new TableScan(spark, manifest, files.stream().map(ResultFolder.StoredFile::path).toList());
    this.storedBytes = files.stream().mapToLong(ResultFolder.StoredFile::bytes).sum();
    this.written =
        files.stream()
            .map(ResultFolder.StoredFile::written)
            .max(Comparator.naturalOrder())
            .map(Instant::toString)
            .orElse("");
    manifest.outline().scenarios().forEach(part -> outlines.put(part.label(), part));
  }

  Excerpt excerpt(String name, JsonNode workloads, Optional<Decisions> decisions, int mostBytes) {
    Map<String, AxisSurvey> surveys =
        scan.fold(
            this.<AxisSurvey>byLabel(
                label -> new AxisSurvey(ColumnRoles.of(outline(label), names))),
            axes());
    long rows = Math.max(1, surveys.values().stream().mapToLong(AxisSurvey::rows).sum());
    // Small files are mostly footer, and a guess that is too low is put right below.
    double rowBytes =
        Math.max(
            LEAST_ROW_BYTES, EXPANSION * (double) (storedBytes - mostBytes / 4) / (double) rows);
    long share =
        evenShare(
            surveys.values().stream().map(AxisSurvey::rows).toList(),
            (long) (mostBytes / rowBytes));
    Map<String, RowSelection> selections =
        scan.fold(
            this.<RowSelection>byLabel(
                label ->
                    new RowSelection(
                        requireNonNull(surveys.get(label)), numericResults(outline(label)), share)),
            names.stream());
    Map<String, NearBest> near = nearBest(selections);
    Function<String, Draft> draft =
        label ->
            Draft.of(
                Excerpt.Part.of(
                    outline(label),
                    names,
                    requireNonNull(surveys.get(label)).rows(),
                    requireNonNull(selections.get(label)),
                    near.get(label)));
    List<Draft> drafts = outlines.keySet().stream().map(draft).toList();
    long room = evenShare(drafts.stream().map(Draft::bytes).toList(), mostBytes);
    List<Excerpt.Part> parts = new ArrayList<>();
    for (Draft first : drafts) {
      String label = first.part.outline().label();
      parts.add(
          fitted(first, () -> draft.apply(label), requireNonNull(selections.get(label)), room));
    }
    Decision decision = decisions.map(asked -> Decision.of(asked, parts)).orElse(null);
    return Excerpt.of(name, manifest, written, workloads, decision, parts);
  }

  /** A scenario's part, and its size in the page. */
  private record Draft(Excerpt.Part part, long bytes) {
    static Draft of(Excerpt.Part part) {
      return new Draft(part, Excerpt.json(part).getBytes(StandardCharsets.UTF_8).length);
    }
  }

  private static Excerpt.Part fitted(
      Draft first, Supplier<Draft> redraft, RowSelection selection, long room) {
    Draft draft = first;
    long rows = first.part.rows().size();
    while (draft.bytes > room && rows > 1) {
      rows = Math.max(1, (long) (0.95 * (double) rows * (double) room / (double) draft.bytes));
      selection.narrow(rows);
      draft = redraft.get();
    }
    return draft.part;
  }

  private Map<String, NearBest> nearBest(Map<String, RowSelection> selections) {
    Map<String, NearBest> found = new HashMap<>();
    Map<String, NearBest> open = new HashMap<>();
    selections.forEach(
        (label, selection) -> {
          if (selection.roles().hasGoal()) {
            open.put(label, new NearBest(selection.roles(), selection.best()));
          }
        });
    while (!open.isEmpty()) {
      found.putAll(
          scan.fold(
              new HashMap<>(open),
              Stream.concat(axes(), outlines.values().stream().map(Outline.Part::goal))));
      open.putAll(found);
      open.values().removeIf(spans -> !spans.reopenBroken());
    }
    return found;
  }

  /** Returns the largest share such that the needs, each cut to it, sum to the total at most. */
  private static long evenShare(List<Long> needs, long total) {
    long left = total;
    int waiting = needs.size();
    for (long need : needs.stream().sorted().toList()) {
      if (need > left / waiting) {
        return Math.max(1, left / waiting);
      }
      left -= need;
      waiting--;
    }
    return total;
  }

  private Stream<String> axes() {
    return Stream.concat(
        Stream.of(Column.SAMPLE.name()),
        outlines.values().stream().flatMap(part -> part.axes().stream()).map(Outline.Axis::column));
  }

  private int[] numericResults(Outline.Part part) {
    return Stream.concat(part.searched().stream(), part.outputs().stream())
        .filter(name -> !name.endsWith(Column.INTERVAL))
        .mapToInt(names::indexOf)
        .filter(column -> manifest.columns().get(column).type().isNumber())
        .toArray();
  }

  private Outline.Part outline(String label) {
    return requireNonNull(outlines.get(label));
  }

  private <T extends RowFold<T>> Map<String, T> byLabel(Function<String, T> start) {
    Map<String, T> folds = new HashMap<>();
    outlines.keySet().forEach(label -> folds.put(label, start.apply(label)));
    return folds;
  }
}
