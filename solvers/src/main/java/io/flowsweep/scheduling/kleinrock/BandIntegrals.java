package io.flowsweep.scheduling.kleinrock;

import io.flowsweep.model.Cancellation;
import io.flowsweep.model.NoResultException;
import io.flowsweep.numerics.Legendre;
import io.flowsweep.numerics.LegendreFourier;
import org.jspecify.annotations.Nullable;

/**
 * The frequency integrals for any tail, octave by octave. Jumps and kinks make the transform
 * oscillate ever faster as it decays, so each octave is refined until what it leaves unresolved is
 * within tolerance, and both ends stop at a bound on the remainder.
 *
 * <p>The leading terms, int u^2 and int u, are known exactly and are left out of the integrands,
 * which then decay as w^-3.
 */
final class BandIntegrals {
  /** Errors of different octaves add like noise, and a handful of octaves carry nearly all. */
  private static final double SHARE_PER_OCTAVE = 0.4;

  private static final int MOST_OCTAVES = 400;

  private final Tail tail;
  private final double rate;
  private final double idle;
  private final double head;
  private final double area;

  /** The tolerance on the frequency integrals, which are pi times the results. */
  private final double tolerance;

  private final double[] samples = new double[Legendre.POINTS];
  private final double[] coefficients = new double[Legendre.POINTS];
  private final LegendreFourier fourier = new LegendreFourier();

  /** The argument x of the surplus; NaN while integrating the overlap. */
  private double reach = Double.NaN;

  /** The tail that weighs the surplus, if one does; the integral is then like the overlap. */
  private @Nullable Tail weighing;

  private double sum;
  private double squaredError;

  /** The integrand, before any factor sin(w x) / w, at the lowest node of the last octave. */
  private double lowestValue;

  BandIntegrals(Tail tail, double rate, double idle, double tolerance) {
    this.tail = tail;
    this.rate = rate;
    this.idle = idle;
    this.head = tail.cut().tail();
    this.area = tail.area();
    this.tolerance = Math.PI * tolerance;
  }

  /** Returns int u^2 + (1/pi) int (|R|^2 - |U|^2) dw. */
  Tail.Integral overlap() {
    double square = tail.squareIntegral();
    // |R| is at most |U| / idle, which bounds the whole correction.
    double bound = square * (1 - idle * idle) / (idle * idle);
    if (Math.PI * bound <= tolerance / 100) {
      return new Tail.Integral(square, bound);
    }
    // A falling tail has |U| <= 2 u(0) / w, so the integrand is under 20 g u(0)^3 / w^3 up there.
    double lowest = descend(head * Math.sqrt(10 * rate * head / tolerance));
    sum += lowest * (integrand(area, 0) + lowestValue) / 2;
    return new Tail.Integral(square + sum / Math.PI, Math.sqrt(squaredError) / Math.PI);
  }

  /** Returns (1/pi) int (2 Re(R - U) + g |R|^2) sin(w x) / w dw. */
  Tail.Integral surplus(double x) {
    double bound = Math.min(area / idle, x * head) / idle * 3 * (1 - idle);
    if (Math.PI * bound <= tolerance / 100) {
      return new Tail.Integral(0, bound);
    }
    reach = x;
    // The integrand is under 16 g u(0)^2 / w^2 times the lesser of x and 1 / w.
    double scale = 8 * rate * head * head / tolerance;
    double z = x * descend(Math.min(Math.sqrt(scale), 2 * x * scale));
    double sineIntegral = z * (1 - z * z / 18 * (1 - z * z * 0.03));
    sum += sineIntegral * (integrand(area, 0) + lowestValue) / 2;
    return new Tail.Integral(sum / Math.PI, Math.sqrt(squaredError) / Math.PI);
  }

  /** Returns (1/pi) int (2 Re(R - U) + g |R|^2) Re W dw, for the transform W of another tail. */
  Tail.Integral surplusAgainst(Tail other) {
    double otherHead = other.cut().tail();
    double bound = Math.min(otherHead * area / idle, other.area() * head) / idle * 3 * (1 - idle);
    if (Math.PI * bound <= tolerance / 100) {
      return new Tail.Integral(0, bound);
    }
    weighing = other;
    // That of the surplus times |W| <= 2 w(0) / w puts the integrand under 32 g u(0)^2 w(0) / w^3.
    double lowest = descend(head * Math.sqrt(16 * rate * otherHead / tolerance));
    sum += lowest * (atZero() + lowestValue) / 2;
    return new Tail.Integral(sum / Math.PI, Math.sqrt(squaredError) / Math.PI);
  }

