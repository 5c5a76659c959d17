package io.flowsweep.export;

import io.flowsweep.hadoop.SharedStorage;
import io.flowsweep.hadoop.Storage;
import io.flowsweep.model.BadInputException;
import io.flowsweep.spark.QueryResult;
import io.flowsweep.spark.SparkEngine;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.util.List;
import java.util.UUID;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.mapreduce.Job;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.hadoop.ParquetFileWriter;
import org.apache.parquet.hadoop.metadata.FileMetaData;
import org.apache.parquet.hadoop.util.HadoopInputFile;
import org.apache.parquet.hadoop.util.HadoopOutputFile;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.util.SerializableConfiguration;

/**
 * Writes a query's result as one file. Executors write a part for each partition, and the driver
 * joins the parts' bytes in order, so no row passes through its memory. The parts lie beside the
 * file, or on a cluster in the results folder, which executors can reach. Each attempt names its
 * own part and reports it, so no output committer renames anything.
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
  private final Storage shared;

  public FileExport(SparkEngine engine, String results, Destination destination)
      throws IOException {
    this.spark = engine.session();
    this.hadoop = spark.sparkContext().hadoopConfiguration();
    this.destination = destination;
    String scratch = newScratchName();
    java.nio.file.Path local = destination.folder().resolve(scratch);
    this.draft = local.resolve("whole");
    this.draftFolder = Storage.local(local);
    Path place =
        spark.sparkContext().isLocal() ? draftFolder : new Path(engine.locate(results), scratch);
    this.shared = engine.storage(place);
    this.sharedFolder = shared.qualified(place);
  }

  static String newScratchName() {
    return ".flowsweep-" + UUID.randomUUID();
  }

  public void writeText(QueryResult result, LineFormat format) throws IOException {
    List<Path> parts = writeParts(result.table().javaRDD(), PartWriter.lines(format), hadoop);
    try (OutputStream out = Files.newOutputStream(draft)) {
      out.write(format.heading().getBytes(StandardCharsets.UTF_8));
      for (Path part : parts) {
        try (InputStream in = part.getFileSystem(hadoop).open(part)) {
          in.transferTo(out);
        }
      }
    }
    destination.replaceWith(draft);
  }

  @SuppressWarnings("deprecation") // The other constructors of the writer are newer than Spark 3.5.
  public void writeParquet(QueryResult result) throws IOException {
    Job job = Job.getInstance(hadoop);
    job.getConfiguration().setLong("parquet.block.size", ROW_GROUP_BYTES);
    PartWriter<InternalRow> writer = PartWriter.parquet(spark, job, result.table().schema());
    JavaRDD<InternalRow> rows = result.table().queryExecution().toRdd().toJavaRDD();
    // The first part's footer has the types and the columns' metadata, even if it has no rows.
    List<Path> written =
        writeParts(
            rows.getNumPartitions() > 0 ? rows : context().parallelize(List.<InternalRow>of(), 1),
            writer,
            job.getConfiguration());
    FileMetaData footer;
    try (ParquetFileReader first =
        ParquetFileReader.open(HadoopInputFile.fromPath(written.get(0), hadoop))) {
      footer = first.getFileMetaData();
    }
    ParquetFileWriter whole =
        new ParquetFileWriter(
            HadoopOutputFile.fromPath(Storage.local(draft), hadoop),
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

  private JavaSparkContext context() {
    return JavaSparkContext.fromSparkContext(spark.sparkContext());
  }

  /**
   * Returns the parts in order. A task fails unless it sees the driver's folder: its part would
   * else stay on its own disk.
   */
  private <T> List<Path> writeParts(JavaRDD<T> rows, PartWriter<T> writer, Configuration settings)
      throws IOException {
    for (Path folder : List.of(draftFolder, sharedFolder)) {
      FileSystem files = folder.getFileSystem(hadoop);
      if (!files.mkdirs(folder)) {
        throw new BadInputException("--out: cannot write in " + folder.getParent());
      }
      files.deleteOnExit(folder);
    }
    String folder = sharedFolder.toString();
    String mark = SharedStorage.leaveMark(shared, sharedFolder);
    Broadcast<SerializableConfiguration> shipped =
        context().broadcast(new SerializableConfiguration(settings));
    return rows
        .mapPartitions(
            partition -> {
              if (!partition.hasNext() && TaskContext.getPartitionId() > 0) {
                return List.<String>of().iterator();
              }
              SharedStorage.require(mark, shipped.value().value());
              String name = "part-" + UUID.randomUUID();
              writer.write(partition, new Path(folder, name), shipped.value().value());
              return List.of(name).iterator();
            })
        .collect()
        .stream()
        .map(name -> new Path(sharedFolder, name))
        .toList();
  }

  @Override
  public void close() throws IOException {
    for (Path folder : List.of(draftFolder, sharedFolder)) {
      folder.getFileSystem(hadoop).delete(folder, true);
    }
  }
}
