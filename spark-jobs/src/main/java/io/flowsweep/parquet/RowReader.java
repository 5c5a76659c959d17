package io.flowsweep.parquet;

import io.flowsweep.results.Column;
import java.io.IOException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.column.page.PageReadStore;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.hadoop.metadata.BlockMetaData;
import org.apache.parquet.hadoop.metadata.ColumnChunkMetaData;
import org.apache.parquet.hadoop.metadata.ColumnPath;
import org.apache.parquet.hadoop.util.HadoopInputFile;
import org.apache.parquet.schema.MessageType;
import org.jspecify.annotations.Nullable;

/** Reads the rows of one file. */
public final class RowReader {
  /** So many rows are decoded together, a column at a time. */
  private static final int BLOCK = 256;

  private RowReader() {}

  /** Takes a row, which it may keep. */
  public interface Visitor {
    void visit(@Nullable Object[] row) throws IOException;
  }

  /**
   * Passes on each row with its cells in the order of {@code columns}; null for one the file lacks.
   */
  public static void read(Path file, Configuration hadoop, List<Column> columns, Visitor visitor)
      throws IOException {
    List<String> names = columns.stream().map(Column::name).toList();
    read(file, hadoop, names, Set.copyOf(names), visitor);
  }

  /** Does the same, but decodes only the wanted columns and leaves the others null. */
  public static void read(
      Path file, Configuration hadoop, List<String> columns, Set<String> wanted, Visitor visitor)
      throws IOException {
    try (ParquetFileReader reader = open(file, hadoop)) {
      MessageType stored = reader.getFileMetaData().getSchema();
      MessageType schema =
          new MessageType(
              stored.getName(),
              stored.getFields().stream()
                  .filter(field -> wanted.contains(field.getName()))
                  .toList());
      reader.setRequestedSchema(schema);
      for (BlockMetaData group : reader.getRowGroups()) {
        PageReadStore pages = reader.readNextRowGroup();
        Set<ColumnPath> empty = emptyColumns(group);
        Map<Integer, ColumnDecoder> decoders = new HashMap<>();
        for (ColumnDescriptor column : schema.getColumns()) {
          if (!empty.contains(ColumnPath.get(column.getPath()))) {
            decoders.put(
                columns.indexOf(column.getPath()[0]),
                new ColumnDecoder(column, pages.getPageReader(column)));
          }
        }
        for (long left = group.getRowCount(); left > 0; left -= BLOCK) {
          @Nullable Object[][] rows = new Object[(int) Math.min(left, BLOCK)][];
          Arrays.setAll(rows, row -> new Object[columns.size()]);
          decoders.forEach((place, decoder) -> decoder.fill(rows, place));
          for (@Nullable Object[] row : rows) {
            visitor.visit(row);
          }
        }
      }
    }
  }

  /**
   * Returns those that are null throughout. Lists are left out: an empty one counts as a null too.
   */
  private static Set<ColumnPath> emptyColumns(BlockMetaData group) {
    return group.getColumns().stream()
        .filter(chunk -> chunk.getPath().size() == 1)
        .filter(chunk -> chunk.getStatistics().getNumNulls() == group.getRowCount())
        .map(ColumnChunkMetaData::getPath)
        .collect(Collectors.toSet());
  }

  private static ParquetFileReader open(Path file, Configuration hadoop) throws IOException {
    try {
      return ParquetFileReader.open(HadoopInputFile.fromPath(file, hadoop));
    } catch (RuntimeException e) { // How Parquet reports a file that is cut short.
      throw new IOException(
          file + " is damaged; delete it, and the same command computes its rows again");
    }
  }
}
