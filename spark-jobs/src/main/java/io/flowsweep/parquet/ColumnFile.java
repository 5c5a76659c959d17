package io.flowsweep.parquet;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.function.IntToLongFunction;
import java.util.function.IntUnaryOperator;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.parquet.bytes.BytesInput;
import org.apache.parquet.bytes.BytesUtils;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.column.Encoding;
import org.apache.parquet.column.ParquetProperties;
import org.apache.parquet.column.page.DictionaryPage;
import org.apache.parquet.column.statistics.Statistics;
import org.apache.parquet.column.values.ValuesWriter;
import org.apache.parquet.column.values.rle.RunLengthBitPackingHybridEncoder;
import org.apache.parquet.format.converter.ParquetMetadataConverter;
import org.apache.parquet.hadoop.CodecFactory;
import org.apache.parquet.hadoop.ColumnChunkPageWriteStore;
import org.apache.parquet.hadoop.ParquetFileWriter;
import org.apache.parquet.hadoop.metadata.FileMetaData;
import org.apache.parquet.hadoop.metadata.ParquetMetadata;
import org.apache.parquet.io.api.Binary;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName;
import org.apache.parquet.schema.Types;

/**
 * Writes a table that is in memory as one new file, a whole column at a time, in the schema's
 * order. Texts come with numbers already, which spares the lookups that cost Parquet's own encoders
 * most.
 */
@SuppressWarnings("deprecation") // The successors are missing from Spark 3.5's Parquet.
public final class ColumnFile implements Closeable {
  private static final int PAGE_ROWS = 20_000;

  private final ParquetProperties properties = ParquetProperties.builder().build();
  private final NewFile file;
  private final MessageType schema;
  private final int rows;
  private final Iterator<ColumnDescriptor> columns;
  private final CodecFactory codecs;
  private final ColumnChunkPageWriteStore pages;

  /** Takes a schema of optional columns with no lists. */
  public ColumnFile(Path path, Configuration hadoop, MessageType schema, int rows) {
    this.file = new NewFile(path, hadoop);
    this.schema = schema;
    this.rows = rows;
    this.columns = schema.getColumns().iterator();
    this.codecs = new CodecFactory(hadoop, properties.getPageSizeThreshold());
    this.pages = RowWriter.newPages(schema, properties, codecs);
  }

  /** Loads Parquet's classes and its compressor, which takes longer than writing a small file. */
  public static void prepare(Configuration hadoop) {
    MessageType schema =
        new MessageType("none", Types.optional(PrimitiveTypeName.INT64).named("none"));
    try (ColumnFile unwritten = new ColumnFile(new Path("none"), hadoop, schema, 1)) {
      unwritten.addNumbers(row -> true, row -> 0);
      new ParquetMetadataConverter()
          .toParquetMetadata(
              1, new ParquetMetadata(new FileMetaData(schema, Map.of(), "none"), List.of()));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Adds a column of longs, or of doubles given by their bits. */
  public void addNumbers(IntPredicate present, IntToLongFunction value) throws IOException {
    ColumnDescriptor column = columns.next();
    boolean doubles = column.getPrimitiveType().getPrimitiveTypeName() == PrimitiveTypeName.DOUBLE;
    ByteBuffer values = ByteBuffer.allocate(Long.BYTES * PAGE_ROWS).order(ByteOrder.LITTLE_ENDIAN);
    for (int from = 0; from < rows; from += PAGE_ROWS) {
      Page page = new Page(column);
      values.clear();
      for (int row = from; row < Math.min(rows, from + PAGE_ROWS); row++) {
        if (page.addRow(present.test(row))) {
          long bits = value.applyAsLong(row);
          values.putLong(bits);
          if (doubles) {
            page.statistics.updateStats(Double.longBitsToDouble(bits));
          } else {
            page.statistics.updateStats(bits);
          }
        }
      }
      page.end(BytesInput.from(values.array(), 0, values.position()), Encoding.PLAIN);
    }
  }

  /** Adds a column of texts, each given by its index in a list; a negative one is null. */
  public void addTexts(List<String> texts, IntUnaryOperator index) throws IOException {
    ColumnDescriptor column = columns.next();
    Statistics<?> bounds = Statistics.createStats(column.getPrimitiveType());
    ByteArrayOutputStream dictionary = new ByteArrayOutputStream();
    int[] entries = new int[texts.size()];
    Arrays.fill(entries, -1);
    int size = 0;
    for (int row = 0; row < rows; row++) {
      int text = index.applyAsInt(row);
      if (text >= 0 && entries[text] < 0) {
        entries[text] = size++;
        byte[] bytes = texts.get(text).getBytes(UTF_8);
        dictionary.writeBytes(BytesUtils.intToBytes(bytes.length));
        dictionary.writeBytes(bytes);
        bounds.updateStats(Binary.fromConstantByteArray(bytes));
      }
    }
    if (size > 0) {
      pages
          .getPageWriter(column)
          .writeDictionaryPage(
              new DictionaryPage(
                  BytesInput.from(dictionary.toByteArray()), size, Encoding.PLAIN_DICTIONARY));
    }
    int width = BytesUtils.getWidthFromMaxInt(Math.max(1, size - 1));
    for (int from = 0; from < rows; from += PAGE_ROWS) {
      Page page = new Page(column);
      RunLengthBitPackingHybridEncoder values =
          new RunLengthBitPackingHybridEncoder(
              width, PAGE_ROWS, properties.getPageSizeThreshold(), properties.getAllocator());
      for (int row = from; row < Math.min(rows, from + PAGE_ROWS); row++) {
        int text = index.applyAsInt(row);
        if (page.addRow(text >= 0)) {
          values.writeInt(entries[text]);
        }
      }
      if (page.statistics.getNumNulls() < page.count) {
        page.statistics.mergeStatistics(bounds);
      }
      if (size == 0) {
        page.end(BytesInput.empty(), Encoding.PLAIN);
      } else {
        page.end(
            BytesInput.concat(BytesInput.from(new byte[] {(byte) width}), values.toBytes()),
            Encoding.PLAIN_DICTIONARY);
      }
    }
  }

  /** Writes the file, once it has all its columns. */
  public void finish() throws IOException {
    ParquetFileWriter out = RowWriter.start(file, schema, properties);
    out.startBlock(rows);
    pages.flushToFileWriter(out);
    out.endBlock();
    out.end(Map.of());
    file.deliver();
  }

  @Override
  public void close() throws IOException {
    try (file) {
      codecs.release();
    }
  }

  private final class Page {
    private final ColumnDescriptor column;
    private final ValuesWriter levels;
    private final Statistics<?> statistics;
    private int count;

    Page(ColumnDescriptor column) {
      this.column = column;
      this.levels = properties.newDefinitionLevelWriter(column);
      this.statistics = Statistics.createStats(column.getPrimitiveType());
    }

    /** Returns its argument. */
    boolean addRow(boolean present) {
      count++;
      levels.writeInteger(present ? 1 : 0);
      if (!present) {
        statistics.incrementNumNulls();
      }
      return present;
    }

    void end(BytesInput values, Encoding encoding) throws IOException {
      pages
          .getPageWriter(column)
          .writePage(
              BytesInput.concat(levels.getBytes(), values),
              count,
              count,
              statistics,
              Encoding.RLE,
              levels.getEncoding(),
              encoding);
    }
  }
}
