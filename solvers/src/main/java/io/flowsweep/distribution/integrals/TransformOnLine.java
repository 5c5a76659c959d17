package io.flowsweep.distribution.integrals;

import io.flowsweep.model.Cancellation;
import io.flowsweep.model.NoResultException;
import io.flowsweep.numerics.LaplaceInversion;
import io.flowsweep.numerics.Legendre;
import io.flowsweep.numerics.LegendreFourier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.complex.Complex;

/**
 * The Laplace transform of a falling function on one vertical line. The function times exp(-real x)
 * is fitted once by Legendre series, whose Fourier transforms are exact at any frequency.
 */
final class TransformOnLine implements LaplaceInversion.Line {
  private static final double FIT = 2e-14;
  private static final double NEGLIGIBLE = 1e-17;

  /** Below this, an error that halving the piece does not reduce is the function's own rounding. */
  private static final double NOISE = 1e-10;

  private static final int MOST_HALVINGS = 30;
  private static final int MOST_EXTRA_PIECES = 20_000;

  private final DoubleUnaryOperator function;
  private final int mostPieces;
  private final List<Piece> pieces = new ArrayList<>();
  private final LegendreFourier fourier = new LegendreFourier();
  private double integral;

  private static final class Piece {
    final double middle;
    final double width;
    final double[] series = new double[Legendre.POINTS];

    Piece(DoubleUnaryOperator function, double from, double to) {
      middle = (from + to) / 2;
      width = to - from;
      double[] samples = Legendre.sample(function, from, to);
      Arrays.setAll(series, n -> Legendre.coefficient(n, samples, 0));
    }
  }

  /**
   * Takes the function's logarithm, so that a large exponential can meet a tiny tail. If {@code
   * real} is negative and {@code end} infinite, that logarithm must be concave.
   *
   * @param knots where the function is not smooth, in rising order
   * @param scale about the distance in which it first falls
   * @param end from where it is 0
   */
  TransformOnLine(
      DoubleUnaryOperator logFunction, double[] knots, double scale, double end, double real) {
    function = x -> Math.exp(logFunction.applyAsDouble(x) - real * x);
    mostPieces = knots.length + MOST_EXTRA_PIECES;
    double first = Math.min(scale, 1 / Math.abs(real));
    int knot = 0;
    for (double edge = 0; edge < end && Double.isFinite(integral); ) {
      while (knot < knots.length && knots[knot] <= edge) {
        knot++;
      }
      double next =
          Math.min(
              Math.max(first, 2 * edge), knot < knots.length ? Math.min(end, knots[knot]) : end);
      cover(edge, next, 0, Double.POSITIVE_INFINITY);
      edge = next;
      boolean falling = real > 0 || end == Double.POSITIVE_INFINITY;
      if (falling
          && function.applyAsDouble(edge) * Math.max(edge, real > 0 ? 1 / real : 0)
              <= NEGLIGIBLE * integral) {
        break;
      }
    }
  }

  private void cover(double from, double to, int halvings, double earlierError) {
    Cancellation.check();
    Piece piece = new Piece(function, from, to);
    double mean = piece.series[0];
    double error =
        Math.abs(piece.series[Legendre.POINTS - 1]) + Math.abs(piece.series[Legendre.POINTS - 2]);
    boolean settled =
        !Double.isFinite(error)
            || error <= FIT * mean
            || error * piece.width <= NEGLIGIBLE * integral
            || (error <= NOISE * mean && error / mean > earlierError / 2)
            || halvings == MOST_HALVINGS;
    if (settled) {
      if (pieces.size() == mostPieces) {
        throw NoResultException.notConverged("the transform of size could not be fitted");
      }
      pieces.add(piece);
      integral += mean * piece.width;
    } else {
      cover(from, piece.middle, halvings + 1, error / mean);
      cover(piece.middle, to, halvings + 1, error / mean);
    }
  }

  @Override
  public Complex at(double frequency) {
    if (frequency == 0) {
      return new Complex(integral);
    }
    double re = 0;
    double im = 0;
    for (Piece piece : pieces) {
      double z = frequency * piece.width / 2;
      fourier.transform(piece.series, z, Math.cos(z), Math.sin(z));
      double cos = Math.cos(frequency * piece.middle);
      double sin = Math.sin(frequency * piece.middle);
      re += piece.width * (fourier.real() * cos + fourier.imaginary() * sin);
      im += piece.width * (fourier.imaginary() * cos - fourier.real() * sin);
    }
    return new Complex(re, im);
  }
}
