package io.flowsweep.cli;

import io.flowsweep.logs.ImportRequest;
import io.flowsweep.logs.flow.Format;
import io.flowsweep.logs.rows.Hints;
import io.flowsweep.logs.rows.StartUnit;
import io.flowsweep.model.BadInputException;
import io.flowsweep.results.Unit;
import io.flowsweep.units.Quantity;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say how logs become flows. */
final class ImportOptions {
  private static final String NO_JOIN = "off";

  @Option(
      names = "--format",
      paramLabel = "FORMAT",
      description =
          "pcap, zeek, nfdump, argus, aws, wireshark, access, hpcc, csv, json or parquet (default:"
              + " by the content).")
  private @Nullable String format;

  @Option(
      names = "--where",
      paramLabel = "EXPR",
      description = "Keeps the flows for which this Spark SQL is true, such as \"src_port = 443\".")
  private @Nullable String where;

  @Option(
      names = "--class",
      paramLabel = "EXPR",
      description = "Spark SQL that gives each flow its class, such as proto.")
  private @Nullable String label;

  @Option(
      names = "--join",
      paramLabel = "GAP",
      description =
          "Joins the records of a five-tuple that lie within this time of each other (default: 60s"
              + " for AWS, else off).")
  private @Nullable String join;

  @Option(
      names = "--start",
      paramLabel = "COLUMN",
      description = "The column of start times in a table of your own.")
  private @Nullable String start;

  @Option(
      names = "--size",
      paramLabel = "COLUMN",
      description = "The column of bytes in that table.")
  private @Nullable String size;

  @Option(
      names = "--time-unit",
      paramLabel = "s|ms|us|ns",
      description =
          "What start times that are numbers count (default: by the column's name and numbers).")
  private @Nullable StartUnit timeUnit;

  /** Throws {@link BadInputException} for a mistake in the options. */
  ImportRequest request(List<String> logs) {
    Hints hints = new Hints(format == null ? null : Format.named(format), start, size, timeUnit);
    return new ImportRequest(
        List.copyOf(logs), hints, where, label, join == null ? null : seconds(join));
  }

  private static double seconds(String gap) {
    if (gap.equalsIgnoreCase(NO_JOIN)) {
      return -1;
    }
    Quantity time = Quantity.parse(gap);
    if (time == null
        || time.value().signum() < 0
        || (time.unit() != Unit.SECONDS && time.unit() != Unit.NONE)) {
      throw new BadInputException(
          "--join " + gap + ": give a time, such as 60s or 5min, or " + NO_JOIN);
    }
    return time.value().doubleValue();
  }
}
