package io.flowsweep.scheduling.kleinrock;

import io.flowsweep.numerics.ArrayTrigonometry;

/**
 * The tail of an inner level, which is 0 from its width on: the difference of two unbounded ones.
 */
final class BoundedTail extends Tail {
  private final Tail start;
  private final Tail end;
  private final double width;

  /** Cuts {@code start} off after {@code width}, where the tail {@code end} of its law begins. */
  BoundedTail(Tail start, Tail end, double width) {
    super(start.cut());
    this.start = start;
    this.end = end;
    this.width = width;
  }

  @Override
  public double area() {
    return start.cut().areaUpTo(end.cut());
  }

  @Override
  public double squareIntegral() {
    // The difference may cancel, so it is held between the bounds that a falling tail gives.
    return Math.max(
        area() * end.cut().tail(),
        Math.min(area() * cut().tail(), start.squareIntegral() - end.squareIntegral()));
  }

  @Override
  Spectrum transform(FrequencyBand band) {
    Spectrum whole = start.spectrum(band);
    Spectrum rest = end.spectrum(band);
    Spectrum difference = new Spectrum(band.size());
    ArrayTrigonometry.rotate(
        band.nodes(), band.base() * width, difference.real, difference.imaginary);
    for (int j = 0; j < band.size(); j++) {
      double cos = difference.real[j];
      double sin = difference.imaginary[j];
      difference.real[j] = whole.real[j] - cos * rest.real[j] - sin * rest.imaginary[j];
      difference.imaginary[j] = whole.imaginary[j] - cos * rest.imaginary[j] + sin * rest.real[j];
    }
    return difference;
  }
}
