package io.flowsweep.study.reading;

import io.flowsweep.binding.Catalogue;
import io.flowsweep.binding.DeclaredModel;
import io.flowsweep.document.JsonReader;
import io.flowsweep.document.Node;
import io.flowsweep.document.YamlReader;
import io.flowsweep.model.BadInputException;
import io.flowsweep.model.DataFile;
import io.flowsweep.model.Model;
import io.flowsweep.model.Workspace;
import io.flowsweep.results.Column;
import io.flowsweep.results.Outline;
import io.flowsweep.results.Question;
import io.flowsweep.results.Unit;
import io.flowsweep.results.Views;
import io.flowsweep.study.DataFiles;
import io.flowsweep.study.ExpressionChecker;
import io.flowsweep.study.ParameterPath;
import io.flowsweep.study.Scenario;
import io.flowsweep.study.Study;
import io.flowsweep.study.StudyKeys;
import io.flowsweep.study.evaluation.DryRun;
import io.flowsweep.text.Location;
import io.flowsweep.text.Mistakes;
import io.flowsweep.text.Spelling;
import io.flowsweep.text.TextFiles;
import io.flowsweep.units.Quantity;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import org.apache.commons.io.FilenameUtils;
import org.jspecify.annotations.Nullable;

/** Reads and checks a study. Its methods throw one {@link BadInputException} for all mistakes. */
public final class StudyReader {
  /** The size of the largest study file. */
  public static final int MOST_BYTES = 4 << 20;

  private static final Pattern TABLE_NAME = Pattern.compile("[A-Za-z0-9][A-Za-z0-9_-]{0,127}");

  private static final double USUAL_SECONDS_A_POINT = 600;

  private static final int MOST_SCENARIOS = 1_000;

  private final Catalogue catalogue;
  private final ExpressionChecker checker;

  public StudyReader(Catalogue catalogue, ExpressionChecker checker) {
    this.catalogue = catalogue;
    this.checker = checker;
  }

  /** Reads a study file on the driver, with the {@code PATH=VALUE} changes of {@code --set}. */
  public Study read(Path file, List<String> changes) {
    return read(
        file.toString(),
        TextFiles.read(file, MOST_BYTES),
        changes,
        DataFiles.in(Objects.requireNonNullElse(file.getParent(), Path.of(""))));
  }

  /** Does the same with the bytes of the file {@code source}, wherever that and its data lie. */
  public Study read(String source, byte[] content, List<String> changes, DataFiles files) {
    Mistakes mistakes = new Mistakes();
    String text = TextFiles.decode(source, content, MOST_BYTES);
    Node root =
        source.toLowerCase(Locale.ROOT).endsWith(".json")
            ? JsonReader.document(source, text, mistakes)
            : YamlReader.document(source, text, mistakes);
    if (!(root instanceof Node.Mapping written)) {
      String found = root instanceof Node.Null ? "the file is empty" : "found " + root.describe();
      throw new BadInputException(
          root.at() + ": a study has keys such as model, params and sweep, but " + found);
    }
    Node.Mapping document = written;
    for (String change : changes) {
      try {
        document = Overrides.apply(document, Assignment.parse("--set", change, mistakes));
      } catch (BadInputException e) {
        mistakes.add(new Location("--set " + change, 0), String.valueOf(e.getMessage()));
      }
    }
    if (!document.has(StudyKeys.NAME)) {
      String stem =
          FilenameUtils.getName(source).replaceFirst("\\.[^.]*$", "").replaceAll("\\W", "_");
      document =
          document.with(StudyKeys.NAME, new Node.Scalar(new Location(source, 0), stem, true));
    }
    return assemble(document, files, /* dryRun= */ true, mistakes);
  }

  /** Rebuilds, on an executor, a study that the driver has checked. */
  public Study restore(String documentJson, List<DataFile> files) {
    Mistakes mistakes = new Mistakes();
    Node document = JsonReader.document("the shipped study", documentJson, mistakes);
    return assemble(
        (Node.Mapping) document, DataFiles.shipped(files), /* dryRun= */ false, mistakes);
  }

  private Study assemble(
      Node.Mapping document, DataFiles files, boolean dryRun, Mistakes mistakes) {
    String name = name(document, mistakes);
    List<Scenario> scenarios = new ArrayList<>();
    Set<String> remarks = new LinkedHashSet<>();
    Workspace workspace = new Workspace();
    writtenScenarios(document, mistakes)
        .forEach(
            (label, written) -> {
              DeclaredModel<?, ?> model = model(written.model(), written.at(), mistakes);
              if (model == null) {
                return;
              }
              Scenario scenario =
                  new ScenarioReader(
                          label.isEmpty() ? null : label, written, model, files, mistakes)
                      .read(checker);
              scenarios.add(scenario);
              if (dryRun) {
                DryRun.run(scenario, files, workspace, remarks::add, mistakes);
                remarkOnIdleColumns(written, model, remarks);
              }
            });
    List<Column> columns =
        TableLayout.columns(scenarios, document.at(StudyKeys.SCENARIOS), mistakes);
    if (scenarios.stream().mapToDouble(scenario -> (double) scenario.grid().points()).sum()
        > Study.MOST_POINTS) {
      mistakes.add(
          document.at(StudyKeys.SCENARIOS),
          "the scenarios have more than 10^15 points; thin their axes");
    }
    boolean sound = mistakes.count() == 0;
    Duration timeLimit = timeLimit(document, mistakes);
    List<Outline.Chart> charts = ChartReader.read(document, scenarios, columns, mistakes);
    // The axes of a scenario with a mistake may lack their values.
    Question question =
        sound ? question(document, scenarios, columns, remarks, mistakes) : Question.NONE;
    mistakes.throwIfAny();
    remarks.addAll(TableLayout.remarksOnGaps(scenarios));
    return new Study(
        name,
        document,
        scenarios,
        columns,
        charts,
        question,
        files,
        timeLimit,
        List.copyOf(remarks));
  }

