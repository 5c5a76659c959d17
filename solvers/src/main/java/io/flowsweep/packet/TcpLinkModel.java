package io.flowsweep.packet;

import io.flowsweep.model.Cancellation;
import io.flowsweep.model.Model;
import io.flowsweep.model.Outcome;
import io.flowsweep.model.Workspace;
import io.flowsweep.simulation.Streams;
import java.util.List;
import java.util.function.Function;
import java.util.random.RandomGenerator;

/** The model {@code tcp-link}. */
public final class TcpLinkModel implements Model<TcpLinkParameters, TcpLinkResult> {

  @Override
  public String name() {
    return "tcp-link";
  }

  @Override
  public String summary() {
    return "TCP NewReno through one bottleneck, packet by packet: what a queue discipline does to"
        + " fairness, delay and transfer times.";
  }

  @Override
  public List<String> assumptions() {
    return List.of(
        "Senders are NewReno with limited transmit, without SACK or timestamps.",
        "Only the bottleneck drops, and its reverse queue is DropTail.",
        "Flows are whole packets of one size, and headers count as data.",
        "A run starts empty, and sojourns count only the flows that end in it.");
  }

  @Override
  public String example() {
    return """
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
    """;
  }

  @Override
  public Outcome<TcpLinkResult> evaluate(TcpLinkParameters parameters, Workspace workspace) {
    Scenario scenario = parameters.scenario();
    Function<RandomGenerator, PacketQueue> queues =
        parameters.discipline().resolve(scenario, workspace);
    RunTally tally = new RunTally(scenario, parameters.discipline().marks());
    for (int run = 0; run < parameters.runs(); run++) {
      Cancellation.check();
      Streams streams = new Streams(parameters.seed()).derive(Streams.Purpose.RUNS, run);
      PacketQueue queue = queues.apply(streams.of(Streams.Purpose.EARLY_DETECTION, 0));
      tally.add(Dumbbell.run(scenario, queue, streams));
    }
    return tally.outcome(parameters.flows().asTraffic(parameters.capacity()).classNames());
  }
}
