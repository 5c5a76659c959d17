package io.flowsweep.hadoop;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.apache.hadoop.fs.Path;

/** Requests about many files, made at once where the files are remote. */
public final class Parallel {
  /** A remote store answers slowly, but many requests at once. */
  private static final int PARALLEL_REQUESTS = 256;

  private Parallel() {}

  /** Acts on every file, in no order. If it throws, no action is still under way. */
  public static void forEach(List<Path> paths, Storage.Action action) throws IOException {
    if (paths.size() < 2 || Storage.isLocal(paths.get(0))) {
      for (Path path : paths) {
        action.apply(path);
      }
      return;
    }
    List<Callable<Path>> requests = new ArrayList<>();
    for (Path path : paths) {
      requests.add(
          () -> {
            action.apply(path);
            return path;
          });
    }
    ExecutorService pool = Executors.newFixedThreadPool(PARALLEL_REQUESTS);
    try {
      for (Future<Path> reply : pool.invokeAll(requests)) {
        reply.get();
      }
    } catch (ExecutionException e) {
      throw e.getCause() instanceof IOException cause ? cause : new IOException(e.getCause());
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException();
    } finally {
      pool.shutdown();
    }
  }
}
