package io.flowsweep.queues.fifo;

import io.flowsweep.distribution.Distribution;
import io.flowsweep.distribution.integrals.ExcessTransform;
import io.flowsweep.numerics.ComplexSystem;
import io.flowsweep.numerics.DenseMatrices;
import io.flowsweep.numerics.LaplaceInversion;
import io.flowsweep.numerics.Univariate;
import io.flowsweep.numerics.Vectors;
import io.flowsweep.numerics.chains.PerronRoot;
import io.flowsweep.traffic.MarkovArrivals;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.complex.Complex;

/**
 * The Laplace transform of P(W &gt; x) in a MAP/G/1 queue, of which M/G/1 is the case of one phase.
 *
 * <p>Let D = D0 + D1, with the stationary law pi; y the probability of each phase with an empty
 * queue; E(s) the transform of the sizes' excess; and T(s) = mean - s E(s) that of their tail. The
 * workload's tail has the transform u, where u (D + s I - s T D1) = pi - T pi D1 - y. That matrix
 * is singular at s = 0, so one equation gives way to the sum of all, over s: u (1 - T D1 1) =
 * lambda E. An arrival weighs the phases by D1 1 / lambda.
 *
 * <p>Sizes may be cut at a length L, which changes nothing below L if the phase then jumps as it
 * would over the rest of the service. That adds exp(-s L) J to the matrix, where the rows of J sum
 * to 0, and the time spent above the cut leaves pi.
 */
final class WaitTransform {
  /** Kingman's bound is 0 in doubles from this exponent on. */
  private static final double UNDERFLOW = 1_000;

  private final MarkovArrivals arrivals;
  private final ExcessTransform sizes;
  private final double meanSize;
  private final BoundaryTerms boundary;
  private final SizeCutoff cut;
  private final double[] rates;
  private final double[] leaving;
  private final double[] afterArrival;
  private final double[] afterCut;
  private final double[] seen;
  private final int commonest;
  private final double decay;

  WaitTransform(
      MarkovArrivals arrivals, ExcessTransform sizes, double meanSize, BoundaryTerms boundary) {
    this(
        arrivals,
        sizes,
        meanSize,
        boundary,
        new SizeCutoff(0, 0, new double[arrivals.phases()][arrivals.phases()]));
  }

  private WaitTransform(
      MarkovArrivals arrivals,
      ExcessTransform sizes,
      double meanSize,
      BoundaryTerms boundary,
      SizeCutoff cut) {
    this.arrivals = arrivals;
    this.sizes = sizes;
    this.meanSize = meanSize;
    this.boundary = boundary;
    this.cut = cut;
    this.rates = arrivals.rates();
    this.leaving = DenseMatrices.rowSums(arrivals.moves());
    this.afterArrival = DenseMatrices.product(boundary.law, arrivals.arriving());
    this.afterCut = DenseMatrices.product(boundary.law, cut.jumps);
    this.seen = DenseMatrices.scaled(rates, 1 / arrivals.meanRate());
    this.commonest = BoundaryTerms.commonest(arrivals);
    this.decay =
        sizes.abscissa() == 0
            ? 0
            : Univariate.crossing(this::growth, 0, sizes.abscissa(), 0.5 / meanSize);
  }

  double decay() {
    return decay;
  }

  /** Has the sign of the largest real eigenvalue of D0 + D1 E[exp(z S)] - z I. */
  private double growth(double z) {
    double tilted = meanSize + z * sizes.tilted(z);
    if (!(z * tilted < 1e300)) {
      return 1;
    }
    return PerronRoot.sign(
        DenseMatrices.sum(
            DenseMatrices.sum(
                arrivals.moves(), DenseMatrices.scaled(arrivals.arriving(), z * tilted)),
            DenseMatrices.scaled(cut.jumps, cut.weight(new Complex(-z)).getReal())),
        DoubleStream.of(rates).map(arriving -> z * (arriving * tilted - 1)).toArray(),
        z);
  }

  double probability() {
    return boundary.waiting;
  }

  /** Returns the mean wait, which is the transform at 0. */
  double mean(double halfSecondMoment) {
    return halfSecondMoment == Double.POSITIVE_INFINITY
        ? halfSecondMoment
        : Math.max(0, at(Complex.ZERO, new Complex(halfSecondMoment)).getReal());
  }

  /** Returns an estimate of the error of a finite mean wait. */
  double meanError(double halfSecondMoment) {
    double work = Vectors.sum(work(Complex.ZERO, new Complex(halfSecondMoment))[0]);
    return (boundary.workError + BoundaryTerms.ROUNDING * work)
        * DoubleStream.of(seen).max().orElseThrow();
  }

