package io.flowsweep.parquet;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.parquet.bytes.ByteBufferInputStream;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.column.Encoding;
import org.apache.parquet.column.ValuesType;
import org.apache.parquet.column.page.DataPageV1;
import org.apache.parquet.column.page.PageReader;
import org.apache.parquet.column.values.ValuesReader;
import org.jspecify.annotations.Nullable;

/**
 * Reads the cells of one column of a row group, which is laid out as {@link FileSchema} says. No
 * row spans two pages.
 *
 * <p>With parquet-java's column readers in its place, the report of benchmarks/cheap.yaml takes 59
 * s of CPU and not 44 s.
 */
final class ColumnDecoder {
  private final ColumnDescriptor column;
  private final PageReader pages;
  private final PageValues decoder;
  private final int lists;
  private final boolean hasNulls;

  /** The current page: the levels of its entries, and the values of those that have one. */
  private byte[] repetitions = {};

  private byte[] definitions = {};
  private Object[] values = {};
  private int entry;
  private int value;

  /** Takes whether the column may have a null or an empty list. */
  ColumnDecoder(ColumnDescriptor column, PageReader pages, boolean hasNulls) throws IOException {
    this.column = column;
    this.pages = pages;
    this.decoder = new PageValues(column, pages.readDictionaryPage());
    this.lists = column.getMaxRepetitionLevel();
    this.hasNulls = hasNulls;
  }

  /** Puts the next cells into one place of each row. */
  void fill(@Nullable Object[][] rows, int place) throws IOException {
    for (@Nullable Object[] row : rows) {
      while (entry == definitions.length) {
        readPage();
      }
      row[place] = lists == 0 ? nextValue(0) : nextList(0);
    }
  }

  private @Nullable Object nextValue(int depth) {
    return definitions[entry++] == 2 * depth ? null : values[value++];
  }

  private @Nullable List<@Nullable Object> nextList(int depth) {
    if (definitions[entry] <= 2 * depth + 1) {
      return definitions[entry++] == 2 * depth ? null : new ArrayList<>();
    }
    List<@Nullable Object> entries = new ArrayList<>(2);
    do {
      entries.add(depth + 1 == lists ? nextValue(lists) : nextList(depth + 1));
    } while (entry < repetitions.length && repetitions[entry] > depth);
    return entries;
  }

  private void readPage() throws IOException {
    if (!(pages.readPage() instanceof DataPageV1 page)) {
      throw new IOException("the column " + column.getPath()[0] + " is not as flowsweep wrote it");
    }
    int count = page.getValueCount();
    ByteBufferInputStream in = page.getBytes().toInputStream();
    ValuesReader repetition = levels(page.getRlEncoding(), ValuesType.REPETITION_LEVEL, count, in);
    ValuesReader definition = levels(page.getDlEncoding(), ValuesType.DEFINITION_LEVEL, count, in);
    repetitions = read(repetition, lists == 0 ? 0 : count);
    int present = count;
    if (hasNulls) {
      definitions = read(definition, count);
      for (byte level : definitions) {
        present -= level < column.getMaxDefinitionLevel() ? 1 : 0;
      }
    } else {
      definitions = new byte[count];
      Arrays.fill(definitions, (byte) column.getMaxDefinitionLevel());
    }
    values = decoder.decode(page, in, present);
    entry = 0;
    value = 0;
  }

  private ValuesReader levels(
      Encoding encoding, ValuesType type, int count, ByteBufferInputStream in) throws IOException {
    ValuesReader reader = encoding.getValuesReader(column, type);
    reader.initFromPage(count, in);
    return reader;
  }

  private static byte[] read(ValuesReader reader, int count) {
    byte[] levels = new byte[count];
    for (int i = 0; i < count; i++) {
      levels[i] = (byte) reader.readInteger();
    }
    return levels;
  }
}
