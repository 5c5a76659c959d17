package io.flowsweep.study.reading;

import static java.util.Objects.requireNonNull;

import io.flowsweep.document.Node;
import io.flowsweep.model.BadInputException;
import io.flowsweep.study.ParameterPath;
import io.flowsweep.study.StudyKeys;
import io.flowsweep.text.Spelling;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.BiPredicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Applies {@code --set} to a study's document. */
final class Overrides {
  private final Assignment change;
  private final Node.Mapping studyParams;

  /** The parameter that the change is about; null if it is about a key of the study. */
  private final @Nullable ParameterPath parameter;

  /**
   * The axis that the value became where the parameter was swept, which other layers then get too.
   */
  private @Nullable Node sweptAs;

  private boolean editsAxis;

  private Overrides(Assignment change, Node.Mapping studyParams) {
    ParameterPath path = change.path();
    this.change = change;
    this.studyParams = studyParams;
    if (path.depth() > 1
        && List.of(StudyKeys.PARAMS, StudyKeys.SWEEP, StudyKeys.DERIVE).contains(path.first())) {
      this.parameter = path.slice(1, path.depth());
    } else {
      this.parameter = StudyKeys.OF_STUDY.contains(path.first()) ? null : path;
    }
  }

  /**
   * Returns the changed study, or throws {@link BadInputException} if the change cannot take
   * effect.
   */
  static Node.Mapping apply(Node.Mapping study, Assignment change) {
    ParameterPath path = change.path();
    Node.Mapping scenarios = study.section(StudyKeys.SCENARIOS);
    Node.Mapping params = study.section(StudyKeys.PARAMS);
    if (path.first().equals(StudyKeys.SCENARIOS) && path.depth() > 2) {
      String label = path.segments().get(1);
      if (!scenarios.entries().containsKey(label)) {
        throw new BadInputException(
            "no scenario '%s'; %s"
                .formatted(label, Spelling.suggest(label, scenarios.entries().keySet())));
      }
      return study.with(
          StudyKeys.SCENARIOS,
          scenarios.with(
              label, new Overrides(inner(change, 2), params).applyTo(scenarios.section(label))));
    }
    Overrides overrides = new Overrides(change, params);
    for (Node.Mapping layer :
        Stream.concat(
                Stream.of(study), scenarios.entries().keySet().stream().map(scenarios::section))
            .toList()) {
      if (overrides.parameter != null
          && overrides.keyFor(layer.section(StudyKeys.OPTIMIZE), "over", overrides.parameter)
              != null) {
        throw new BadInputException(
            overrides.parameter
                + " is what optimize searches for; change its range under optimize.over");
      }
    }
    Node.Mapping changed = study;
    boolean someInherit = scenarios.entries().isEmpty();
    boolean someOverrule = false;
    for (String label : scenarios.entries().keySet()) {
      Node.Mapping scenario = scenarios.section(label);
      if (overrides.parameter == null && scenario.entries().containsKey(path.first())) {
        throw new BadInputException(
            "the scenario %s has its own %s; set scenarios.%s.%s"
                .formatted(label, path.first(), label, path));
      }
      if (overrides.concerns(scenario)) {
        changed =
            changed.with(
                StudyKeys.SCENARIOS,
                changed.section(StudyKeys.SCENARIOS).with(label, overrides.applyTo(scenario)));
        someOverrule = true;
      } else {
        someInherit = true;
      }
    }
    // An edit of one end of a range has nothing to work on where there is no range.
    boolean onlyTheirs = !someInherit || (someOverrule && overrides.editsAxis);
    return onlyTheirs && !overrides.concerns(study) ? changed : overrides.applyTo(changed);
  }

  private static Assignment inner(Assignment change, int skipped) {
    return new Assignment(
        change.path().slice(skipped, change.path().depth()), change.value(), change.at());
  }

  /** Returns whether a scenario, or the study itself, has its own word on the parameter. */
  private boolean concerns(Node.Mapping layer) {
    if (parameter == null) {
      return false;
    }
    Node.Mapping params = layer.section(StudyKeys.PARAMS);
    return Stream.of(StudyKeys.SWEEP, StudyKeys.DERIVE)
            .anyMatch(
                section ->
                    keyFor(layer, section, parameter) != null
                        || enclosingKey(layer, section, parameter) != null)
        || parameter.find(params) != null
        || params.get(parameter.first()) instanceof Node.Sequence
        || params.section(parameter.first()).has("type");
  }

