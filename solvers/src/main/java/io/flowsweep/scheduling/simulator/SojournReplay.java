package io.flowsweep.scheduling.simulator;

import static io.flowsweep.simulation.statistics.BatchMeans.UNCOUNTED;
import static java.util.Objects.requireNonNull;

import io.flowsweep.model.Estimate;
import io.flowsweep.model.Outcome;
import io.flowsweep.model.SharedWork;
import io.flowsweep.model.Workspace;
import io.flowsweep.parameters.Caveats;
import io.flowsweep.simulation.Replay;
import io.flowsweep.simulation.RunLength;
import io.flowsweep.simulation.events.EventHeap;
import io.flowsweep.simulation.events.JobTable;
import io.flowsweep.simulation.events.Server;
import io.flowsweep.simulation.ranges.SizeRanges;
import io.flowsweep.simulation.statistics.Sampled;
import io.flowsweep.traffic.recorded.OfferedFlows;
import io.flowsweep.traffic.recorded.RecordedFlows;
import io.flowsweep.traffic.recorded.SizeDetail;
import io.flowsweep.units.Decimals;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Replays a list of flows on one server, from an empty system until the last has left. The outputs
 * are exact for that list, so they have no intervals. What is in doubt is whether the list stands
 * for other traffic, and the replay says so if its mean hangs on the few largest flows.
 */
public final class SojournReplay {
  /** For how many loads a thread keeps the few numbers that all disciplines share. */
  static final int LOADS_KEPT = 1024;

  /**
   * The share of the mean that a few flows must cause to be worth a word. With heavy tails they
   * cause a tenth in most lists, and under every policy alike.
   */
  private static final double MOST = 0.5;

  /** That a shorter list hangs on a few of its flows goes without saying. */
  private static final int FEWEST_FLOWS = 30;

  private static final int CELL = 0;

  /**
   * What to replay.
   *
   * @param servers makes the discipline
   * @param sharesEqually whether that is known to be plain processor sharing
   * @param sizeRanges the upper ends of the ranges of size but the last; null for a default
   */
  public record Setup(
      OfferedFlows offered,
      Function<JobTable, Server> servers,
      boolean sharesEqually,
      @Nullable List<Double> sizeRanges) {}

  private SojournReplay() {}

  public static Outcome<Sojourns> run(Setup setup, Workspace workspace) {
    OfferedFlows offered = setup.offered;
    RecordedFlows flows = offered.flows();
    int count = flows.count();
    SojournTally tally =
        new SojournTally(
            flows.classes(),
            SizeRanges.of(
                setup.sizeRanges, () -> offered.mix(SizeDetail.FULL).mixedSize(workspace)));
    SingleServer server = new SingleServer(setup.servers, tally);
    BusyPeriods busy = BusyPeriods.of(offered, workspace);
    double weightyPart = 0;
    int next = 0;
    for (BusyPeriods.Period period : busy.weighty()) {
      replay(server, offered, next, period.from());
      weightyPart += replay(server, offered, period.from(), period.to());
      next = period.to();
    }
    replay(server, offered, next, count);

    double total = server.totalSojourn();
    double timeUnit = 1 / offered.capacity();
    double shared = setup.sharesEqually ? total : workspace.shared(new Shared(offered));
    List<String> doubts = offered.doubtsOfLosslessReplay();
    // Without the largest flows, no more than their own busy periods can go from the total.
    if (count >= FEWEST_FLOWS && !offered.overloads() && weightyPart > MOST * total) {
      double rest =
          (total - weightyPart + withoutLargest(setup, busy))
              / (count - flows.weightyFlows().size());
      if (rest < (1 - MOST) * total / count) {
        doubts.add(fewFlows(flows, rest * timeUnit, total / count * timeUnit));
      }
    }
    return Caveats.added(
        Outcome.ok(
            new Sojourns(
                Estimate.exact(total / count * timeUnit),
                shared / count * timeUnit,
                Estimate.exact(total / busy.duration()),
                tally.classSojourns(timeUnit, Sampled.IN_FULL),
                IntStream.range(0, flows.classes())
                    .mapToObj(k -> offered.capacity() / flows.meanSize(k))
                    .toList(),
                /* conditionalSojourn= */ null,
                tally.spread(
                    timeUnit,
                    Sampled.IN_FULL,
                    /* unboundedSlowdown= */ false,
                    new RunLength(count, 0)))),
        doubts);
  }

  /** Runs whole busy periods, and returns the sum of their sojourns. */
  private static double replay(SingleServer server, OfferedFlows offered, int from, int to) {
    if (from == to) {
      return 0;
    }
    double before = server.totalSojourn();
    Replay arrivals = new Replay(offered, from, to);
    for (int flow = from; flow < to; flow++) {
      server.serve(arrivals.next());
      server.admit(arrivals.jobClass(), arrivals.size(), CELL);
    }
    server.drain();
    return server.totalSojourn() - before;
  }

  /**
   * Returns the sum of the sojourns in the busy periods of the largest flows, had they not come.
   */
  private static double withoutLargest(Setup setup, BusyPeriods busy) {
    int[] largest = setup.offered.flows().weightyFlows().stream().mapToInt(i -> i).toArray();
    SingleServer server = new SingleServer(setup.servers, /* tally= */ null);
    for (BusyPeriods.Period period : busy.weighty()) {
      Replay arrivals = new Replay(setup.offered, period.from(), period.to());
      for (int flow = period.from(); flow < period.to(); flow++) {
        server.serve(arrivals.next());
        if (Arrays.binarySearch(largest, flow) < 0) {
          server.admit(arrivals.jobClass(), arrivals.size(), UNCOUNTED);
        }
      }
      server.drain();
    }
    return server.totalSojourn();
  }

  private static String fewFlows(RecordedFlows flows, double without, double with) {
    return ("the answer hangs on %s: without them, mean_sojourn would be %s (not %s); use a longer"
            + " trace")
        .formatted(
            requireNonNull(flows.rival()).source(),
            Decimals.rounded(without, 3),
            Decimals.rounded(with, 3));
  }

  /** The sum of the sojourns under processor sharing, which every gain at one load refers to. */
  private record Shared(OfferedFlows offered) implements SharedWork<Double> {
    /** Integrates the number present, which needs no record of a job but its virtual end. */
    @Override
    public Double compute() {
      Replay arrivals = new Replay(offered);
      EventHeap ends = new EventHeap();
      double virtualTime = 0;
      double total = 0;
      for (int flow = 0; ; flow++) {
        double rest = arrivals.next();
        int present = ends.size();
        for (double step;
            present > 0 && (step = (ends.firstKey() - virtualTime) * present) <= rest;
            present--) {
          rest -= step;
          total += step * present;
          virtualTime = ends.firstKey();
          ends.removeFirst();
        }
        if (rest == Double.POSITIVE_INFINITY) {
          return total;
        }
        total += rest * present;
        virtualTime = present == 0 ? 0 : virtualTime + rest / present;
        ends.add(virtualTime + arrivals.size(), flow);
      }
    }

    @Override
    public int keep() {
      return LOADS_KEPT;
    }
  }
}
