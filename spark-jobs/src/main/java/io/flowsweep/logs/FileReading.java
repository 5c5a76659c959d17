package io.flowsweep.logs;

import static java.util.Objects.requireNonNull;

import io.flowsweep.logs.capture.CaptureReader;
import io.flowsweep.logs.flow.Content;
import io.flowsweep.logs.flow.Flow;
import io.flowsweep.logs.flow.Format;
import io.flowsweep.logs.flow.Source;
import io.flowsweep.logs.flow.Traits;
import io.flowsweep.logs.rows.Hints;
import io.flowsweep.logs.rows.TextLog;
import io.flowsweep.model.BadInputException;
import io.flowsweep.spark.Packed;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.Serializable;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.Path;
import org.jspecify.annotations.Nullable;

/** Reads captures and text logs: large plain logs in pieces, small files in batches. */
final class FileReading implements Source {
  /** Fixed, so that the table does not depend on the number of cores. */
  static final long PIECE_BYTES = 64L << 20;

  /** What opening a file costs, in bytes that could be read meanwhile. */
  private static final long OPENING_BYTES = 1 << 20;

  private static final int MOST_OPEN_CONNECTIONS = 100_000;

  private final Iterator<Piece> pieces;
  private final Hints hints;
  private final Configuration hadoop;
  private final Progress progress;
  private final Outlet out;
  private final Deque<Closeable> open = new ArrayDeque<>();
  private @Nullable Source current;
  private long rank;

  /** A file's lines that begin after {@code from} and not after {@code to}. */
  private record Piece(int number, LogFile file, boolean capture, long from, long to)
      implements Serializable {
    long bytes() {
      return Math.min(to, file.bytes()) - from;
    }
  }

  private FileReading(
      Iterator<Piece> pieces, Hints hints, Configuration hadoop, Progress progress, Outlet out) {
    this.pieces = pieces;
    this.hints = hints;
    this.hadoop = hadoop;
    this.progress = progress;
    this.out = out;
  }

  /** Gives flows, or for captures stretches of connections. */
  static Spool read(LogSet logs, Hints hints, long pieceBytes, Tasks tasks) throws IOException {
    Spool spool = read(logs, pieces(logs, Set.of(), pieceBytes), hints, pieceBytes, tasks);
    Set<Path> indivisible = spool.survey().indivisible;
    if (indivisible.isEmpty()) {
      return spool;
    }
    spool.close();
    return read(logs, pieces(logs, indivisible, pieceBytes), hints, pieceBytes, tasks);
  }

  private static Spool read(
      LogSet logs, List<Piece> pieces, Hints hints, long pieceBytes, Tasks tasks)
      throws IOException {
    List<List<Piece>> batches = new ArrayList<>();
    long load = pieceBytes;
    for (Piece piece : pieces) {
      if (load >= pieceBytes) {
        batches.add(new ArrayList<>());
        load = 0;
      }
      batches.get(batches.size() - 1).add(piece);
      load += OPENING_BYTES + piece.bytes();
    }
    Tasks.Settings hadoop = tasks.hadoop();
    Parts input =
        tasks.spread(
            batches.stream().map(batch -> Packed.of(batch.toArray(Piece[]::new))).toList(),
            batches.size());
    return Progress.watch(
        tasks,
        logs.bytes(),
        "bytes",
        logs.bytes() > PIECE_BYTES / 2,
        progress ->
            Spool.of(
                input,
                (batch, out) ->
                    new FileReading(
                        List.of(Packed.unpack(batch.next(), Piece[].class)).iterator(),
                        hints,
                        hadoop.get(),
                        progress,
                        out)));
  }

  private static List<Piece> pieces(LogSet logs, Set<Path> indivisible, long pieceBytes) {
    List<Piece> pieces = new ArrayList<>();
    for (Sighting seen : logs.files()) {
      LogFile file = seen.file();
      Traits traits = requireNonNull(seen.traits());
      long from = 0;
      for (;
          traits.splittable()
              && !indivisible.contains(file.path())
              && from + pieceBytes < file.bytes();
          from += pieceBytes) {
        pieces.add(new Piece(pieces.size(), file, false, from, from + pieceBytes));
      }
      pieces.add(
          new Piece(pieces.size(), file, traits.format() == Format.CAPTURE, from, Long.MAX_VALUE));
    }
    return pieces;
  }

  @Override
  public boolean advance() throws IOException {
    if (current == null || !current.advance()) {
      close();
      current = pieces.hasNext() ? begin(pieces.next()) : null;
    }
    return current != null;
  }

  private Source begin(Piece piece) throws IOException {
    String name = piece.file().name();
    FSDataInputStream file = piece.file().open(hadoop);
    open.push(file);
    InputStream counted = progress.counting(file, piece.bytes());
    Content content = new Content(counted, name);
    open.push(content.stream());
    if (piece.capture()) {
      return new CaptureReader(
          content.stream(), name, MOST_OPEN_CONNECTIONS, out::add, out.survey.tally);
    }
    content.decodeText();
    TextLog log = TextLog.recognise(content.head(TextLog.HEAD_BYTES), hints);
    if (log == null) {
      throw new BadInputException(name + " was emptied while it was read");
    }
    if (piece.from() > 0) {
      file.seek(piece.from());
    }
    rank = (long) piece.number() << Flow.RANK_BITS;
    open.push(
        () -> {
          if (log.needsWholeFile() && piece.to() < Long.MAX_VALUE) {
            out.survey.indivisible.add(piece.file().path());
          }
        });
    return log.read(
        piece.from() > 0 ? counted : content.stream(),
        name,
        piece.from(),
        piece.to(),
        flow -> out.add(flow.ranked(rank++)),
        out.survey.tally);
  }

  @Override
  public void close() throws IOException {
    while (!open.isEmpty()) {
      open.pop().close();
    }
  }
}
