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
  /** For how many loads a thread keeps the sum under processor sharing. */
  private static final int LOADS_KEPT = 1024;

  /**
   * The share of the mean that a few flows must cause to be worth a word. With heavy tails they
   * cause a tenth in most lists, and under every policy alike.
   */
  private static final double MOST = 0.5;

  /** That a shorter list hangs on a few of its flows goes without saying. */
  private static final int FEWEST_FLOWS = 30;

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
    SharedSojourn known = workspace.shared(new Shared(offered));
    BareSharing sharing = setup.sharesEqually || known.total != null ? null : new BareSharing();
    ReplayPass pass = ReplayPass.of(offered, new SingleServer(setup.servers, tally), sharing);
    if (sharing != null) {
      known.total = sharing.drain();
    }
    double total = pass.totalSojourn();
    double shared = setup.sharesEqually ? total : requireNonNull(known.total);
    double weightyPart = pass.weightySojourn();
    double timeUnit = 1 / offered.capacity();
    List<String> doubts = offered.doubtsOfLosslessReplay();
    // Without the largest flows, no more than their own busy periods can go from the total.
    if (count >= FEWEST_FLOWS && !offered.overloads() && weightyPart > MOST * total) {
      double rest =
          (total - weightyPart + withoutLargest(setup, pass))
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
                Estimate.exact(total / pass.duration()),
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

  /**
   * Returns the sum of the sojourns in the busy periods of the largest flows, had they not come.
   */
  private static double withoutLargest(Setup setup, ReplayPass pass) {
    int[] largest = setup.offered.flows().weightyFlows().stream().mapToInt(i -> i).toArray();
    SingleServer server = new SingleServer(setup.servers, /* tally= */ null);
    for (ReplayPass.Period period : pass.weighty()) {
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

  /**
   * The sum of the sojourns under processor sharing, which every gain at one load refers to. The
   * first replay at that load to need it fills it in.
   */
  private static final class SharedSojourn {
    @Nullable Double total;
  }

  private record Shared(OfferedFlows offered) implements SharedWork<SharedSojourn> {
    @Override
    public SharedSojourn compute() {
      return new SharedSojourn();
    }

    @Override
    public int keep() {
      return LOADS_KEPT;
    }
  }
}
