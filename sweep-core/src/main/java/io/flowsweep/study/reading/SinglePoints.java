package io.flowsweep.study.reading;

import io.flowsweep.binding.Binder;
import io.flowsweep.binding.Binding;
import io.flowsweep.binding.Catalogue;
import io.flowsweep.binding.DeclaredModel;
import io.flowsweep.binding.PointResult;
import io.flowsweep.binding.Slots;
import io.flowsweep.document.JsonReader;
import io.flowsweep.document.Node;
import io.flowsweep.model.BadInputException;
import io.flowsweep.model.Workspace;
import io.flowsweep.results.Column;
import io.flowsweep.results.Status;
import io.flowsweep.study.DataFiles;
import io.flowsweep.study.ParameterPath;
import io.flowsweep.study.StudyKeys;
import io.flowsweep.study.evaluation.DryRun;
import io.flowsweep.text.Location;
import io.flowsweep.text.Mistakes;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Evaluates points that are given one by one, with no study and no Spark. For one thread. */
public final class SinglePoints {
  private static final Location NOWHERE = new Location("", 0);

  private final Catalogue catalogue;
  private final DataFiles files;
  private final Consumer<String> remarks;
  private final Workspace workspace = new Workspace();

  /** Makes an evaluator that looks for data files from {@code folder}. */
  public SinglePoints(Catalogue catalogue, Path folder, Consumer<String> remarks) {
    this(catalogue, DataFiles.in(folder), remarks);
  }

  public SinglePoints(Catalogue catalogue, DataFiles files, Consumer<String> remarks) {
    this.catalogue = catalogue;
    this.files = files;
    this.remarks = remarks;
  }

  /**
   * Returns the outputs, status and message of a point given as {@code PATH=VALUE} arguments.
   *
   * @throws BadInputException listing the mistakes in them
   */
  public Map<String, @Nullable Object> fromArguments(String model, List<String> arguments) {
    Mistakes mistakes = new Mistakes();
    List<Assignment> assignments = new ArrayList<>();
    arguments.forEach(
        argument ->
            mistakes.attempt(
                NOWHERE, () -> assignments.add(Assignment.parse("argument", argument, mistakes))));
    // Outer paths first, so that a whole value does not wipe out a part given before it.
    assignments.sort(Comparator.comparingInt(assignment -> assignment.path().depth()));
    Node.Mapping parameters = Node.Mapping.empty(NOWHERE);
    Set<ParameterPath> given = new HashSet<>();
    for (Assignment assignment : assignments) {
      try {
        if (!given.add(assignment.path().byIndex(parameters))) {
          throw new BadInputException("duplicate key '" + assignment.path() + "'; keep one");
        }
        parameters = assignment.path().put(parameters, assignment.value(), NOWHERE);
      } catch (BadInputException e) {
        mistakes.add(NOWHERE, String.valueOf(e.getMessage()));
      }
    }
    return evaluate(catalogue.get(model), parameters, mistakes);
  }

  /** Returns the same for {@code {"model", "params"}}. A mistake gives the status invalid. */
  public Map<String, @Nullable Object> fromJson(String line) {
    try {
      Mistakes mistakes = new Mistakes();
      if (!(JsonReader.document("", line, mistakes) instanceof Node.Mapping point)
          || !(point.get(StudyKeys.MODEL) instanceof Node.Scalar model)) {
        throw new BadInputException("expected {\"model\": NAME, \"params\": {...}}");
      }
      return evaluate(
          catalogue.get(model.text()),
          WrittenScenario.section(point, StudyKeys.PARAMS, mistakes),
          mistakes);
    } catch (BadInputException e) {
      return withStatus(
          new LinkedHashMap<>(),
          Status.INVALID,
          String.valueOf(e.getMessage()).replace("\n", "; "));
    }
  }

  private Map<String, @Nullable Object> evaluate(
      DeclaredModel<?, ?> model, Node.Mapping parameters, Mistakes mistakes) {
    Binder binder = new Binder(files::get, mistakes);
    Binding binding = binder.bind(model, parameters, Set.of());
    Slots slots = new Slots(0, workspace, remarks);
    DryRun.build(binder, slots, mistakes);
    mistakes.throwIfAny();
    PointResult result = model.evaluate(binding, slots);
    Map<String, @Nullable Object> flat = new LinkedHashMap<>();
    for (int i = 0; i < result.cells().size(); i++) {
      flat.put(model.outputs().get(i).column().name(), result.cells().get(i));
    }
    return withStatus(flat, result.status(), result.message());
  }

  private static Map<String, @Nullable Object> withStatus(
      Map<String, @Nullable Object> flat, Status status, @Nullable String message) {
    flat.put(Column.STATUS.name(), status.label());
    flat.put(Column.MESSAGE.name(), message);
    return flat;
  }
}
