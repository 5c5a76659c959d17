package io.flowsweep.cli;

import io.flowsweep.document.JsonWriter;
import io.flowsweep.results.Unit;
import io.flowsweep.spark.ColumnMeaning;
import io.flowsweep.units.QuantityText;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * The cells of one column as text, rounded and in their unit.
 *
 * <p>A ratio stays a plain number if it is under 1e-6, or if it is swept or derived, as a load is,
 * and is not a loss.
 */
final class CellTexts {
  private static final int QUANTITY_DIGITS = 4;
  private static final int KEY_QUANTITY_DIGITS = 6;

  /** Tells any two doubles apart. */
  private static final int ALL_DIGITS = 20;

  private CellTexts() {}

  /**
   * Returns a text for each cell. A key gets as many digits as it takes to tell its values apart.
   *
   * @param plainDigits the significant digits of a double that has no unit
   */
  static List<String> of(
      ColumnMeaning column, List<? extends @Nullable Object> cells, int plainDigits) {
    int digits =
        column.unit() == Unit.NONE
            ? plainDigits
            : column.key() ? KEY_QUANTITY_DIGITS : QUANTITY_DIGITS;
    List<String> texts = texts(column, cells, digits);
    if (column.key()) {
      long values = texts(column, cells, ALL_DIGITS).stream().distinct().count();
      while (texts.stream().distinct().count() < values) {
        texts = texts(column, cells, ++digits);
      }
    }
    return texts;
  }

  private static List<String> texts(
      ColumnMeaning column, List<? extends @Nullable Object> cells, int digits) {
    return cells.stream()
        .map(cell -> text(GainColumns.withoutRounding(column.name(), cell), column.unit(), digits))
        .toList();
  }

  private static String text(@Nullable Object cell, Unit unit, int digits) {
    if (cell instanceof Double number) {
      return QuantityText.of(number, unit, digits);
    }
    if (cell instanceof Long whole && unit != Unit.NONE && (long) whole.doubleValue() == whole) {
      return QuantityText.of(whole.doubleValue(), unit, digits);
    }
    if (cell instanceof List<?> list) {
      return list.stream()
          .map(entry -> text(entry, unit, digits))
          .collect(Collectors.joining(", ", "[", "]"));
    }
    return cell instanceof Map<?, ?> ? JsonWriter.line(cell) : String.valueOf(cell);
  }
}
