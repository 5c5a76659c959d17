package io.flowsweep.study.reading;

import io.flowsweep.document.JsonReader;
import io.flowsweep.document.Node;
import io.flowsweep.results.Manifest;
import io.flowsweep.results.Unit;
import io.flowsweep.study.StudyKeys;
import io.flowsweep.text.Mistakes;
import java.util.Collection;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Finds the units that a study's numbers are surely in. Bare numbers may be in any consistent
 * system, so a size is in bytes, or a time in seconds, only if what the study writes makes it so.
 */
public final class KnownUnits {
  private KnownUnits() {}

  /** Returns the units that hold in every scenario of a stored study. */
  public static Set<Unit> of(Manifest manifest) {
    return JsonReader.document("", manifest.study().toString(), new Mistakes())
            instanceof Node.Mapping study
        ? of(study)
        : Set.of(Unit.RATIO);
  }

  /** Returns the units that hold in every scenario of a study that has been checked. */
  public static Set<Unit> of(Node.Mapping study) {
    Set<Unit> known = EnumSet.allOf(Unit.class);
    scenarios(study).forEach(scenario -> known.retainAll(fixedBy(WrittenUnits.in(scenario))));
    return known;
  }

  private static Collection<WrittenScenario> scenarios(Node.Mapping study) {
    Mistakes ignored = new Mistakes();
    WrittenScenario base = WrittenScenario.read(study, ignored);
    Node.Mapping written = study.section(StudyKeys.SCENARIOS);
    Map<String, WrittenScenario> own = new LinkedHashMap<>();
    for (String label : written.entries().keySet()) {
      own.put(label, WrittenScenario.read(written.section(label), ignored));
    }
    return own.isEmpty() ? List.of(base) : ScenarioOverlay.resolve(base, own, Map.of()).values();
  }

  /** A speed fixes both sizes and times, and those two fix speeds. */
  private static Set<Unit> fixedBy(Set<Unit> written) {
    boolean sizes = written.contains(Unit.BYTES);
    boolean times = written.contains(Unit.SECONDS) || written.contains(Unit.PER_SECOND);
    if (written.contains(Unit.BYTES_PER_SECOND) || (sizes && times)) {
      return EnumSet.allOf(Unit.class);
    }
    if (times) {
      return Set.of(Unit.RATIO, Unit.SECONDS, Unit.PER_SECOND);
    }
    return sizes ? Set.of(Unit.RATIO, Unit.BYTES) : Set.of(Unit.RATIO);
  }
}
