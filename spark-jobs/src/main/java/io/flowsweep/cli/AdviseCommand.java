package io.flowsweep.cli;

import io.flowsweep.advice.AdviceFolder;
import io.flowsweep.advice.Adviser;
import io.flowsweep.advice.Link;
import io.flowsweep.advice.TcScript;
import io.flowsweep.hadoop.Uris;
import io.flowsweep.logs.ImportJob;
import io.flowsweep.logs.ImportReport;
import io.flowsweep.logs.ImportRequest;
import io.flowsweep.model.BadInputException;
import io.flowsweep.report.Dashboard;
import io.flowsweep.results.Manifest;
import io.flowsweep.results.Unit;
import io.flowsweep.run.StudyRun;
import io.flowsweep.spark.SparkEngine;
import io.flowsweep.spark.Sweep;
import io.flowsweep.store.ResultFolder;
import io.flowsweep.table.FlowTable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.apache.commons.text.WordUtils;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code flowsweep advise}. */
@Command(
    name = "advise",
    description = "Says from your traffic whether to give short flows priority, and how.")
final class AdviseCommand extends Subcommand {
  private static final int LINE_WIDTH = 100;
  private static final int MOST_CDF_BYTES = 4 << 20;

  @Parameters(
      arity = "1..*",
      paramLabel = "LOG",
      description = "Logs or captures as for import, a flow table, or one CDF of sizes.")
  private List<String> logs = new ArrayList<>();

  @Option(
      names = "--capacity",
      required = true,
      paramLabel = "SPEED",
      description = "The rate to shape to, a little below the line's true speed, such as 95Mbps.")
  private String capacity = "";

  @Option(
      names = "--rtt",
      required = true,
      paramLabel = "TIME",
      description = "The flows' usual round trip while the link is idle, such as 20ms.")
  private String rtt = "";

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "The folder to write, on this machine (default: advice).")
  private String folder = "advice";

  @Option(
      names = "--queues",
      paramLabel = "N",
      description = "The priority queues that you have, from 2 to 8 (default: 2).")
  private int queues = 2;

  @Option(
      names = "--tcp",
      paramLabel = "cubic|reno|bbr",
      description = "The senders' TCP (default: cubic).")
  private Link.Tcp tcp = Link.Tcp.CUBIC;

  @Option(
      names = "--buffer",
      paramLabel = "PACKETS",
      description = "The packets that can wait in each queue (default: ${DEFAULT-VALUE}).")
  private int buffer = TcScript.DEFAULT_BUFFER;

  @Option(
      names = "--load",
      paramLabel = "L",
      description = "The share of the capacity to fill, such as 0.7 (default: as in the log).")
  private @Nullable String load;

  @Option(
      names = "--size-unit",
      paramLabel = "SIZE",
      description = "What a CDF's sizes count, such as 1460B (default: bytes).")
  private @Nullable String sizeUnit;

  @Mixin private ImportOptions importing = new ImportOptions();

  @Option(
      names = "--master",
      paramLabel = "URL",
      description = "The Spark master (default: local[*]).")
  private @Nullable String master;

  @Mixin private SparkOptions spark = new SparkOptions();

  @Override
  public Integer call() throws IOException {
    Link link =
        new Link(
            Flags.withUnit("--capacity", capacity, Unit.BYTES_PER_SECOND),
            Flags.withUnit("--rtt", rtt, Unit.SECONDS),
            buffer,
            queues,
            tcp);
    Double share = load == null ? null : Flags.number("--load", load, Unit.RATIO);
    if (share != null && !(share > 0 && share < 1)) {
      throw new BadInputException("--load must be above 0 and below 1, as in 0.7 or 70%");
    }
    if (Uris.isUri(folder)) {
      throw new BadInputException("--out must be a folder on this machine");
    }
    AdviceFolder out = AdviceFolder.check(DataReader.local(folder), logs);
    Adviser adviser;
    // An import and a study need different settings of Spark, which a small import does not start.
    try (SparkEngine engine = spark.engineForQueries(master, err())) {
      adviser = plan(link, share, out, engine);
    }
    try (SparkEngine engine = spark.engineForStudy(master, err())) {
      run(adviser, out.path(), engine);
    }
    return 0;
  }

  private Adviser plan(Link link, @Nullable Double share, AdviceFolder out, SparkEngine engine)
      throws IOException {
    ImportRequest request = importing.request(logs);
    DataReader reader = new DataReader(() -> engine);
    String table = onThisMachine(out.imported());
    ImportReport report;
    try {
      report =
          ImportJob.run(
              request,
              table,
              engine,
              (total, unit, done) -> new ProgressBar(total, unit, done, err()));
    } catch (BadInputException notALog) {
      if (logs.size() > 1 || !request.equals(new ImportOptions().request(logs))) {
        throw notALog;
      }
      byte[] cdf = cdf(reader, notALog);
      if (share == null) {
        throw new BadInputException(
            logs.get(0)
                + " is a CDF of sizes, which does not say how busy the link is; give --load, such"
                + " as 0.7");
      }
      double unit = sizeUnit == null ? 1 : Flags.number("--size-unit", sizeUnit, Unit.BYTES);
      return Adviser.ofCdf(cdf, unit, share, link, out, spark.models());
    }
    out.claim();
    if (sizeUnit != null) {
      throw new BadInputException("--size-unit is for a CDF; the sizes of a log are bytes");
    }
    ImportSummary.print(report, out.imported().toString(), err(), err());
    return Adviser.ofFlows(
        FlowTable.of(reader.dataOf(table).get(table)),
        report.warnings(),
        share,
        link,
        out,
        spark.models());
  }

  private byte[] cdf(DataReader reader, BadInputException notALog) {
    byte[] file;
    try {
      file = reader.document(logs.get(0), MOST_CDF_BYTES);
    } catch (BadInputException unreadable) {
      throw notALog;
    }
    Optional<String> objection = Adviser.objectionToCdf(logs.get(0), file, spark.models());
    if (objection.isEmpty()) {
      return file;
    }
    throw load == null
        ? notALog
        : new BadInputException(
            notALog.getMessage() + "\nNor is it a CDF of sizes: " + objection.get());
  }

  /** Under spark-submit, a plain path would lie on the cluster's storage. */
  private static String onThisMachine(Path path) {
    return "file://" + path.toAbsolutePath();
  }

  private void run(Adviser adviser, Path place, SparkEngine engine) throws IOException {
    String results = onThisMachine(place);
    Sweep sweep =
        StudyOptions.read(place.resolve(AdviceFolder.STUDY).toString(), engine, spark.models());
    ResultFolder rows = engine.store(results).folder(sweep.study().name());
    StudyRun.Display display = (points, passed) -> new ProgressBar(points, "runs", passed, err());
    Manifest manifest =
        new StudyRun(engine, sweep, rows, Main.version(), display)
            .run(/* fresh= */ true)
            .manifest();
    Adviser.Said said = adviser.conclude(engine, rows);
    said.warnings().forEach(warning -> err().println("Warning: " + warning));
    err().println();
    said.sentences().forEach(text -> out().println(WordUtils.wrap(text, LINE_WIDTH) + "\n"));
    if (said.needsScript()) {
      out()
          .println(
              "Script:  "
                  + place.resolve(AdviceFolder.SCRIPT)
                  + " sets the threshold on a Linux router; read it first");
    }
    out().flush();
    new Dashboard(engine, results, engine.notices()).writeAfterRun(rows, manifest);
    out().println("Report:  " + place.resolve(AdviceFolder.REPORT));
  }
}
