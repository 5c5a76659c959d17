package io.flowsweep.study.reading;

import static java.util.stream.Collectors.joining;

import io.flowsweep.document.JsonWriter;
import io.flowsweep.document.Node;
import io.flowsweep.model.BadInputException;
import io.flowsweep.results.Column;
import io.flowsweep.results.Question;
import io.flowsweep.study.Axis;
import io.flowsweep.study.ParameterPath;
import io.flowsweep.study.StudyKeys;
import io.flowsweep.text.Location;
import io.flowsweep.text.Mistakes;
import io.flowsweep.text.Spelling;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.LongStream;

/**
 * Reads {@code baseline}, and works out where each scenario's rows find theirs.
 *
 * <p>An axis that is zipped with one of the values follows it. A scenario that lacks an axis of the
 * baseline's scenario has no baseline, and the user is told.
 */
final class BaselineReader {
  private static final String PREFIX = StudyKeys.BASELINE + ": ";
  private static final String SCENARIO = Column.SCENARIO.name();

  private final List<ScenarioAxes> scenarios;
  private final List<String> settings;
  private final Mistakes mistakes;
  private final Map<String, Question.Pin> pins = new LinkedHashMap<>();

  /** The scenarios that have all the values read so far. */
  private List<ScenarioAxes> holders;

  /** Takes the settings of {@code choose}, across which no rows are compared. */
  BaselineReader(List<ScenarioAxes> scenarios, List<String> settings, Mistakes mistakes) {
    this.scenarios = scenarios;
    this.settings = settings;
    this.mistakes = mistakes;
    this.holders = scenarios;
  }

  Question.Baseline read(Node.Mapping document, Consumer<String> remarks) {
    Location at = document.at(StudyKeys.BASELINE);
    if (!(document.get(StudyKeys.BASELINE) instanceof Node.Mapping written)
        || written.entries().isEmpty()) {
      mistakes.add(at, PREFIX + "expected values of axes, like {threshold: 0} or {scenario: now}");
      return Question.Baseline.NONE;
    }
    int before = mistakes.count();
    if (written.entries().containsKey(SCENARIO)) {
      mistakes.attempt(
          written.at(SCENARIO), PREFIX, () -> narrowTo(RangeReader.text(written, SCENARIO)));
    }
    written.without(SCENARIO).entries().forEach(this::readValue);
    List<Question.Link> links = new ArrayList<>();
    if (mistakes.count() == before) {
      mistakes.attempt(at, PREFIX, () -> link(links, remarks));
    }
    return mistakes.count() == before
        ? new Question.Baseline(List.copyOf(pins.values()), links)
        : Question.Baseline.NONE;
  }

  private void narrowTo(String label) {
    List<String> labels =
        scenarios.stream().map(ScenarioAxes::label).filter(own -> !own.isEmpty()).toList();
    if (!labels.contains(label)) {
      throw new BadInputException(
          "there is no scenario '" + label + "'; " + Spelling.suggest(label, labels));
    }
    holders = List.of(scenarios.get(labels.indexOf(label)));
  }

  /** A path may also be written as mappings within mappings, as {@code --set} makes it. */
  private void readValue(String path, Node.Entry entry) {
    mistakes.attempt(
        entry.at(),
        PREFIX,
        () -> {
          String name = ParameterPath.parse(path).columnName();
          if (entry.value() instanceof Node.Mapping inner
              && !inner.entries().isEmpty()
              && scenarios.stream().allMatch(own -> own.axis(name).isEmpty())) {
            inner.entries().forEach((key, value) -> readValue(path + "." + key, value));
          } else {
            pin(path, entry.value());
          }
        });
  }

