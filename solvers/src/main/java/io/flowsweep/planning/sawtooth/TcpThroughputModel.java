package io.flowsweep.planning.sawtooth;

import static java.util.Objects.requireNonNullElse;

import io.flowsweep.model.Inline;
import io.flowsweep.model.NoResultException;
import io.flowsweep.model.Outcome;
import io.flowsweep.model.Output;
import io.flowsweep.model.Param;
import io.flowsweep.model.Workspace;
import io.flowsweep.parameters.AnnotatedModel;
import io.flowsweep.parameters.AnnotatedModel.About;
import io.flowsweep.parameters.Magnitude;
import io.flowsweep.parameters.Require;
import io.flowsweep.parameters.SolveOnly;
import io.flowsweep.results.Unit;
import io.flowsweep.units.Decimals;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The model {@code tcp-throughput}, after Jean-Marie (2000, part VII). The window just before a
 * loss is a sum of all earlier intervals with weights that halve. So only their mean and
 * covariances matter, the latter through v = c²(1 + 2 Σ rₖ/2ᵏ), and the mean window is √((3 +
 * v)/(2pb)).
 */
@About(
    name = "tcp-throughput",
    summary = "The throughput of one long TCP transfer, from its round trip and its losses.",
    assumptions = {
      "The window grows by 1 / ack_every packets a round trip, and halves at each loss.",
      "The times between losses are stationary, and the round trip is constant.",
      "There are no timeouts and no slow start, and window does not cap throughput."
    },
    example =
        """
        params:
          rtt: 100ms
          packet_size: 1460B
          ack_every: 2
        sweep:
          loss_probability: {from: 1e-5, to: 0.01, count: 13, scale: log}
          interval_scv: [0, 1, 4]
        """)
public final class TcpThroughputModel
    implements AnnotatedModel<TcpThroughputModel.Parameters, TcpThroughputModel.Result> {
  private static final double ROUNDING = 1e-15;

  record Parameters(
      @Param(value = "The round-trip time.", unit = Unit.SECONDS) double rtt,
      @Param(value = "Loss events per packet sent; above 0 and at most 1.", unit = Unit.RATIO)
          double lossProbability,
      @Param(value = "The packets that one acknowledgement covers; at least 1.", orElse = "1")
          double ackEvery,
      @Param(value = "The size of a packet.", unit = Unit.BYTES, orElse = "1") double packetSize,
      @Param(value = "Variance / mean² of the times between losses; 1 if Poisson.", orElse = "0")
          double intervalScv,
      @Param("The correlations of those times at lags 1, 2, ...; 0 past the list's end.")
          @Nullable List<Double> intervalCorrelations,
      @Param("A fixed window in packets, for window_throughput alone.") @Nullable Double window,
      @Inline SolveOnly method) {}

  record Result(
      @Output(
              value = "The long-run sending rate.",
              unit = Unit.BYTES_PER_SECOND,
              headline = true,
              goal = Output.Goal.MAXIMIZE)
          double throughput,
      @Output(value = "The same with evenly spaced losses.", unit = Unit.BYTES_PER_SECOND)
          double sqrtThroughput,
      @Output(value = "The time average of the window, in packets.", headline = true)
          double meanWindow,
      @Output(value = "The mean time between losses.", unit = Unit.SECONDS) double lossInterval,
      @Output("The mean window just before a loss, in packets.") double lossWindow,
      @Output("That window's variance / mean².") double lossWindowScv,
      @Output(
              value = "The rate of one fixed window a round trip; null without window.",
              unit = Unit.BYTES_PER_SECOND)
          @Nullable Double windowThroughput) {}

  @Override
  public Outcome<Result> evaluate(Parameters parameters, Workspace workspace) {
    double rtt = Magnitude.E50.positive("rtt", parameters.rtt);
    double loss = Require.positiveFraction("loss_probability", parameters.lossProbability);
    double ackEvery =
        Magnitude.E50.positive("ack_every", Require.atLeast("ack_every", parameters.ackEvery, 1));
    double ratePerPacket = Magnitude.E50.positive("packet_size", parameters.packetSize) / rtt;
    double variability = variability(parameters);

    double evenWindow = Math.sqrt(1.5 / ackEvery) / Math.sqrt(loss);
    double meanWindow = evenWindow * Math.sqrt(1 + variability / 3);
    double roundsPerLoss = 1 / (loss * meanWindow);
    return Outcome.ok(
        new Result(
            ratePerPacket * meanWindow,
            ratePerPacket * evenWindow,
            meanWindow,
            rtt * roundsPerLoss,
            2 * roundsPerLoss / ackEvery,
            variability / 3,
            parameters.window == null
                ? null
                : ratePerPacket * Magnitude.E50.positive("window", parameters.window)));
  }

  private static double variability(Parameters parameters) {
    double scv = Magnitude.E50.orZero("interval_scv", parameters.intervalScv);
    double factor = 1;
    double weight = 1;
    for (double r : requireNonNullElse(parameters.intervalCorrelations, List.<Double>of())) {
      Require.that(Math.abs(r) <= 1, "interval_correlations", "be from -1 to 1", r);
      factor += weight * r;
      weight /= 2;
    }
    if (scv > 0 && factor < -ROUNDING) {
      throw NoResultException.invalid(
          "interval_correlations belong to no process: they give the window before a loss the scv "
              + Decimals.brief(scv * factor / 3));
    }
    return scv * Math.max(0, factor);
  }
}
