package io.flowsweep.study.reading;

import static java.util.Objects.requireNonNull;

import io.flowsweep.document.Node;
import io.flowsweep.model.BadInputException;
import io.flowsweep.results.ChoiceView;
import io.flowsweep.results.Column;
import io.flowsweep.results.Question;
import io.flowsweep.results.Unit;
import io.flowsweep.study.ParameterPath;
import io.flowsweep.study.StudyKeys;
import io.flowsweep.text.Mistakes;
import io.flowsweep.text.Spelling;
import io.flowsweep.units.Quantity;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads {@code choose}, reporting every mistake in it. */
final class ChooseReader {
  private static final String PREFIX = StudyKeys.CHOOSE + ": ";
  private static final String SCENARIO = Column.SCENARIO.name();
  private static final String AMONG = "among";
  private static final String MINIMIZE = "minimize";
  private static final String MAXIMIZE = "maximize";
  private static final String SUBJECT_TO = "subject_to";
  private static final int MOST_CONSTRAINTS = 50;
  private static final Pattern ENTRY = Pattern.compile("(.+)\\[(\\d{1,9})]");
  private static final Pattern RELATIVE =
      Pattern.compile(
          "(?:(?<before>[^*]+)\\*)?\\s*baseline\\s*(?:\\*\\s*(?<after>[\\d.]+%?))?"
              + "\\s*(?:(?<sign>[-+])(?<offset>.+))?");

  private final List<ScenarioAxes> scenarios;
  private final Map<String, Column> columns = new LinkedHashMap<>();
  private final boolean hasBaseline;
  private final Mistakes mistakes;
  private List<ScenarioAxes> candidates;

  ChooseReader(
      List<ScenarioAxes> scenarios, List<Column> table, boolean hasBaseline, Mistakes mistakes) {
    this.scenarios = scenarios;
    this.candidates = scenarios;
    this.hasBaseline = hasBaseline;
    this.mistakes = mistakes;
    table.forEach(column -> columns.put(column.name(), column));
  }

  Question.Choose read(Node.Mapping document) {
    if (!(document.get(StudyKeys.CHOOSE) instanceof Node.Mapping written)) {
      mistakes.add(
          document.at(StudyKeys.CHOOSE),
          PREFIX + "expected a mapping, like {among: [threshold], minimize: mean_sojourn}");
      return Question.Choose.NONE;
    }
    int before = mistakes.count();
    written.checkKeys(List.of(AMONG, MINIMIZE, MAXIMIZE, SUBJECT_TO), StudyKeys.CHOOSE, mistakes);
    Set<String> among = new LinkedHashSet<>();
    if (items(written, AMONG).isEmpty()) {
      mistakes.add(written.at(AMONG), PREFIX + "'among' must list the axes that you can set");
    }
    for (Node item : items(written, AMONG)) {
      mistakes.attempt(item.at(), AMONG + ": ", () -> among.add(axis(item)));
    }
    List<String> settings = new ArrayList<>();
    if (mistakes.count() == before) {
      mistakes.attempt(written.at(AMONG), AMONG + ": ", () -> settings.addAll(divide(among)));
    }
    String goal = written.has(MAXIMIZE) ? MAXIMIZE : MINIMIZE;
    Optional<Question.Measure> objective =
        mistakes.read(written.at(goal), PREFIX, () -> objective(written, goal));
    List<Question.Constraint> constraints = new ArrayList<>();
    for (Node item : items(written, SUBJECT_TO)) {
      mistakes.attempt(item.at(), SUBJECT_TO + ": ", () -> constraints.add(constraint(item)));
    }
    if (constraints.size() > MOST_CONSTRAINTS) {
      mistakes.add(written.at(SUBJECT_TO), SUBJECT_TO + ": give at most " + MOST_CONSTRAINTS);
    }
    return mistakes.count() > before
        ? Question.Choose.NONE
        : new Question.Choose(
            List.copyOf(among),
            derived(among),
            settings,
            candidates.stream().map(ScenarioAxes::label).toList(),
            objective.orElseThrow(),
            goal.equals(MAXIMIZE),
            constraints);
  }

  private static List<Node> items(Node.Mapping written, String key) {
    Node value = written.get(key);
    return value instanceof Node.Sequence list ? list.items() : Stream.ofNullable(value).toList();
  }

  private String axis(Node item) {
    if (!(item instanceof Node.Scalar name)) {
      throw new BadInputException("expected the name of an axis, found " + item.describe());
    }
    return name.text().equals(SCENARIO) && columns.containsKey(SCENARIO)
        ? SCENARIO
        : ScenarioAxes.axisNamed(name.text(), scenarios);
  }

