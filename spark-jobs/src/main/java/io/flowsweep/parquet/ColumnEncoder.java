package io.flowsweep.parquet;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.apache.parquet.bytes.BytesInput;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.column.ParquetProperties;
import org.apache.parquet.column.page.DictionaryPage;
import org.apache.parquet.column.page.PageWriter;
import org.apache.parquet.column.statistics.Statistics;
import org.apache.parquet.column.values.ValuesWriter;
import org.apache.parquet.io.api.Binary;
import org.jspecify.annotations.Nullable;

/**
 * Turns the cells of one column of a row group into pages, with Parquet's own encoders. Most
 * columns of a solved study are null throughout, and Parquet's record writer would spend more on
 * those than the model spends on the point. Here a null costs nothing until a value follows it in
 * its page.
 *
 * <p>With parquet-java's column writers in its place, running benchmarks/cheap.yaml takes 147 s of
 * CPU and not 118 s. Code that a library could replace stays only where it saves 15% of a whole
 * job.
 */
final class ColumnEncoder {
  private final ColumnDescriptor column;
  private final PageWriter pages;
  private final ValuesWriter repetitions;
  private final ValuesWriter definitions;
  private final ValuesWriter values;
  private Statistics<?> statistics;

  /** The rows and the entries that have been encoded for the current page. */
  private int rows;

  private int entries;

  /** The levels of the last page that was all nulls, and its number of rows. */
  private BytesInput nullLevels = BytesInput.empty();

  private int nullRows;

  /** The last text in the current page, and its bytes. */
  private @Nullable String text;

  private Binary bytes = Binary.EMPTY;

  ColumnEncoder(ColumnDescriptor column, ParquetProperties properties, PageWriter pages) {
    this.column = column;
    this.pages = pages;
    this.repetitions = properties.newRepetitionLevelWriter(column);
    this.definitions = properties.newDefinitionLevelWriter(column);
    this.values = properties.newValuesWriter(column);
    this.statistics = Statistics.createStats(column.getPrimitiveType());
  }

  /**
   * Adds the cell of a row of the current page, and returns about how many bytes it takes. The rows
   * that were left out since the last call are null.
   */
  int add(int row, Object cell) {
    addNullsUpTo(row);
    rows++;
    return add(cell, 0, 0);
  }

  private void addNullsUpTo(int row) {
    for (; rows < row; rows++) {
      addNull(0, 0);
    }
  }

  private int add(@Nullable Object cell, int repetition, int depth) {
    if (cell == null) {
      return addNull(repetition, 2 * depth);
    }
    if (depth == column.getMaxRepetitionLevel()) {
      addLevels(repetition, 2 * depth + 1);
      return addValue(cell);
    }
    List<?> list = (List<?>) cell;
    int size = list.isEmpty() ? addNull(repetition, 2 * depth + 1) : 0;
    for (int i = 0; i < list.size(); i++) {
      size += add(list.get(i), i == 0 ? repetition : depth + 1, depth + 1);
    }
    return size;
  }

  private int addNull(int repetition, int definition) {
    addLevels(repetition, definition);
    statistics.incrementNumNulls();
    return 1;
  }

  private void addLevels(int repetition, int definition) {
    if (column.getMaxRepetitionLevel() > 0) {
      repetitions.writeInteger(repetition);
    }
    definitions.writeInteger(definition);
    entries++;
  }

  private int addValue(Object cell) {
    if (cell instanceof Double number) {
      values.writeDouble(number);
      statistics.updateStats((double) number);
    } else if (cell instanceof Long number) {
      values.writeLong(number);
      statistics.updateStats((long) number);
    } else if (cell instanceof Boolean flag) {
      values.writeBoolean(flag);
      statistics.updateStats(flag);
    } else {
      if (!cell.equals(text)) {
        text = (String) cell;
        bytes = Binary.fromConstantByteArray(text.getBytes(StandardCharsets.UTF_8));
        statistics.updateStats(bytes);
      }
      values.writeBytes(bytes);
      return Integer.BYTES + bytes.length();
    }
    return Long.BYTES;
  }

  /** Ends the current page, which has so many rows. */
  void endPage(int pageRows) throws IOException {
    BytesInput levels;
    if (rows == 0 && pageRows == nullRows) {
      levels = nullLevels;
      entries = pageRows;
      statistics.incrementNumNulls(pageRows);
    } else {
      boolean allNull = rows == 0;
      addNullsUpTo(pageRows);
      levels = BytesInput.concat(repetitions.getBytes(), definitions.getBytes());
      if (allNull) {
        ByteArrayOutputStream copy = new ByteArrayOutputStream();
        levels.writeAllTo(copy);
        nullLevels = BytesInput.from(copy.toByteArray());
        nullRows = pageRows;
      }
    }
    // Asking for the bytes can make the values give up their dictionary, so the encoding comes
    // after.
    pages.writePage(
        BytesInput.concat(levels, values.getBytes()),
        entries,
        pageRows,
        statistics,
        repetitions.getEncoding(),
        definitions.getEncoding(),
        values.getEncoding());
    repetitions.reset();
    definitions.reset();
    values.reset();
    statistics = Statistics.createStats(column.getPrimitiveType());
    rows = 0;
    entries = 0;
    text = null;
  }

  /** Returns the compressed size of the pages so far. */
  long storedBytes() {
    return pages.getMemSize();
  }

  /** Ends the row group, after its last page. */
  void end() throws IOException {
    DictionaryPage dictionary = values.toDictPageAndClose();
    if (dictionary != null) {
      pages.writeDictionaryPage(dictionary);
    }
  }
}
