package io.flowsweep.parameters;

import io.flowsweep.model.NoResultException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Checks on parameters. Each refuses NaN, and throws an invalid {@link NoResultException}. */
public final class Require {
  private static final int LARGEST_COUNT = 1_000_000;

  private Require() {}

  /** Refuses a value unless a condition holds, which {@code demand} words to follow "must". */
  public static void that(boolean holds, String name, String demand, Number value) {
    if (!holds) {
      throw NoResultException.invalid(name + " must " + demand + ", not " + value);
    }
  }

  /** Returns an optional parameter that the others make necessary. */
  public static <T> T given(@Nullable T value, String name, String occasion) {
    if (value == null) {
      throw NoResultException.invalid(name + " must be given " + occasion);
    }
    return value;
  }

  /** Refuses to solve where something is asked for that no formula covers. */
  public static void simulationIf(boolean asked, String what) {
    if (asked) {
      throw NoResultException.invalid(what + " needs method: simulate");
    }
  }

  public static double positive(String name, double value) {
    return above(name, value, 0);
  }

  public static double above(String name, double value, int bound) {
    if (!(value > bound && value < Double.POSITIVE_INFINITY)) {
      throw refusal(name, "finite and above " + bound, value);
    }
    return value;
  }

  public static double atLeast(String name, double value, int bound) {
    if (!(value >= bound && value < Double.POSITIVE_INFINITY)) {
      throw refusal(name, "finite and at least " + bound, value);
    }
    return value;
  }

  /** Allows infinity, unlike the other checks. */
  public static double nonNegative(String name, double value) {
    that(value >= 0, name, "be at least 0", value);
    return value;
  }

  public static double finite(String name, double value) {
    that(Double.isFinite(value), name, "be finite", value);
    return value;
  }

  public static double fraction(String name, double value) {
    that(value >= 0 && value <= 1, name, "be from 0 to 1", value);
    return value;
  }

  public static double positiveFraction(String name, double value) {
    that(value > 0 && value <= 1, name, "be above 0 and at most 1", value);
    return value;
  }

  public static int whole(String name, long value, int least, int most) {
    return (int) wholeLong(name, value, least, most);
  }

  public static long wholeLong(String name, long value, long least, long most) {
    if (value < least || value > most) {
      throw refusal(name, "from " + least + " to " + most, value);
    }
    return value;
  }

  /** Checks a number of packets, servers or levels, for each of which a solver keeps a state. */
  public static int count(String name, long value, int least) {
    return whole(name, value, least, LARGEST_COUNT);
  }

  /** Checks the length of a list that may not be empty. */
  public static int entries(String name, int length, int most) {
    if (length < 1 || length > most) {
      throw NoResultException.invalid(
          name + " must have from 1 to " + most + " entries, not " + length);
    }
    return length;
  }

  /** Returns what each of 1 to {@code most} entries resolves to; a refusal names its entry. */
  public static <T, R> List<R> each(
      String name, List<T> entries, int most, Function<T, R> resolution) {
    entries(name, entries.size(), most);
    return each(name, entries, resolution);
  }

  /** The same for a list of any length. */
  public static <T, R> List<R> each(String name, List<T> entries, Function<T, R> resolution) {
    List<R> resolved = new ArrayList<>(entries.size());
    for (T entry : entries) {
      try {
        resolved.add(resolution.apply(entry));
      } catch (NoResultException e) {
        throw e.inside(name + "." + resolved.size());
      }
    }
    return resolved;
  }

  public static void onePerClass(String name, int length, int classes) {
    onePer("class", name, length, classes);
  }

  /** Checks that a list has an entry for each of so many things of a kind. */
  public static void onePer(String kind, String name, int length, int things) {
    if (length != things) {
      throw NoResultException.invalid(
          name + " must have one entry per " + kind + ", " + things + ", not " + length);
    }
  }

  static NoResultException refusal(String name, String requirement, Number value) {
    return NoResultException.invalid(name + " must be " + requirement + ", not " + value);
  }
}
