package io.flowsweep.study.reading;

import static java.util.Objects.requireNonNull;

import io.flowsweep.binding.ScalarType;
import io.flowsweep.document.Node;
import io.flowsweep.grid.Ranges;
import io.flowsweep.grid.Values;
import io.flowsweep.model.BadInputException;
import io.flowsweep.results.Unit;
import io.flowsweep.search.Variable;
import io.flowsweep.study.Axis;
import io.flowsweep.units.Quantity;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;
import java.util.function.LongFunction;
import java.util.stream.Stream;

/** Reads {@code {from, to, step}} and {@code {from, to, count, scale}}. */
final class RangeReader {
  static final List<String> KEYS = List.of("from", "to", "step", "count", "scale");

  private static final long MOST_VALUES = 1_000_000_000_000_000L;

  /** Neighbouring values closer than this, relatively, might round to the same number. */
  private static final double FINEST_LINEAR = 1e-15;

  private static final double FINEST_LOGARITHMIC = 2e-12;

  private RangeReader() {}

  /** Returns the range's values, or throws {@link BadInputException}. */
  static Values read(Node.Mapping form, ScalarType type) {
    BigDecimal from = number(form, "from", type.unit());
    BigDecimal to = number(form, "to", type.unit());
    if (form.has("step") == form.has("count")) {
      throw new BadInputException("a range takes either 'step' or 'count'");
    }
    boolean logarithmic = isLogarithmic(form);
    if (form.has("step")) {
      if (logarithmic) {
        throw new BadInputException("a logarithmic range takes 'count', not 'step'");
      }
      return stepped(from, to, number(form, "step", type.unit()), type.whole());
    }
    long count = count(form, "count", MOST_VALUES);
    if ((count == 1) != (from.compareTo(to) == 0)) {
      throw new BadInputException("'count' must be 1 exactly when 'from' equals 'to'");
    }
    Values values =
        logarithmic
            ? logarithmic(from.doubleValue(), to.doubleValue(), count)
            : linear(from, to, count);
    return type.whole() ? rounded(values, from, to) : values;
  }

  /** Returns a range to draw samples from: so many values that it is as good as continuous. */
  static Values continuous(Node.Mapping form, ScalarType type) {
    BigDecimal from = number(form, "from", type.unit());
    BigDecimal to = number(form, "to", type.unit());
    boolean logarithmic = isLogarithmic(form);
    if (from.compareTo(to) > 0 || (logarithmic && from.signum() <= 0)) {
      throw new BadInputException(
          "'from' must not be above 'to', and must be positive for a logarithmic range");
    }
    if (type.whole() && !logarithmic) {
      return stepped(from, to, BigDecimal.ONE, true);
    }
    if (type.whole()) {
      return logarithmicWholes(from, to);
    }
    Variable range = new Variable(from.doubleValue(), to.doubleValue(), logarithmic, false);
    return new Values(
        Axis.CONTINUUM, position -> range.at((double) position / (Axis.CONTINUUM - 1)));
  }

  /** Gives each k the stretch from k to k + 1. Rounding would leave the ends half of theirs. */
  private static Values logarithmicWholes(BigDecimal from, BigDecimal to) {
    checkExactlyWhole(from, to);
    double first = Math.ceil(from.doubleValue());
    double last = Math.floor(to.doubleValue());
    if (first > last) {
      throw new BadInputException("this takes whole numbers, and the range has none");
    }
    Variable range = new Variable(first, last + 1, true, false);
    return new Values(
        Axis.CONTINUUM,
        position -> (long) Math.min(last, range.at((double) position / Axis.CONTINUUM)));
  }

  static boolean isLogarithmic(Node.Mapping form) {
    String scale = form.has("scale") ? text(form, "scale") : "linear";
    if (!List.of("linear", "log").contains(scale)) {
      throw new BadInputException("unknown scale '" + scale + "'; choose from linear, log");
    }
    return scale.equals("log");
  }

  static long count(Node.Mapping form, String key, long most) {
    BigDecimal count = number(form, key, Unit.NONE);
    if (count.signum() <= 0) {
      throw new BadInputException("the axis is empty: '" + key + "' must be at least 1");
    }
    if (!isWhole(count) || count.compareTo(BigDecimal.valueOf(most)) > 0) {
      throw new BadInputException("'" + key + "' must be a whole number from 1 to " + most);
    }
    return count.longValue();
  }

