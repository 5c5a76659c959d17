package io.flowsweep.study.reading;

import static java.util.Objects.requireNonNull;

import io.flowsweep.document.Node;
import io.flowsweep.results.ParameterOverlay;
import io.flowsweep.study.ParameterPath;
import io.flowsweep.study.StudyKeys;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** Lays each scenario over the study beneath it. */
final class ScenarioOverlay {
  private static final ParameterOverlay<Node.Entry> PARAMS =
      new ParameterOverlay<>(
          entry -> entry.value() instanceof Node.Mapping mapping ? mapping.entries() : null,
          entry -> entry.value() instanceof Node.Null,
          (old, entries) -> new Node.Entry(old.at(), new Node.Mapping(old.value().at(), entries)),
          /* keepsIdleNulls= */ true);

  private final WrittenScenario base;

  /** For each scenario, the names of its model's parameters; absent where the model is unknown. */
  private final Map<String, Set<String>> parameters;

  private final Map<String, WrittenScenario> merged = new LinkedHashMap<>();

  private ScenarioOverlay(WrittenScenario base, Map<String, Set<String>> parameters) {
    this.base = base;
    this.parameters = parameters;
  }

  /** Returns each scenario as a study of its own. */
  static Map<String, WrittenScenario> resolve(
      WrittenScenario base,
      Map<String, WrittenScenario> scenarios,
      Map<String, Set<String>> parameters) {
    ScenarioOverlay overlay = new ScenarioOverlay(base, parameters);
    scenarios.forEach((label, scenario) -> overlay.merged.put(label, overlay.merge(scenario)));
    Map<String, WrittenScenario> resolved = new LinkedHashMap<>();
    scenarios.forEach((label, own) -> resolved.put(label, overlay.finish(label, own)));
    return resolved;
  }

  private WrittenScenario merge(WrittenScenario own) {
    Map<ParameterPath, Node.Entry> sweep =
        inherit(base.sweep(), own.sweep(), own.derive(), own.params());
    Map<ParameterPath, Node.Entry> derive =
        inherit(base.derive(), own.derive(), own.sweep(), own.params());
    WrittenScenario searcher = own.keys().contains(StudyKeys.OPTIMIZE) ? own : base;
    for (ParameterPath path : own.searched().keySet()) {
      sweep.remove(path, base.sweep().get(path));
      derive.remove(path, base.derive().get(path));
    }
    return new WrittenScenario(
        own.at(),
        own.model() != null ? own.model() : base.model(),
        new Node.Mapping(own.at(), PARAMS.merge(base.params().entries(), own.params().entries())),
        sweep,
        derive,
        own.keys().contains(StudyKeys.WHERE) ? own.where() : base.where(),
        own.zips(),
        own.keys().contains(StudyKeys.SAMPLE) ? own.sample() : base.sample(),
        searcher.optimize(),
        searcher.searched(),
        own.keys());
  }

  /** A scenario's word on a path, in whichever section, replaces the study's. */
  private static Map<ParameterPath, Node.Entry> inherit(
      Map<ParameterPath, Node.Entry> inherited,
      Map<ParameterPath, Node.Entry> own,
      Map<ParameterPath, Node.Entry> otherSection,
      Node.Mapping ownParams) {
    Map<ParameterPath, Node.Entry> entries = new LinkedHashMap<>(inherited);
    entries
        .keySet()
        .removeIf(path -> otherSection.containsKey(path) || path.find(ownParams) != null);
    entries.putAll(own);
    entries
        .entrySet()
        .removeIf(
            entry ->
                entry.getValue().value() instanceof Node.Null
                    && inherited.containsKey(entry.getKey()));
    return entries;
  }

  /**
   * Drops what the scenario inherits for the sake of others, and fills the columns that it fixes.
   */
  private WrittenScenario finish(String label, WrittenScenario own) {
    WrittenScenario scenario = requireNonNull(merged.get(label));
    Node.Mapping params = scenario.params();
    for (String key : base.params().entries().keySet()) {
      if (!own.params().has(key)
          && !declares(label, key)
          && parameters.keySet().stream().anyMatch(other -> declares(other, key))) {
        params = params.without(key);
      }
    }
    Map<ParameterPath, Node.Entry> derive = new LinkedHashMap<>(scenario.derive());
    Map<ParameterPath, Node.Entry> sweep = new LinkedHashMap<>(scenario.sweep());
    WrittenScenario trimmed =
        new WrittenScenario(
            scenario.at(),
            scenario.model(),
            params,
            sweep,
            derive,
            scenario.where(),
            new ArrayList<>(own.zips()),
            scenario.sample(),
            scenario.optimize(),
            scenario.searched(),
            own.keys());
    // Dropping a derived value can leave an earlier one, or an axis, without a use.
    List<ParameterPath> inherited = new ArrayList<>(base.sweep().keySet());
    inherited.addAll(base.derive().keySet());
    Collections.reverse(inherited);
    for (ParameterPath path : inherited) {
      if (!own.sweep().containsKey(path)
          && !own.derive().containsKey(path)
          && !uses(label, trimmed, path)
          && merged.entrySet().stream()
              .anyMatch(other -> uses(other.getKey(), other.getValue(), path))) {
        sweep.remove(path);
        derive.remove(path);
      }
    }
    for (WrittenScenario.Zip zip :
        own.keys().contains(StudyKeys.ZIP) ? List.<WrittenScenario.Zip>of() : base.zips()) {
      List<ParameterPath> kept =
          zip.paths().stream()
              .filter(path -> sweep.containsKey(path) || !base.sweep().containsKey(path))
              .toList();
      trimmed.zips().add(new WrittenScenario.Zip(zip.at(), kept));
    }
    pinFixedColumns(trimmed);
    return trimmed;
  }

  /** Where another scenario varies what this one fixes, the column holds the fixed value. */
  private void pinFixedColumns(WrittenScenario scenario) {
    Map<ParameterPath, Node.Entry> varied = new LinkedHashMap<>();
    Stream.concat(Stream.of(base), merged.values().stream())
        .forEach(
            other -> {
              varied.putAll(other.searched());
              varied.putAll(other.derive());
              varied.putAll(other.sweep());
            });
    varied.forEach(
        (path, elsewhere) -> {
          Node fixed = path.find(scenario.params());
          boolean overruled =
              scenario
                  .variedPaths()
                  .anyMatch(
                      other -> other.equals(path) || other.encloses(path) || path.encloses(other));
          if (fixed != null
              && !(fixed instanceof Node.Null)
              && !overruled
              && !AxisReader.isNamed(elsewhere.value())) {
            scenario
                .sweep()
                .put(
                    path,
                    new Node.Entry(fixed.at(), new Node.Sequence(fixed.at(), List.of(fixed))));
          }
        });
  }

  private boolean uses(String label, WrittenScenario scenario, ParameterPath path) {
    return declares(label, path.first()) || scenario.expressionsUse(path);
  }

  private boolean declares(String label, String name) {
    return parameters.getOrDefault(label, Set.of()).contains(name);
  }
}
