package io.flowsweep.parquet;

import java.util.ArrayList;
import java.util.List;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.column.ColumnReader;
import org.apache.parquet.column.impl.ColumnReaderImpl;
import org.apache.parquet.column.page.PageReader;
import org.apache.parquet.io.api.Binary;
import org.apache.parquet.io.api.PrimitiveConverter;
import org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName;
import org.jspecify.annotations.Nullable;

/** Reads the cells of one column of a row group, which is laid out as {@link FileSchema} says. */
final class ColumnDecoder {
  private final ColumnReader reader;
  private final PrimitiveTypeName type;
  private final int lists;

  /** The last text read, and its bytes; a status mostly repeats. */
  private String text = "";

  private Binary bytes = Binary.EMPTY;

  ColumnDecoder(ColumnDescriptor column, PageReader pages) {
    // The writer's version matters to delta encodings alone, which these files do not use.
    this.reader = new ColumnReaderImpl(column, pages, new PrimitiveConverter() {}, null);
    this.type = column.getPrimitiveType().getPrimitiveTypeName();
    this.lists = column.getMaxRepetitionLevel();
  }

  /** Puts the next cells into one place of each row. */
  void fill(@Nullable Object[][] rows, int place) {
    for (@Nullable Object[] row : rows) {
      if (reader.getCurrentDefinitionLevel() == 0) {
        reader.consume();
      } else {
        row[place] = next(0);
      }
    }
  }

  private @Nullable Object next(int depth) {
    int definition = reader.getCurrentDefinitionLevel();
    if (depth == lists || definition <= 2 * depth + 1) {
      Object cell = definition == 2 * depth ? null : depth == lists ? value() : List.of();
      reader.consume();
      return cell;
    }
    List<@Nullable Object> entries = new ArrayList<>(2);
    do {
      entries.add(next(depth + 1));
    } while (reader.getCurrentRepetitionLevel() > depth);
    return entries;
  }

  private Object value() {
    return switch (type) {
      case DOUBLE -> reader.getDouble();
      case INT64 -> reader.getLong();
      case BOOLEAN -> reader.getBoolean();
      default -> text(reader.getBinary());
    };
  }

  private String text(Binary next) {
    if (!next.equals(bytes)) {
      bytes = next.copy();
      text = next.toStringUsingUTF8();
    }
    return text;
  }
}
