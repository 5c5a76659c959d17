package io.flowsweep.cli;

import io.flowsweep.spark.SparkEngine;
import io.flowsweep.spark.SqlExpressions;
import io.flowsweep.spark.Sweep;
import io.flowsweep.study.DataFiles;
import io.flowsweep.study.Study;
import io.flowsweep.study.reading.StudyReader;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The arguments that name a study and change it. */
final class StudyOptions {
  @Parameters(paramLabel = "STUDY", description = "The study file, YAML or JSON.")
  private Path file = Path.of("");

  @Option(
      names = "--set",
      paramLabel = "PATH=VALUE",
      description =
          "Changes a parameter, an axis or a key of the study; VALUE is YAML, as in load=0.9 or"
              + " 'sweep.load=[0.5, 0.9]'.")
  private List<String> changes = new ArrayList<>();

  @Mixin private ModelJars jars = new ModelJars();

  List<String> jarUris() {
    return jars.uris();
  }

  /** Reads and checks the study, and passes on what the user should know about it. */
  Sweep read(SparkEngine engine, PrintWriter err) {
    SqlExpressions expressions = new SqlExpressions(engine);
    StudyReader reader = new StudyReader(jars.load(), expressions);
    String name = String.valueOf(file.getFileName());
    boolean inCluster = "cluster".equals(System.getProperty("spark.submit.deployMode"));
    Optional<Path> shipped =
        inCluster || !Files.exists(file) ? engine.shippedFiles(name) : Optional.empty();
    Study study =
        shipped
            .map(
                folder ->
                    reader.read(
                        folder.resolve(name),
                        changes,
                        DataFiles.flattenedInto(folder, DataReader::read)))
            .orElseGet(
                () ->
                    reader.read(
                        file, changes, DataFiles.in(file.resolveSibling(""), DataReader::read)));
    study.remarks().forEach(err::println);
    return new Sweep(engine, study, expressions);
  }
}
