package io.flowsweep.run;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;

/** Commits a {@link FileLedger} every few seconds, in the background. One thread drives it. */
final class Committer {
  private static final long PAUSE_NANOS = 2_000_000_000;

  private final FileLedger ledger;

  /** Gives the time at which the last commit ended. */
  private CompletableFuture<Long> last = CompletableFuture.completedFuture(System.nanoTime());

  Committer(FileLedger ledger) {
    this.ledger = ledger;
  }

  /** Starts a commit if one is due, and throws what the last one threw. */
  void nudge() throws IOException {
    if (last.isDone() && System.nanoTime() - await() > PAUSE_NANOS) {
      last =
          CompletableFuture.supplyAsync(
              this::keepUp, work -> new Thread(work, "flowsweep-commit").start());
    }
  }

  private long keepUp() {
    try {
      ledger.keepUp();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return System.nanoTime();
  }

  /** Waits for the commit under way, and throws what it threw. */
  long await() throws IOException {
    try {
      return last.join();
    } catch (CompletionException e) {
      if (e.getCause() instanceof UncheckedIOException unchecked) {
        throw unchecked.getCause();
      }
      throw e.getCause() instanceof RuntimeException cause ? cause : e;
    }
  }

  /** Saves what can be saved of a run that has failed. */
  void salvage(Exception failure) {
    last.exceptionally(reported -> 0L).join();
    try {
      ledger.commit();
    } catch (IOException | RuntimeException again) {
      failure.addSuppressed(again);
    }
  }
}
