package io.flowsweep.scheduling.kleinrock;

import io.flowsweep.distribution.Hyperexponential;
import io.flowsweep.model.Cancellation;
import java.util.function.DoubleSupplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * The tails of a finite mixture of exponentials. Here U(w) = sum of f_i / (rate_i + i w), which is
 * analytic within pi/2 of the real axis of ln w. So the trapezoid rule in ln w has an error near
 * exp(-pi^2 / step), on nodes that serve every age and load, and the sums beyond both ends of the
 * nodes are geometric series.
 */
final class PhaseTails implements Tails {
  private static final double STEP = 0.32;
  private static final double RATIO = Math.exp(STEP);

  /** How far, in ln w, the nodes go past the rates. Errors fall as exp(-2 low) and exp(-3 high). */
  private static final double LOW_MARGIN = 14;

  private static final double HIGH_MARGIN = 10;

  /** A phase that has decayed this far is over, and would only bring slow subnormal numbers. */
  private static final double SPENT = 1e-40;

  private static final double RELATIVE_ERROR = 1e-12;

  private final Hyperexponential law;
  private final double[] frequencies;
  private final double[] squaredFrequencies;

  PhaseTails(Hyperexponential law) {
    this.law = law;
    double slowest = law.rate(law.phases() - 1);
    double span = Math.log(law.rate(0)) - Math.log(slowest) + LOW_MARGIN + HIGH_MARGIN;
    this.frequencies =
        IntStream.rangeClosed(0, (int) Math.ceil(span / STEP))
            .mapToDouble(j -> slowest * Math.exp(j * STEP - LOW_MARGIN))
            .toArray();
    this.squaredFrequencies = DoubleStream.of(frequencies).map(w -> w * w).toArray();
  }

  @Override
  public Tail beyond(double age) {
    return new PhaseTail(age, new double[law.phases()]);
  }

  @Override
  public double reach() {
    return Double.POSITIVE_INFINITY;
  }

  @Override
  public double[] edges() {
    return new double[0];
  }

  /** Adds one phase to Re U and to -Im U / w. The JIT vectorises this loop. */
  private static void addPhase(
      double weight, double rate, double[] squares, double[] real, double[] lag) {
    double squaredRate = rate * rate;
    for (int j = 0; j < squares.length; j++) {
      double term = weight / (squaredRate + squares[j]);
      lag[j] += term;
      real[j] += rate * term;
    }
  }

  private final class PhaseTail extends Tail {
    private final double[] phaseTails;
    private final double[] real = new double[frequencies.length];
    private final double[] lag = new double[frequencies.length];
    private final double squareIntegral;

    PhaseTail(double age, double[] phaseTails) {
      super(law.truncatedAt(age, phaseTails));
      Cancellation.check();
      this.phaseTails = phaseTails;
      addPhases(squaredFrequencies, real, lag);
      squareIntegral = power(0, 1);
    }

    private void addPhases(double[] squares, double[] realSum, double[] lagSum) {
      for (int i = 0; i < phaseTails.length; i++) {
        if (phaseTails[i] > SPENT * law.probability(i)) {
          addPhase(phaseTails[i], law.rate(i), squares, realSum, lagSum);
        }
      }
    }

    /** Returns (1/pi) int |U / (1 - rate U)|^2 dw. */
    private double power(double rate, double idle) {
      double area = cut().excess();
      double sum = 0;
      double term = 0;
      for (int j = 0; j < frequencies.length; j++) {
        double gap = idle + rate * (area - real[j]);
        double quadrature = squaredFrequencies[j] * lag[j] * lag[j];
        term =
            frequencies[j]
                * (real[j] * real[j] + quadrature)
                / (gap * gap + rate * rate * quadrature);
        sum += term;
      }
      sum += term / (RATIO - 1);

      // Below the nodes U is area - i w lag. Near load 1 the peak of |R| is narrower still.
      double w = frequencies[0] / RATIO;
      for (; rate * w * lag[0] > 1e-5 * idle; w /= RATIO) {
        double turn = rate * w * lag[0];
        sum += w * area * area / (idle * idle + turn * turn);
      }
      double peak = area / idle;
      sum += lag[0] == 0 ? 0 : w * peak * peak * RATIO / (RATIO - 1);
      return sum * STEP / Math.PI;
    }

    @Override
    public double squareIntegral() {
      return squareIntegral;
    }

    @Override
    public Integral overlap(double rate, double idle, double tolerance) {
      double value = power(rate, idle);
      return new Integral(value, RELATIVE_ERROR * value);
    }

    /** The integrand is Re W times v's transform, (1 / |1 - g U|^2 - 1) / g. */
    @Override
    Integral overlapWith(
        Tail other, DoubleSupplier product, double rate, double idle, double tolerance) {
      if (!(other instanceof PhaseTail phases) || !covers(phases.law())) {
        return super.overlapWith(other, product, rate, idle, tolerance);
      }
      double[] weights = new double[frequencies.length];
      phases.addPhases(squaredFrequencies, weights, new double[weights.length]);
      double area = area();
      double sum = 0;
      for (int j = 0; j < frequencies.length; j++) {
        double gap = idle + rate * (area - real[j]);
        double quadrature = squaredFrequencies[j] * lag[j] * lag[j];
        sum +=
            frequencies[j]
                * weights[j]
                * (real[j] * (1 + gap) - rate * quadrature)
                / (gap * gap + rate * rate * quadrature);
      }
      // Below the nodes, as in power.
      double level = other.area() * area * (1 + idle);
      double w = frequencies[0] / RATIO;
      for (; rate * w * lag[0] > 1e-5 * idle; w /= RATIO) {
        double turn = rate * w * lag[0];
        sum += w * level / (idle * idle + turn * turn);
      }
      sum += w * level / (idle * idle) * RATIO / (RATIO - 1);
      double value = sum * STEP / Math.PI;
      return new Integral(value, RELATIVE_ERROR * value);
    }

    private Hyperexponential law() {
      return law;
    }

    /** Returns whether the nodes serve another law too. */
    private boolean covers(Hyperexponential other) {
      return other.rate(0) <= law.rate(0)
          && other.rate(other.phases() - 1) >= law.rate(law.phases() - 1);
    }

    @Override
    public long bytes() {
      return super.bytes() + 8L * phaseTails.length + 16L * frequencies.length;
    }

    @Override
    Spectrum transform(FrequencyBand band) {
      double[] w = DoubleStream.of(band.nodes()).map(node -> node * band.base()).toArray();
      Spectrum spectrum = new Spectrum(w.length);
      addPhases(DoubleStream.of(w).map(x -> x * x).toArray(), spectrum.real, spectrum.imaginary);
      for (int j = 0; j < w.length; j++) {
        spectrum.imaginary[j] *= -w[j];
      }
      return spectrum;
    }
  }
}
