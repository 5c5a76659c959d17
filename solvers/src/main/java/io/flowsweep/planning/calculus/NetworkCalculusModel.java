package io.flowsweep.planning.calculus;

import io.flowsweep.model.Cancellation;
import io.flowsweep.model.Inline;
import io.flowsweep.model.NoResultException;
import io.flowsweep.model.Outcome;
import io.flowsweep.model.Output;
import io.flowsweep.model.Param;
import io.flowsweep.model.Workspace;
import io.flowsweep.numerics.Vectors;
import io.flowsweep.parameters.AnnotatedModel;
import io.flowsweep.parameters.AnnotatedModel.About;
import io.flowsweep.parameters.Magnitude;
import io.flowsweep.parameters.Require;
import io.flowsweep.parameters.SolveOnly;
import io.flowsweep.results.Unit;
import io.flowsweep.units.Decimals;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The model {@code network-calculus}, after Jean-Marie (2000, part VI).
 *
 * <p>The bounds through all nodes take them as one server. They are exact up to rounding, and
 * greedy sources reach them. Rates within 1e-12 are equal, and the busy period may then be
 * infinite.
 */
@About(
    name = "network-calculus",
    summary = "Worst-case delay and backlog of token-bucket flows through servers in series.",
    assumptions = {
      "Traffic is a fluid that is served in order, and no buffer overflows.",
      "Each node guarantees its rate and latency to the sum of these flows.",
      "Only shaper_delay and shaper_backlog cover the shaper's own queue.",
      "A total rate above that of a node or the shaper is unstable; an equal one is not."
    },
    example =
        """
        params:
          flows: [{burst: 30kB, rate: 1Mbps, peak_rate: 10Mbps, packet: 1500B}]
          nodes: [{rate: 20Mbps, latency: 2ms}, {rate: 12Mbps, latency: 5ms}]
        sweep:
          flows.0.count: {from: 1, to: 12, step: 1}
        """)
public final class NetworkCalculusModel
    implements AnnotatedModel<NetworkCalculusModel.Parameters, NetworkCalculusModel.Result> {
  private static final int MOST_FLOWS = 100_000;
  private static final int MOST_NODES = 10_000;

  record Parameters(
      @Param("The flows, which travel together.") List<TokenBucket> flows,
      @Param("A greedy shaper that their sum crosses first.") @Nullable TokenBucket shaper,
      @Param("The servers that it then crosses, in order.") List<RateLatency> nodes,
      @Inline SolveOnly method) {}

  record Result(
      @Output(
              value = "The longest delay through all the nodes, paying bursts once.",
              unit = Unit.SECONDS,
              headline = true,
              goal = Output.Goal.MINIMIZE)
          double delayBound,
      @Output(
              value = "The most that is in all the nodes together.",
              unit = Unit.BYTES,
              headline = true)
          double backlogBound,
      @Output(value = "The sum of node_delays.", unit = Unit.SECONDS, headline = true)
          double delaySum,
      @Output(value = "A bound on the delay at each node.", unit = Unit.SECONDS)
          List<Double> nodeDelays,
      @Output(value = "A bound on the backlog at each node.", unit = Unit.BYTES)
          List<Double> nodeBacklogs,
      @Output(value = "The burst of the last node's output, at total_rate.", unit = Unit.BYTES)
          double outputBurst,
      @Output(value = "The longest busy period at the first node.", unit = Unit.SECONDS)
          double busyPeriodBound,
      @Output(value = "The longest delay in the shaper; null without one.", unit = Unit.SECONDS)
          @Nullable Double shaperDelay,
      @Output(value = "The most that waits in the shaper; null without one.", unit = Unit.BYTES)
          @Nullable Double shaperBacklog,
      @Output(value = "The sum of the flows' bursts.", unit = Unit.BYTES) double totalBurst,
      @Output(value = "The sum of the flows' rates.", unit = Unit.BYTES_PER_SECOND)
          double totalRate) {}

  @Override
  public Outcome<Result> evaluate(Parameters parameters, Workspace workspace) {
    Require.entries("flows", parameters.flows.size(), MOST_FLOWS);
    List<Envelope> flows = new ArrayList<>();
    for (TokenBucket flow : parameters.flows) {
      flows.add(flow.envelope("flows." + flows.size()));
    }
    Envelope shaper = parameters.shaper == null ? null : parameters.shaper.envelope("shaper");
    List<RateLatency> nodes = checked(parameters.nodes);
    double totalRate = parameters.flows.stream().mapToDouble(f -> f.count() * f.rate()).sum();
    if (parameters.shaper != null) {
      requireStable(totalRate, parameters.shaper.count() * parameters.shaper.rate(), "the shaper");
    }
    RateLatency series = nodes.stream().reduce(RateLatency::then).orElseThrow();
    requireStable(totalRate, series.rate(), "the slowest node");

    Envelope offered = Envelope.sum(flows);
    Envelope admitted = shaper == null ? offered : offered.min(shaper);
    double[] delays = new double[nodes.size()];
    double[] backlogs = new double[nodes.size()];
    Envelope passing = admitted;
    for (int i = 0; i < delays.length; i++) {
      Cancellation.check();
      delays[i] = passing.delayAt(nodes.get(i));
      backlogs[i] = passing.backlogAt(nodes.get(i));
      passing = passing.after(nodes.get(i));
    }
    return Outcome.ok(
        new Result(
            admitted.delayAt(series),
            admitted.backlogAt(series),
            Vectors.sum(delays),
            Vectors.list(delays),
            Vectors.list(backlogs),
            passing.burstAt(totalRate),
            admitted.busyPeriodAt(nodes.get(0)),
            shaper == null ? null : offered.delayBehind(shaper),
            shaper == null ? null : offered.backlogBehind(shaper),
            parameters.flows.stream().mapToDouble(f -> f.count() * f.burst()).sum(),
            totalRate));
  }

  private static List<RateLatency> checked(List<RateLatency> nodes) {
    Require.entries("nodes", nodes.size(), MOST_NODES);
    for (int i = 0; i < nodes.size(); i++) {
      Magnitude.E50.positive("nodes." + i + ".rate", nodes.get(i).rate());
      Magnitude.E50.orZero("nodes." + i + ".latency", nodes.get(i).latency());
    }
    return nodes;
  }

  private static void requireStable(double totalRate, double rate, String server) {
    if (Envelope.exceeds(totalRate, rate)) {
      throw NoResultException.unstable(
          "the flows' rate, %s, exceeds that of %s, %s"
              .formatted(Decimals.brief(totalRate), server, Decimals.brief(rate)));
    }
  }
}
