package io.flowsweep.logs;

import io.flowsweep.hadoop.Storage;
import io.flowsweep.logs.flow.Field;
import io.flowsweep.logs.flow.Finding;
import io.flowsweep.logs.flow.Flow;
import io.flowsweep.logs.flow.Format;
import io.flowsweep.logs.flow.RecordJoin;
import io.flowsweep.logs.flow.Tally;
import io.flowsweep.logs.flow.Traits;
import io.flowsweep.model.BadInputException;
import io.flowsweep.parquet.ColumnFile;
import io.flowsweep.spark.SparkEngine;
import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.ForkJoinTask;
import java.util.function.LongSupplier;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.apache.hadoop.fs.Path;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;

/** Makes a flow table of logs. Each step leaves its flows in a {@link Spool} for the next. */
public final class ImportJob {
  /** Shows the progress of a long step, until it is closed. */
  public interface Display {
    Closeable open(long total, String unit, LongSupplier done);
  }

  /** Logs that are larger take long enough for Spark's start not to matter. */
  private static final long MOST_BYTES_WITHOUT_SPARK = 4L << 30;

  /** About a million flows. */
  private static final long MOST_BYTES_IN_MEMORY =
      Math.min(64L << 20, Runtime.getRuntime().maxMemory() / 16);

  private final ImportRequest request;
  private final SparkEngine engine;
  private final SparkTasks spark;
  private final long pieceBytes;
  private final long memoryBytes;
  private final Tally tally = new Tally();
  private final List<Spool> spools = new ArrayList<>();

  /** Is awaited, since an exit in its midst would leave a temporary file. */
  private @Nullable ForkJoinTask<?> preparation;

  ImportJob(
      ImportRequest request,
      SparkEngine engine,
      Display display,
      long pieceBytes,
      long memoryBytes) {
    this.memoryBytes = memoryBytes;
    this.request = request;
    this.engine = engine;
    this.spark = new SparkTasks(engine, display);
    this.pieceBytes = pieceBytes;
  }

  /**
   * Writes the table to a Parquet folder, or to one file if {@code out} ends in {@code .csv}.
   *
   * @throws BadInputException if the logs cannot be read or give no flow; {@code out} is then as it
   *     was
   */
  public static ImportReport run(
      ImportRequest request, String out, SparkEngine engine, Display display) throws IOException {
    return new ImportJob(request, engine, display, FileReading.PIECE_BYTES, MOST_BYTES_IN_MEMORY)
        .writeTo(out);
  }

  ImportReport writeTo(String name) throws IOException {
    try (TableOut out = new TableOut(name, engine)) {
      return writeTo(out);
    } catch (
        Exception e) { // Spark throws its checked exception, around a task's, without declaring it.
      BadInputException mistake = ExceptionUtils.throwableOfType(e, BadInputException.class);
      if (mistake != null) {
        throw mistake;
      }
      throw e;
    } finally {
      spools.forEach(Spool::close);
      if (preparation != null) {
        preparation.quietlyJoin();
      }
    }
  }

  private ImportReport writeTo(TableOut out) throws IOException {
    List<LogFile> found = LogFinder.find(request.logs(), out.path(), engine);
    Tasks tasks = tasksFor(found, out.path());
    if (tasks instanceof ThreadTasks here && !out.isCsv()) {
      preparation = ForkJoinPool.commonPool().submit(() -> ColumnFile.prepare(here.settings()));
    }
    LogSet logs = LogSet.of(found, request.hints(), tasks);
    tally.addAll(logs.passedOver());
    ParquetReading parquet =
        logs.isParquet()
            ? new ParquetReading(logs, onlyFolder(logs), request.hints(), session())
            : null;
    Traits traits = parquet == null ? logs.traits() : parquet.traits();
    long gapNanos = gapNanos(traits);
    Selection selection =
        request.where() == null && request.label() == null
            ? null
            : new Selection(session(), traits.fields(false), request.label(), request.where());

    Spool flows = note(parquet == null ? read(logs, tasks) : parquet.read(spark));
    if (traits.format() == Format.CAPTURE) {
      flows = note(Assembly.stitch(flows));
    }
    if (traits.clock().wraps()) {
      flows = note(Assembly.unwrap(flows, traits.clock(), spark));
    }
    if (gapNanos >= 0) {
      flows = note(Assembly.join(flows, gapNanos, false));
    }
    if (selection != null) {
      flows = note(selection.apply(flows, spark));
    }
    Tally trial =
        gapNanos < 0 && request.joinSeconds() == null ? tryJoining(flows, traits) : new Tally();

    List<Field> fields = traits.fields(request.label() != null);
    TableWriting.Written written = TableWriting.write(flows, fields, out);
    boolean replaced = out.commit(written.files().values(), fields);
    return new ImportReport(
        traits,
        logs.files().size(),
        tally.count(Finding.RECORDS),
        tally.count(Finding.JOINED),
        written.profile(),
        tally.leftOut(),
        Cautions.of(traits, tally, trial, written.profile(), logs.tables()),
        replaced);
  }

  private Tasks tasksFor(List<LogFile> logs, Path out) {
    boolean small =
        engine.isPlainLocal()
            && Storage.isLocal(out)
            && logs.stream().allMatch(log -> Storage.isLocal(log.path()))
            && logs.stream().mapToLong(LogFile::bytes).sum() <= MOST_BYTES_WITHOUT_SPARK;
    return small ? new ThreadTasks(spark, engine.hadoop(out), memoryBytes) : spark;
  }

  private Spool read(LogSet logs, Tasks tasks) throws IOException {
    try {
      return FileReading.read(logs, request.hints(), pieceBytes, tasks);
    } catch (ThreadTasks.Outgrown e) {
      return read(logs, spark);
    }
  }

  private @Nullable Path onlyFolder(LogSet logs) throws IOException {
    Path given = engine.locate(request.logs().get(0));
    boolean only = request.logs().size() == 1 && !logs.files().get(0).file().named();
    return only && engine.storage(given).status(given).isPresent() ? given : null;
  }

  private SparkSession session() {
    SparkSession session = engine.session().newSession();
    session.conf().set("spark.sql.session.timeZone", "UTC");
    return session;
  }

  /** Returns a negative number if records are not to be joined. */
  private long gapNanos(Traits traits) {
    Double given = request.joinSeconds();
    if (given == null) {
      return traits.format() == Format.AWS && traits.hasAddressesAndPorts()
          ? RecordJoin.USUAL_GAP_NANOS
          : -1;
    }
    if (given >= 0 && !traits.hasAddressesAndPorts()) {
      throw new BadInputException(
          "--join needs the addresses and ports of both ends, and this log does not have them all");
    }
    return Math.round(given * Flow.NANOS_PER_SECOND);
  }

  private Tally tryJoining(Spool flows, Traits traits) {
    if (!traits.format().cutsFlows() || !traits.hasAddressesAndPorts()) {
      return new Tally();
    }
    try (Spool trial = Assembly.join(flows, RecordJoin.USUAL_GAP_NANOS, true)) {
      return trial.survey().tally;
    }
  }

  /** Takes note of a step's findings, and ends the import if it has left nothing. */
  private Spool note(Spool spool) {
    spools.add(spool);
    tally.addAll(spool.survey().tally);
    if (spool.survey().records == 0) {
      List<String> reasons = tally.leftOut();
      throw new BadInputException(
          reasons.isEmpty()
              ? "no flows: the log has no rows or packets"
              : "no flows, since everything was left out:\n  " + String.join("\n  ", reasons));
    }
    return spool;
  }
}
