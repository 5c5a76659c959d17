package io.flowsweep.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.function.Function;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ChunkQueueTest {
  private record Running(double endsAt, Chunk.Report report) {}

  /** A run in simulated time, on a scheduler that starts tasks in the order of their dealing. */
  private static final class Play {
    double now;
    double work;
    long chunks;
    long rounds;

    /** The time during which tasks waited for a core. */
    double backlogged;

    Play(long points, int cores, double launchMillis, double startMillis, Task task) {
      ChunkQueue queue = new ChunkQueue(new long[] {points});
      Queue<Chunk> pending = new ArrayDeque<>();
      PriorityQueue<Running> running =
          new PriorityQueue<>(Comparator.comparingDouble(Running::endsAt));
      while (!queue.isEmpty() || !running.isEmpty() || !pending.isEmpty()) {
        rounds += pending.addAll(queue.deal(cores, (long) now)) ? 1 : 0;
        for (; running.size() < cores && !pending.isEmpty(); chunks++) {
          Chunk.Report report = task.apply(pending.remove());
          now += launchMillis;
          work += (double) report.nanos() / 1e6;
          running.add(new Running(now + startMillis + (double) report.nanos() / 1e6, report));
        }
        Running first = running.remove();
        backlogged += pending.isEmpty() ? 0 : Math.max(0, first.endsAt - now);
        now = Math.max(now, first.endsAt);
        queue.handBack(first.report);
      }
    }
  }

  private interface Task extends Function<Chunk, Chunk.Report> {}

  private static Chunk.Report report(Chunk chunk, long reached, double millis) {
    return new Chunk.Report(chunk, reached, 0, (long) (millis * 1e6), List.of(), null);
  }

  private static Task evenPoints(double pointMillis) {
    return chunk -> {
      long inTime = Math.min(ChunkQueue.MOST_ROWS, (long) ((double) chunk.millis() / pointMillis));
      long done = Math.min(chunk.to() - chunk.from(), inTime);
      return report(chunk, chunk.from() + done, (double) done * pointMillis);
    };
  }

  /** A tenth of the points cost a thousand times the others. */
  @Property(seed = "52", tries = 60)
  void everyPointIsDealtOnceAndCoresStayBusy(
      @ForAll @IntRange(min = 0, max = 9) int dearTenth,
      @ForAll @IntRange(min = 2, max = 16) int cores) {
    int points = 2_000 * cores;
    int[] dealt = new int[points];
    Task task =
        chunk -> {
          double millis = 0;
          long next = chunk.from();
          for (; next < chunk.to() && millis <= (double) chunk.millis(); next++) {
            dealt[(int) next]++;
            millis += 10 * next / points == dearTenth ? 200 : 0.2;
          }
          return report(chunk, next, millis);
        };
    Play play = new Play(points, cores, 0, 20, task);
    assertThat(dealt).containsOnly(1);
    assertThat(play.work / (play.now * cores)).isGreaterThan(0.85);
  }

  /** The driver launches one task at a time, in 3 ms. A task takes 50 ms to start. */
  @ParameterizedTest
  @CsvSource({"0.002, 0.5, 8000", "0.1, 0.9, 60000", "1, 0.95, 500000"})
  void oneDriverKeepsAThousandCoresBusyWithTenBillionPoints(
      double pointMillis, double leastBusy, int mostChunks) {
    int cores = 1_000;
    long points = 10_000_000_000L;
    Play play = new Play(points, cores, 3, 50, evenPoints(pointMillis));
    assertThat(play.work).isCloseTo((double) points * pointMillis, withinPercentage(1e-6));
    assertThat(play.chunks).isLessThan(mostChunks);
    assertThat(play.work / (play.now * cores)).isGreaterThan(leastBusy);
  }

  @Test
  void sparkSeesABacklogInRoundsOfManyTasks() {
    int cores = 8;
    Play play = new Play(3_000_000, cores, 0, 20, evenPoints(10));
    assertThat(play.backlogged / play.now).isGreaterThan(0.95);
    assertThat(play.chunks / play.rounds).isGreaterThan(2L * cores);
  }
}
