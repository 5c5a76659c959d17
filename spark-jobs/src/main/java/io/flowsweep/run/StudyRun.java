package io.flowsweep.run;

import static java.util.Objects.requireNonNull;

import io.flowsweep.document.JsonWriter;
import io.flowsweep.model.BadInputException;
import io.flowsweep.results.Column;
import io.flowsweep.results.Manifest;
import io.flowsweep.spark.SparkEngine;
import io.flowsweep.spark.Sweep;
import io.flowsweep.store.FolderLock;
import io.flowsweep.store.ResultFolder;
import io.flowsweep.study.Study;
import io.flowsweep.study.evaluation.SafeChanges;
import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.LongSupplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaSparkContext;
import org.jspecify.annotations.Nullable;

/** Brings a study's result folder up to date, computing only what is missing. */
public final class StudyRun {
  private final JavaSparkContext spark;
  private final Consumer<String> notices;
  private final Sweep sweep;
  private final Study study;
  private final ResultFolder folder;
  private final Manifest wanted;
  private final Display display;
  private final List<String> remarks = new ArrayList<>();

  /** Shows the progress of a sweep until it is closed. */
  public interface Display {
    Closeable show(long points, LongSupplier passed);
  }

  /**
   * How a run ended.
   *
   * @param kept the number of rows that were there already
   * @param summaries one for each scenario
   * @param remarks what the user should know about the rows that were kept
   */
  public record Report(
      Manifest manifest, long kept, List<ScenarioSummary> summaries, List<String> remarks) {

    public long computed() {
      return manifest.rowCount() - kept;
    }
  }

  /** The rows to build on. Outdated files have failed rows or other columns, and are rewritten. */
  private record Start(
      ResultFolder folder,
      TaskEnvironment environment,
      List<String> files,
      List<String> outdated,
      Inventory inventory,
      @Nullable Manifest upToDate) {}

  public StudyRun(
      SparkEngine engine,
      Sweep sweep,
      ResultFolder folder,
      String productVersion,
      Display display) {
    this.spark = engine.context();
    this.notices = engine.notices();
    this.sweep = sweep;
    this.study = sweep.study();
    this.folder = folder;
    this.display = display;
    this.wanted =
        Manifest.starting(
            productVersion,
            JsonWriter.line(study.document()),
            study.modelVersions(),
            study.files().hashes(),
            study.columns(),
            study.outline());
  }

  /**
   * Runs the study.
   *
   * @param fresh whether to compute every row anew, and replace the old ones once the new are whole
   * @throws BadInputException if stored rows would change or go, and {@code fresh} is not set
   */
  @SuppressWarnings("try") // The lock is held, not used.
  public Report run(boolean fresh) throws IOException {
    spark.setJobDescription(study.name() + ": checking and merging its files");
    sweep.requirePoints();
    if (folder.holdsForeignFiles() && !folder.holdsRows() && folder.manifest().isEmpty()) {
      throw new BadInputException(
          folder + " holds files that flowsweep did not write; choose another name or --results");
    }
    try (FolderLock lock = folder.lock()) {
      Start start = fresh ? null : resume(folder);
      if (start != null) {
        Report report = complete(start);
        // A begun replacement by the same study has no purpose now, and would only go stale.
        if (folder
            .begunReplacement()
            .filter(begun -> begun.differences(wanted).isEmpty())
            .isPresent()) {
          folder.discardReplacement();
        }
        Workloads.keep(sweep, folder, report.manifest);
        return report;
      }
      Report report = complete(replacement());

      folder.commit(report.manifest);
      folder.discardReplacement();
      Workloads.keep(sweep, folder, report.manifest);
      return report;
    }
  }

  /** Returns what an interrupted replacement by this study has left; or else an empty one. */
  private Start replacement() throws IOException {
    try {
      folder.recover();
      if (folder.manifest().isEmpty() && !folder.holdsRows()) {
        folder.commit(wanted);
      }
    } catch (BadInputException unreadable) {
      folder.clearStaging();
    }
    try {
      Start start = resume(folder.replacement());
      if (start != null) {
        return start;
      }
    } catch (BadInputException other) {
      // It is the beginning of some other replacement, which this one supersedes.
    }
    folder.discardReplacement();
    return requireNonNull(resume(folder.replacement()));
  }

  /** Returns a folder's rows; null if their model has gained outputs, so all must be redone. */
  private @Nullable Start resume(ResultFolder place) throws IOException {
    place.recover();
    try {
      return inspect(place);
    } catch (BadInputException refused) {
      place.clearStaging();
      throw refused;
    }
  }

