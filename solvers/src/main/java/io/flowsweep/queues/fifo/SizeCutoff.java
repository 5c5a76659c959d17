package io.flowsweep.queues.fifo;

import org.apache.commons.math3.complex.Complex;

/** A length at which sizes are cut. J is the share of them that pass it, times the jumps. */
final class SizeCutoff {
  private final double length;
  final double share;
  final double[][] jumps;

  SizeCutoff(double length, double share, double[][] jumps) {
    this.length = length;
    this.share = share;
    this.jumps = jumps;
  }

  /** Returns the share times exp(-s length), of which either may be out of range alone. */
  Complex weight(Complex s) {
    return share == 0 ? Complex.ZERO : s.multiply(-length).add(Math.log(share)).exp();
  }

  /** Returns the share times the integral of exp(-s x) up to the length. */
  Complex area(Complex s) {
    Complex exponent = s.multiply(-length);
    if (exponent.abs() > 0.5) {
      return weight(s).negate().add(share).divide(s);
    }
    Complex sum = Complex.ONE;
    for (int n = 16; n > 1; n--) {
      sum = sum.multiply(exponent).divide(n).add(1);
    }
    return sum.multiply(share * length);
  }
}
