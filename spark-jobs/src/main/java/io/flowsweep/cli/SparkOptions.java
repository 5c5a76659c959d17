package io.flowsweep.cli;

import io.flowsweep.binding.Catalogue;
import io.flowsweep.model.BadInputException;
import io.flowsweep.spark.Secrets;
import io.flowsweep.spark.SparkEngine;
import io.flowsweep.spark.SparkSettings;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options of every command that starts Spark, and the way to an engine that heeds them. */
final class SparkOptions {
  @Mixin private ModelJars jars = new ModelJars();

  @Option(
      names = "--conf",
      paramLabel = "KEY=VALUE",
      description = "A setting of Spark's; one of Hadoop's has spark.hadoop. before its key.")
  private List<String> assignments = new ArrayList<>();

  /** Returns an engine for a study; a null master means the default. */
  SparkEngine engineForStudy(@Nullable String master, PrintWriter err) {
    return SparkEngine.forStudy(master, settings(err));
  }

  SparkEngine engineForQueries(PrintWriter err) {
    return engineForQueries(null, err);
  }

  SparkEngine engineForQueries(@Nullable String master, PrintWriter err) {
    return SparkEngine.forQueries(master, settings(err));
  }

  Catalogue models() {
    return jars.load();
  }

  private SparkSettings settings(PrintWriter err) {
    Map<String, String> conf = new LinkedHashMap<>();
    for (String assignment : assignments) {
      String[] parts = assignment.split("=", 2);
      // What has no key may be a secret, so it is not repeated.
      if (parts.length < 2 || !parts[0].matches("[^\\s.]+(\\.[^\\s.]+)+")) {
        throw new BadInputException("--conf takes KEY=VALUE, as in spark.speculation=true");
      }
      if (!parts[0].startsWith("spark.")) {
        throw new BadInputException(
            "--conf %s: a key begins with spark.; for a setting of Hadoop's, write spark.hadoop.%s"
                .formatted(parts[0], parts[0]));
      }
      conf.put(parts[0], parts[1]);
    }
    jars.attach();
    return new SparkSettings(
        conf,
        jars.uris(),
        notice -> {
          // A progress bar may stand on the line.
          err.println((ProgressBar.ON_TERMINAL ? "\r\033[K" : "") + Secrets.hide(notice));
          err.flush();
        });
  }
}
