package io.flowsweep.parquet;

import java.io.IOException;
import java.nio.ByteOrder;
import java.nio.DoubleBuffer;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.parquet.bytes.ByteBufferInputStream;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.column.Dictionary;
import org.apache.parquet.column.Encoding;
import org.apache.parquet.column.ValuesType;
import org.apache.parquet.column.page.DataPageV1;
import org.apache.parquet.column.page.DictionaryPage;
import org.apache.parquet.column.values.ValuesReader;
import org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName;
import org.jspecify.annotations.Nullable;

/** Decodes the values in the pages of one column. Those from its dictionary are boxed only once. */
final class PageValues {
  private final ColumnDescriptor column;
  private final PrimitiveTypeName type;
  private final @Nullable Dictionary dictionary;
  private final Object[] words;

  PageValues(ColumnDescriptor column, @Nullable DictionaryPage page) throws IOException {
    this.column = column;
    this.type = column.getPrimitiveType().getPrimitiveTypeName();
    Dictionary read = page == null ? null : page.getEncoding().initDictionary(column, page);
    this.dictionary = read;
    this.words =
        read == null
            ? new Object[0]
            : IntStream.rangeClosed(0, read.getMaxId()).mapToObj(id -> word(read, id)).toArray();
  }

  private Object word(Dictionary from, int id) {
    return switch (type) {
      case DOUBLE -> from.decodeToDouble(id);
      case INT64 -> from.decodeToLong(id);
      case BOOLEAN -> from.decodeToBoolean(id);
      default -> from.decodeToBinary(id).toStringUsingUTF8();
    };
  }

  /** Returns a page's values, given its bytes after the levels and how many are not null. */
  Object[] decode(DataPageV1 page, ByteBufferInputStream in, int count) throws IOException {
    Object[] values = new Object[count];
    Encoding encoding = page.getValueEncoding();
    if (count == 0) {
      return values;
    }
    if (encoding.usesDictionary()) {
      ValuesReader ids =
          encoding.getDictionaryBasedValuesReader(column, ValuesType.VALUES, dictionary);
      ids.initFromPage(page.getValueCount(), in);
      for (int i = 0; i < count; i++) {
        values[i] = words[ids.readValueDictionaryId()];
      }
    } else if (encoding == Encoding.PLAIN && type == PrimitiveTypeName.DOUBLE) {
      // Most of a table is this, and Parquet's reader would copy each number through a stream.
      DoubleBuffer numbers =
          in.slice(count * Double.BYTES).order(ByteOrder.LITTLE_ENDIAN).asDoubleBuffer();
      for (int i = 0; i < count; i++) {
        values[i] = numbers.get(i);
      }
    } else {
      ValuesReader reader = encoding.getValuesReader(column, ValuesType.VALUES);
      reader.initFromPage(page.getValueCount(), in);
      Arrays.setAll(values, i -> next(reader));
    }
    return values;
  }

  private Object next(ValuesReader reader) {
    return switch (type) {
      case DOUBLE -> reader.readDouble();
      case INT64 -> reader.readLong();
      case BOOLEAN -> reader.readBoolean();
      default -> reader.readBytes().toStringUsingUTF8();
    };
  }
}
