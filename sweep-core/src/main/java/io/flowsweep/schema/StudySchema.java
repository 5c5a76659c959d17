package io.flowsweep.schema;

import static io.flowsweep.schema.Schemas.anything;
import static io.flowsweep.schema.Schemas.everyValue;
import static io.flowsweep.schema.Schemas.property;
import static io.flowsweep.schema.Schemas.reference;
import static io.flowsweep.schema.Schemas.when;
import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.flowsweep.binding.Catalogue;
import io.flowsweep.binding.DeclaredModel;
import io.flowsweep.binding.RecordType.Field;
import io.flowsweep.binding.ScalarType;
import io.flowsweep.model.BadInputException;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;

/**
 * Builds the schema of study files: the keys that all studies share, from {@code study.json}, and
 * what each model declares.
 */
public final class StudySchema {
  private static final String MODEL = "model";
  private static final String SCENARIOS = "scenarios";

  private final ObjectNode root = skeleton();
  private final ObjectNode definitions = root.withObjectProperty("definitions");
  private final ValueSchemas values = new ValueSchemas(definitions);
  private final List<DeclaredModel<?, ?>> models = new ArrayList<>();

  private StudySchema(Catalogue catalogue) {
    catalogue.models().forEach(model -> models.add(catalogue.get(model.name())));
  }

  /** Returns the schema, in draft-07; throws {@link BadInputException} for a wrong declaration. */
  public static JsonNode of(Catalogue catalogue) {
    try {
      return new StudySchema(catalogue).build();
    } catch (IllegalArgumentException e) { // Nested parameters are read on first use.
      throw new BadInputException("a model is declared wrongly: " + e.getMessage());
    }
  }

  private JsonNode build() {
    ObjectNode scenario = definitions.withObjectProperty("scenario");
    ObjectNode keys = scenario.withObjectProperty("properties");
    ArrayNode ofStudy = root.putArray("allOf");
    ArrayNode ofScenario = scenario.putArray("allOf");
    for (DeclaredModel<?, ?> model : models) {
      keys.withObjectProperty(MODEL)
          .withArrayProperty("anyOf")
          .addObject()
          .put("const", model.name())
          .put("description", model.model().summary());
      String name = "model." + model.name().replaceAll("[^\\w-]", "_");
      definitions.set(name, layer(List.of(model)).put("title", model.name()));
      ObjectNode chosen = Schemas.having(MODEL, model.name());
      ofScenario.add(when(chosen, reference(name)));

      ObjectNode inherited =
          property(SCENARIOS, everyValue(when(reference("without_model"), reference(name))));
      inherited
          .putArray("allOf")
          .add(when(reference("with_one_model"), study(name, List.of(model))));
      ofStudy.add(when(chosen, inherited));
    }
    // What scenarios of several models share need suit only one of them.
    definitions.set("any_model", layer(models));
    ofStudy.add(
        when(anything().set("not", reference("with_one_model")), study("any_model", models)));
    root.withObjectProperty("properties").setAll(keys);
    return root;
  }

  /** Adds to a layer that an axis must be a parameter, unless an expression may use it. */
  private static ObjectNode study(String layer, List<DeclaredModel<?, ?>> used) {
    ObjectNode sweep = anything().put("additionalProperties", false);
    sweep.putObject("patternProperties").put(PathPatterns.beginningWith(names(used)), true);
    ObjectNode closed = property("sweep", sweep);
    closed.withObjectProperty("properties").set(SCENARIOS, everyValue(property("sweep", sweep)));
    ObjectNode schema = anything();
    schema
        .putArray("allOf")
        .add(reference(layer))
        .add(when(reference("without_expressions"), closed));
    return schema;
  }

