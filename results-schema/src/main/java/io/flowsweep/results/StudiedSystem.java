package io.flowsweep.results;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;

/**
 * What a scenario studies, apart from how it is computed. Two rows are of the same system if their
 * records are equal and they agree in its columns. Parameters are compared as written, so one
 * system in two spellings counts as two, but never two systems as one.
 *
 * @param columns the inputs that vary
 * @param fixed the parameters that no column overrides
 * @param named what the labels of each named axis stand for
 */
record StudiedSystem(
    String model, Set<String> columns, JsonNode fixed, Map<String, JsonNode> named) {
  static final String METHOD = "method";

  /** The parameters that steer a simulation and leave the system as it is. */
  static final List<String> RUN_SETTINGS =
      List.of(METHOD, "seed", "jobs", "precision", "size_ranges");

  private static final ParameterOverlay<JsonNode> OVERLAY =
      new ParameterOverlay<>(
          node -> node.isObject() ? entries(node) : null,
          JsonNode::isNull,
          (old, entries) -> object(entries),
          /* keepsIdleNulls= */ false);

  static StudiedSystem of(Outline.Part part, JsonNode study) {
    Set<String> columns = inputs(part);
    columns.removeAll(RUN_SETTINGS);
    ObjectNode fixed = parameters(part, study);
    fixed.remove(RUN_SETTINGS);
    dropOverridden(fixed, "", columns);
    Map<String, JsonNode> named = entries(study.path("sweep"));
    named.putAll(entries(own(part, study).path("sweep")));
    named.values().removeIf(axis -> !axis.has("named"));
    named.keySet().removeAll(RUN_SETTINGS);
    return new StudiedSystem(part.model(), columns, fixed, named);
  }

  /** Returns the columns that a scenario sweeps, derives or searches. */
  static Set<String> inputs(Outline.Part part) {
    Set<String> columns = new TreeSet<>(part.derived());
    columns.addAll(part.searched());
    part.axes().forEach(axis -> columns.addAll(axis.columns()));
    return columns;
  }

  /** Returns the study's {@code params} with a scenario's laid over them. */
  static ObjectNode parameters(Outline.Part part, JsonNode study) {
    Map<String, JsonNode> shared = OVERLAY.merge(Map.of(), entries(study.path("params")));
    return object(OVERLAY.merge(shared, entries(own(part, study).path("params")))).deepCopy();
  }

  /** Returns what the labels of a scenario's axis stand for; a missing node if it is not named. */
  static JsonNode namedValues(Outline.Part part, JsonNode study, String axis) {
    JsonNode own = own(part, study).path("sweep");
    return (own.has(axis) ? own : study.path("sweep")).path(axis).path("named");
  }

  private static JsonNode own(Outline.Part part, JsonNode study) {
    return study.path("scenarios").path(part.label());
  }

  private static Map<String, JsonNode> entries(JsonNode node) {
    Map<String, JsonNode> entries = new HashMap<>();
    node.properties().forEach(entry -> entries.put(entry.getKey(), entry.getValue()));
    return entries;
  }

  private static ObjectNode object(Map<String, JsonNode> entries) {
    return new ObjectNode(JsonNodeFactory.instance, entries);
  }

  private static void dropOverridden(ObjectNode parameters, String prefix, Set<String> columns) {
    parameters.properties().removeIf(entry -> columns.contains(prefix + entry.getKey()));
    for (Map.Entry<String, JsonNode> entry : parameters.properties()) {
      if (entry.getValue() instanceof ObjectNode inner) {
        dropOverridden(inner, prefix + entry.getKey() + "_", columns);
      }
    }
  }
}
