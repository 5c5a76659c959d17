package io.flowsweep.queues.diffserv;

import io.flowsweep.model.Estimate;
import io.flowsweep.numerics.Vectors;
import io.flowsweep.numerics.WideNumber;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The number of packets in a RIO buffer under Poisson arrivals of batches. The queue falls by
 * single steps, so the flow down from n + 1 equals the flow from the states up to n to those above.
 * Time and memory are linear in the buffer for any batches.
 */
final class RioChain {
  private final PacketClass in;
  private final PacketClass out;
  private final double load;
  private final double serviceRate;

  /** The states' weights, as the parts of {@link WideNumber}s. */
  private final double[] mantissas;

  private final long[] exponents;

  /** What a class's packets meet. The sojourn is null if none is ever accepted. */
  private record Fate(double lost, double accepted, @Nullable Double sojourn) {}

  RioChain(PacketClass in, PacketClass out, double load, double serviceRate) {
    this.in = in;
    this.out = out;
    this.load = load;
    this.serviceRate = serviceRate;
    this.mantissas = new double[in.buffer() + 1];
    this.exponents = new long[in.buffer() + 1];
    SlidingSum inFlow = new SlidingSum(Math.min(in.batch(), in.buffer()));
    SlidingSum outFlow = new SlidingSum(Math.min(out.batch(), in.buffer()));
    WideNumber weight = WideNumber.ONE;
    for (int n = 0; n < mantissas.length; n++) {
      mantissas[n] = weight.mantissa();
      exponents[n] = weight.exponent();
      weight =
          inFlow
              .add(weight.times(in.batchShare() * (1 - in.drop(n))))
              .plus(outFlow.add(weight.times(out.batchShare() * (1 - out.drop(n)))))
              .times(load);
    }
  }

  /** Returns the law given that fewer than so many packets are present, however rare that is. */
  private double[] lawBelow(int end) {
    long largest = Arrays.stream(exponents, 0, end).max().orElse(0);
    double[] law = new double[end];
    Arrays.setAll(law, n -> WideNumber.shifted(mantissas[n], exponents[n] - largest));
    return Vectors.normalized(law);
  }

  RioModel.Result result() {
    double[] law = lawBelow(mantissas.length);
    double number = 0;
    for (int n = 0; n < law.length; n++) {
      number += n * law[n];
    }
    Fate ins = fate(in, law);
    Fate outs = fate(out, law);
    double inCarried = load * in.share() * ins.accepted;
    double outCarried = load * out.share() * outs.accepted;
    double accepted = in.share() * ins.accepted + out.share() * outs.accepted;
    return new RioModel.Result(
        Estimate.exact(ins.lost),
        Estimate.exact(outs.lost),
        Estimate.exact(in.share() * ins.lost + out.share() * outs.lost),
        Estimate.exact(inCarried * serviceRate),
        Estimate.exact(outCarried * serviceRate),
        Estimate.exact(number),
        ins.sojourn == null ? null : Estimate.exact(ins.sojourn),
        outs.sojourn == null ? null : Estimate.exact(outs.sojourn),
        accepted == 0 ? null : Estimate.exact((weighted(in, ins) + weighted(out, outs)) / accepted),
        shareLimit(in, out),
        /* length= */ null);
  }

  private static double weighted(PacketClass packets, Fate fate) {
    return fate.sojourn == null ? 0 : packets.share() * fate.accepted * fate.sojourn;
  }

  private Fate fate(PacketClass packets, double[] law) {
    double lost = 0;
    double accepted = 0;
    for (int n = 0; n < law.length; n++) {
      double drop = packets.drop(n);
      int fitting = packets.fitting(n);
      lost += law[n] * (drop + (1 - drop) * (packets.batch() - fitting) / packets.batch());
      accepted += law[n] * (1 - drop) * fitting / packets.batch();
    }
    double[] open = lawBelow(packets.closedFrom());
    double admitted = 0;
    double services = 0;
    for (int n = 0; n < open.length; n++) {
      double weight = open[n] * (1 - packets.drop(n)) * packets.fitting(n);
      admitted += weight;
      services += weight * (n + (packets.fitting(n) + 1) / 2.0);
    }
    return new Fate(
        Math.min(1, lost), accepted, admitted == 0 ? null : services / admitted / serviceRate);
  }

  /** Under a load without bound, every departure is made up for at the last state that accepts. */
  static @Nullable Double shareLimit(PacketClass in, PacketClass out) {
    int last =
        Math.max(in.share() > 0 ? in.closedFrom() : 0, out.share() > 0 ? out.closedFrom() : 0) - 1;
    if (in.batch() > 1 || out.batch() > 1 || last < 0) {
      return null;
    }
    double inRate = in.share() * (1 - in.drop(last));
    return inRate / (inRate + out.share() * (1 - out.drop(last)));
  }
}
