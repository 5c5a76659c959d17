package io.flowsweep.simulation;

import static io.flowsweep.numerics.Closeness.assertClose;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.flowsweep.distribution.Distributions;
import io.flowsweep.model.Estimate;
import io.flowsweep.model.Workspace;
import io.flowsweep.numerics.Vectors;
import io.flowsweep.parameters.Method;
import io.flowsweep.scheduling.discipline.LasServer;
import io.flowsweep.scheduling.discipline.LevelServer;
import io.flowsweep.scheduling.discipline.SharingServer;
import io.flowsweep.scheduling.simulator.SojournSimulation;
import io.flowsweep.simulation.arrivals.Batch;
import io.flowsweep.simulation.events.EventHeap;
import io.flowsweep.simulation.events.JobTable;
import io.flowsweep.simulation.events.Server;
import io.flowsweep.simulation.statistics.Histogram;
import io.flowsweep.simulation.statistics.Replications;
import io.flowsweep.traffic.Traffic;
import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class MachineryTest {
  @Property(seed = "44", tries = 40)
  void theEventHeapOrdersLikeTheLibrarysQueue(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    EventHeap heap = new EventHeap();
    PriorityQueue<Map.Entry<Double, Long>> expected =
        new PriorityQueue<>(
            Map.Entry.<Double, Long>comparingByKey().thenComparing(Map.Entry::getValue));
    int distinctKeys = random.nextBoolean() ? 3 : 100_000;
    int drift = random.nextInt(-1, 2);
    for (long step = 0; step < 6_000 || !expected.isEmpty(); step++) {
      heap = step % 1000 == 0 ? heap.copy() : heap;
      if (step < 6_000 && (expected.isEmpty() || random.nextInt(10) < 7)) {
        double key = (double) (random.nextInt(distinctKeys) - 1 + drift * step);
        heap.add(key, step);
        expected.add(Map.entry(key, step));
      } else {
        assertThat(Map.entry(heap.firstKey(), heap.removeFirst())).isEqualTo(expected.remove());
      }
    }
    assertThat(heap.firstKey()).isInfinite();
  }

  @Property(seed = "45", tries = 50)
  void mergedHistogramsGiveQuantilesWithinTheirError(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    double[] values =
        random.doubles(2000).map(u -> u < 0.01 ? 0 : Math.exp(200 * (u - 0.5))).toArray();
    Histogram all = new Histogram();
    Histogram part = new Histogram();
    IntStream.range(0, values.length).forEach(i -> (i % 3 == 0 ? part : all).add(values[i]));
    all.merge(part);
    Arrays.sort(values);
    for (int rank : new int[] {1, 1000, 1980, 2000}) {
      assertClose(all.quantile((rank - 0.5) / 2000), values[rank - 1], Histogram.ERROR);
    }
  }

  @Test
  void mserCutsWhereATransientEnds() {
    SplittableRandom random = new SplittableRandom(46);
    assertThat(
            WarmUp.truncation(
                IntStream.range(0, 200)
                    .mapToDouble(i -> (i < 40 ? 20 : 0) + random.nextDouble())
                    .toArray()))
        .isBetween(40, 60);
  }

  @Test
  void correlatedSizesHaveTheirLawAndTheirCorrelation() {
    SimulationParameters settings =
        new SimulationParameters(Method.SIMULATE, null, null, 1, null, 0.6);
    JobSource source =
        new JobSource(
            Traffic.of(Distributions.exponential(1), 0.5),
            settings,
            Batch.SINGLE,
            settings.streams());
    double[] sizes = new double[1_000_000];
    for (int i = 0; i < sizes.length; i++) {
      source.next();
      sizes[i] = source.size();
    }
    assertClose(Vectors.sum(sizes) / sizes.length, 1, 0.01);
    assertClose(
        IntStream.range(1, sizes.length)
            .mapToDouble(i -> (sizes[i] - 1) * (sizes[i - 1] - 1))
            .average()
            .orElseThrow(),
        0.6,
        0.04);
  }

  @Test
  void nothingIsAllocatedPerJob() {
    com.sun.management.ThreadMXBean threads =
        (com.sun.management.ThreadMXBean) ManagementFactory.getThreadMXBean();
    Traffic traffic = Traffic.of(Distributions.exponential(1), 0.9);
    for (Function<JobTable, Server> servers :
        List.<Function<JobTable, Server>>of(
            LasServer::new,
            jobs -> new SharingServer(jobs, new double[] {1}),
            jobs -> new LevelServer(jobs, new double[] {1}))) {
      long before = threads.getCurrentThreadAllocatedBytes();
      SojournSimulation.Setup setup =
          new SojournSimulation.Setup(
              traffic,
              Batch.SINGLE,
              servers,
              SojournSimulation.Waiting.NONE,
              List.of(),
              null,
              null,
              List.of());
      SojournSimulation.run(
          setup,
          new SimulationParameters(Method.SIMULATE, 5_000_000L, null, 1, null, 0),
          new Workspace());
      // The smallest object, once a job, would be 80 MB.
      assertThat(threads.getCurrentThreadAllocatedBytes() - before).isLessThan(20_000_000);
    }
  }

  /** Student's t with two degrees of freedom is 4.3027 at 0.975. */
  @Test
  void intervalsComeFromTheSpreadOfTheRuns() {
    Replications runs = new Replications();
    Stream.of(1.0, null, 2.0, 3.0).forEach(runs::add);
    Estimate estimate = runs.estimate();
    assertThat(estimate.value()).isEqualTo(2);
    assertThat(estimate.halfWidth()).isCloseTo(4.3027 / Math.sqrt(3), within(1e-4));
  }

  /**
   * Runs of m - 1, m - 1 and m + 2 have the standard error 1, and their mean the skewness 6 /
   * 6^1.5. Johnson's term adds 0.7384 of the half-width for a skewness of 1, the most that is
   * allowed for.
   */
  @Test
  void skewedRunsGetAWiderInterval() {
    Replications steady = new Replications(true);
    Stream.of(99.0, 99.0, 102.0).forEach(steady::add);
    Replications wild = new Replications(true);
    Stream.of(1.0, 1.0, 4.0).forEach(wild::add);

    assertThat(steady.estimate().halfWidth())
        .isCloseTo(4.3027 * (1 + 0.7384 / Math.sqrt(6)), within(1e-3));
    assertThat(wild.estimate().halfWidth()).isCloseTo(4.3027 * 1.7384, within(1e-3));
  }
}
