package io.flowsweep.table;

import com.fasterxml.jackson.core.io.NumberInput;
import io.flowsweep.model.BadInputException;
import io.flowsweep.text.Spelling;
import io.flowsweep.units.Quantity;
import java.math.BigDecimal;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/**
 * Turns the cells of one column into numbers. A mark before exactly three digits, as in 1,234, may
 * be a decimal mark or a thousands separator. Unless the mark is given, such a cell is read for now
 * as if it were a point, and the column keeps what its other cells show.
 */
final class NumberColumn {
  /** A cell with its row. */
  record Cell(int row, String text) {}

  private final boolean ratio;
  private final @Nullable DecimalMark given;
  private final BiFunction<Integer, String, BadInputException> mistake;
  private @Nullable DecimalMark shown;
  private String witness = "";
  private @Nullable Cell ambiguous;
  private boolean hasSmallWholeNumber;
  private boolean hasPercentSign;
  private @Nullable Cell withoutPercentSign;

  /**
   * Starts a column.
   *
   * @param ratio whether its values are at most 100, and may have percent signs
   * @param mistake makes an exception of a row and a cause
   */
  NumberColumn(
      boolean ratio,
      @Nullable DecimalMark given,
      BiFunction<Integer, String, BadInputException> mistake) {
    this.ratio = ratio;
    this.given = given;
    this.mistake = mistake;
  }

  double read(int row, String cell) {
    boolean percent = ratio && cell.endsWith("%");
    String plain = plain(row, cell, percent ? Numerals.withoutPercent(cell) : cell);
    // Moving the point gives the double that the fraction itself parses to; a division may not.
    double value =
        percent
            ? new BigDecimal(plain).scaleByPowerOfTen(-2).doubleValue()
            : NumberInput.parseDouble(plain, true);
    if (Double.isInfinite(value)) {
      throw mistake.apply(row, quote(cell) + " is too large");
    }
    hasPercentSign |= percent;
    if (ratio && !percent && value != 0 && withoutPercentSign == null) {
      withoutPercentSign = new Cell(row, cell);
    }
    if (hasPercentSign && withoutPercentSign != null) {
      throw mistake.apply(
          withoutPercentSign.row,
          quote(withoutPercentSign.text)
              + " has no percent sign, but other rows have one; write all alike");
    }
    return value + 0.0; // Adding 0 turns -0 into 0.
  }

  private String plain(int row, String cell, String digits) {
    String withPoint = Numerals.plain(digits, DecimalMark.POINT, !ratio);
    String withComma = Numerals.plain(digits, DecimalMark.COMMA, !ratio);
    if (withPoint != null && withComma != null) {
      if (withPoint.equals(withComma)) {
        hasSmallWholeNumber |= digits.length() <= 3 && !digits.equals("0");
      } else if (ambiguous == null || (cell.contains(",") && !ambiguous.text.contains(","))) {
        ambiguous = new Cell(row, cell);
      }
      return given == DecimalMark.COMMA ? withComma : withPoint;
    }
    if (withPoint != null) {
      show(DecimalMark.POINT, row, cell);
      return withPoint;
    }
    if (withComma != null) {
      show(DecimalMark.COMMA, row, cell);
      return withComma;
    }
    String hint =
        Quantity.parse(cell) == null
            ? ""
            : "; write plain numbers, in one unit (a distribution takes it as `unit`)";
    throw mistake.apply(
        row, cell.isEmpty() ? "a value is missing" : quote(cell) + " is not a number" + hint);
  }

  private void show(DecimalMark mark, int row, String cell) {
    if (given != null && mark != given) {
      throw mistake.apply(
          row, quote(cell) + " is not a number with `decimal_mark: " + Spelling.label(given) + "`");
    }
    if (shown == null) {
      shown = mark;
      witness = cell;
    } else if (shown != mark) {
      throw mistake.apply(
          row,
          "the column mixes decimal points and commas, as in %s and %s"
              .formatted(quote(witness), quote(cell)));
    }
  }

  /** Returns the mark that a cell has proved, if any has. */
  @Nullable DecimalMark shown() {
    return shown;
  }

  /** Returns a cell whose value depends on the mark, and one with a comma if there is such. */
  @Nullable Cell ambiguous() {
    return ambiguous;
  }

  /** Returns whether a cell is like 980, as those beside 1.500 are if its point groups digits. */
  boolean hasSmallWholeNumber() {
    return hasSmallWholeNumber;
  }

  static String quote(String cell) {
    return "'" + (cell.length() <= 60 ? cell : cell.substring(0, 57) + "...") + "'";
  }
}