  private static Question question(
      Node.Mapping document,
      List<Scenario> scenarios,
      List<Column> columns,
      Set<String> remarks,
      Mistakes mistakes) {
    if (!document.has(StudyKeys.BASELINE) && !document.has(StudyKeys.CHOOSE)) {
      return Question.NONE;
    }
    List<ScenarioAxes> axes = scenarios.stream().map(ScenarioAxes::new).toList();
    boolean compares = document.has(StudyKeys.BASELINE);
    Question.Choose choose =
        document.has(StudyKeys.CHOOSE)
            ? new ChooseReader(axes, columns, compares, mistakes).read(document)
            : Question.Choose.NONE;
    return new Question(
        compares
            ? new BaselineReader(axes, choose.settings(), mistakes).read(document, remarks::add)
            : Question.Baseline.NONE,
        choose);
  }

  private static Duration timeLimit(Node.Mapping document, Mistakes mistakes) {
    try {
      double seconds =
          document.has(StudyKeys.TIME_LIMIT)
              ? Quantity.readDouble(RangeReader.text(document, StudyKeys.TIME_LIMIT), Unit.SECONDS)
              : USUAL_SECONDS_A_POINT;
      if (seconds <= 0) {
        throw new BadInputException("it must be above 0");
      }
      return Duration.ofNanos((long) (seconds * 1e9));
    } catch (BadInputException e) {
      mistakes.add(document.at(StudyKeys.TIME_LIMIT), StudyKeys.TIME_LIMIT + ": " + e.getMessage());
      return Duration.ZERO;
    }
  }

  /** Returns the resolved scenarios by label; a study with none is one scenario labelled "". */
  private Map<String, WrittenScenario> writtenScenarios(Node.Mapping document, Mistakes mistakes) {
    document.checkKeys(StudyKeys.OF_STUDY, "the study", mistakes);
    WrittenScenario base = WrittenScenario.read(document, mistakes);
    Node.Mapping written = WrittenScenario.section(document, StudyKeys.SCENARIOS, mistakes);
    if (written.entries().isEmpty()) {
      if (document.get(StudyKeys.SCENARIOS) instanceof Node.Mapping) {
        mistakes.add(
            document.at(StudyKeys.SCENARIOS), "scenarios: there are none, so the grid is empty");
      }
      return Map.of("", base);
    }
    if (written.entries().size() > MOST_SCENARIOS) {
      throw new BadInputException(
          document.at(StudyKeys.SCENARIOS)
              + ": there are over "
              + MOST_SCENARIOS
              + " scenarios; use an axis");
    }
    Map<String, WrittenScenario> scenarios = new LinkedHashMap<>();
    Map<String, Set<String>> parameters = new HashMap<>();
    for (String label : written.entries().keySet()) {
      if (label.isEmpty()) {
        mistakes.add(written.at(label), "a scenario needs a label");
      }
      Node.Mapping own =
          new Node.Mapping(
              written.at(label), WrittenScenario.section(written, label, mistakes).entries());
      own.checkKeys(StudyKeys.OF_SCENARIO, "the scenario " + label, mistakes);
      WrittenScenario scenario = WrittenScenario.read(own, mistakes);
      scenarios.put(label, scenario);
      DeclaredModel<?, ?> model =
          model(scenario.model() != null ? scenario.model() : base.model(), own.at(), mistakes);
      if (model != null) {
        parameters.put(label, model.parameters().fields().keySet());
      }
    }
    return ScenarioOverlay.resolve(base, scenarios, parameters);
  }

  /** Returns the named model; for a near miss the one meant, so that the rest is still checked. */
  private @Nullable DeclaredModel<?, ?> model(
      Node.@Nullable Scalar name, Location owner, Mistakes mistakes) {
    if (name == null) {
      mistakes.add(owner, "'model' is missing; `flowsweep models` lists them");
      return null;
    }
    try {
      return catalogue.get(name.text());
    } catch (BadInputException e) {
      mistakes.add(name.at(), String.valueOf(e.getMessage()));
      return Spelling.nearest(name.text(), catalogue.models().stream().map(Model::name).toList())
          .map(catalogue::get)
          .orElse(null);
    }
  }

  private static String name(Node.Mapping document, Mistakes mistakes) {
    Node.Scalar name = WrittenScenario.word(document, StudyKeys.NAME, "a table's name", mistakes);
    if (name == null) {
      return "";
    }
    if (!TABLE_NAME.matcher(name.text()).matches()) {
      mistakes.add(
          name.at(),
          "name: "
              + name.describe()
              + " cannot name a table and a folder; begin with a letter or digit, and go on with"
              + " those, _ or -");
    } else if (name.text().toLowerCase(Locale.ROOT).endsWith(Views.BY_CLASS_SUFFIX)) {
      mistakes.add(
          name.at(),
          "name: the ending " + Views.BY_CLASS_SUFFIX + " is kept for views; choose another");
    }
    return name.text();
  }

  private static void remarkOnIdleColumns(
      WrittenScenario written, DeclaredModel<?, ?> model, Set<String> remarks) {
    for (ParameterPath path : written.derive().keySet()) {
      if (!model.parameters().fields().containsKey(path.first()) && !written.expressionsUse(path)) {
        remarks.add(
            "'%s' is no parameter of %s, so deriving it only adds a column"
                .formatted(path, model.name()));
      }
    }
  }
}
