package io.flowsweep.parquet;

import io.flowsweep.model.BadInputException;
import io.flowsweep.table.FlowRows;
import io.flowsweep.table.FlowTable;
import java.io.IOException;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.parquet.HadoopReadOptions;
import org.apache.parquet.ParquetRuntimeException;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.column.ColumnReadStore;
import org.apache.parquet.column.impl.ColumnReadStoreImpl;
import org.apache.parquet.column.page.PageReadStore;
import org.apache.parquet.example.DummyRecordConverter;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.hadoop.util.HadoopInputFile;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.Type;
import org.jspecify.annotations.Nullable;

/**
 * Reads a flow table that any program has saved as Parquet: one file, or a folder of them in the
 * order of their names.
 */
public final class FlowFiles {
  private static final Set<String> WANTED =
      Set.of(FlowTable.START, FlowTable.SIZE, FlowTable.RTT, FlowTable.DURATION, FlowTable.CLASS);
  private static final String CLASS_FOLDER = FlowTable.CLASS + "=";

  private final Configuration hadoop;
  private final double[] starts;
  private final double[] sizes;
  private final FlowRows rows;
  private final boolean hasClasses;
  private int done;

  /** A file, with the class that a folder such as {@code class=web} gives to its rows. */
  private record Part(FileStatus status, @Nullable String label) {}

  private FlowFiles(String name, List<Part> parts, Configuration hadoop) throws IOException {
    this.hadoop = hadoop;
    long count = 0;
    boolean labelled = false;
    for (Part part : parts) {
      try (ParquetFileReader reader = open(part)) {
        count += reader.getRecordCount();
        labelled |= part.label != null || columns(part, reader).containsKey(FlowTable.CLASS);
      }
    }
    this.hasClasses = labelled;
    this.starts = new double[FlowRows.checkedCount(name, count)];
    this.sizes = new double[starts.length];
    this.rows = new FlowRows(name, starts, sizes);
  }

  /** Returns the packed form of {@link FlowTable}. The name is for messages. */
  public static byte[] pack(String name, Path path, Configuration hadoop) throws IOException {
    FileSystem files = path.getFileSystem(hadoop);
    List<Part> parts = new ArrayList<>();
    collect(files, files.getFileStatus(path), null, parts);
    if (parts.isEmpty()) {
      throw new BadInputException("cannot read " + name + ": it is a folder with no Parquet file");
    }
    FlowFiles reader = new FlowFiles(name, parts, hadoop);
    for (Part part : parts) {
      reader.read(part);
    }
    return reader.rows.pack();
  }

  private static void collect(
      FileSystem files, FileStatus entry, @Nullable String label, List<Part> parts)
      throws IOException {
    if (entry.isFile()) {
      parts.add(new Part(entry, label));
      return;
    }
    FileStatus[] inside = files.listStatus(entry.getPath());
    Arrays.sort(inside, Comparator.comparing(each -> each.getPath().getName()));
    for (FileStatus each : inside) {
      String name = each.getPath().getName();
      if (name.equals("_temporary")) {
        throw new BadInputException(
            entry.getPath() + " is still being written, or its writing failed: it has " + name);
      }
      if (!name.startsWith("_") && !name.startsWith(".")) {
        boolean labels = each.isDirectory() && name.startsWith(CLASS_FOLDER);
        collect(files, each, labels ? labelOf(name) : label, parts);
      }
    }
  }

  /** Undoes the escapes of Hive, Spark and Arrow. */
  private static String labelOf(String folder) {
    String value = folder.substring(CLASS_FOLDER.length());
    return value.equals("__HIVE_DEFAULT_PARTITION__")
        ? ""
        : URLDecoder.decode(
            value.replace("+", "%2B").replaceAll("%(?!\\p{XDigit}{2})", "%25"),
            StandardCharsets.UTF_8);
  }

  private ParquetFileReader open(Part part) throws IOException {
    Path file = part.status.getPath();
    try {
      return ParquetFileReader.open(
          HadoopInputFile.fromStatus(part.status, hadoop),
          HadoopReadOptions.builder(hadoop, file).build());
    } catch (RuntimeException e) { // How Parquet reports a file that is not its own.
      throw new BadInputException(
          file + " is not a whole Parquet file; a folder of flows must hold no others");
    }
  }

  private static Map<String, ColumnDescriptor> columns(Part part, ParquetFileReader reader) {
    MessageType schema = reader.getFileMetaData().getSchema();
    Map<String, ColumnDescriptor> found = new HashMap<>();
    for (Type field : schema.getFields()) {
      String name = field.getName().toLowerCase(Locale.ROOT);
      if (WANTED.contains(name)) {
        if (!field.isPrimitive() || field.isRepetition(Type.Repetition.REPEATED)) {
          throw mistake(part, "its column " + name + " must hold single values");
        }
        if (found.put(name, schema.getColumnDescription(new String[] {field.getName()})) != null) {
          throw mistake(part, "it has two columns named " + name);
        }
      }
    }
    if (!found.keySet().containsAll(List.of(FlowTable.START, FlowTable.SIZE))) {
      throw mistake(
          part,
          "Parquet is read as a flow table, with the columns start and size; `flowsweep import"
              + " --start COLUMN --size COLUMN` makes one from "
              + schema.getFields().stream().map(Type::getName).limit(20).toList());
    }
    return found;
  }

  private void read(Part part) throws IOException {
    try (ParquetFileReader reader = open(part)) {
      Map<String, ColumnDescriptor> columns = columns(part, reader);
      MessageType schema =
          new MessageType(
              "flows",
              columns.values().stream().<Type>map(ColumnDescriptor::getPrimitiveType).toList());
      reader.setRequestedSchema(schema);
      for (PageReadStore pages; (pages = reader.readNextRowGroup()) != null; ) {
        ColumnReadStore store =
            new ColumnReadStoreImpl(
                pages,
                new DummyRecordConverter(schema).getRootConverter(),
                schema,
                reader.getFileMetaData().getCreatedBy());
        int end = done + (int) pages.getRowCount();
        columns.forEach(
            (name, column) -> read(name, new Cells(store.getColumnReader(column)), end));
        for (; done < end; done++) {
          if (hasClasses && !columns.containsKey(FlowTable.CLASS)) {
            rows.setClass(done, part.label == null ? "" : part.label);
          }
        }
      }
    } catch (Cells.WrongType e) {
      throw mistake(part, String.valueOf(e.getMessage()));
    } catch (ParquetRuntimeException e) {
      throw mistake(part, "it is damaged (" + e.getMessage() + ")");
    }
  }

  private void read(String column, Cells cells, int end) {
    for (int row = done; row < end; row++) {
      switch (column) {
        case FlowTable.START -> starts[row] = cells.nextSeconds();
        case FlowTable.SIZE -> sizes[row] = cells.nextNumber();
        case FlowTable.RTT -> rows.setRtt(row, cells.nextNumber());
        case FlowTable.DURATION -> rows.setDuration(row, cells.nextNumber());
        default -> rows.setClass(row, cells.nextText());
      }
    }
  }

  private static BadInputException mistake(Part part, String cause) {
    return new BadInputException(part.status.getPath() + ": " + cause);
  }
}