  private Node.Mapping applyTo(Node.Mapping layer) {
    if (parameter == null) {
      return change.path().put(layer, change.value(), change.at());
    }
    String section = change.path().first();
    if (!section.equals(StudyKeys.SWEEP) && !section.equals(StudyKeys.DERIVE)) {
      return fix(layer, parameter);
    }
    String range = enclosingKey(layer, StudyKeys.SWEEP, parameter);
    if (section.equals(StudyKeys.SWEEP)
        && keyFor(layer, section, parameter) == null
        && range != null
        && layer.section(section).get(range) instanceof Node.Mapping form) {
      // The keys of sweep are paths themselves: sweep.size.mean.to is `to` of size.mean.
      ParameterPath inside = parameter.slice(ParameterPath.parse(range).depth(), parameter.depth());
      if (AxisReader.FORM_KEYS.contains(inside.first())) {
        editsAxis = true;
        return layer.with(
            section,
            layer.section(section).with(range, inside.put(form, change.value(), change.at())));
      }
    }
    return vary(
        without(
            layer, section.equals(StudyKeys.SWEEP) ? StudyKeys.DERIVE : StudyKeys.SWEEP, parameter),
        section,
        parameter,
        change.value());
  }

  /** Gives a parameter the value, whether it was fixed, swept or derived. */
  private Node.Mapping fix(Node.Mapping layer, ParameterPath path) {
    String axis = keyFor(layer, StudyKeys.SWEEP, path);
    Node.Mapping rest = without(layer, StudyKeys.DERIVE, path);
    if (axis != null) {
      sweptAs = asAxis(change.value(), layer.section(StudyKeys.SWEEP).get(axis));
      return vary(rest, StudyKeys.SWEEP, path, sweptAs);
    }
    if (enclosingKey(layer, StudyKeys.DERIVE, path) != null) {
      throw new BadInputException(path + " is part of a derived value; change that expression");
    }
    if (sweptAs != null || enclosingKey(layer, StudyKeys.SWEEP, path) != null) {
      // An outer axis would replace a fixed value, so the value becomes an axis of its own.
      return vary(
          rest,
          StudyKeys.SWEEP,
          path,
          sweptAs != null ? sweptAs : new Node.Sequence(change.at(), List.of(change.value())));
    }
    return rest.with(
        StudyKeys.PARAMS, path.put(layer.section(StudyKeys.PARAMS), change.value(), change.at()));
  }

  private Node.Mapping vary(Node.Mapping layer, String section, ParameterPath path, Node value) {
    String key = Objects.requireNonNullElse(keyFor(layer, section, path), path.toString());
    return layer.with(
        section, layer.section(section).with(key, new Node.Entry(change.at(), value)));
  }

  private Node.Mapping without(Node.Mapping layer, String section, ParameterPath path) {
    String key = keyFor(layer, section, path);
    return key == null ? layer : layer.with(section, layer.section(section).without(key));
  }

  private @Nullable String keyFor(Node.Mapping layer, String section, ParameterPath path) {
    return key(layer, section, path, ParameterPath::equals);
  }

  private @Nullable String enclosingKey(Node.Mapping layer, String section, ParameterPath path) {
    return key(layer, section, path, ParameterPath::encloses);
  }

  /** Returns the innermost key of a section that stands in a relation to a path, however spelt. */
  private @Nullable String key(
      Node.Mapping layer,
      String section,
      ParameterPath path,
      BiPredicate<ParameterPath, ParameterPath> relation) {
    Node.Mapping params =
        layer.section(StudyKeys.PARAMS).has(path.first())
            ? layer.section(StudyKeys.PARAMS)
            : studyParams;
    return layer.section(section).entries().keySet().stream()
        .filter(
            key -> relation.test(ParameterPath.parse(key).byIndex(params), path.byIndex(params)))
        .max(Comparator.comparingInt(key -> ParameterPath.parse(key).depth()))
        .orElse(null);
  }

  /** Takes a value for a whole axis if it looks like one, and else pins the axis to that value. */
  private static Node asAxis(Node value, @Nullable Node old) {
    Node.Mapping oldForm = old instanceof Node.Mapping form ? form : Node.Mapping.empty(value.at());
    Node.Mapping labels = oldForm.section("named");
    if (value instanceof Node.Scalar label && labels.has(label.text())) {
      Node.Mapping chosen =
          Node.Mapping.empty(value.at())
              .with(label.text(), requireNonNull(labels.get(label.text())));
      return oldForm.with("named", chosen);
    }
    boolean oldHoldsVectors = oldForm.has("simplex") || oldForm.has("geometric") || holdsLists(old);
    boolean isAxis =
        value instanceof Node.Null
            || (value instanceof Node.Sequence && (!oldHoldsVectors || holdsLists(value)))
            || (value instanceof Node.Mapping form
                && AxisReader.FORM_KEYS.stream().anyMatch(form::has));
    return isAxis ? value : new Node.Sequence(value.at(), List.of(value));
  }

  private static boolean holdsLists(@Nullable Node node) {
    return node instanceof Node.Sequence list
        && list.items().stream().anyMatch(Node.Sequence.class::isInstance);
  }
}
