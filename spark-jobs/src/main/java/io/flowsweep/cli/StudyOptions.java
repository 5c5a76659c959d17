package io.flowsweep.cli;

import io.flowsweep.binding.Catalogue;
import io.flowsweep.hadoop.Uris;
import io.flowsweep.spark.Deployment;
import io.flowsweep.spark.SparkEngine;
import io.flowsweep.spark.SqlExpressions;
import io.flowsweep.spark.Sweep;
import io.flowsweep.study.DataFiles;
import io.flowsweep.study.reading.StudyReader;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The arguments that name a study and change it. */
final class StudyOptions {
  @Parameters(paramLabel = "STUDY", description = "The study file, YAML or JSON: a path or a URI.")
  private String file = "";

  @Option(
      names = "--set",
      paramLabel = "PATH=VALUE",
      description =
          "Changes a parameter, an axis or a key of the study; VALUE is YAML, as in load=0.9 or"
              + " 'sweep.load=[0.5, 0.9]'.")
  private List<String> changes = new ArrayList<>();

  @Mixin private SparkOptions spark = new SparkOptions();

  /** Returns the engine to read the study with; a null master means the default. */
  SparkEngine engine(@Nullable String master, PrintWriter err) {
    return spark.engineForStudy(master, err);
  }

  /** Reads and checks the study, and passes on what the user should know about it. */
  Sweep read(SparkEngine engine, PrintWriter err) {
    DataReader files = new DataReader(() -> engine);
    Optional<Path> shipped = shipped(engine);
    DataFiles data =
        shipped
            .map(copy -> files.dataShippedTo(copy.resolveSibling("")))
            .orElseGet(() -> files.dataOf(file));
    Sweep sweep =
        read(shipped.map(Path::toString).orElse(file), changes, data, engine, spark.models());
    sweep.study().remarks().forEach(err::println);
    return sweep;
  }

  /** Reads a study as it stands. */
  static Sweep read(String source, SparkEngine engine, Catalogue models) {
    return read(source, List.of(), new DataReader(() -> engine).dataOf(source), engine, models);
  }

  private static Sweep read(
      String source, List<String> changes, DataFiles data, SparkEngine engine, Catalogue models) {
    SqlExpressions expressions = new SqlExpressions(engine);
    byte[] text = new DataReader(() -> engine).document(source, StudyReader.MOST_BYTES);
    return new Sweep(
        engine,
        new StudyReader(models, expressions).read(source, text, changes, data),
        expressions);
  }

  /** Returns the copy of the study that spark-submit has shipped, if that is the one meant. */
  private Optional<Path> shipped(SparkEngine engine) {
    if (Uris.isUri(file)) {
      return Optional.empty();
    }
    Path given = DataReader.local(file);
    return Deployment.isInCluster() || !Files.exists(given)
        ? engine.shippedFile(String.valueOf(given.getFileName()))
        : Optional.empty();
  }
}
