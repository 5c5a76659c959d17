package io.flowsweep.run;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ChunkQueueTest {
  private record Running(double endsAt, Chunk chunk, Chunk.Report report) {}

  /**
   * Plays a run in simulated time, in which a tenth of the points cost a thousand times the others.
   */
  @Property(seed = "52", tries = 60)
  void everyPointIsDealtOnceAndCoresStayBusy(
      @ForAll @IntRange(min = 0, max = 9) int dearTenth,
      @ForAll @IntRange(min = 2, max = 16) int cores) {
    int points = 2_000 * cores;
    int[] dealt = new int[points];
    ChunkQueue queue = new ChunkQueue(new long[] {points});
    PriorityQueue<Running> running =
        new PriorityQueue<>(Comparator.comparingDouble(Running::endsAt));
    double now = 0;
    double work = 0;
    while (!queue.isEmpty() || !running.isEmpty()) {
      while (running.size() < cores && !queue.isEmpty()) {
        Chunk chunk = queue.take(cores, (long) now);
        double millis = 0;
        long next = chunk.from();
        for (; next < chunk.to() && millis <= (double) chunk.millis(); next++) {
          dealt[(int) next]++;
          millis += 10 * next / points == dearTenth ? 200 : 0.2;
        }
        work += millis;
        running.add(
            new Running(
                now + millis + 20,
                chunk,
                new Chunk.Report(next, 0, (long) (millis * 1e6), List.of(), null)));
      }
      Running first = running.remove();
      now = first.endsAt;
      queue.handBack(first.chunk, first.report);
    }
    assertThat(dealt).containsOnly(1);
    assertThat(work / (now * cores)).isGreaterThan(0.85);
  }

  /** The driver launches one task at a time, in 3 ms. A task takes 50 ms to start. */
  @ParameterizedTest
  @CsvSource({"0.002, 0.5, 8000", "0.1, 0.9, 60000", "1, 0.95, 500000"})
  void oneDriverKeepsAThousandCoresBusyWithTenBillionPoints(
      double pointMillis, double leastBusy, int mostChunks) {
    int cores = 1_000;
    long points = 10_000_000_000L;
    ChunkQueue queue = new ChunkQueue(new long[] {points});
    PriorityQueue<Running> running =
        new PriorityQueue<>(Comparator.comparingDouble(Running::endsAt));
    double now = 0;
    long chunks = 0;
    long dealt = 0;
    while (!queue.isEmpty() || !running.isEmpty()) {
      for (; running.size() < cores && !queue.isEmpty(); chunks++) {
        Chunk chunk = queue.take(cores, (long) now);
        now += 3;
        long inTime =
            Math.min(ChunkQueue.MOST_ROWS, (long) ((double) chunk.millis() / pointMillis));
        long done = Math.min(chunk.to() - chunk.from(), inTime);
        double millis = (double) done * pointMillis;
        dealt += done;
        running.add(
            new Running(
                now + 50 + millis,
                chunk,
                new Chunk.Report(chunk.from() + done, 0, (long) (millis * 1e6), List.of(), null)));
      }
      Running first = running.remove();
      now = Math.max(now, first.endsAt);
      queue.handBack(first.chunk, first.report);
    }
    assertThat(dealt).isEqualTo(points);
    assertThat(chunks).isLessThan(mostChunks);
    assertThat((double) points * pointMillis / (now * cores)).isGreaterThan(leastBusy);
  }
}
