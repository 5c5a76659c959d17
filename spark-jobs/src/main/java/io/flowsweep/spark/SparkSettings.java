package io.flowsweep.spark;

import io.flowsweep.model.BadInputException;
import io.flowsweep.text.TextFiles;
import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.TreeMap;
import java.util.function.Consumer;

/**
 * What a command tells Spark.
 *
 * @param conf the settings of {@code --conf}, which win over those of spark-submit
 * @param jars the URIs of jars that this thread has loaded and that executors need too
 * @param notices is told what the command waits for; from any thread
 */
public record SparkSettings(Map<String, String> conf, List<String> jars, Consumer<String> notices) {
  public static final SparkSettings NONE = new SparkSettings(Map.of(), List.of(), notice -> {});

  /** Returns the settings of {@code $SPARK_CONF_DIR/spark-defaults.conf}, if there is that file. */
  static Map<String, String> siteDefaults() {
    String folder = System.getenv("SPARK_CONF_DIR");
    Path file = folder == null || folder.isEmpty() ? null : Path.of(folder, "spark-defaults.conf");
    Map<String, String> settings = new TreeMap<>();
    if (file != null && Files.exists(file)) {
      Properties written = new Properties();
      try {
        written.load(new StringReader(TextFiles.decode(file.toString(), TextFiles.read(file))));
      } catch (IOException | IllegalArgumentException e) {
        throw new BadInputException("cannot read " + file + ": " + e.getMessage());
      }
      written.stringPropertyNames().stream()
          .filter(key -> key.startsWith("spark."))
          .forEach(key -> settings.put(key, written.getProperty(key).strip()));
    }
    return settings;
  }
}
