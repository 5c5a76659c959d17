package io.flowsweep.units;

import static java.util.Objects.requireNonNull;

import io.flowsweep.model.BadInputException;
import io.flowsweep.results.Unit;
import java.math.BigDecimal;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A number as written, converted exactly to its base unit.
 *
 * @param unit what the written unit measures; {@link Unit#NONE} for a bare number
 */
public record Quantity(BigDecimal value, Unit unit) {
  private static final Pattern FORM =
      Pattern.compile(
          "([-+]?(?:\\d[\\d_]{0,400}\\.?\\d{0,400}|\\.\\d{1,400})(?:[eE][-+]?\\d{1,3})?)\\h*+([^\\d.,].*?)?\\h*");
  private static final Pattern INFINITY = Pattern.compile("(?i)\\+?(\\.inf|inf|infinity)");
  private static final Pattern DATA_UNIT =
      Pattern.compile("(?i)([kmgtp]?)(b|bits?|bytes?)(ps|/s|/sec)?");
  private static final Map<String, Quantity> UNITS = units();

  /** Returns the quantity that a text stands for, or null if it is no number with a known unit. */
  public static @Nullable Quantity parse(String text) {
    Matcher form = FORM.matcher(text.strip());
    if (!form.matches()) {
      return null;
    }
    BigDecimal number = new BigDecimal(form.group(1).replace("_", ""));
    if (form.group(2) == null) {
      return new Quantity(number, Unit.NONE);
    }
    Quantity unit = UNITS.get(form.group(2));
    return unit == null ? null : new Quantity(number.multiply(unit.value), unit.unit);
  }

  /**
   * Returns the exact value of a text, in the expected unit.
   *
   * @throws BadInputException if it is no finite number, or its unit measures something else
   */
  public static BigDecimal read(String text, Unit expected) {
    Quantity quantity = parse(text);
    if (quantity == null || (quantity.unit != Unit.NONE && quantity.unit != expected)) {
      throw new BadInputException(complaint(text, quantity, expected));
    }
    if (Double.isInfinite(quantity.value.doubleValue())) {
      throw new BadInputException("'" + text + "' is too large");
    }
    if (quantity.value.signum() != 0 && quantity.value.doubleValue() == 0) {
      throw new BadInputException("'" + text + "' is too small");
    }
    return quantity.value;
  }

  /** Like {@link #read}, but rounds to a double and also takes {@code Infinity}. */
  public static double readDouble(String text, Unit expected) {
    return isInfinity(text) ? Double.POSITIVE_INFINITY : read(text, expected).doubleValue();
  }

  public static boolean isInfinity(String text) {
    return INFINITY.matcher(text.strip()).matches();
  }

  /** Returns one of a unit, or null if there is no such unit. */
  static @Nullable Quantity ofUnit(String symbol) {
    return UNITS.get(symbol);
  }

  public static boolean isUnit(String text) {
    return UNITS.containsKey(text);
  }

  /** Returns what a value in a unit is called, with an example. */
  public static String kind(Unit unit) {
    return switch (unit) {
      case NONE -> "a plain number";
      case RATIO -> "a ratio (0.85 or 85%)";
      case BYTES -> "a size (such as 40kB or 1.5MiB)";
      case SECONDS -> "a time (such as 250ms)";
      case BYTES_PER_SECOND -> "a speed (such as 2Mbps or 10MB/s)";
      case PER_SECOND -> "a frequency (such as 5 or 5/s)";
    };
  }

  private static String complaint(String text, @Nullable Quantity found, Unit expected) {
    if (found != null) {
      return "'%s' has the wrong unit: it is %s, and %s is expected"
          .formatted(text, kind(found.unit).replaceAll(" \\(.*", ""), kind(expected));
    }
    Matcher form = FORM.matcher(text.strip());
    if (form.matches() && form.group(2) != null && expected != Unit.NONE) {
      return "unknown unit '%s' in '%s'; %s"
          .formatted(form.group(2), text, mendOfUnit(form.group(2), List.of(expected)));
    }
    String hint = text.contains(",") ? "; write a decimal point and no thousands separator" : "";
    return "expected " + kind(expected) + ", found '" + text + "'" + hint;
  }

  /**
   * Returns the end of a message about an unknown unit. The nearest spelling is often another
   * amount, so a unit is offered alone only if it is the same one.
   */
  public static String mendOfUnit(String wrong, List<Unit> kinds) {
    List<String> fitting =
        UNITS.keySet().stream()
            .filter(name -> kinds.contains(requireNonNull(UNITS.get(name)).unit))
            .toList();
    Matcher parts = DATA_UNIT.matcher(wrong);
    if (parts.matches()) {
      String prefix = parts.group(1).toUpperCase(Locale.ROOT).replace('K', 'k');
      String word = parts.group(2);
      boolean speed = parts.group(3) != null;
      String bits = prefix + (speed ? "bps" : "bit");
      String bytes = prefix + (speed ? "B/s" : "B");
      if (fitting.contains(bytes)) {
        if (wrong.startsWith("KB") && !wrong.startsWith("KBP")) {
          return "did you mean '%s' (1000 bytes) or '%s' (1024)?"
              .formatted(bytes, bytes.replace("k", "Ki"));
        }
        boolean capitals = speed && wrong.equals(wrong.toUpperCase(Locale.ROOT));
        if (word.matches("(?i)bytes?") || (word.equals("B") && !capitals)) {
          return "did you mean '" + bytes + "' (bytes)?";
        }
        return word.matches("(?i)bits?")
            ? "did you mean '" + bits + "' (bits)?"
            : "did you mean '%s' (bits) or '%s' (bytes)?".formatted(bits, bytes);
      }
    }
    return kinds.size() == 1
        ? "choose from " + String.join(", ", fitting)
        : "write an exponent, as in 10e6, or a whole unit, as in 10MB, 10Mbps or 10ms";
  }

  /** KB, Mb and the like are left out: they mean different amounts to different people. */
  private static Map<String, Quantity> units() {
    Map<String, Quantity> units = new LinkedHashMap<>();
    BigDecimal bit = new BigDecimal("0.125");
    List<String> prefixes = List.of("", "k", "M", "G", "T", "P");
    for (int power = 0; power < prefixes.size(); power++) {
      String prefix = prefixes.get(power);
      BigDecimal decimal = BigDecimal.TEN.pow(3 * power);
      addSize(units, prefix + "B", decimal);
      addSize(units, prefix + "bit", decimal.multiply(bit));
      if (power > 0) {
        addSize(units, prefix.toUpperCase(Locale.ROOT) + "iB", BigDecimal.valueOf(1024).pow(power));
      }
      Quantity bitRate = new Quantity(decimal.multiply(bit), Unit.BYTES_PER_SECOND);
      units.put(prefix + "bps", bitRate);
      units.put(prefix.toUpperCase(Locale.ROOT) + "bps", bitRate);
      units.put(prefix + "b/s", bitRate);
    }
    String[][] times = {
      {"s", "1"},
      {"ms", "1e-3"},
      {"us", "1e-6"},
      {"\u00b5s", "1e-6"},
      {"\u03bcs", "1e-6"},
      {"ns", "1e-9"},
      {"min", "60"},
      {"h", "3600"}
    };
    for (String[] time : times) {
      units.put(time[0], new Quantity(new BigDecimal(time[1]), Unit.SECONDS));
    }
    units.put("/s", new Quantity(BigDecimal.ONE, Unit.PER_SECOND));
    units.put("/ms", new Quantity(BigDecimal.valueOf(1000), Unit.PER_SECOND));
    units.put("Hz", new Quantity(BigDecimal.ONE, Unit.PER_SECOND));
    units.put("%", new Quantity(new BigDecimal("0.01"), Unit.RATIO));
    return units;
  }

  private static void addSize(Map<String, Quantity> units, String name, BigDecimal bytes) {
    units.put(name, new Quantity(bytes, Unit.BYTES));
    units.put(name + "/s", new Quantity(bytes, Unit.BYTES_PER_SECOND));
  }
}
