package io.flowsweep.run;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;

/**
 * Commits a {@link FileLedger} every few seconds, and merges its small files, in the background.
 * One thread drives it. No commit waits for a merge, whose tasks queue behind all dealt chunks.
 */
final class Committer {
  private final FileLedger ledger;

  /** Each gives the time at which its work last ended. */
  private CompletableFuture<Long> commit = CompletableFuture.completedFuture(System.nanoTime());

  private CompletableFuture<Long> merge = commit;

  private interface Work {
    void run() throws IOException;
  }

  Committer(FileLedger ledger) {
    this.ledger = ledger;
  }

  /** Starts what is due, and throws what the last commit or merge threw. */
  void nudge() throws IOException {
    if (commit.isDone() && System.nanoTime() - await(commit) > ledger.commitPause().toNanos()) {
      commit = start("flowsweep-commit", ledger::commit);
    }
    if (merge.isDone()) {
      await(merge);
      merge = ledger.claimMerge() ? start("flowsweep-merge", ledger::mergeCommitted) : merge;
    }
  }

  /** Waits for the work under way, and throws what it threw. */
  void await() throws IOException {
    await(commit);
    await(merge);
  }

  /** Saves what can be saved of a run that has failed. */
  void salvage(Exception failure) {
    commit.exceptionally(reported -> 0L).join();
    ledger.salvage(failure);
  }

  private static CompletableFuture<Long> start(String name, Work work) {
    return CompletableFuture.supplyAsync(
        () -> {
          try {
            work.run();
          } catch (IOException e) {
            throw new UncheckedIOException(e);
          }
          return System.nanoTime();
        },
        task -> new Thread(task, name).start());
  }

  private static long await(CompletableFuture<Long> work) throws IOException {
    try {
      return work.join();
    } catch (CompletionException e) {
      if (e.getCause() instanceof UncheckedIOException unchecked) {
        throw unchecked.getCause();
      }
      throw e.getCause() instanceof RuntimeException cause ? cause : e;
    }
  }
}
