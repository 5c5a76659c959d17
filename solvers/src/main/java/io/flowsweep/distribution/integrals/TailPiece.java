package io.flowsweep.distribution.integrals;

import io.flowsweep.distribution.Distribution;
import io.flowsweep.model.Cancellation;
import io.flowsweep.numerics.Legendre;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;

/** A tail on one interval, as a Legendre series: two terms if it is straight, else a full set. */
public final class TailPiece {
  /** A share of the mean that is lost in rounding. */
  public static final double NEGLIGIBLE = 1e-18;

  /** The multiple of the mean at which a heavy tail is cut off. */
  private static final double END = 1e100;

  /**
   * An error this small, relative to the tail and to the interval's share of its end, is rounding.
   */
  private static final double FIT = 1e-13;

  private final double from;
  private final double to;
  private final double[] coefficients;
  private final boolean accurate;

  private TailPiece(double from, double to, double[] coefficients, boolean accurate) {
    this.from = from;
    this.to = to;
    this.coefficients = coefficients;
    this.accurate = accurate;
  }

  /** Returns adjoining pieces that match a law's tail from 0 to where nothing of it is left. */
  public static List<TailPiece> cover(Distribution law) {
    List<TailPiece> pieces = new ArrayList<>();
    double edge = 0;
    for (double knot : law.knots()) {
      cover(law, edge, knot, pieces);
      edge = knot;
    }
    while (edge < END * law.mean() && law.truncatedAt(edge).excess() > NEGLIGIBLE * law.mean()) {
      double next = edge == 0 ? law.mean() : 2 * edge;
      cover(law, edge, next, pieces);
      edge = next;
    }
    return pieces;
  }

  private static void cover(Distribution law, double from, double to, List<TailPiece> pieces) {
    TailPiece piece = fit(law, from, to);
    // A wide interval is cut at its geometric middle, which suits a power law.
    double middle = from > 0 && to > 4 * from ? Math.sqrt(from) * Math.sqrt(to) : (from + to) / 2;
    if (piece.accurate || middle <= from || middle >= to) {
      pieces.add(piece);
    } else {
      cover(law, from, middle, pieces);
      cover(law, middle, to, pieces);
    }
  }

  /** Returns 0, then the end of each piece. */
  public static double[] edges(List<TailPiece> pieces) {
    return DoubleStream.concat(DoubleStream.of(0), pieces.stream().mapToDouble(TailPiece::to))
        .toArray();
  }

  /** Fits the tail on an interval with no knot inside. */
  public static TailPiece fit(Distribution law, double from, double to) {
    Cancellation.check();
    double inside = Math.nextDown(to);
    double left = law.tail(from);
    double right = law.tail(inside);
    if (left == right || inside == from) {
      return new TailPiece(from, to, new double[] {left, 0}, /* accurate= */ true);
    }
    double allowed = (FIT * left * to + NEGLIGIBLE * law.mean()) / (to - from);
    double[] samples = Legendre.sample(x -> law.tail(Math.min(x, inside)), from, to);
    double[] series = new double[Legendre.POINTS];
    double atLeft = 0;
    double atRight = 0;
    double curved = 0;
    for (int n = 0; n < series.length; n++) {
      series[n] = Legendre.coefficient(n, samples, 0);
      atLeft += n % 2 == 0 ? series[n] : -series[n];
      atRight += series[n];
      curved = n < 2 ? 0 : Math.max(curved, Math.abs(series[n]));
    }
    // The ends catch a steep drop that lies outside the outermost nodes.
    boolean accurate =
        Math.max(Math.abs(atLeft - left), Math.abs(atRight - right)) <= 10 * allowed
            && Math.abs(series[series.length - 1]) + Math.abs(series[series.length - 2]) <= allowed;
    return new TailPiece(from, to, curved <= allowed ? Arrays.copyOf(series, 2) : series, accurate);
  }

  public double from() {
    return from;
  }

  public double to() {
    return to;
  }

  /** Returns the series itself, not a copy. */
  public double[] coefficients() {
    return coefficients;
  }

  public boolean straight() {
    return coefficients.length == 2;
  }

  public double squareIntegral() {
    double sum = 0;
    for (int n = 0; n < coefficients.length; n++) {
      sum += coefficients[n] * coefficients[n] / (2 * n + 1);
    }
    return sum * (to - from);
  }
}
