package io.flowsweep.study.reading;

import io.flowsweep.binding.DeclaredModel;
import io.flowsweep.binding.RecordType;
import io.flowsweep.document.Node;
import io.flowsweep.study.ParameterPath;
import io.flowsweep.study.ParameterTemplate;
import io.flowsweep.text.Mistakes;
import io.flowsweep.text.Spelling;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** Decides which of a scenario's varying values are parameters, and where in the tree each goes. */
record TemplateReader(WrittenScenario scenario, DeclaredModel<?, ?> model) {

  ParameterTemplate read(Mistakes mistakes) {
    List<ParameterTemplate.Place> places = new ArrayList<>();
    int slot = 0;
    for (Map.Entry<ParameterPath, Node.Entry> axis : scenario.sweep().entrySet()) {
      ParameterPath path = axis.getKey();
      if (isMeantAsParameter(path)) {
        places.add(
            new ParameterTemplate.Place(
                path, axis.getValue().at(), slot, subtrees(path, axis.getValue().value())));
      } else if (!scenario.expressionsUse(path)) {
        mistakes.add(
            axis.getValue().at(),
            "nothing uses the axis '%s': it is no parameter of %s, and neither derive nor where names it; %s"
                .formatted(path, model.name(), Spelling.suggest(path.first(), parameters())));
      }
      slot++;
    }
    for (Map.Entry<ParameterPath, Node.Entry> entry : scenario.derive().entrySet()) {
      if (isMeantAsParameter(entry.getKey())) {
        places.add(
            new ParameterTemplate.Place(entry.getKey(), entry.getValue().at(), slot, List.of()));
      }
      slot++;
    }
    for (Map.Entry<ParameterPath, Node.Entry> entry : scenario.searched().entrySet()) {
      places.add(
          new ParameterTemplate.Place(entry.getKey(), entry.getValue().at(), slot++, List.of()));
    }
    // The binder sees the units of whole values itself, and only of those that a row has.
    Stream<Node> cellAxes =
        scenario.sweep().entrySet().stream()
            .filter(axis -> subtrees(axis.getKey(), axis.getValue().value()).isEmpty())
            .map(axis -> axis.getValue().value());
    return new ParameterTemplate(
        model, scenario.params(), places, WrittenUnits.in(scenario, cellAxes));
  }

  /** A near miss that no expression uses counts too, so that it is reported as the slip it is. */
  private boolean isMeantAsParameter(ParameterPath path) {
    return (parameters().contains(path.first()) && !hasOlderMeaning(path))
        || path.depth() > 1
        || (!scenario.expressionsUse(path)
            && !hasOlderMeaning(path)
            && Spelling.nearest(path.first(), parameters()).isPresent());
  }

  /** Returns whether a name stands for numbers that its later parameter could not take. */
  private boolean hasOlderMeaning(ParameterPath path) {
    RecordType.Field field = model.parameters().fields().get(path.first());
    if (field == null || !field.declared().addedLater() || path.depth() > 1) {
      return false;
    }
    Node.Entry axis = scenario.sweep().get(path);
    return axis == null
        ? scenario.derive().containsKey(path)
        : scenario.expressionsUse(path)
            && AxisReader.writtenValues(axis.value()).stream().allMatch(AxisReader::isNumeric);
  }

  /** Returns an axis's values if they cannot travel as cells; else nothing. */
  List<Node> subtrees(ParameterPath path, Node axis) {
    List<Node> values = AxisReader.writtenValues(axis);
    boolean whole =
        AxisReader.isNamed(axis)
            || path.last().equals("file")
            || !values.stream().allMatch(AxisReader::isNumeric)
            || scenario.variedPaths().anyMatch(path::encloses);
    return whole && isMeantAsParameter(path) ? values : List.of();
  }

  private Set<String> parameters() {
    return model.parameters().fields().keySet();
  }
}
