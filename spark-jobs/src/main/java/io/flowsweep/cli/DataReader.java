package io.flowsweep.cli;

import io.flowsweep.model.BadInputException;
import io.flowsweep.parquet.FlowFiles;
import io.flowsweep.text.TextFiles;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.apache.hadoop.conf.Configuration;

/** Reads a data file for a study or a point: text as it stands, and Parquet as packed flows. */
final class DataReader {
  private static final byte[] PARQUET = "PAR1".getBytes(StandardCharsets.US_ASCII);

  private DataReader() {}

  static byte[] read(Path file) {
    try {
      return Files.isDirectory(file) || isParquet(file) ? Parquet.read(file) : TextFiles.read(file);
    } catch (IOException e) {
      throw new BadInputException("cannot read " + file + ": " + e.getMessage());
    } catch (NoClassDefFoundError withoutSpark) {
      throw new BadInputException(
          "cannot read " + file + ": Parquet needs Spark's jars, so use the script flowsweep");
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

  /** Stands apart so that a text file loads no class of Hadoop. */
  private static final class Parquet {
    static byte[] read(Path file) throws IOException {
      return FlowFiles.pack(
          file.toString(), new org.apache.hadoop.fs.Path(file.toUri()), new Configuration());
    }
  }
}
