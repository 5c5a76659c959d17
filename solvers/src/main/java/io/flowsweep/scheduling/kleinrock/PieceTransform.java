package io.flowsweep.scheduling.kleinrock;

import io.flowsweep.distribution.integrals.TailPiece;
import io.flowsweep.numerics.ArrayTrigonometry;
import io.flowsweep.numerics.LegendreFourier;

/**
 * Extends the transform of a tail backwards over one {@link TailPiece}, exactly: with z = w width /
 * 2, the new U is exp(-i z) (width M + exp(-i z) U), where M is the piece's mean of p(t) exp(-i z
 * t). Holds scratch space, so it belongs to one thread.
 */
final class PieceTransform {
  /** Below this z, (sin z / z - cos z) / z has lost digits that its series keeps. */
  private static final double SERIES_BELOW = 0.1;

  private final LegendreFourier fourier = new LegendreFourier();
  private double[] cos = new double[0];
  private double[] sin = new double[0];

  void prepend(TailPiece piece, FrequencyBand band, Spectrum spectrum) {
    double[] nodes = band.nodes();
    if (cos.length < nodes.length) {
      cos = new double[nodes.length];
      sin = new double[nodes.length];
    }
    double width = piece.to() - piece.from();
    double scale = band.base() * width / 2;
    ArrayTrigonometry.rotate(nodes, scale, cos, sin);
    if (piece.straight()) {
      prependStraight(
          width * piece.coefficients()[0], width * piece.coefficients()[1], nodes, scale, spectrum);
      return;
    }
    for (int j = 0; j < nodes.length; j++) {
      fourier.transform(piece.coefficients(), nodes[j] * scale, cos[j], sin[j]);
      add(j, width * fourier.real(), width * fourier.imaginary(), spectrum);
    }
  }

  private void prependStraight(
      double level, double slope, double[] nodes, double scale, Spectrum spectrum) {
    if (scale < SERIES_BELOW) {
      for (int j = 0; j < nodes.length; j++) {
        double z = nodes[j] * scale;
        double z2 = z * z;
        double j0 =
            1
                - z2
                    * (1 / 6.0
                        - z2
                            * (1 / 120.0
                                - z2 * (1 / 5040.0 - z2 * (1 / 362880.0 - z2 * (1 / 39916800.0)))));
        double j1 =
            z
                * (1 / 3.0
                    - z2
                        * (1 / 30.0
                            - z2 * (1 / 840.0 - z2 * (1 / 45360.0 - z2 * (1 / 3991680.0)))));
        add(j, level * j0, -slope * j1, spectrum);
      }
      return;
    }
    for (int j = 0; j < nodes.length; j++) {
      double inverse = 1 / (nodes[j] * scale);
      double j0 = sin[j] * inverse;
      add(j, level * j0, -slope * (j0 - cos[j]) * inverse, spectrum);
    }
  }

  private void add(int j, double ownReal, double ownImaginary, Spectrum spectrum) {
    double c = cos[j];
    double s = sin[j];
    double real = ownReal + c * spectrum.real[j] + s * spectrum.imaginary[j];
    double imaginary = ownImaginary + c * spectrum.imaginary[j] - s * spectrum.real[j];
    spectrum.real[j] = c * real + s * imaginary;
    spectrum.imaginary[j] = c * imaginary - s * real;
  }
}