  private @Nullable Start inspect(ResultFolder place) throws IOException {
    TaskEnvironment environment = TaskEnvironment.of(spark, sweep, place);
    if (!place.holdsRows()) {
      return new Start(place, environment, List.of(), List.of(), new Inventory(study), null);
    }
    Manifest existing =
        place
            .manifest()
            .orElseThrow(
                () ->
                    new BadInputException(
                        place + " holds rows but no manifest; add --fresh to replace them"));
    List<Manifest.Difference> differences = existing.differences(wanted);
    List<String> harmful =
        differences.stream()
            .filter(change -> !change.upgrade() && !SafeChanges.keepsRows(change, study))
            .map(Object::toString)
            .toList();
    if (!harmful.isEmpty()) {
      throw refusal(place, harmful.stream());
    }
    List<ResultFolder.StoredFile> files = place.dataFiles(existing.files());
    Inventory inventory = new InventoryJob(environment).run(spark, files);
    if (inventory.stray != null) {
      boolean edited = !differences.stream().allMatch(Manifest.Difference::upgrade);
      throw refusal(
          place,
          Stream.concat(
              differences.stream()
                  .filter(change -> change.upgrade() != edited)
                  .map(Object::toString),
              Stream.of("the study no longer has the point " + inventory.stray)));
    }
    if (inventory.hasDuplicates()) {
      throw new BadInputException(
          place + " holds some points twice; add --fresh to replace its rows");
    }
    List<String> paths = files.stream().map(ResultFolder.StoredFile::path).toList();
    OutdatedRowsJob.Findings findings =
        OutdatedRowsJob.of(spark, sweep, environment, paths, existing, inventory);
    Set<String> storedColumns =
        existing.columns().stream().map(Column::name).collect(Collectors.toSet());
    for (int i = 0; i < inventory.done.length; i++) {
      if (inventory.done[i].count() > 0
          && !study.scenarios().get(i).outputColumns().stream()
              .map(Column::name)
              .allMatch(storedColumns::contains)) {
        remarks.add(
            "This release has further outputs, so all rows were computed again."
                + (findings.change == null
                    ? ""
                    : " It also corrects some: " + findings.change + "."));
        return null;
      }
    }
    if (findings.change != null) {
      throw refusal(place, Stream.of(findings.change));
    }
    if (findings.rounding != null) {
      remarks.add(
          "The stored rows are kept, but a query with = may miss those whose derived values differ"
              + " in their last digits from this release's ("
              + findings.rounding
              + "); --fresh renews them.");
    }
    boolean reshaped = !sameShape(existing.columns(), wanted.columns());
    List<String> outdated = reshaped ? paths : inventory.filesWithFailures;
    boolean upToDate =
        existing.complete()
            && differences.isEmpty()
            && existing.outline().equals(wanted.outline())
            && files.size() == existing.files().size()
            && outdated.isEmpty();
    return new Start(
        place,
        environment,
        files.stream().map(ResultFolder.StoredFile::name).toList(),
        outdated,
        inventory,
        upToDate ? existing : null);
  }

  private static boolean sameShape(List<Column> old, List<Column> now) {
    Function<List<Column>, List<String>> shape =
        columns ->
            columns.stream().map(column -> column.name() + " " + column.type().sql()).toList();
    return shape.apply(old).equals(shape.apply(now));
  }

  private static BadInputException refusal(ResultFolder place, Stream<String> differences) {
    List<String> lines = new ArrayList<>(List.of(place + " holds the rows of a different study:"));
    differences.forEach(difference -> lines.add("  " + difference));
    lines.add(
        "Add --fresh to replace them, or keep both with another name (--set name=...) or"
            + " --results.");
    return new BadInputException(lines);
  }

  @SuppressWarnings("try") // The display is held, not used.
  private Report complete(Start start) throws IOException {
    Inventory inventory = start.inventory;
    long kept = inventory.points();
    if (start.upToDate != null) {
      start.folder.clearStaging();
      return new Report(start.upToDate, kept, List.of(inventory.summaries), remarks);
    }
    FileLedger ledger =
        new FileLedger(
            start.folder, wanted, new RewriteJob(spark, start.environment), inventory, start.files);
    ledger.begin(start.outdated);
    Dispatcher dispatcher = new Dispatcher(spark, sweep, start.environment, inventory.done);
    try (Closeable shown = display.show(study.gridPoints() - kept, dispatcher::passed)) {
      dispatcher.computeAll(ledger, notices);
    }
    if (ledger.isEmpty()) {
      throw Sweep.emptyGrid(study);
    }
    return new Report(ledger.finish(), kept, List.of(inventory.summaries), remarks);
  }
}
