package io.flowsweep.benchmarks;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/**
 * {@code benchmarks/run import}: whole imports in a heap of 1 GB, beside tshark and Spark's own
 * reader.
 *
 * <p>The captures hold TCP downloads with random payload. The Zeek log has 21 columns and 2.5 GB.
 * Spark writes two of them, on default JVM settings, while the import sorts 32 million flows and
 * writes nine.
 */
public final class ImportRatios {
  private static final long CAPTURE_BYTES = 1_000_000_000;
  private static final int TURNS = 3;
  private static final int ROWS = 20_000_000;
  private static final int CONNECTIONS = 10_000_000;

  private ImportRatios() {}

  public static void main(String[] arguments) throws IOException {
    try (Commands commands = new Commands()) {
      Path log = commands.input("log");
      long flows = ImportLogs.downloads(log, CAPTURE_BYTES / 1000, /* headersOnly= */ false);
      // The first command may have to prepare the launcher's archive.
      commands.importing(log, flows);
      double small = commands.importing(log, flows).wall();
      Ratios.print("a capture of 1 MB", small, 1, "the start-up");

      for (boolean headersOnly : List.of(false, true)) {
        String what = headersOnly ? "1 GB of headers" : "1 GB of whole packets";
        long held = ImportLogs.downloads(log, CAPTURE_BYTES, headersOnly);
        double capture = Double.POSITIVE_INFINITY;
        double tshark = Double.POSITIVE_INFINITY;
        // The first turn competes with the writing of the file. On headers, tshark takes minutes.
        for (int turn = 0; turn < TURNS; turn++) {
          capture = Math.min(capture, commands.importing(log, held).wall());
          if (Commands.isInstalled("tshark") && (!headersOnly || turn == TURNS - 1)) {
            List<String> conversations =
                List.of("tshark", "-r", log.toString(), "-q", "-z", "conv,tcp");
            tshark = Math.min(tshark, commands.time("", conversations).wall());
          }
        }
        if (Double.isFinite(tshark)) {
          Ratios.print("tshark, " + what, tshark, 1, "the baseline");
          Ratios.print("import of them", capture, tshark / capture, "times as fast; target 10");
        } else {
          Ratios.print(
              what + "; tshark is not installed", capture, capture / small, "times the start-up");
        }
      }

      double zeek = commands.importing(log, ImportLogs.zeek(log, ROWS)).cpu();
      double plain =
          commands
              .plainSpark(
                  "SELECT double(_c0) AS start, bigint(nullif(_c10, '-')) AS size FROM csv.`"
                      + log
                      + "` WITH (sep = '\\t', comment = '#')")
              .cpu();
      Ratios.print("Spark, 2 columns of 20 million Zeek rows, CPU", plain, 1, "the baseline");
      Ratios.print("import of them, CPU", zeek, zeek / plain, "times that; target 1.5");

      double crowded = commands.importing(log, ImportLogs.connections(log, CONNECTIONS)).wall();
      Ratios.print(
          "a capture of 10 million open connections",
          crowded,
          crowded / small,
          "times the start-up; it fits the heap");
    }
  }
}
