package io.flowsweep.queues.fifo;

import io.flowsweep.distribution.Distribution;
import io.flowsweep.distribution.integrals.TailPiece;
import io.flowsweep.model.Cancellation;
import io.flowsweep.numerics.Legendre;
import io.flowsweep.numerics.chains.PoissonLaw;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;

/** How many events of a Poisson process fall into one service time. */
final class ServiceEvents {
  private static final double NEGLIGIBLE = 1e-30;

  private final Distribution size;
  private final double rate;
  private final double[] edges;

  ServiceEvents(Distribution size, double rate) {
    this.size = size;
    this.rate = rate;
    this.edges = TailPiece.edges(TailPiece.cover(size));
  }

  /** Returns the probability of more than n events, for each n under {@code length}. */
  double[] tails(int length) {
    return atEvents(size::tail, edges, length);
  }

  /** Returns the same for the part of a service after {@code cut}, given that there is one. */
  double[] tailsAfter(double cut, int length) {
    double beyond = size.tail(cut);
    double first = Math.min(cut, 1 / size.hazard(cut));
    double[] knots = DoubleStream.of(size.knots()).map(knot -> knot - cut).toArray();
    return atEvents(
        time -> size.tail(cut + time) / beyond,
        DoubleStream.concat(DoubleStream.of(0, first), DoubleStream.of(knots))
            .filter(edge -> edge >= 0)
            .sorted()
            .toArray(),
        length);
  }

  /** Returns the mean time for which a service outlasts so many events. */
  double timeAfter(int events) {
    return atEvents(time -> size.truncatedAt(time).excess(), edges, events)[events - 1];
  }

  /**
   * Returns the mean of a falling function at the time of each event. It is smooth between edges.
   */
  private double[] atEvents(DoubleUnaryOperator function, double[] smooth, int length) {
    double[] means = new double[length];
    double end = (length + 12 * Math.sqrt(length) + 30) / rate;
    int edge = 0;
    for (double from = 0; from < end && function.applyAsDouble(from) > 0; ) {
      while (edge < smooth.length && smooth[edge] <= from) {
        edge++;
      }
      double to = edge < smooth.length ? smooth[edge] : end;
      // A Poisson probability is smooth over its standard deviation, and a power law over an
      // octave.
      to = Math.min(to, from + 2 * Math.sqrt(1 + rate * from) / rate);
      to = from > 0 ? Math.min(to, 2 * from) : to;
      addPanel(means, function, from, to);
      from = to;
    }
    return means;
  }

  /** Event n + 1 comes at time t with the density rate Poisson(n; rate t). */
  private void addPanel(double[] means, DoubleUnaryOperator function, double from, double to) {
    Cancellation.check();
    for (int j = 0; j < Legendre.POINTS; j++) {
      double time = Legendre.node(j, from, to);
      double weight = Legendre.weight(j) * (to - from) * rate * function.applyAsDouble(time);
      // At a light load, a wait may need several events in a short time.
      PoissonLaw.addTo(
          means, rate * time, weight, rate * time < 1 ? Double.MIN_NORMAL : NEGLIGIBLE);
    }
  }
}
