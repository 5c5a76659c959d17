package io.flowsweep.parquet;

import io.flowsweep.hadoop.Storage;
import io.flowsweep.hadoop.StorageFault;
import io.flowsweep.results.Column;
import java.io.IOException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.parquet.HadoopReadOptions;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.column.page.PageReadStore;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.hadoop.metadata.BlockMetaData;
import org.apache.parquet.hadoop.metadata.ColumnChunkMetaData;
import org.apache.parquet.hadoop.util.HadoopInputFile;
import org.apache.parquet.io.InputFile;
import org.apache.parquet.schema.MessageType;
import org.jspecify.annotations.Nullable;

/** Reads the rows of one file. */
public final class RowReader {
  /** So many rows are decoded together, a column at a time. */
  private static final int BLOCK = 256;

  /** Parquet has no exception of its own for a file that is cut short or garbled. */
  private static final Pattern DAMAGE =
      Pattern.compile("is not a Parquet file|corrupted file|can not read class .*FileMetaData");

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
      // Parquet's statistics cannot tell this: they count an empty list as a null.
      List<String> allNull =
          reader
              .getFileMetaData()
              .getKeyValueMetaData()
              .getOrDefault(RowWriter.ALL_NULL_KEY, "")
              .lines()
              .toList();
      MessageType schema =
          new MessageType(
              stored.getName(),
              stored.getFields().stream()
                  .filter(
                      field ->
                          wanted.contains(field.getName()) && !allNull.contains(field.getName()))
                  .toList());
      reader.setRequestedSchema(schema);
      for (BlockMetaData group : reader.getRowGroups()) {
        read(group, reader.readNextRowGroup(), schema, columns, visitor);
      }
    }
  }

  private static void read(
      BlockMetaData group,
      PageReadStore pages,
      MessageType schema,
      List<String> columns,
      Visitor visitor)
      throws IOException {
    Map<Integer, ColumnDecoder> decoders = new HashMap<>();
    for (ColumnChunkMetaData chunk : group.getColumns()) {
      String[] path = chunk.getPath().toArray();
      if (schema.containsField(path[0])) {
        ColumnDescriptor column = schema.getColumnDescription(path);
        boolean hasNulls =
            !chunk.getStatistics().isNumNullsSet() || chunk.getStatistics().getNumNulls() > 0;
        decoders.put(
            columns.indexOf(path[0]),
            new ColumnDecoder(column, pages.getPageReader(column), hasNulls));
      }
    }
    for (long left = group.getRowCount(); left > 0; left -= BLOCK) {
      @Nullable Object[][] rows = new Object[(int) Math.min(left, BLOCK)][];
      Arrays.setAll(rows, row -> new Object[columns.size()]);
      for (Map.Entry<Integer, ColumnDecoder> decoder : decoders.entrySet()) {
        decoder.getValue().fill(rows, decoder.getKey());
      }
      for (@Nullable Object[] row : rows) {
        visitor.visit(row);
      }
    }
  }

  private static ParquetFileReader open(Path file, Configuration hadoop) throws IOException {
    InputFile input =
        Storage.isLocal(file)
            ? HadoopInputFile.fromPath(file, hadoop)
            : RemoteFile.open(file, hadoop);
    try {
      // With no options given, Parquet parses Hadoop's XML defaults again for each file.
      return ParquetFileReader.open(input, HadoopReadOptions.builder(hadoop, file).build());
    } catch (IOException | RuntimeException e) {
      if (!DAMAGE.matcher(String.valueOf(e.getMessage())).find()) {
        throw e;
      }
      throw new StorageFault(
          StorageFault.Kind.LASTING,
          file + " is damaged; delete it, and the same command computes its rows again");
    }
  }
}
