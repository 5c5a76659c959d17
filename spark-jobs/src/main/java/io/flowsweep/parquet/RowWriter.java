package io.flowsweep.parquet;

import io.flowsweep.results.Column;
import io.flowsweep.results.ColumnType;
import java.io.Closeable;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.parquet.column.ParquetProperties;
import org.apache.parquet.hadoop.CodecFactory;
import org.apache.parquet.hadoop.ColumnChunkPageWriteStore;
import org.apache.parquet.hadoop.ParquetFileWriter;
import org.apache.parquet.hadoop.metadata.CompressionCodecName;
import org.apache.parquet.schema.MessageType;
import org.jspecify.annotations.Nullable;

/** Writes rows to one new file, which is created with the first row group. */
public final class RowWriter implements Closeable {
  /** Where Spark looks for its own schema, which carries the columns' metadata. */
  private static final String SPARK_SCHEMA_KEY = "org.apache.spark.sql.parquet.row.metadata";

  /** Names, a line each, the columns that are null throughout. */
  static final String ALL_NULL_KEY = "flowsweep.all_null";

  private static final long ROW_GROUP_BYTES = 32 << 20;

  /** All columns end their pages together: at this many rows, or this many bytes in all. */
  private static final int PAGE_ROWS = 20_000;

  private static final long PAGE_BYTES = 4 << 20;

  private final NewFile file;
  private final MessageType schema;
  private final ParquetProperties properties;
  private final CodecFactory codecs;
  private final String sparkSchema;
  private @Nullable ParquetFileWriter out;
  private @Nullable RowGroup group;
  private long rows;
  private final boolean[] filled;

  /** Takes the columns whose numbers hardly repeat, for which a dictionary would only cost time. */
  public RowWriter(
      Path file,
      Configuration hadoop,
      List<Column> columns,
      Set<String> computed,
      String sparkSchema) {
    this.file = new NewFile(file, hadoop);
    this.schema = FileSchema.of(columns);
    this.sparkSchema = sparkSchema;
    this.filled = new boolean[columns.size()];
    ParquetProperties.Builder encodings = ParquetProperties.builder();
    for (int i = 0; i < columns.size(); i++) {
      Column column = columns.get(i);
      if (column.type().scalar() == ColumnType.Scalar.DOUBLE && computed.contains(column.name())) {
        encodings.withDictionaryEncoding(
            String.join(".", schema.getColumns().get(i).getPath()), false);
      }
    }
    this.properties = encodings.build();
    this.codecs = new CodecFactory(hadoop, properties.getPageSizeThreshold());
  }

  public void write(@Nullable Object[] row) throws IOException {
    if (group == null) {
      group = new RowGroup();
    }
    rows++;
    if (group.addAndIsFull(row)) {
      flush();
    }
  }

  public long rows() {
    return rows;
  }

  /** Returns the file's name if it has rows. */
  public List<String> written() {
    return rows == 0 ? List.of() : List.of(file.name());
  }

  @SuppressWarnings("deprecation") // Its successors are missing from Spark 3.5's Parquet.
  static ParquetFileWriter start(NewFile file, MessageType schema, ParquetProperties properties)
      throws IOException {
    ParquetFileWriter out =
        new ParquetFileWriter(
            file,
            schema,
            ParquetFileWriter.Mode.CREATE,
            ROW_GROUP_BYTES,
            0,
            properties.getColumnIndexTruncateLength(),
            properties.getStatisticsTruncateLength(),
            properties.getPageWriteChecksumEnabled());
    out.start();
    return out;
  }

  @SuppressWarnings("deprecation") // As above.
  static ColumnChunkPageWriteStore newPages(
      MessageType schema, ParquetProperties properties, CodecFactory codecs) {
    return new ColumnChunkPageWriteStore(
        codecs.getCompressor(CompressionCodecName.SNAPPY),
        schema,
        properties.getAllocator(),
        properties.getColumnIndexTruncateLength());
  }

  private void flush() throws IOException {
    RowGroup full = group;
    group = null;
    if (full == null) {
      return;
    }
    if (out == null) {
      out = start(file, schema, properties);
    }
    full.writeTo(out);
  }

  @Override
  public void close() throws IOException {
    try (file) {
      flush();
      if (out != null) {
        String allNull =
            IntStream.range(0, filled.length)
                .filter(i -> !filled[i])
                .mapToObj(schema::getFieldName)
                .collect(Collectors.joining("\n"));
        out.end(Map.of(SPARK_SCHEMA_KEY, sparkSchema, ALL_NULL_KEY, allNull));
        file.deliver();
      }
    } finally {
      codecs.release();
    }
  }

  private final class RowGroup {
    private final ColumnChunkPageWriteStore pages = newPages(schema, properties, codecs);

    private final ColumnEncoder[] encoders =
        schema.getColumns().stream()
            .map(column -> new ColumnEncoder(column, properties, pages.getPageWriter(column)))
            .toArray(ColumnEncoder[]::new);

    private long groupRows;
    private int pageRows;
    private long pageBytes;

    boolean addAndIsFull(@Nullable Object[] row) throws IOException {
      for (int i = 0; i < encoders.length; i++) {
        Object cell = row[i];
        if (cell != null) {
          filled[i] = true;
          pageBytes += encoders[i].add(pageRows, cell);
        }
      }
      if (++pageRows < PAGE_ROWS && pageBytes < PAGE_BYTES) {
        return false;
      }
      endPages();
      return Stream.of(encoders).mapToLong(ColumnEncoder::storedBytes).sum() >= ROW_GROUP_BYTES;
    }

    private void endPages() throws IOException {
      for (ColumnEncoder encoder : encoders) {
        encoder.endPage(pageRows);
      }
      groupRows += pageRows;
      pageRows = 0;
      pageBytes = 0;
    }

    void writeTo(ParquetFileWriter target) throws IOException {
      if (pageRows > 0) {
        endPages();
      }
      for (ColumnEncoder encoder : encoders) {
        encoder.end();
      }
      target.startBlock(groupRows);
      pages.flushToFileWriter(target);
      target.endBlock();
    }
  }
}