  /**
   * Far out in a heavy tail there is no exponential to divide by. But the wait is a geometric sum
   * of ladder heights: either one of them passes a cut, or the sum is that of the queue with its
   * sizes cut there, whose tail is light. This is the tail at x if the cut lies beyond x.
   *
   * @param passage the change of phase over the part of a service after the cut
   */
  LaplaceInversion.Inverse tailWithCut(
      double x, Distribution size, double length, double[][] passage) {
    Distribution.Truncation kept = size.truncatedAt(length);
    double[][] generator = DenseMatrices.offDiagonal(passage);
    for (int i = 0; i < generator.length; i++) {
      generator[i][i] = -Vectors.sum(generator[i]);
    }
    SizeCutoff at =
        new SizeCutoff(length, kept.tail(), DenseMatrices.product(arrivals.arriving(), generator));
    ComplexSystem system = matrix(Complex.ZERO, Complex.ZERO, kept.mean(), at);
    double[] jumped = DenseMatrices.product(boundary.law, at.jumps);
    for (int j = 0; j < rates.length; j++) {
      system.set(
          row(j),
          rates.length,
          j == commonest ? arrivals.meanRate() * kept.excess() : at.share * jumped[j],
          0);
    }
    double[] above = system.solution()[0];
    double passes = Vectors.dot(above, seen);
    double[] law = boundary.law.clone();
    Vectors.addTo(law, -1, above);
    double[] drift = boundary.drift.clone();
    Vectors.addTo(drift, kept.excess(), afterArrival);
    Vectors.addTo(drift, -1, above);
    Vectors.addTo(drift, kept.mean(), DenseMatrices.product(above, arrivals.arriving()));
    BoundaryTerms below = new BoundaryTerms(law, boundary.empty, drift, probability() - passes, 0);
    LaplaceInversion.Inverse rest =
        new WaitTransform(arrivals, ExcessTransform.cutAt(size, length), kept.mean(), below, at)
            .tail(x, x / 64);
    return new LaplaceInversion.Inverse(passes + rest.value(), rest.error());
  }

  /**
   * Inverts exp(decay x) P(W &gt; x), which stays near 1 however small the tail is. The part that
   * comes from waiting behind the first packet of a busy period has the kinks of the sizes' excess,
   * which would slow the series; so that much of the excess is taken out and added back exactly.
   */
  LaplaceInversion.Inverse tail(double x, double detail) {
    if (x * DoubleStream.of(rates).max().orElseThrow() < 1e-17 * probability() || x == 0) {
      return new LaplaceInversion.Inverse(probability(), 0);
    }
    if (decay * x > UNDERFLOW) {
      return new LaplaceInversion.Inverse(0, 0);
    }
    double kinks = Vectors.dot(DenseMatrices.product(boundary.empty, arrivals.arriving()), seen);
    LaplaceInversion.Inverse tilted =
        LaplaceInversion.at(
            x,
            real -> {
              LaplaceInversion.Line line = sizes.along(real - decay);
              return frequency -> {
                Complex excess = line.at(frequency);
                return at(new Complex(real - decay, frequency), excess)
                    .subtract(excess.multiply(kinks));
              };
            },
            Math.exp(decay * x + Math.log(kinks * sizes.excess(x))),
            detail);
    double bound = Math.exp(-decay * x);
    return new LaplaceInversion.Inverse(bound * tilted.value(), bound * tilted.error());
  }

  private Complex at(Complex s, Complex excess) {
    double[][] work = work(s, excess);
    return new Complex(Vectors.dot(seen, work[0]), Vectors.dot(seen, work[1]));
  }

  /** Returns the real and the imaginary parts of u. */
  private double[][] work(Complex s, Complex excess) {
    Complex shortfall = s.multiply(excess);
    Complex area = cut.area(s);
    ComplexSystem system = matrix(s, shortfall, meanSize, cut);
    for (int j = 0; j < rates.length; j++) {
      Complex side =
          j == commonest
              ? excess.multiply(Vectors.sum(afterArrival))
              : shortfall
                  .multiply(afterArrival[j])
                  .add(boundary.drift[j])
                  .subtract(area.multiply(afterCut[j]));
      system.set(row(j), rates.length, side.getReal(), side.getImaginary());
    }
    return system.solution();
  }

  /** The sum stands in for the commonest phase and comes last, where it fills in no other row. */
  private int row(int phase) {
    return phase == commonest ? rates.length - 1 : phase < commonest ? phase : phase - 1;
  }

  private ComplexSystem matrix(Complex s, Complex shortfall, double mean, SizeCutoff at) {
    Complex served = s.multiply(shortfall.negate().add(mean));
    Complex passing = at.weight(s);
    ComplexSystem system = new ComplexSystem(rates.length);
    for (int j = 0; j < rates.length; j++) {
      for (int i = 0; i < rates.length; i++) {
        double arriving = arrivals.arriving()[i][j];
        if (j == commonest) {
          system.set(
              row(j),
              i,
              1 - mean * rates[i] + shortfall.getReal() * rates[i],
              shortfall.getImaginary() * rates[i]);
        } else {
          system.set(
              row(j),
              i,
              (i == j ? s.getReal() - leaving[i] : arrivals.moves()[i][j])
                  - served.getReal() * arriving
                  + passing.getReal() * at.jumps[i][j],
              (i == j ? s.getImaginary() : 0)
                  - served.getImaginary() * arriving
                  + passing.getImaginary() * at.jumps[i][j]);
        }
      }
    }
    return system;
  }
}
