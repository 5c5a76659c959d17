package io.flowsweep.run;

import io.flowsweep.results.Manifest;
import io.flowsweep.results.Rows;
import io.flowsweep.results.Status;
import io.flowsweep.spark.Packed;
import io.flowsweep.spark.Sweep;
import io.flowsweep.study.Scenario;
import io.flowsweep.study.Study;
import io.flowsweep.study.evaluation.RowLocator;
import io.flowsweep.study.evaluation.StoredRows;
import java.io.IOException;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.util.Iterator;
import java.util.List;
import java.util.function.ObjLongConsumer;
import java.util.stream.LongStream;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.jspecify.annotations.Nullable;

/**
 * The Spark job that looks for a row of one scenario that a later version of its model, or of the
 * engine, has outdated. A task takes a file, and reads it beside the points that the study's SQL
 * makes of the same rows, so nothing is shuffled.
 *
 * @param modelVersion the version of the model that the rows are of
 * @param engineChanged whether they are of an earlier version of the engine
 */
record OutdatedRowsJob(
    TaskEnvironment environment,
    List<String> files,
    int scenario,
    int modelVersion,
    boolean engineChanged)
    implements Serializable {

  /** The first of each kind that was found, in words. */
  static final class Findings implements Serializable {
    private static final long serialVersionUID = 1;

    /** What makes a row wrong. */
    @Nullable String change;

    /** A derived value whose last digits a query would trip over. */
    @Nullable String rounding;

    private Findings merge(Findings other) {
      change = change != null ? change : other.change;
      rounding = rounding != null ? rounding : other.rounding;
      return this;
    }
  }

  /** Examines the scenarios that have rows and that a change of version can concern. */
  static Findings of(
      JavaSparkContext spark,
      Sweep sweep,
      TaskEnvironment environment,
      List<String> files,
      Manifest stored,
      Inventory inventory) {
    Findings findings = new Findings();
    List<Scenario> scenarios = sweep.study().scenarios();
    boolean engineChanged = stored.engineVersion() < Manifest.ENGINE_VERSION;
    for (int i = 0; i < scenarios.size() && findings.change == null; i++) {
      Scenario own = scenarios.get(i);
      int version = stored.models().getOrDefault(own.model().name(), Integer.MAX_VALUE);
      boolean concerned =
          version < own.model().model().version()
              || (engineChanged && (Sweep.needsSql(own) || !own.searchedColumns().isEmpty()));
      if (concerned && inventory.done[i].count() > 0) {
        findings.merge(
            new OutdatedRowsJob(environment, files, i, version, engineChanged).run(spark, sweep));
      }
    }
    return findings;
  }

  private Findings run(JavaSparkContext spark, Sweep sweep) {
    Scenario own = sweep.study().scenarios().get(scenario);
    JavaRDD<byte[]> parts =
        Sweep.needsSql(own)
            ? sweep.points(own, files.size(), task -> indices()).mapPartitions(this::examine)
            : spark
                .parallelize(files, files.size())
                .mapPartitions(unused -> examine(/* points= */ null));
    return sweep.blamingExpressions(() -> Packed.merged(parts, Findings::merge));
  }

  private Iterator<Long> indices() {
    LongStream.Builder indices = LongStream.builder();
    read((row, index) -> indices.add(index));
    return indices.build().iterator();
  }

  /** Takes the rows' points in their order, less those that {@code where} drops; null if no SQL. */
  private Iterator<byte[]> examine(@Nullable Iterator<Sweep.Point> points) {
    Study study = environment.study();
    StoredRows rows = new StoredRows(study, study.scenarios().get(scenario));
    Findings findings = new Findings();
    read(
        (row, index) -> {
          TaskContext.get().killTaskIfInterrupted();
          if (findings.change == null) {
            Sweep.Point point =
                points == null ? Sweep.Point.at(index) : points.hasNext() ? points.next() : null;
            String change =
                point == null || point.index() != index
                    ? engine("`where` no longer keeps the point")
                    : change(rows, point, row, findings);
            if (change != null) {
              String place = Inventory.point(study, scenario, row);
              findings.change = place.isEmpty() ? change : change + " (at " + place + ")";
            }
          }
        });
    return List.of(Packed.of(findings)).iterator();
  }

  private @Nullable String change(
      StoredRows rows, Sweep.Point point, @Nullable Object[] row, Findings findings) {
    StoredRows.Drift drift = rows.drift(point.derived(), row).orElse(null);
    if (drift != null && !drift.onlyRounding()) {
      return engine(drift.text());
    }
    if (drift != null) {
      findings.rounding = drift.text();
    }
    var model = environment.study().scenarios().get(scenario).model().model();
    if (modelVersion < model.version()
        && rows.modelChanged(modelVersion, point.index(), point.derived(), row)) {
      return "the version of the model %s: was %s, now %s"
          .formatted(model.name(), modelVersion, model.version());
    }
    return engineChanged && rows.optimumLost(point.index(), point.derived(), row)
        ? engine("`optimize` no longer finds this optimum")
        : null;
  }

  private static String engine(String change) {
    return "this release corrects the study's results: " + change;
  }

  /** Visits the scenario's rows in this task's file, but for failed ones, which are not kept. */
  private void read(ObjLongConsumer<@Nullable Object[]> visitor) {
    Study study = environment.study();
    Scenario own = study.scenarios().get(scenario);
    RowLocator locator = new RowLocator(study, own);
    String label = own.label();
    try {
      environment.read(
          files.get(TaskContext.getPartitionId()),
          row -> {
            if ((label == null || label.equals(row[0])) && !Rows.is(Status.FAILED, row)) {
              visitor.accept(row, locator.indexOf(row));
            }
          });
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
