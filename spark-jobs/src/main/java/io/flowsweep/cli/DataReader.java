package io.flowsweep.cli;

import io.flowsweep.hadoop.Storage;
import io.flowsweep.hadoop.Uris;
import io.flowsweep.model.BadInputException;
import io.flowsweep.parquet.FlowFiles;
import io.flowsweep.spark.SparkEngine;
import io.flowsweep.study.DataFiles;
import io.flowsweep.text.TextFiles;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.function.Supplier;
import org.apache.hadoop.fs.FileStatus;

/**
 * Reads the files that a command is given, each a path on the driver's machine or a URI. Data comes
 * as it stands if it is text, and as packed flows if it is Parquet.
 */
final class DataReader {
  private static final byte[] PARQUET = "PAR1".getBytes(StandardCharsets.US_ASCII);

  private final Supplier<SparkEngine> engine;

  /** The engine is asked for only when a file needs Hadoop, and its Spark is not started. */
  DataReader(Supplier<SparkEngine> engine) {
    this.engine = engine;
  }

  /** Returns the bytes of a study, a query or the like. */
  byte[] document(String name, int mostBytes) {
    return Uris.isUri(name)
        ? throughHadoop(name, file -> file.bytes(mostBytes))
        : TextFiles.read(local(name), mostBytes);
  }

  /** Returns the data files of a document. A relative path starts from the document's folder. */
  DataFiles dataOf(String document) {
    if (!Uris.isUri(document)) {
      return withUris(DataFiles.in(local(document).resolveSibling(""), this::data));
    }
    return DataFiles.from(name -> throughHadoop(Uris.resolve(document, name), HadoopFile::data));
  }

  /** Returns the data files that spark-submit has put into a folder. */
  DataFiles dataShippedTo(Path folder) {
    return withUris(DataFiles.flattenedInto(folder, this::data));
  }

  static Path local(String name) {
    try {
      return Path.of(name);
    } catch (InvalidPathException e) {
      throw new BadInputException("cannot read " + name + ": " + e.getReason());
    }
  }

  private DataFiles withUris(DataFiles local) {
    return local.except(Uris::isUri, name -> throughHadoop(name, HadoopFile::data));
  }

  private byte[] data(Path file) {
    try {
      return Files.isDirectory(file) || isParquet(file)
          ? throughHadoop(file.toString(), HadoopFile::flows)
          : TextFiles.read(file);
    } catch (IOException e) {
      throw new BadInputException("cannot read " + file + ": " + e.getMessage());
    }
  }

  private static boolean isParquet(Path file) throws IOException {
    if (!Files.isRegularFile(file) || !Files.isReadable(file)) {
      return false;
    }
    try (InputStream in = Files.newInputStream(file)) {
      return Arrays.equals(in.readNBytes(PARQUET.length), PARQUET);
    }
  }

  private interface Reading {
    byte[] of(HadoopFile file) throws IOException;
  }

  private byte[] throughHadoop(String name, Reading reading) {
    try {
      return reading.of(new HadoopFile(name, engine.get()));
    } catch (FileNotFoundException e) {
      throw new BadInputException("cannot read " + name + ": no such file");
    } catch (IOException e) {
      throw new BadInputException(String.valueOf(e.getMessage()));
    } catch (NoClassDefFoundError withoutSpark) {
      throw new BadInputException(
          "cannot read "
              + name
              + ": Parquet and URIs need Spark's jars, so use the script flowsweep");
    }
  }

  /** Stands apart so that a local text file loads no class of Hadoop. */
  private static final class HadoopFile {
    private final String name;
    private final SparkEngine engine;
    private final Storage storage;
    private final FileStatus status;

    HadoopFile(String name, SparkEngine engine) throws IOException {
      var path = Uris.isUri(name) ? engine.locate(name) : Storage.local(local(name));
      this.name = name;
      this.engine = engine;
      this.storage = engine.storage(path);
      this.status = storage.status(path).orElseThrow(FileNotFoundException::new);
    }

    byte[] bytes(int mostBytes) throws IOException {
      TextFiles.requireFile(name, status.isDirectory(), status.getLen(), mostBytes);
      return storage.read(status.getPath()).orElseThrow(FileNotFoundException::new);
    }

    byte[] data() throws IOException {
      return status.isDirectory() || isParquet() ? flows() : bytes(TextFiles.MOST_BYTES);
    }

    byte[] flows() throws IOException {
      return storage.ask(
          "read", status.getPath(), () -> FlowFiles.pack(name, status.getPath(), engine.hadoop()));
    }

    private boolean isParquet() throws IOException {
      try (InputStream in = storage.open(status)) {
        return Arrays.equals(in.readNBytes(PARQUET.length), PARQUET);
      }
    }
  }
}
