package io.flowsweep.cli;

import io.flowsweep.export.Destination;
import io.flowsweep.report.Dashboard;
import io.flowsweep.spark.SparkEngine;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code flowsweep report}. */
@Command(name = "report", description = "Writes the dashboard, DIR/report.html.")
final class ReportCommand extends Subcommand {
  @Parameters(paramLabel = "NAME", description = "The studies to show (default: all).")
  private List<String> names = new ArrayList<>();

  @Option(
      names = "--results",
      paramLabel = "DIR",
      description = "Where the studies' folders are (default: results).")
  private String results = "results";

  @Option(
      names = "--out",
      paramLabel = "FILE",
      description = "Writes the dashboard to this path or URI, in place of DIR/report.html.")
  private @Nullable String outFile;

  @Mixin private SparkOptions spark = new SparkOptions();

  @Override
  public Integer call() throws IOException {
    try (SparkEngine engine = spark.engineForQueries(err())) {
      Destination destination = outFile == null ? null : Destination.of(outFile, engine);
      Dashboard dashboard = new Dashboard(engine, results, engine.notices());
      if (destination == null) {
        out().println(dashboard.write(names));
      } else {
        destination.write(dashboard.page(names));
        out().println(outFile);
      }
    }
    return 0;
  }
}