  /** Finds the candidates, adds the axes that move with theirs, and returns the other axes. */
  private List<String> divide(Set<String> among) {
    boolean acrossScenarios = among.contains(SCENARIO);
    if (!acrossScenarios) {
      List<ScenarioAxes> having =
          scenarios.stream()
              .filter(own -> among.stream().allMatch(name -> own.axis(name).isPresent()))
              .toList();
      if (having.isEmpty()) {
        throw new BadInputException("no scenario has all these axes; add scenario to them");
      }
      // A scenario that fixes the value has it as an axis too, but offers no choice.
      List<ScenarioAxes> sweeping =
          having.stream().filter(own -> !Collections.disjoint(own.varying(), among)).toList();
      candidates = sweeping.isEmpty() ? having : sweeping;
    }
    for (ScenarioAxes own : candidates) {
      for (String name : List.copyOf(among)) {
        own.axis(name).stream()
            .flatMap(axis -> own.zippedWith(axis).stream())
            .forEach(axis -> among.addAll(ScenarioAxes.columns(axis)));
      }
    }
    if (among.contains(Question.SEED)) {
      throw new BadInputException("the seed is zipped with a choice, so no two share their flows");
    }
    Set<String> settings = new LinkedHashSet<>();
    if (candidates.size() > 1) {
      settings.add(SCENARIO);
    }
    candidates.forEach(own -> settings.addAll(own.varying()));
    settings.removeAll(among);
    for (ScenarioAxes own : acrossScenarios ? candidates : List.<ScenarioAxes>of()) {
      for (String setting : settings) {
        if (own.scenario().gridColumns().stream().noneMatch(axis -> axis.name().equals(setting))) {
          throw new BadInputException(
              "the scenario %s does not sweep %s as others do; add %2$s here, or sweep it in all"
                  .formatted(own.label(), setting));
        }
      }
    }
    for (String name : Stream.concat(among.stream(), settings.stream()).toList()) {
      if (isReserved(name)) {
        throw new BadInputException("the choice needs the name '" + name + "'; rename that axis");
      }
    }
    return List.copyOf(settings);
  }

  private static boolean isReserved(String column) {
    return ChoiceView.OWN_COLUMNS.contains(column.toLowerCase(Locale.ROOT));
  }

  /** Returns the derived columns that follow from the candidate alone. */
  private List<String> derived(Set<String> among) {
    return candidates.stream()
        .flatMap(own -> own.scenario().derived().stream())
        .map(derived -> derived.column().name())
        .distinct()
        .filter(name -> !among.contains(name) && !isReserved(name))
        .filter(name -> candidates.stream().allMatch(own -> follows(own, name, among)))
        .toList();
  }

  private static boolean follows(ScenarioAxes own, String column, Set<String> among) {
    Set<String> sources = own.sources(column);
    return !own.has(column) || (!sources.isEmpty() && among.containsAll(sources));
  }

  private Question.Measure objective(Node.Mapping written, String goal) {
    if (written.has(MINIMIZE) == written.has(MAXIMIZE)) {
      throw new BadInputException("give either 'minimize' or 'maximize', with a column");
    }
    return measure(RangeReader.text(written, goal).strip(), /* mayBeList= */ false);
  }

  private Question.Measure measure(String text, boolean mayBeList) {
    Matcher form = ENTRY.matcher(text);
    String whole = ParameterPath.parse(text).columnName();
    Question.Measure measure =
        form.matches() && !columns.containsKey(whole)
            ? new Question.Measure(
                ParameterPath.parse(form.group(1)).columnName(), Integer.parseInt(form.group(2)))
            : Question.Measure.of(whole);
    Column column = columns.get(measure.column());
    if (column == null) {
      List<String> numbers =
          columns.values().stream().filter(own -> own.type().numeric()).map(Column::name).toList();
      throw new BadInputException(
          "'%s' is no output or axis; %s"
              .formatted(text, Spelling.suggest(measure.column(), numbers)));
    }
    OptimizationReader.requireNumber(text, column.type(), measure.entry(), mayBeList);
    for (ScenarioAxes own : candidates) {
      if (!own.has(column.name())) {
        throw new BadInputException(
            "the scenario %s has no %s".formatted(own.label(), column.name()));
      }
      if (measure.entry() >= 0 && column.perClass()) {
        ParameterPath.checkClassIndex(
            own.scenario().template().fixed(), String.valueOf(measure.entry()));
      }
    }
    return measure;
  }

  private Question.Constraint constraint(Node item) {
    Matcher form = OptimizationReader.constraintForm(item);
    Question.Measure measure = measure(form.group(1), /* mayBeList= */ true);
    Unit unit = requireNonNull(columns.get(measure.column())).baseUnit();
    String limit = form.group(3).strip();
    Matcher relative = RELATIVE.matcher(limit);
    double factor = 0;
    double offset = 0;
    if (relative.matches()) {
      factor = factor(relative.group("before")) * factor(relative.group("after"));
      if (!hasBaseline) {
        throw new BadInputException("the study has no `baseline` to compare with; add one");
      }
      if (relative.group("sign") != null) {
        Quantity added = Quantity.parse(relative.group("offset"));
        if (added != null && added.unit() == Unit.RATIO) {
          throw new BadInputException("write a share of the baseline as in 1.1 * baseline");
        }
        offset = Quantity.read(relative.group("offset").strip(), unit).doubleValue();
        offset *= relative.group("sign").equals("-") ? -1 : 1;
      }
    } else if (Stream.of(limit.split("\\W+"))
        .anyMatch(word -> Spelling.nearest(word, List.of(StudyKeys.BASELINE)).isPresent())) {
      throw new BadInputException(
          "'%s' is no limit; write it like 1.1 * baseline, or baseline + 5ms".formatted(limit));
    } else {
      offset = Quantity.read(limit, unit).doubleValue();
    }
    return new Question.Constraint(
        form.group().strip(),
        measure,
        form.group(2).startsWith("<"),
        form.group(2).length() == 1,
        factor,
        offset);
  }

  private static double factor(@Nullable String text) {
    return text == null ? 1 : Quantity.read(text.strip(), Unit.RATIO).doubleValue();
  }
}
