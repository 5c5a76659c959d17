package io.flowsweep.cli;

import io.flowsweep.report.Dashboard;
import io.flowsweep.spark.SparkEngine;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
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

  @Override
  public Integer call() throws IOException {
    try (SparkEngine engine = SparkEngine.forQueries()) {
      out().println(new Dashboard(engine, results, err()::println).write(names));
    }
    return 0;
  }
}