  private double atZero() {
    return weighing == null ? integrand(area, 0) : integrand(area, 0) * weighing.area();
  }

  /**
   * Integrates from {@code highest} down to where the integrand is flat, and returns that place.
   */
  private double descend(double highest) {
    double atZero = atZero();
    int top = Math.getExponent(Math.max(highest, 16 * rate * head));
    for (int octave = top; octave > top - MOST_OCTAVES; octave--) {
      addOctave(octave);
      double w = Math.scalb(1.0, octave);
      double weight = ofOverlap() ? w : w * reach;
      if (weight * Math.abs(atZero - lowestValue) <= tolerance / 10
          && (ofOverlap() || weight < 0.01)) {
        return w;
      }
    }
    throw NoResultException.notConverged(
        "the sizes span too many decades for the frequency integral");
  }

  private boolean ofOverlap() {
    return Double.isNaN(reach);
  }

  private void addOctave(int octave) {
    double allowed = SHARE_PER_OCTAVE * tolerance;
    int level = 0;
    while (true) {
      Tail.Integral part = integrate(new FrequencyBand(octave, level));
      if (part.error() <= allowed || level == FrequencyBand.FINEST_LEVEL) {
        sum += part.value();
        squaredError += part.error() * part.error();
        return;
      }
      // Far from the goal, skipping a level wastes less than it saves.
      level = Math.min(FrequencyBand.FINEST_LEVEL, level + (part.error() > 30 * allowed ? 2 : 1));
    }
  }

  private Tail.Integral integrate(FrequencyBand band) {
    Cancellation.check();
    Spectrum spectrum = tail.spectrum(band);
    Spectrum weights = weighing == null ? null : weighing.spectrum(band);
    double[] edges = band.edges();
    double[] nodes = band.nodes();
    double base = band.base();
    double total = 0;
    double variance = 0;
    for (int panel = band.panels() - 1; panel >= 0; panel--) {
      int offset = panel * Legendre.POINTS;
      for (int j = 0; j < Legendre.POINTS; j++) {
        samples[j] = integrand(spectrum.real[offset + j], spectrum.imaginary[offset + j]);
      }
      for (int j = 0; weights != null && j < Legendre.POINTS; j++) {
        samples[j] *= weights.real[offset + j];
      }
      lowestValue = samples[0];
      double width = base * (edges[panel + 1] - edges[panel]);
      double weight = width;
      if (ofOverlap()) {
        total += width * Legendre.coefficient(0, samples, 0);
      } else {
        for (int j = 0; j < Legendre.POINTS; j++) {
          samples[j] /= base * nodes[offset + j];
        }
        double centre = base * (edges[panel] + edges[panel + 1]) / 2;
        total += width * meanTimesSine(centre, width);
        weight *= Math.min(1, centre * reach);
      }
      variance += weight * weight * Legendre.unresolvedPower(samples, 0);
    }
    return new Tail.Integral(total, Math.sqrt(variance));
  }

  /**
   * Returns the panel's mean of the samples times sin(w x), exactly for their polynomial (Filon).
   */
  private double meanTimesSine(double centre, double width) {
    for (int n = 0; n < Legendre.POINTS; n++) {
      coefficients[n] = Legendre.coefficient(n, samples, 0);
    }
    double z = width * reach / 2;
    fourier.transform(coefficients, z, Math.cos(z), Math.sin(z));
    return Math.sin(centre * reach) * fourier.real()
        - Math.cos(centre * reach) * fourier.imaginary();
  }

  private double integrand(double real, double imaginary) {
    double power = real * real + imaginary * imaginary;
    double gap = idle + rate * (area - real); // Re(1 - g U)
    double denominator = gap * gap + rate * rate * imaginary * imaginary;
    if (ofOverlap() && weighing == null) {
      return rate * power * (2 * real - rate * power) / denominator;
    }
    // R - U = g U^2 / (1 - g U)
    double crossed = real * real - imaginary * imaginary - rate * power * real;
    return rate * (2 * crossed + power) / denominator;
  }
}
