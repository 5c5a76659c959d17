package io.flowsweep.cli;

import io.flowsweep.decision.Choice;
import io.flowsweep.decision.Decisions;
import io.flowsweep.report.Dashboard;
import io.flowsweep.results.Status;
import io.flowsweep.run.StudyRun;
import io.flowsweep.spark.SparkEngine;
import io.flowsweep.spark.SparkLog;
import io.flowsweep.spark.Sweep;
import io.flowsweep.store.ResultFolder;
import io.flowsweep.study.Study;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code flowsweep run}. */
@Command(name = "run", description = "Runs a study and writes its rows as Parquet.")
final class RunCommand extends Subcommand {
  @Mixin private StudyOptions options = new StudyOptions();

  @Option(
      names = "--results",
      paramLabel = "DIR",
      description = "Where studies' folders go: a path or a Hadoop URI (default: results).")
  private String results = "results";

  @Option(
      names = "--master",
      paramLabel = "URL",
      description = "The Spark master (default: local[*], or that of spark-submit).")
  private @Nullable String master;

  @Option(
      names = "--fresh",
      description = "Computes anew, and replaces the study's rows once the new ones are whole.")
  private boolean fresh;

  @Option(names = "--no-report", description = "Does not write the dashboard, DIR/report.html.")
  private boolean noReport;

  @Override
  public Integer call() throws IOException {
    try (SparkEngine engine = options.engine(master, err())) {
      Sweep sweep = options.read(engine, err());
      Study study = sweep.study();
      ResultFolder folder = engine.store(results).folder(study.name());
      StudyRun.Display display =
          (points, passed) -> new ProgressBar(points, "points", passed, err());
      StudyRun.Report report =
          new StudyRun(engine, sweep, folder, Main.version(), display).run(fresh);
      report.remarks().forEach(err()::println);
      Optional<String> log = SparkLog.text();
      if (report.computed() > 0 && log.isPresent()) {
        folder.keepLog(log.get().getBytes(StandardCharsets.UTF_8));
      }
      Optional<Choice> choice =
          study.question().hasChoice()
              ? Decisions.of(engine, folder).flatMap(Decisions::choice)
              : Optional.empty();
      new RunSummary(study, report, choice).print(folder.toString(), results, out());
      if (!noReport) {
        out().flush();
        out()
            .println(
                "Report:  "
                    + new Dashboard(engine, results, engine.notices())
                        .writeAfterRun(folder, report.manifest()));
      }
      return report.manifest().count(Status.FAILED) > 0 ? Main.FAULT : 0;
    }
  }
}
