package io.flowsweep.decision;

import static java.util.Objects.requireNonNull;

import io.flowsweep.results.BaselineView;
import io.flowsweep.results.Manifest;
import io.flowsweep.results.Outline;
import io.flowsweep.results.Question;
import io.flowsweep.results.Views;
import io.flowsweep.spark.SparkEngine;
import io.flowsweep.spark.StudySession;
import io.flowsweep.store.ResultFolder;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.WeakHashMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The way to a stored study's decision. Every figure comes from the SQL of the study's views, which
 * runs on Spark when it is first asked for; only bounded lists reach the driver.
 */
public final class Decisions {
  /** The greatest length of a list. */
  public static final int MOST = 1000;

  /** A run and its dashboard ask for the same choice. */
  private static final Map<SparkEngine, Map<ResultFolder.Table, Choice>> KNOWN =
      Collections.synchronizedMap(new WeakHashMap<>());

  private final SparkEngine engine;
  private final ResultFolder.Table stored;
  private final Question question;
  private @Nullable StudySession session;

  private Decisions(SparkEngine engine, ResultFolder.Table stored) {
    this.engine = engine;
    this.stored = stored;
    this.question = stored.manifest().outline().question();
  }

  /** Returns nothing, and starts no Spark, if the study has neither of the two keys. */
  public static Optional<Decisions> of(SparkEngine engine, ResultFolder folder) throws IOException {
    Manifest manifest = folder.manifest().orElse(null);
    return manifest == null || manifest.outline().question().equals(Question.NONE)
        ? Optional.empty()
        : Optional.of(new Decisions(engine, folder.table(manifest)));
  }

  public Manifest manifest() {
    return stored.manifest();
  }

  /** Returns nothing if the study has no {@code choose}. */
  public Optional<Choice> choice() {
    if (!question.hasChoice()) {
      return Optional.empty();
    }
    return Optional.of(
        KNOWN
            .computeIfAbsent(engine, key -> new HashMap<>())
            .computeIfAbsent(stored, key -> new ChoiceQueries(session(), manifest()).choice()));
  }

  /** Returns the axes, the weightiest first; none without {@code choose}, or if none varies. */
  public List<Importance> importance() {
    String view;
    try {
      view = Views.define(StudySession.TABLE, Views.IMPORTANCE_SUFFIX, manifest()).sql();
    } catch (Views.Inapplicable none) {
      return List.of();
    }
    return session().rows(view + " ORDER BY with_interactions DESC, axis LIMIT " + MOST).stream()
        .map(RowCursor::new)
        .map(
            row ->
                new Importance(
                    requireNonNull(row.text()),
                    row.number(),
                    row.number(),
                    RowCursor.entries(row.cell()).stream().map(String::valueOf).toList(),
                    row.text()))
        .toList();
  }

  /**
   * Returns some points beside their baselines, in the order of their axes.
   *
   * @param at the values of the points' axes; other columns are ignored, so a candidate's will do
   * @param outputs columns of numbers, or of lists of numbers
   */
  public List<Comparison> comparisons(
      Map<String, ? extends @Nullable Object> at, List<String> outputs) {
    List<String> axes = BaselineView.axes(manifest());
    for (String name : Stream.concat(at.keySet().stream(), outputs.stream()).toList()) {
      if (manifest().column(name).isEmpty()) {
        throw new IllegalArgumentException("the study has no column " + name);
      }
    }
    String query =
        BaselineView.compare(
            StudySession.TABLE,
            manifest(),
            manifest().outline().scenarios().stream().map(Outline.Part::label).toList(),
            ChoiceQueries.pins(at, axes),
            question.baseline(),
            outputs.stream().map(Question.Measure::of).toList());
    List<Comparison> found = new ArrayList<>();
    for (List<@Nullable Object> cells : session().rows(query + ChoiceQueries.firstBy(axes))) {
      RowCursor row = new RowCursor(cells);
      Map<String, List<Change>> changes = new LinkedHashMap<>();
      found.add(new Comparison(row.named(axes), requireNonNull(row.text()), row.count(), changes));
      outputs.forEach(output -> changes.put(output, row.changes()));
    }
    return found;
  }

  private StudySession session() {
    if (session == null) {
      session = new StudySession(engine, stored);
    }
    return session;
  }
}
