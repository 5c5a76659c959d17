package io.flowsweep.export;

import io.flowsweep.model.BadInputException;
import io.flowsweep.spark.QueryResult;
import io.flowsweep.spark.SparkEngine;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.util.Comparator;
import java.util.List;
import java.util.UUID;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.hadoop.ParquetFileWriter;
import org.apache.parquet.hadoop.metadata.FileMetaData;
import org.apache.parquet.hadoop.util.HadoopInputFile;
import org.apache.parquet.hadoop.util.HadoopOutputFile;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Encoders;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.util.SerializableConfiguration;

/**
 * Writes a query's result as one file. Executors write a part for each partition, and the driver
 * joins the parts' bytes in order, so no row passes through its memory. The parts lie beside the
 * file, or on a cluster in the results folder, which executors can reach.
 */
public final class FileExport implements Closeable {
  /** Each task holds one row group in memory. */
  private static final long ROW_GROUP_BYTES = 16 << 20;

  private final SparkSession spark;
  private final Configuration hadoop;
  private final Destination destination;
  private final java.nio.file.Path draft;
  private final Path draftFolder;
  private final Path sharedFolder;
  private final Path parts;

  public FileExport(SparkEngine engine, String results, Destination destination)
      throws IOException {
    this.spark = engine.session();
    this.hadoop = spark.sparkContext().hadoopConfiguration();
    this.destination = destination;
    String scratch = ".flowsweep-" + UUID.randomUUID();
    java.nio.file.Path local = destination.folder().resolve(scratch);
    this.draft = local.resolve("whole");
    this.draftFolder = new Path("file", null, local.toString());
    Path shared = spark.sparkContext().isLocal() ? draftFolder : new Path(results, scratch);
    this.sharedFolder = shared.getFileSystem(hadoop).makeQualified(shared);
    this.parts = new Path(sharedFolder, "parts");
  }

  public void writeText(QueryResult result, LineFormat format) throws IOException {
    JavaRDD<String> lines = staged(result).map(row -> format.line(QueryResult.cells(row)));
    spark
        .createDataset(lines.rdd(), Encoders.STRING())
        .write()
        .option("compression", "none")
        .text(parts.toString());
    try (OutputStream out = Files.newOutputStream(draft)) {
      out.write(format.heading().getBytes(StandardCharsets.UTF_8));
      for (Path part : partsInOrder()) {
        try (InputStream in = part.getFileSystem(hadoop).open(part)) {
          in.transferTo(out);
        }
      }
    }
    destination.replaceWith(draft);
  }

  @SuppressWarnings("deprecation") // The other constructors of the writer are newer than Spark 3.5.
  public void writeParquet(QueryResult result) throws IOException {
    spark
        .createDataFrame(staged(result), result.table().schema())
        .write()
        .option("parquet.block.size", ROW_GROUP_BYTES)
        .parquet(parts.toString());
    // Spark writes one part even for no rows. Its footer has the types and the columns' metadata.
    List<Path> written = partsInOrder();
    FileMetaData footer;
    try (ParquetFileReader first =
        ParquetFileReader.open(HadoopInputFile.fromPath(written.get(0), hadoop))) {
      footer = first.getFileMetaData();
    }
    ParquetFileWriter whole =
        new ParquetFileWriter(
            HadoopOutputFile.fromPath(new Path("file", null, draft.toString()), hadoop),
            footer.getSchema(),
            ParquetFileWriter.Mode.CREATE,
            ROW_GROUP_BYTES,
            0);
    whole.start();
    for (Path part : written) {
      whole.appendFile(HadoopInputFile.fromPath(part, hadoop));
    }
    whole.end(footer.getKeyValueMetaData());
    destination.replaceWith(draft);
  }

  /**
   * Makes the scratch folders, and returns the rows. A task fails unless it sees the driver's
   * folder: its part would else stay on its own disk, and be missed.
   */
  private JavaRDD<Row> staged(QueryResult result) throws IOException {
    for (Path folder : List.of(draftFolder, sharedFolder)) {
      FileSystem files = folder.getFileSystem(hadoop);
      if (!files.mkdirs(folder)) {
        throw new BadInputException("--out: cannot write in " + folder.getParent());
      }
      files.deleteOnExit(folder);
    }
    Path mark = new Path(sharedFolder, "mark");
    mark.getFileSystem(hadoop).create(mark).close();
    String markName = mark.toString();
    SerializableConfiguration shipped = new SerializableConfiguration(hadoop);
    return result
        .table()
        .javaRDD()
        .mapPartitions(
            rows -> {
              Path sought = new Path(markName);
              if (!sought.getFileSystem(shipped.value()).exists(sought)) {
                throw new IOException("--out needs a --results folder that executors share");
              }
              return rows;
            });
  }

  /** A name is {@code part-PARTITION-JOB-cFILE}, whose numbers may outgrow their zero padding. */
  private List<Path> partsInOrder() throws IOException {
    return Stream.of(parts.getFileSystem(hadoop).listStatus(parts))
        .map(FileStatus::getPath)
        .filter(path -> path.getName().startsWith("part-"))
        .sorted(
            Comparator.<Path>comparingLong(path -> Long.parseLong(path.getName().split("-", -1)[1]))
                .thenComparingInt(path -> path.getName().length())
                .thenComparing(Path::getName))
        .toList();
  }

  @Override
  public void close() throws IOException {
    for (Path folder : List.of(draftFolder, sharedFolder)) {
      folder.getFileSystem(hadoop).delete(folder, true);
    }
  }
}
