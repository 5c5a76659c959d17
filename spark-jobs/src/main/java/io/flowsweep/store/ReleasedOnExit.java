package io.flowsweep.store;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.util.ShutdownHookManager;

/** A lock that SIGTERM and Ctrl-C give back, once its run has had a moment to save its rows. */
final class ReleasedOnExit implements FolderLock {
  /** After Spark has stopped, which ends the run, and before Hadoop closes its file systems. */
  private static final int PRIORITY = FileSystem.SHUTDOWN_HOOK_PRIORITY + 10;

  /** YARN and Kubernetes kill a process soon after they have asked it to end. */
  private static final long GRACE_SECONDS = 8;

  private final FolderLock lock;
  private final CompletableFuture<Boolean> released = new CompletableFuture<>();
  private final Runnable hook = this::releaseSoon;

  ReleasedOnExit(FolderLock lock) {
    this.lock = lock;
    ShutdownHookManager.get().addShutdownHook(hook, PRIORITY, 3 * GRACE_SECONDS, TimeUnit.SECONDS);
  }

  private void releaseSoon() {
    if (!released.completeOnTimeout(false, GRACE_SECONDS, TimeUnit.SECONDS).join()) {
      try {
        lock.close();
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
  }

  @Override
  public void verify() throws IOException {
    lock.verify();
  }

  @Override
  public void close() throws IOException {
    try {
      lock.close();
    } finally {
      released.complete(true);
      try {
        ShutdownHookManager.get().removeShutdownHook(hook);
      } catch (IllegalStateException exiting) {
        // The hook finds nothing left to do.
      }
    }
  }
}
