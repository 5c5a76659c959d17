package io.flowsweep.hadoop;

import io.flowsweep.model.BadInputException;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.apache.hadoop.fs.FSError;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.util.ShutdownHookManager;
import org.jspecify.annotations.Nullable;

/** Repeats requests through passing faults, and says what it waits for. Threads may share it. */
public final class Patience {
  /** A store that has never answered is more likely misnamed than down. */
  private static final Duration FOR_A_STRANGER = Duration.ofSeconds(8);

  private static final Duration SILENT_WAIT = Duration.ofSeconds(2);
  private static final Duration SLOW_ANSWER = Duration.ofSeconds(10);
  private static final Duration BETWEEN_NOTICES = Duration.ofSeconds(30);
  private static final long FIRST_PAUSE_MILLIS = 100;
  private static final long LONGEST_PAUSE_MILLIS = 3_000;

  /** A request that does no harm if it is made again, even after it has taken effect. */
  public interface Request<T extends @Nullable Object> {
    T make() throws IOException;
  }

  private final Duration limit;
  private final Consumer<String> notices;
  private volatile boolean answered;
  private long lastNoticeNanos = System.nanoTime() - BETWEEN_NOTICES.toNanos();

  /** Takes whether the store is known to have answered before. */
  Patience(Duration limit, boolean answered, Consumer<String> notices) {
    this.limit = limit;
    this.answered = answered;
    this.notices = notices;
  }

  /**
   * Returns the answer.
   *
   * @param verb what the request does to the file, as in "cannot write"
   * @throws IOException a {@link FileNotFoundException} as it came, or else a {@link StorageFault}
   */
  <T extends @Nullable Object> T ask(String verb, Path file, Request<T> request)
      throws IOException {
    long start = System.nanoTime();
    for (long pause = FIRST_PAUSE_MILLIS; ; pause = Math.min(2 * pause, LONGEST_PAUSE_MILLIS)) {
      try {
        return askOnce(verb, file, request);
      } catch (StorageFault fault) {
        Duration waited = Duration.ofNanos(System.nanoTime() - start);
        Duration allowed = answered || limit.compareTo(FOR_A_STRANGER) < 0 ? limit : FOR_A_STRANGER;
        if (fault.kind() != StorageFault.Kind.PASSING
            || waited.compareTo(allowed) >= 0
            || ShutdownHookManager.get().isShutdownInProgress()) {
          throw fault;
        }
        if (waited.compareTo(SILENT_WAIT) > 0) {
          tell("waiting up to %s s: %s".formatted(allowed.toSeconds(), fault.getMessage()));
        }
      }
      // The spread keeps a thousand tasks from asking again at the same moment.
      pause(Duration.ofMillis(ThreadLocalRandom.current().nextLong(pause / 2, pause)));
    }
  }

  private <T extends @Nullable Object> T askOnce(String verb, Path file, Request<T> request)
      throws IOException {
    // A connector has waits of its own, of which it says nothing.
    CompletableFuture<Boolean> slow = new CompletableFuture<>();
    if (!limit.isZero()) {
      var unused =
          slow.completeOnTimeout(true, SLOW_ANSWER.toSeconds(), TimeUnit.SECONDS)
              .thenAccept(
                  late -> {
                    if (late) {
                      tell("waiting for the storage to " + verb + " " + Storage.shown(file));
                    }
                  });
    }
    try {
      T answer = request.make();
      answered = true;
      return answer;
    } catch (BadInputException e) {
      throw e;
    } catch (IOException | RuntimeException | NoClassDefFoundError | FSError e) {
      StorageFault fault = StorageFault.of(verb, file, e);
      if (e instanceof FileNotFoundException absent && fault.kind() != StorageFault.Kind.SETTING) {
        answered = true;
        throw absent;
      }
      throw fault;
    } finally {
      slow.complete(false);
    }
  }

  private synchronized void tell(String notice) {
    if (System.nanoTime() - lastNoticeNanos >= BETWEEN_NOTICES.toNanos()) {
      announce(notice);
    }
  }

  synchronized void announce(String notice) {
    lastNoticeNanos = System.nanoTime();
    notices.accept(notice);
  }

  public static void pause(Duration time) throws InterruptedIOException {
    try {
      Thread.sleep(time.toMillis());
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException();
    }
  }
}