  private static Values stepped(BigDecimal from, BigDecimal to, BigDecimal step, boolean whole) {
    if (step.signum() == 0) {
      throw new BadInputException("'step' must not be 0");
    }
    BigDecimal steps = to.subtract(from).divide(step, 0, RoundingMode.FLOOR);
    if (steps.signum() < 0) {
      throw new BadInputException(
          "the axis is empty: 'step' leads away from 'to'; swap the ends or the step's sign");
    }
    if (steps.compareTo(BigDecimal.valueOf(MOST_VALUES)) >= 0) {
      throw new BadInputException("the range has more than 10^15 values; take a larger step");
    }
    long size = steps.longValue() + 1;
    if (!whole) {
      checkResolution(from, to, size);
      return Ranges.stepped(from, step, size);
    }
    if (!isWhole(from)
        || !isWhole(step)
        || Stream.of(from, to, step).anyMatch(x -> x.toBigInteger().bitLength() > 63)) {
      throw new BadInputException("this takes whole numbers, so 'from' and 'step' must be whole");
    }
    return Ranges.stepped(from.longValue(), step.longValue(), size);
  }

  private static Values linear(BigDecimal from, BigDecimal to, long count) {
    checkResolution(from, to, count);
    return Ranges.linear(from, to, count);
  }

  private static Values logarithmic(double from, double to, long count) {
    if (!(from > 0 && to > 0)) {
      throw new BadInputException("a logarithmic range needs positive ends");
    }
    double least = Math.min(from, to);
    double finest = Math.max(FINEST_LOGARITHMIC, 2 * Math.ulp(least) / least);
    if (Math.abs(Math.log(to) - Math.log(from)) < finest * (double) (count - 1)) {
      throw tooFine();
    }
    return Ranges.logarithmic(from, to, count);
  }

  private static void checkResolution(BigDecimal from, BigDecimal to, long size) {
    // Below the smallest normal double, the gaps between doubles shrink no further.
    double magnitude = Math.max(from.abs().max(to.abs()).doubleValue(), Double.MIN_NORMAL);
    if (to.subtract(from).abs().doubleValue() < FINEST_LINEAR * magnitude * (double) (size - 1)) {
      throw tooFine();
    }
  }

  private static BadInputException tooFine() {
    return new BadInputException(
        "the range is too fine: neighbouring values would be the same number");
  }

  /** These ranges pass through doubles, which lack some of the larger whole numbers. */
  private static void checkExactlyWhole(BigDecimal from, BigDecimal to) {
    if (from.abs().max(to.abs()).compareTo(BigDecimal.valueOf(1L << 53)) > 0) {
      throw new BadInputException(
          "this takes whole numbers, and beyond 2^53 only a range with a 'step' gives them"
              + " exactly");
    }
  }

  /** Rounds a counted range for a whole-number parameter, unless two values would coincide. */
  private static Values rounded(Values exact, BigDecimal from, BigDecimal to) {
    checkExactlyWhole(from, to);
    long size = exact.size();
    LongFunction<Double> at = position -> (Double) requireNonNull(exact.get(position));
    // The gaps of a range are monotone, so only those at one end can be under 1.
    for (int direction : new int[] {1, -1}) {
      long position = direction > 0 ? 0 : size - 1;
      for (long gap = 1; gap < size; gap++, position += direction) {
        double here = at.apply(position);
        double next = at.apply(position + direction);
        if (Math.abs(next - here) >= 1) {
          break;
        }
        if (Math.round(here) == Math.round(next)) {
          throw new BadInputException(
              "this takes whole numbers, and "
                  + Math.round(here)
                  + " would come twice; lower 'count' or list the values");
        }
      }
    }
    return new Values(size, position -> Math.round(at.apply(position)));
  }

  static BigDecimal number(Node.Mapping form, String key, Unit unit) {
    String text = text(form, key);
    try {
      return Quantity.read(text, unit);
    } catch (BadInputException e) {
      throw new BadInputException(key + ": " + e.getMessage());
    }
  }

  static String text(Node.Mapping form, String key) {
    Node value = AxisReader.required(form, key);
    if (value instanceof Node.Scalar scalar) {
      return scalar.text();
    }
    throw new BadInputException("'" + key + "' takes one value, not " + value.describe());
  }

  static boolean isWhole(BigDecimal number) {
    return number.stripTrailingZeros().scale() <= 0;
  }
}
