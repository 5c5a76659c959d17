package io.flowsweep.scheduling.kleinrock;

import io.flowsweep.distribution.Distribution;
import java.util.HashMap;
import java.util.Map;
import java.util.function.DoubleSupplier;

/** The tail u beyond one age, with the two integrals of Kleinrock's equation for it. */
public abstract class Tail {
  /** Bounds the memory of one tail's transform, at 16 bytes a node. */
  private static final int MOST_NODES_KEPT = 1 << 17;

  /** An integral with an estimate of its absolute error. */
  public record Integral(double value, double error) {}

  private final Map<FrequencyBand, Spectrum> spectra = new HashMap<>();
  private final Distribution.Truncation cut;
  private int nodesKept;

  Tail(Distribution.Truncation cut) {
    this.cut = cut;
  }

  /** Returns the law's moments at the age, where the tail is u(0). */
  public final Distribution.Truncation cut() {
    return cut;
  }

  /** Returns int u. */
  public double area() {
    return cut().excess();
  }

  /** Returns int u^2. */
  public abstract double squareIntegral();

  /**
   * Returns int u v.
   *
   * @param rate g, in the package's notation
   * @param idle 1 - q
   * @param tolerance the absolute error to aim at
   */
  public Integral overlap(double rate, double idle, double tolerance) {
    return new BandIntegrals(this, rate, idle, tolerance).overlap();
  }

  /**
   * Returns the integral of another tail times v; the other parameters are those of {@link
   * #overlap}.
   *
   * @param product gives the integral of the other tail times u
   */
  Integral overlapWith(
      Tail other, DoubleSupplier product, double rate, double idle, double tolerance) {
    Integral surplus = new BandIntegrals(this, rate, idle, tolerance).surplusAgainst(other);
    return new Integral(product.getAsDouble() + surplus.value, surplus.error);
  }

  /**
   * Returns the integral of v - u from 0 to x; the other parameters are those of {@link #overlap}.
   */
  public Integral surplus(double x, double rate, double idle, double tolerance) {
    return new BandIntegrals(this, rate, idle, tolerance).surplus(x);
  }

  /** Returns roughly how many bytes this holds. */
  public long bytes() {
    return 2_000 + 16L * nodesKept;
  }

  abstract Spectrum transform(FrequencyBand band);

  final Spectrum spectrum(FrequencyBand band) {
    Spectrum known = spectra.get(band);
    if (known == null) {
      known = transform(band);
      if (nodesKept + band.size() <= MOST_NODES_KEPT) {
        nodesKept += band.size();
        spectra.put(band, known);
      }
    }
    return known;
  }
}
