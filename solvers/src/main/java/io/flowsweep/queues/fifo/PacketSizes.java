package io.flowsweep.queues.fifo;

import io.flowsweep.distribution.Distribution;
import io.flowsweep.distribution.Hyperexponential;
import io.flowsweep.distribution.integrals.ExcessTransform;
import io.flowsweep.distribution.integrals.Support;
import io.flowsweep.model.Workspace;
import io.flowsweep.numerics.Vectors;
import io.flowsweep.traffic.Traffic;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** The sizes of a queue's packets, as a mixture and class by class. */
final class PacketSizes {
  final Distribution law;
  final ExcessTransform transform;
  private final List<Distribution> parts;
  private final double[] shares;

  PacketSizes(Traffic traffic, Workspace workspace) {
    int[] present =
        IntStream.range(0, traffic.classes()).filter(k -> traffic.jobShare(k) > 0).toArray();
    this.law = traffic.mixedSize(workspace);
    this.parts = IntStream.of(present).mapToObj(traffic::size).toList();
    this.shares = IntStream.of(present).mapToDouble(traffic::jobShare).toArray();
    this.transform = ExcessTransform.of(parts, shares);
  }

  boolean exponential() {
    return Hyperexponential.isExponential(law);
  }

  double halfSecondMoment() {
    return law.truncatedAt(Double.POSITIVE_INFINITY).secondMoment() / 2;
  }

  double largest() {
    return parts.stream().mapToDouble(Support::largest).max().orElseThrow();
  }

  /** Returns the shortest period with which the tail of the wait may ripple. */
  double detail() {
    return law.knots().length == 0 && halfSecondMoment() > 0.6 * law.mean() * law.mean()
        ? Double.POSITIVE_INFINITY
        : law.mean();
  }

  /** Returns ln E[exp(z S)]. */
  double logMoment(double z) {
    double[] logs = parts.stream().mapToDouble(part -> Support.logMoment(part, z)).toArray();
    double largest = DoubleStream.of(logs).max().orElseThrow();
    return largest == Double.POSITIVE_INFINITY
        ? largest
        : largest
            + Math.log(
                Vectors.dot(
                    shares, DoubleStream.of(logs).map(log -> Math.exp(log - largest)).toArray()));
  }
}
