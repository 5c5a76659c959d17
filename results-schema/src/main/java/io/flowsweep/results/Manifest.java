package io.flowsweep.results;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.PropertyNamingStrategies;
import com.fasterxml.jackson.databind.node.IntNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * The record of what a result folder holds, stored in it as {@value #FILE_NAME}.
 *
 * @param engineVersion the {@link #ENGINE_VERSION} that the rows are of
 * @param complete whether every row is in {@code files}
 * @param study the study as it ran, with the command line's changes applied
 * @param models the version of each model used
 * @param dataFiles the SHA-256 hash of each data file, under the name that the study gives it
 * @param files the Parquet files that flowsweep wrote, relative to the folder
 * @param rows the number of rows by status
 */
public record Manifest(
    int formatVersion,
    String productVersion,
    int engineVersion,
    boolean complete,
    JsonNode study,
    Map<String, Integer> models,
    Map<String, String> dataFiles,
    List<Column> columns,
    Outline outline,
    List<String> files,
    Map<String, Long> rows) {

  public static final String FILE_NAME = "_manifest.json";
  public static final int FORMAT_VERSION = 1;

  /** Rises when a study comes to give other rows from the same models. */
  public static final int ENGINE_VERSION = 2;

  private static final String VERSION_OF = "the version of ";
  private static final Pattern PLAIN_FILE_NAME = Pattern.compile("[\\w-][\\w.-]*\\.parquet");
  private static final ObjectMapper JSON =
      new ObjectMapper()
          .setPropertyNamingStrategy(PropertyNamingStrategies.SNAKE_CASE)
          .disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES)
          .enable(DeserializationFeature.FAIL_ON_MISSING_CREATOR_PROPERTIES)
          .enable(DeserializationFeature.FAIL_ON_NULL_CREATOR_PROPERTIES);

  /** Returns the manifest of a run that has written nothing yet. */
  public static Manifest starting(
      String productVersion,
      String studyJson,
      Map<String, Integer> models,
      Map<String, String> dataFiles,
      List<Column> columns,
      Outline outline) {
    try {
      JsonNode study = JSON.readTree(studyJson);
      return new Manifest(
          FORMAT_VERSION,
          productVersion,
          ENGINE_VERSION,
          false,
          study,
          models,
          dataFiles,
          columns,
          outline,
          List.of(),
          Map.of());
    } catch (JsonProcessingException e) {
      throw new IllegalArgumentException("the study is not JSON", e);
    }
  }

  /**
   * Reads a manifest.
   *
   * @throws IOException if it is damaged, or of a format that this release does not know
   */
  public static Manifest parse(byte[] json) throws IOException {
    try {
      JsonNode tree = JSON.readTree(json);
      int version = tree.path("format_version").asInt();
      if (version > FORMAT_VERSION) {
        throw new IOException(
            "it has format version "
                + version
                + " and this release reads up to "
                + FORMAT_VERSION
                + "; upgrade flowsweep");
      }
      if (version < 1) {
        throw new IOException("it has no format_version");
      }
      ((ObjectNode) tree).putIfAbsent("engine_version", IntNode.valueOf(1));
      if (tree.path("outline") instanceof ObjectNode outline && !outline.has("question")) {
        outline.set("question", JSON.valueToTree(Question.NONE));
      }
      Manifest manifest = JSON.treeToValue(tree, Manifest.class);
      for (String file : manifest.files) {
        // A later run deletes the listed files, so a name must not reach outside the folder.
        if (file == null || !PLAIN_FILE_NAME.matcher(file).matches()) {
          throw new IOException("it lists '" + file + "', which is not a result file");
        }
      }
      return manifest;
    } catch (JsonProcessingException e) {
      throw new IOException("it is damaged: " + e.getOriginalMessage(), e);
    }
  }

  public byte[] toJson() throws IOException {
    return JSON.writerWithDefaultPrettyPrinter().writeValueAsBytes(this);
  }

  /** Returns this manifest with other contents. */
  public Manifest holding(List<String> newFiles, Map<String, Long> rowsByStatus, boolean whole) {
    return new Manifest(
        formatVersion,
        productVersion,
        engineVersion,
        whole,
        study,
        models,
        dataFiles,
        columns,
        outline,
        List.copyOf(newFiles),
        rowsByStatus);
  }

  public Optional<Column> column(String name) {
    return columns.stream().filter(column -> column.name().equals(name)).findFirst();
  }

  public long rowCount() {
    return rows.values().stream().mapToLong(count -> count).sum();
  }

  public long count(Status status) {
    return rows.getOrDefault(status.label(), 0L);
  }

  /**
   * Something in which two runs differ.
   *
   * @param path the keys that lead to it in the study; or one description of a model or data file
   */
  public record Difference(List<String> path, JsonNode was, JsonNode now) {

    public boolean added() {
      return was.isMissingNode();
    }

    /** Returns whether a version has risen, which outdates some rows, all or none. */
    public boolean upgrade() {
      return path.size() == 1 && path.get(0).startsWith(VERSION_OF) && was.asInt() < now.asInt();
    }

    @Override
    public String toString() {
      return String.join(".", path) + ": was " + show(was) + ", now " + show(now);
    }
  }

  /** Returns what may make a newer run's rows differ from this one's. */
  public List<Difference> differences(Manifest newer) {
    List<Difference> found = new ArrayList<>();
    compare(List.of(), study, newer.study, found);
    compare(
        List.of(VERSION_OF + "the engine"),
        IntNode.valueOf(engineVersion),
        IntNode.valueOf(newer.engineVersion),
        found);
    compareShared(VERSION_OF + "the model ", models, newer.models, found);
    compareShared("the hash of the data file ", dataFiles, newer.dataFiles, found);
    return found;
  }

  private static void compareShared(
      String kind, Map<String, ?> old, Map<String, ?> now, List<Difference> found) {
    old.keySet().stream()
        .filter(now::containsKey)
        .forEach(
            name ->
                compare(
                    List.of(kind + name),
                    JSON.valueToTree(old.get(name)),
                    JSON.valueToTree(now.get(name)),
                    found));
  }

  private static void compare(
      List<String> path, JsonNode old, JsonNode now, List<Difference> found) {
    if (old.isObject() && now.isObject()) {
      Set<String> keys = new LinkedHashSet<>();
      old.fieldNames().forEachRemaining(keys::add);
      now.fieldNames().forEachRemaining(keys::add);
      for (String key : keys) {
        compare(
            Stream.concat(path.stream(), Stream.of(key)).toList(),
            old.path(key),
            now.path(key),
            found);
      }
    } else if (!old.equals(Manifest::compareScalars, now)) {
      found.add(new Difference(path, old, now));
    }
  }

  private static int compareScalars(JsonNode a, JsonNode b) {
    if (a.isNumber() && b.isNumber()) {
      return a.decimalValue().compareTo(b.decimalValue());
    }
    return a.equals(b) ? 0 : 1;
  }

  private static String show(JsonNode value) {
    String text = value.isMissingNode() ? "absent" : value.toString();
    return text.length() <= 80 ? text : text.substring(0, 77) + "...";
  }
}
