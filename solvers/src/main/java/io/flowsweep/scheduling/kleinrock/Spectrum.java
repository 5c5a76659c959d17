package io.flowsweep.scheduling.kleinrock;

/** The Fourier transform of a tail at the nodes of one {@link FrequencyBand}. */
final class Spectrum {
  final double[] real;
  final double[] imaginary;

  Spectrum(int size) {
    this(new double[size], new double[size]);
  }

  private Spectrum(double[] real, double[] imaginary) {
    this.real = real;
    this.imaginary = imaginary;
  }

  Spectrum copy() {
    return new Spectrum(real.clone(), imaginary.clone());
  }
}
