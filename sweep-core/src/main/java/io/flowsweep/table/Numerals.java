package io.flowsweep.table;

import org.jspecify.annotations.Nullable;

/**
 * The grammar of one number in a table: a sign, digits that may be grouped, a fraction and an
 * exponent. It is scanned without a regular expression because a trace has millions.
 */
final class Numerals {
  private Numerals() {}

  /** Returns whether a cell is a number or a percentage under either decimal mark. */
  static boolean isNumber(String cell) {
    return fits(cell, DecimalMark.POINT) || fits(cell, DecimalMark.COMMA);
  }

  static boolean fits(String cell, DecimalMark mark) {
    return plain(withoutPercent(cell), mark, true) != null;
  }

  static String withoutPercent(String cell) {
    return cell.endsWith("%") ? cell.substring(0, cell.length() - 1).strip() : cell;
  }

  /** Returns the number as Java writes it, or null if the text is no number with this mark. */
  static @Nullable String plain(String text, DecimalMark mark, boolean mayBeGrouped) {
    int start = afterSign(text, 0);
    int end = afterDigits(text, start);
    char separator = at(text, end);
    boolean grouped = separator == mark.other().symbol() || separator == ' ' || separator == '\'';
    if (grouped) {
      boolean leads = mayBeGrouped && end > start && end - start <= 3 && at(text, start) != '0';
      end = leads ? afterGroups(text, end, end - start) : -1;
      if (end < 0) {
        return null;
      }
    }
    boolean hasDigits = end > start;
    if (at(text, end) == mark.symbol()) {
      int fraction = end + 1;
      end = afterDigits(text, fraction);
      hasDigits |= end > fraction;
    }
    if (at(text, end) == 'e' || at(text, end) == 'E') {
      int exponent = afterSign(text, end + 1);
      end = afterDigits(text, exponent);
      hasDigits &= end > exponent && end - exponent <= 4;
    }
    if (!hasDigits || end < text.length()) {
      return null;
    }
    return (grouped ? text.replace(String.valueOf(separator), "") : text).replace(',', '.');
  }

  /** Passes groups of three, or India's groups of two before a last three; -1 if they are not. */
  private static int afterGroups(String text, int from, int leadingDigits) {
    int end = from;
    int twos = 0;
    int threes = 0;
    while (at(text, end) == text.charAt(from)) {
      int next = afterDigits(text, end + 1);
      int digits = next - end - 1;
      if (digits == 3) {
        threes++;
      } else if (digits == 2 && threes == 0 && text.charAt(from) == ',') {
        twos++;
      } else {
        return -1;
      }
      end = next;
    }
    return twos == 0 || (threes == 1 && leadingDigits <= 2) ? end : -1;
  }

  private static int afterSign(String text, int from) {
    return at(text, from) == '-' || at(text, from) == '+' ? from + 1 : from;
  }

  private static int afterDigits(String text, int from) {
    int end = from;
    while (end < text.length() && text.charAt(end) >= '0' && text.charAt(end) <= '9') {
      end++;
    }
    return end;
  }

  private static char at(String text, int index) {
    return index < text.length() ? text.charAt(index) : '\0';
  }
}
