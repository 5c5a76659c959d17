package io.flowsweep.cli;

import io.flowsweep.logs.ImportJob;
import io.flowsweep.logs.ImportReport;
import io.flowsweep.logs.ImportRequest;
import io.flowsweep.spark.SparkEngine;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code flowsweep import}. */
@Command(name = "import", description = "Makes a flow table of traffic logs or packet captures.")
final class ImportCommand extends Subcommand {
  @Parameters(
      arity = "1..*",
      paramLabel = "LOG",
      description = "A file, folder, glob or URI, plain or compressed.")
  private List<String> logs = new ArrayList<>();

  @Option(
      names = "--out",
      required = true,
      paramLabel = "FLOWS",
      description = "The Parquet folder to write, or one file if it ends in .csv.")
  private String table = "";

  @Mixin private ImportOptions options = new ImportOptions();

  @Option(
      names = "--master",
      paramLabel = "URL",
      description = "The Spark master (default: local[*], or that of spark-submit).")
  private @Nullable String master;

  @Mixin private SparkOptions spark = new SparkOptions();

  @Override
  public Integer call() throws IOException {
    ImportRequest request = options.request(logs);
    try (SparkEngine engine = spark.engineForQueries(master, err())) {
      ImportReport report =
          ImportJob.run(
              request,
              table,
              engine,
              (total, unit, done) -> new ProgressBar(total, unit, done, err()));
      ImportSummary.print(report, table, out(), err());
    }
    return 0;
  }
}
