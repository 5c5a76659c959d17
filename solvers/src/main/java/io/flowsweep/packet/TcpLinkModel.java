package io.flowsweep.packet;

import io.flowsweep.model.Cancellation;
import io.flowsweep.model.NoResultException;
import io.flowsweep.model.Outcome;
import io.flowsweep.model.Workspace;
import io.flowsweep.packet.network.ClassTraffic;
import io.flowsweep.packet.network.Dumbbell;
import io.flowsweep.packet.network.DumbbellConfig;
import io.flowsweep.packet.queue.PacketQueue;
import io.flowsweep.parameters.AnnotatedModel;
import io.flowsweep.parameters.AnnotatedModel.About;
import io.flowsweep.simulation.arrivals.RandomStreams;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;

@About(
    name = "tcp-link",
    summary =
        "TCP through one bottleneck, packet by packet: what a queue discipline does to"
            + " fairness, delay and transfer times.",
    assumptions = {
      "reno, cubic, dctcp and bbr recover as Linux does. newreno is that of ns-2: no SACK, whole"
          + " packets, and headers count as data.",
      "Senders always have data, and receivers never run out of room unless max_window is given.",
      "Only the bottleneck drops, and its reverse queue is DropTail.",
      "A run starts empty, so warmup must outlast the largest flows."
    },
    example =
        """
        params:
          capacity: 10Mbps
          buffer: 100
          size: {type: hyperexp2, mean: 100kB, scv: 10}
          rtt: 20ms
          jitter: 1ms
          duration: 200s
          warmup: 20s
          runs: 5
        sweep:
          load: [0.5, 0.6, 0.7, 0.8]
          queue: [droptail, las]
        """)
public final class TcpLinkModel implements AnnotatedModel<TcpLinkParameters, TcpLinkResult> {

  @Override
  public int version() {
    return 2;
  }

  /** Version 2 waits for flows: below overload, for the classes' and for transfers of some runs. */
  @Override
  public int lastChanged(TcpLinkParameters parameters) {
    try {
      DumbbellConfig config = parameters.config();
      OfferedLoad load = new OfferedLoad(config);
      boolean transfers = parameters.runs() > 1 && !config.flows().transfers().isEmpty();
      return !load.endless() && (load.total() > 0 || transfers) ? 2 : 1;
    } catch (NoResultException invalidInEveryVersion) {
      return 1;
    }
  }

  @Override
  public Outcome<TcpLinkResult> evaluate(TcpLinkParameters parameters, Workspace workspace) {
    DumbbellConfig config = parameters.config();
    OfferedLoad load = new OfferedLoad(config);
    PacketQueue.Factory queues =
        parameters.discipline().resolve(config, parameters.buffer(), workspace);
    Function<Dumbbell.Awaited, RunTally> simulate =
        awaited -> {
          RunTally tally = new RunTally(config, awaited, parameters.ranges(config, workspace));
          for (int run = 0; run < parameters.runs(); run++) {
            Cancellation.check();
            RandomStreams streams =
                new RandomStreams(parameters.seed()).derive(RandomStreams.Purpose.RUNS, run);

            tally.add(Dumbbell.run(config, queues, streams, awaited, tally.nextRun()));
          }
          return tally;
        };
    boolean steady = !load.endless();
    RunTally tally = simulate.apply(new Dumbbell.Awaited(steady, Set.of()));
    // A transfer that no run ends may be there as background, and is not worth the wait.
    if (steady && !tally.transfersEndedInSomeRuns().isEmpty()) {
      tally = simulate.apply(new Dumbbell.Awaited(true, tally.transfersEndedInSomeRuns()));
    }
    TcpLinkResult result = tally.result(parameters.traffic().classNames());
    List<String> caveats = new ArrayList<>();
    Optional.ofNullable(load.message()).ifPresent(caveats::add);
    Optional.ofNullable(parameters.discipline().doubt(config, parameters.buffer()))
        .ifPresent(caveats::add);
    ClassTraffic.Recorded list = config.flows().recorded();
    if (list != null) {
      caveats.addAll(ReplayDoubts.of(list, config.window(), parameters.traffic().rtt() != null));
    }
    ClassTraffic.Drawn classes = config.flows().drawn();
    if (steady && classes != null) {
      caveats.addAll(
          new ShortRuns(config, classes, load, parameters.runs(), workspace)
              .warnings(result, tally::pace));
    }
    caveats.addAll(tally.warnings(parameters.discipline().marks(config.flows())));
    return Outcome.ok(result, caveats.isEmpty() ? null : String.join("; ", caveats));
  }
}
