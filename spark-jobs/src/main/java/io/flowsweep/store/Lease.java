package io.flowsweep.store;

import io.flowsweep.hadoop.Patience;
import io.flowsweep.hadoop.Storage;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.Optional;
import java.util.Timer;
import java.util.TimerTask;
import java.util.UUID;
import org.apache.hadoop.fs.Path;

/**
 * A lock for file systems that have none: a file that its owner keeps rewriting. A newcomer watches
 * it, and takes over if it stays the same. No two machines' clocks are compared.
 *
 * <p>The owner checks the lease before it writes a manifest or deletes files, but the check and the
 * act are not one step. Taking the lease is atomic on HDFS, and on S3 by a conditional write.
 */
final class Lease implements FolderLock {
  static final Duration USUAL_RENEWAL = Duration.ofSeconds(4);

  /** The renewals that an owner may miss before it counts as dead. */
  private static final int MISSED_RENEWALS = 4;

  private static final int LOOKS_PER_RENEWAL = 4;

  /** One clock stands still while the machine sleeps, and the other can be set back. */
  private record Moment(long nanos, long millis) {
    static Moment now() {
      return new Moment(System.nanoTime(), System.currentTimeMillis());
    }

    boolean isWithin(Duration age) {
      return System.nanoTime() - nanos < age.toNanos()
          && System.currentTimeMillis() - millis < age.toMillis();
    }
  }

  private final Storage storage;
  private final Path file;
  private final Duration renewal;

  private final String owner = UUID.randomUUID().toString();
  private final Timer timer;
  private long renewals;

  /** When the last write that succeeded began. */
  private Moment written = Moment.now();

  /** Whether that write came so soon that nobody can have been about to take over. */
  private boolean uncontested;

  private boolean writing;
  private boolean failing;
  private boolean closed;

  /** Takes the lease, or throws {@link FolderLock#taken}. */
  Lease(Storage storage, Path file, Duration renewal) throws IOException {
    this.storage = storage;
    this.file = file;
    this.renewal = renewal;

    // After a fault the watch starts anew: the fault may have kept a live owner from writing.
    if (!storage.ask("lock", file, this::claim)) {
      throw FolderLock.taken(file.getParent());
    }
    if (!uncontested) {
      // Of two runs that wrote together, the one that wrote last wins.
      Patience.pause(renewal.dividedBy(8));
      verify();
    }
    this.timer = new Timer("lease", true);
    timer.schedule(
        new TimerTask() {
          @Override
          public void run() {
            renew();
          }
        },
        renewal.toMillis(),
        renewal.toMillis());
  }

  /** Writes the file and returns true, unless it has a live owner. */
  private boolean claim() throws IOException {
    written = Moment.now();
    // Some object stores ignore the condition on a write, so the file is looked for first.
    Optional<String> first = read(storage.impatient());
    if (first.isEmpty() && storage.impatient().createIfAbsent(file, nextContent())) {
      uncontested = storage.createsInOneStep(file);
      return true;
    }
    Optional<String> now = first;
    for (int look = 0; now.isPresent() && !now.get().startsWith(owner); look++) {
      if (!now.equals(first)) {
        return false;
      }
      if (look == LOOKS_PER_RENEWAL * MISSED_RENEWALS) {
        break;
      }
      if (look == 1) {
        storage.announce(
            "waiting up to %s s to see whether the run that locked %s is still alive"
                .formatted(
                    renewal.multipliedBy(MISSED_RENEWALS).toSeconds(),
                    Storage.shown(file.getParent())));
      }
      Patience.pause(renewal.dividedBy(LOOKS_PER_RENEWAL));
      now = read(storage.impatient());
    }
    if (now.isEmpty()) {
      Patience.pause(renewal.dividedBy(8));
      return claim();
    }
    write();
    return true;
  }

  private synchronized void renew() {
    if (closed) {
      return;
    }
    try {
      Moment before = written;
      uncontested = false;
      if (isOwn(storage.impatient())) {
        write();
        uncontested = before.isWithin(renewal.multipliedBy(MISSED_RENEWALS - 1));
      } else {
        closed = true;
        storage.announce("lost the lock " + Storage.shown(file) + "; this run will commit no more");
      }
      failing = false;
    } catch (IOException | RuntimeException e) {
      if (!failing) {
        storage.announce("waiting to renew the lock: " + e.getMessage());
      }
      failing = true;
    }
  }

  /** An empty file is ours only if our own last renewal broke off; else another is writing it. */
  private boolean isOwn(Storage through) throws IOException {
    return read(through)
        .filter(text -> text.startsWith(owner) || (text.isEmpty() && writing))
        .isPresent();
  }

  /** Asks the store only if a newcomer could by now be near the end of its watch. */
  private boolean holds() throws IOException {
    return !closed
        && ((uncontested && written.isWithin(renewal.multipliedBy(2))) || isOwn(storage));
  }

  @Override
  public synchronized void verify() throws IOException {
    if (!holds()) {
      throw FolderLock.taken(file.getParent());
    }
  }

  @Override
  public synchronized void close() throws IOException {
    timer.cancel();
    try {
      if (holds()) {
        storage.delete(file);
      }
    } finally {
      closed = true;
    }
  }

  private Optional<String> read(Storage through) throws IOException {
    return through.read(file).map(bytes -> new String(bytes, StandardCharsets.UTF_8));
  }

  /** A write is never repeated blindly, since the file may have changed hands meanwhile. */
  private void write() throws IOException {
    Moment start = Moment.now();
    writing = true;
    storage.impatient().put(file, nextContent());
    writing = false;
    written = start;
  }

  private Storage.Content nextContent() {
    return Storage.Content.of((owner + " " + renewals++).getBytes(StandardCharsets.UTF_8));
  }
}