  /** Returns what the sections of a study or scenario may hold for any of some models. */
  private ObjectNode layer(List<DeclaredModel<?, ?>> used) {
    List<Field> parameters = parameters(used);
    Map<String, List<Field>> byName = new LinkedHashMap<>();
    Map<String, List<Field>> byPath = new LinkedHashMap<>();
    for (Field field : parameters) {
      add(byName, field.name(), field);
      add(byPath, field.name(), field);
      PathPatterns.parts(field.type())
          .forEach(part -> add(byPath, field.name() + "." + part.name(), part));
    }
    ObjectNode params =
        section(byName, fields -> Schemas.anyOf(fields.stream().map(values::described).toList()));
    ObjectNode sweep = section(byPath, this::axis);
    ObjectNode derive = section(byName, StudySchema::hint);
    byPath.values().removeIf(fields -> fields.stream().noneMatch(StudySchema::isSearchable));
    ObjectNode over = section(byPath, StudySchema::hint);

    String paths = PathPatterns.into(parameters);
    over.putObject("patternProperties").put(paths, true);
    for (ObjectNode section : List.of(sweep, derive)) {
      // A plain name that is no parameter is an axis or a column for expressions to use.
      section.putObject("patternProperties").put(paths, true).put("^[^.\\[]+$", true);
    }
    // A scenario may remove, with null, what it inherits for the sake of another model.
    Set<String> foreign = names(models);
    foreign.removeAll(byName.keySet());
    if (!foreign.isEmpty()) {
      String pattern = PathPatterns.beginningWith(foreign);
      params.putObject("patternProperties").set(pattern, Schemas.nullOr());
      for (ObjectNode section : List.of(sweep, derive)) {
        section
            .withObjectProperty("patternProperties")
            .set("(?=.*[.\\[])" + pattern, Schemas.nullOr());
      }
    }
    ObjectNode optimize = property("over", over);
    ObjectNode goal = anything();
    used.stream()
        .flatMap(model -> model.outputs().stream())
        .filter(output -> output.column().type().isNumber())
        .map(output -> output.column().name())
        .distinct()
        .forEach(goal.putArray("examples")::add);
    optimize
        .withObjectProperty("properties")
        .<ObjectNode>set("minimize", goal)
        .set("maximize", goal);

    ObjectNode layer = anything();
    ObjectNode sections = layer.putObject("properties");
    sections.set("params", params);
    sections.set("sweep", sweep);
    sections.set("derive", derive);
    sections.set("optimize", optimize);
    return layer;
  }

  /** Adds the type of the values to the forms that every axis has. */
  private ObjectNode axis(List<Field> fields) {
    ObjectNode value = Schemas.anyOf(fields.stream().map(values::of).toList());
    return hint(fields)
        .<ObjectNode>set("items", value)
        .setAll(property("named", everyValue(value)));
  }

  private static ObjectNode hint(List<Field> fields) {
    List<String> meanings = fields.stream().map(ValueSchemas::description).distinct().toList();
    // Where variants or models give a name different meanings, none is sure to be the right one.
    return meanings.size() == 1 ? anything().put("description", meanings.get(0)) : anything();
  }

  private static boolean isSearchable(Field field) {
    return field.type() instanceof ScalarType scalar && scalar.cellType().numeric();
  }

  private static ObjectNode section(
      Map<String, List<Field>> keys, Function<List<Field>, ObjectNode> schema) {
    ObjectNode section = anything().put("additionalProperties", false);
    ObjectNode properties = section.putObject("properties");
    keys.forEach((key, fields) -> properties.set(key, schema.apply(fields)));
    return section;
  }

  private static void add(Map<String, List<Field>> keys, String key, Field field) {
    keys.computeIfAbsent(key, unused -> new ArrayList<>()).add(field);
  }

  private static List<Field> parameters(List<DeclaredModel<?, ?>> models) {
    return models.stream().flatMap(model -> model.parameters().fields().values().stream()).toList();
  }

  private static Set<String> names(List<DeclaredModel<?, ?>> models) {
    return new TreeSet<>(parameters(models).stream().map(Field::name).toList());
  }

  private static ObjectNode skeleton() {
    try (InputStream in = requireNonNull(StudySchema.class.getResourceAsStream("study.json"))) {
      return (ObjectNode) new ObjectMapper().readTree(in);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
