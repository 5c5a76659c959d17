package io.flowsweep.units;

import static java.util.Objects.requireNonNull;

import io.flowsweep.results.Unit;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;

/** Quantities as people write them: 100 kB, 57.9 ms, 100 Mbps, 2.5%. {@link Quantity} reads all. */
public final class QuantityText {
  private static final BigDecimal SMALLEST = new BigDecimal("0.0001");
  private static final BigDecimal TOO_LARGE = new BigDecimal("1e9");

  /** A ratio within this many digits of 1 is 1, but for the rounding of a sum. */
  private static final int DIGITS_OF_A_WHOLE = 12;

  private QuantityText() {}

  /**
   * Returns a value, given in its base unit, in the largest unit of which it is at least one, with
   * at most so many significant digits. A ratio gets more where it would pass for 100%, and stays a
   * plain number where its per cent would need an exponent.
   */
  public static String of(double value, Unit unit, int digits) {
    if (unit == Unit.NONE || !Double.isFinite(value)) {
      return Decimals.rounded(value, digits);
    }
    String base = unit == Unit.PER_SECOND ? "/s" : unit.symbol();
    List<String> symbols = symbols(unit);
    if (value == 0) {
      return joined("0", unit == Unit.SECONDS ? base : symbols.get(0));
    }
    String symbol = symbols.get(0);
    for (String larger : symbols) {
      symbol = in(larger, value, digits).abs().compareTo(BigDecimal.ONE) >= 0 ? larger : symbol;
    }
    BigDecimal number = in(symbol, value, digits);
    if (number.abs().compareTo(SMALLEST) < 0 || number.abs().compareTo(TOO_LARGE) >= 0) {
      String plain = Decimals.rounded(value, digits);
      return unit == Unit.RATIO ? plain : joined(plain, base);
    }
    String text = joined(number.stripTrailingZeros().toPlainString(), symbol);
    return text.equals("100%") && digits < DIGITS_OF_A_WHOLE ? of(value, unit, digits + 1) : text;
  }

  private static List<String> symbols(Unit unit) {
    return switch (unit) {
      case NONE -> List.of();
      case RATIO -> List.of("%");
      case BYTES -> List.of("B", "kB", "MB", "GB", "TB", "PB");
      case SECONDS -> List.of("ns", "us", "ms", "s");
      case BYTES_PER_SECOND -> List.of("bps", "kbps", "Mbps", "Gbps", "Tbps", "Pbps");
      case PER_SECOND -> List.of("/s");
    };
  }

  private static BigDecimal in(String symbol, double value, int digits) {
    return BigDecimal.valueOf(value)
        .divide(requireNonNull(Quantity.ofUnit(symbol)).value(), new MathContext(digits));
  }

  private static String joined(String number, String symbol) {
    return number + (Character.isLetter(symbol.charAt(0)) ? " " : "") + symbol;
  }
}