  private void pin(String path, Node written) {
    String column = ScenarioAxes.axisNamed(path, scenarios);
    Map<ScenarioAxes, AxisValue> sought = new LinkedHashMap<>();
    for (ScenarioAxes own : holders) {
      own.axis(column).ifPresent(axis -> sought.put(own, AxisValue.read(axis, column, written)));
    }
    if (sought.isEmpty()) {
      throw new BadInputException(
          "the scenario %s has no axis %s".formatted(holders.get(0).label(), path));
    }
    AxisValue longest =
        Collections.max(
            sought.values(), Comparator.comparingLong(value -> value.track().values().size()));
    sought.values().removeIf(value -> !value.isOnAxis());
    if (sought.isEmpty()) {
      String shown = written instanceof Node.Scalar ? written.describe() : JsonWriter.line(written);
      throw new BadInputException(
          "%s is not on the axis %s; add it there, or change it: %s"
              .formatted(shown, path, longest.suggestion()));
    }
    holders = List.copyOf(sought.keySet());
    pins.put(column, Question.Pin.of(column, sought.values().iterator().next().nearest()));
  }

  /** A single holder serves all scenarios. Of several, each serves itself. */
  private void link(List<Question.Link> links, Consumer<String> remarks) {
    List<String> gaps = new ArrayList<>();
    for (ScenarioAxes own : scenarios) {
      if (holders.size() > 1 && !holders.contains(own)) {
        gaps.add(
            "the rows of %s have no baseline, as several scenarios hold one; name its scenario"
                .formatted(own.label()));
        continue;
      }
      ScenarioAxes source = holders.size() > 1 ? own : holders.get(0);
      List<String> shared = shared(source);
      List<String> lacking =
          shared.stream()
              .filter(source.varying()::contains)
              .filter(column -> !own.hasInput(column))
              .toList();
      if (lacking.isEmpty()) {
        links.add(
            new Question.Link(
                own.label(), source.label(), shared.stream().filter(own::hasInput).toList()));
      } else {
        gaps.add(
            ("%s sweeps %s and %s does not, so the rows of %3$s have no baseline;"
                    + " give the baseline a value of %2$s, or sweep it in both")
                .formatted(source.label(), lacking.get(0), own.label()));
      }
    }
    if (links.size() == 1 && !gaps.isEmpty()) {
      throw new BadInputException(gaps.get(0));
    }
    gaps.forEach(remarks);
  }

  /** Returns the columns that the baseline leaves open in a scenario. */
  private List<String> shared(ScenarioAxes source) {
    Set<String> shared = new LinkedHashSet<>(source.varying());
    settings.stream().filter(column -> source.axis(column).isPresent()).forEach(shared::add);
    for (String column : pins.keySet()) {
      Axis axis = source.axis(column).orElseThrow();
      List<Axis> zipped = source.zippedWith(axis);
      long positions = zipped.size() == 1 ? 1 : positions(zipped);
      if (positions == 0) {
        throw new BadInputException(
            zipped.stream()
                .map(each -> each.path().toString())
                .collect(
                    joining(" and ", "", " are zipped, and never have these values together")));
      }
      (positions == 1 ? zipped : List.of(axis))
          .forEach(fixed -> ScenarioAxes.columns(fixed).forEach(shared::remove));
    }
    // A geometric axis is matched by its vectors, which another scenario may list.
    for (Axis axis : source.scenario().axes()) {
      ScenarioAxes.columns(axis).stream().skip(1).forEach(shared::remove);
    }
    return List.copyOf(shared);
  }

  /** Counts, up to two, the positions at which zipped axes have the baseline's values. */
  private long positions(List<Axis> zipped) {
    LongStream positions = LongStream.range(0, zipped.get(0).size());
    for (Axis axis : zipped) {
      for (Axis.Track track : axis.tracks()) {
        Question.Pin pin = pins.get(track.column().name());
        if (pin != null) {
          Object cell = pin.cell(track.column().type());
          positions = positions.filter(at -> Objects.equals(track.values().get(at), cell));
        }
      }
    }
    return positions.limit(2).count();
  }
}
