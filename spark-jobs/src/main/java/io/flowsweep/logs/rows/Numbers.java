package io.flowsweep.logs.rows;

import io.flowsweep.logs.flow.Damage;
import io.flowsweep.logs.flow.Finding;
import io.flowsweep.logs.flow.Flow;
import io.flowsweep.logs.flow.Tally;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Numbers in cells, as programs and spreadsheets write them. */
final class Numbers {
  /** A petabyte. No flow is larger, and thousands of these still add up within a long. */
  static final long LARGEST_SIZE = 1_000_000_000_000_000L;

  private static final Pattern PLAIN =
      Pattern.compile("[-+]?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d{1,2})?");
  private static final Pattern GROUPED = Pattern.compile("[-+]?[1-9]\\d{0,2}(,\\d{3})+(\\.\\d*)?");
  private static final Pattern GROUPED_BY_POINTS =
      Pattern.compile("[-+]?[1-9]\\d{0,2}(\\.\\d{3})+(,\\d*)?");
  private static final Pattern SPACING = Pattern.compile("(?<=\\d)[\\h'\u2019](?=\\d{3}(?!\\d))");
  private static final Pattern THOUSANDS_COMMA = Pattern.compile(",(?=\\d{3}(?!\\d))");
  private static final Pattern THOUSANDS_POINT = Pattern.compile("\\.(?=\\d{3}(?!\\d))");
  private static final Pattern WITH_UNIT =
      Pattern.compile("(.*\\d)\\h*([bB]ytes?|B|([kKMGT])(iB|B)?)");

  private Numbers() {}

  /**
   * Returns null for any other text, and for a number such as 1,234, which may be either.
   *
   * @param decimalComma whether the file's separator shows that to be a fraction
   */
  static @Nullable BigDecimal decimal(String written, boolean decimalComma) {
    String text = SPACING.matcher(written).replaceAll("");
    if (text.indexOf(',') >= 0 && GROUPED.matcher(text).matches()) {
      boolean either = text.indexOf(',') == text.lastIndexOf(',') && text.indexOf('.') < 0;
      if (either && !decimalComma) {
        return null;
      }
      text = either ? text : text.replace(",", "");
    } else if (!PLAIN.matcher(text).matches() && GROUPED_BY_POINTS.matcher(text).matches()) {
      text = text.replace(".", "");
    }
    text = text.replace(',', '.');
    return PLAIN.matcher(text).matches() ? new BigDecimal(text) : null;
  }

  /** Returns a number times a power of ten, as nanoseconds, or throws the given damage. */
  static long nanos(Cells row, int column, int power, boolean decimalComma, Finding otherwise)
      throws Damage {
    long plain = row.digits(column, power);
    if (plain != Cells.NO_NUMBER && plain <= Flow.LATEST_NANOS) {
      return plain;
    }
    BigDecimal number = decimal(row.text(column), decimalComma);
    if (number == null
        || Math.abs(number.movePointRight(power).doubleValue()) > Flow.LATEST_NANOS) {
      throw new Damage(otherwise);
    }
    return number.movePointRight(power).setScale(0, RoundingMode.HALF_EVEN).longValue();
  }

  /** Returns a count of bytes, which is 0 if the cell is unset. */
  static long size(Cells row, int column, boolean decimalComma, Tally tally) throws Damage {
    if (row.isUnset(column)) {
      return 0;
    }
    long plain = row.digits(column, 0);
    return plain != Cells.NO_NUMBER && plain <= LARGEST_SIZE
        ? plain
        : size(row.text(column), decimalComma, tally);
  }

  /**
   * Wireshark writes up to 9999 whole kB or MB, with the language's mark for thousands, or else KiB
   * and MiB with three decimals.
   */
  static long wiresharkSize(String text, boolean decimalComma, Tally tally) throws Damage {
    if (text.endsWith("iB")) {
      return size(text.replace(',', '.'), false, tally);
    }
    return size(
        (decimalComma ? THOUSANDS_POINT : THOUSANDS_COMMA).matcher(text).replaceAll(""),
        decimalComma,
        tally);
  }

  static long size(String text, boolean decimalComma, Tally tally) throws Damage {
    Matcher unit = WITH_UNIT.matcher(text);
    boolean hasUnit = unit.matches();
    String number = hasUnit ? unit.group(1) : text;
    boolean scaled = hasUnit && unit.group(3) != null;
    // Bytes are whole, so a mark before three digits parts thousands.
    if (!scaled && GROUPED.matcher(number).matches()) {
      number = number.replace(",", "");
    } else if (!scaled
        && (decimalComma || hasUnit)
        && GROUPED_BY_POINTS.matcher(number).matches()) {
      number = number.replace(".", "");
    }
    BigDecimal bytes = decimal(number, decimalComma);
    if (bytes != null && scaled) {
      int power = 1 + "KMGT".indexOf(Character.toUpperCase(unit.group(3).charAt(0)));
      BigDecimal factor = BigDecimal.valueOf("iB".equals(unit.group(4)) ? 1024 : 1000).pow(power);
      bytes = bytes.multiply(factor).setScale(0, RoundingMode.HALF_EVEN);
      tally.add(Finding.ROUNDED_SIZE, () -> text);
    }
    if (bytes == null
        || bytes.signum() < 0
        || bytes.doubleValue() > LARGEST_SIZE
        || bytes.stripTrailingZeros().scale() > 0) {
      throw new Damage(Finding.BAD_SIZE);
    }
    return bytes.longValue();
  }
}
