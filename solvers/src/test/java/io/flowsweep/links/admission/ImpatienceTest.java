package io.flowsweep.links.admission;

import static io.flowsweep.numerics.Closeness.assertClose;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.flowsweep.distribution.Distributions;
import io.flowsweep.numerics.Vectors;
import io.flowsweep.parameters.Method;
import io.flowsweep.reference.Row;
import io.flowsweep.simulation.JobSource;
import io.flowsweep.simulation.SimulationParameters;
import io.flowsweep.simulation.arrivals.Batch;
import io.flowsweep.simulation.statistics.BatchMeans;
import io.flowsweep.traffic.Traffic;
import io.flowsweep.traffic.TrafficClass;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ImpatienceTest {
  @Test
  void theApproximationAccountsForEveryArrival() {
    Random random = new Random(2);
    for (int i = 0; i < 100; i++) {
      double load = random.nextDouble(0.01, 3);
      Row row =
          Row.ok(
              "impatience; load=%s; patience=%s; limit=%d; occupancy_up_to=12",
              load, random.nextDouble(1.01, 30), random.nextInt(1, 100));
      assertClose(Vectors.sum(row.numbers("occupancy")) + row.number("occupancy_tail"), 1, 1e-12);
      assertClose(row.number("goodput") / load + row.number("loss"), 1, 1e-12);
    }
  }

  @Test
  void levelsOfOneFactorAreASteadyCapacityHoweverShort() {
    Row.ok(
            "impatience; load=0.5; patience=10; limit=3; method=simulate; jobs=50000;"
                + " capacity_levels=[{factor: 0.5, mean_duration: 1e-9}]")
        .covers("rejection", 0, 0.25);
  }

  @Test
  void amongVeryPatientUsersAnEndlessJobGetsTheIdleCapacity() {
    assertClose(Row.ok("impatience; load=0.2; patience=1e6").number("permanent_rate"), 0.8, 1e-12);
  }

  @Test
  void elephantsThatJustKeepTheirDeadlinesFailAtAnyLoadAtAll() {
    assertThat(Row.ok("impatience; load=0; patience=7").number("critical_elephants")).isEqualTo(7);
    assertThat(Row.ok("impatience; load=1e-30; patience=7").number("critical_elephants"))
        .isEqualTo(6);
  }

  @Test
  void theApproximationIsExactUpToTheSafeLimitForAnyLaw() {
    String point =
        "impatience; load=1.3; patience=5; limit=5; occupancy_up_to=3; size={type: lognormal, mean:"
            + " 2, scv: 3}";
    Row.ok(point + "; method=simulate; jobs=200000").covers(Row.ok(point));
  }

  @Test
  void theSolvedLimitsAreThoseThatAScanFinds() {
    Random random = new Random(3);
    for (int i = 0; i < 10; i++) {
      double patience = random.nextDouble(1.5, 12);
      String link = "load=" + random.nextDouble(1.6, 3) + "; patience=" + patience;
      List<Row> scan =
          IntStream.rangeClosed(1, 30)
              .mapToObj(n -> Row.ok("impatience; %s; limit=%d", link, n))
              .toList();
      Row best = Row.ok("admission-optimal; " + link);
      assertThat(best.number("best_loss"))
          .isEqualTo(scan.stream().mapToDouble(row -> row.number("loss")).min().orElseThrow());
      assertThat(best.number("fair_limit"))
          .isEqualTo(
              (double)
                  scan.stream().filter(row -> patience * row.number("permanent_rate") > 1).count());
    }
  }

  @Test
  void aSimulatedLimitAtTheEndOfItsRangeIsFlagged() {
    Row row =
        Row.ok(
            "admission-optimal; load=1.2; patience=10; max_limit=11; method=simulate; jobs=50000");
    assertThat(row.message()).contains("fair_limit is at max_limit");
  }

  @Test
  void aJobThatEndsAtItsDeadlineCompletes() {
    // Three jobs at a third of the speed all tie; a vanishing offset must therefore change nothing.
    String point =
        "impatience; load=1.5; patience=3; limit=4; capacity=0.7; method=simulate; jobs=100000";
    assertThat(Row.ok(point).number("reneging"))
        .isCloseTo(Row.ok(point + "; patience_offset=1e-9").number("reneging"), within(1e-4));
  }

  @Test
  void jobsTooSmallForTheClockStillRenegeOnACrowdedLink() {
    // The tiny jobs bring no work, and give up just when they find two or more others.
    Row row =
        Row.ok(
            "impatience; patience=2; method=simulate; jobs=200000; classes=[{size: {type:"
                + " exponential, mean: 1}, arrival_rate: 1}, {size: {type: exponential, mean:"
                + " 1e-20}, arrival_rate: 1}]");
    double[] occupancy = row.numbers("occupancy");
    row.covers("class_reneging", 1, 1 - occupancy[0] - occupancy[1]);
  }

  @Test
  void aLinkThatNeverServesIsAnInfiniteServerQueueOfDeadlines() {
    Row row =
        Row.ok(
            "impatience; load=50; patience=3; patience_offset=1; capacity_levels=[{factor: 0,"
                + " mean_duration: 5}]; method=simulate; jobs=200000");
    assertThat(row.number("reneging")).isEqualTo(1);
    assertThat(row.number("permanent_rate")).isCloseTo(0, within(1e-100));
    row.covers("mean_jobs", 0, 50 * (3 + 1));
  }

  @Test
  void aCapacityThatFluctuatesFastActsAsItsMean() {
    String levels =
        "capacity_levels=[{factor: 3, mean_duration: 0.005}, {factor: 1, mean_duration: 0.005}]";
    Row row =
        Row.ok(
            "impatience; load=2; patience=1000; limit=3; method=simulate; jobs=30000; " + levels);
    row.covers("rejection", 0, 0.25);
  }

  @ParameterizedTest
  @CsvSource({"1, 1, 0, 1", "3, 1, 0.5, 1", "1, 4, 0, 1", "1, 0.3, 0.2, 0.5", "2, 1, 0, 0"})
  void everyJobFaresAsInASimulationThatVisitsAllJobsAtEachEvent(
      int servers, double weight, double offset, double exponent) {
    Traffic traffic =
        Traffic.of(
            List.of(
                TrafficClass.withLoad(Distributions.exponential(1), 0.9),
                TrafficClass.withLoad(Distributions.lognormal(3, 4), 0.8)),
            2.0 * servers);
    Link link =
        new Link(
            new LinkTraffic(traffic, null, true, null),
            new ServersAndLimit(servers, 25L),
            Patience.of(7.3, offset, exponent),
            List.of(1.0, weight),
            List.of());
    SimulationParameters settings = SimulationParameters.usual(Method.SIMULATE);
    JobSource source = new JobSource(traffic, settings, Batch.SINGLE, settings.streams());
    LinkQueue queue = new LinkQueue(link, false, new LinkTally(2, 0), settings.streams());
    List<PlainJob> present = new ArrayList<>();
    for (int i = 0; i < 30_000; i++) {
      double gap = source.next();
      queue.arrive(gap, source.jobClass(), source.size(), BatchMeans.UNCOUNTED);
      serve(present, gap / traffic.capacity(), servers);
      if (present.size() < 25) {
        double felt = traffic.meanSize() * Math.pow(source.size() / traffic.meanSize(), exponent);
        present.add(
            new PlainJob(
                source.size(), 7.3 * felt / 2 + offset, link.weights().get(source.jobClass())));
      }
      assertThat(queue.present()).isEqualTo(present.size());
    }
  }

  private static final class PlainJob {
    double work;
    double patience;
    final double weight;

    PlainJob(double work, double patience, double weight) {
      this.work = work;
      this.patience = patience;
      this.weight = weight;
    }
  }

  /** Each server has the speed 2. */
  private static void serve(List<PlainJob> jobs, double duration, int servers) {
    for (double left = duration; left > 0; ) {
      double speed =
          2 * Math.min(servers, jobs.size()) / jobs.stream().mapToDouble(job -> job.weight).sum();
      double step = left;
      for (PlainJob job : jobs) {
        step = Math.min(step, Math.min(job.patience, job.work / (speed * job.weight)));
      }
      for (PlainJob job : jobs) {
        job.work -= step * speed * job.weight;
        job.patience -= step;
      }
      jobs.removeIf(job -> job.work < 1e-13 || job.patience <= 0);
      left -= step;
    }
  }
}
