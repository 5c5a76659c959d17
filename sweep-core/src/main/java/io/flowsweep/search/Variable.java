package io.flowsweep.search;

/** A parameter to search over. Its position runs from 0 at one end to 1 at the other. */
public record Variable(double from, double to, boolean logarithmic, boolean whole) {

  /** Returns the value at a position, rounded if it must be whole. */
  public double at(double position) {
    double value =
        logarithmic ? from * StrictMath.pow(to / from, position) : from + (to - from) * position;
    double inside = position <= 0 ? from : position >= 1 ? to : Math.max(from, Math.min(to, value));
    return whole ? Math.rint(inside) : inside;
  }

  /** Returns a value shifted by a share of the range, without the rounding of a position. */
  double moved(double value, double shift) {
    double next =
        logarithmic ? value * StrictMath.pow(to / from, shift) : value + (to - from) * shift;
    double inside = Math.max(from, Math.min(to, next));
    return whole ? Math.rint(inside) : inside;
  }

  /** Returns the share of the range that lies below a value. */
  public double positionOf(double value) {
    return from == to
        ? 0
        : logarithmic
            ? StrictMath.log(value / from) / StrictMath.log(to / from)
            : (value - from) / (to - from);
  }

  /** Returns the number of values; infinity for a continuous variable. */
  double choices() {
    return whole ? to - from + 1 : Double.POSITIVE_INFINITY;
  }
}
