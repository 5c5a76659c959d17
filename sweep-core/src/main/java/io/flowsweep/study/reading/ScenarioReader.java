package io.flowsweep.study.reading;

import static java.util.Objects.requireNonNull;

import io.flowsweep.binding.Binder;
import io.flowsweep.binding.DeclaredModel;
import io.flowsweep.binding.RecordType;
import io.flowsweep.binding.ValueType;
import io.flowsweep.document.Node;
import io.flowsweep.grid.Values;
import io.flowsweep.model.BadInputException;
import io.flowsweep.results.Column;
import io.flowsweep.results.ColumnType;
import io.flowsweep.results.Views;
import io.flowsweep.study.Axis;
import io.flowsweep.study.DataFiles;
import io.flowsweep.study.Expression;
import io.flowsweep.study.ExpressionChecker;
import io.flowsweep.study.Optimization;
import io.flowsweep.study.ParameterPath;
import io.flowsweep.study.ParameterTemplate;
import io.flowsweep.study.Scenario;
import io.flowsweep.study.StudyKeys;
import io.flowsweep.text.Location;
import io.flowsweep.text.Mistakes;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Gives one resolved {@link WrittenScenario} its meaning, reporting every mistake that it meets.
 */
final class ScenarioReader {
  private final @Nullable String label;
  private final WrittenScenario scenario;
  private final DeclaredModel<?, ?> model;
  private final TemplateReader templates;
  private final Mistakes mistakes;
  private final Binder binder;

  private final List<Axis> axes = new ArrayList<>();
  private final List<Scenario.Derived> derived = new ArrayList<>();
  private final Set<String> takenNames = new HashSet<>();

  /** The columns that an expression may use: those of the axes, and earlier derived ones. */
  private final List<Column> visible = new ArrayList<>();

  ScenarioReader(
      @Nullable String label,
      WrittenScenario scenario,
      DeclaredModel<?, ?> model,
      DataFiles files,
      Mistakes mistakes) {
    this.label = label;
    this.scenario = scenario;
    this.model = model;
    this.templates = new TemplateReader(scenario, model);
    this.mistakes = mistakes;
    this.binder = new Binder(files::get, mistakes);
    model.outputs().forEach(output -> takenNames.add(output.column().name()));
    Stream.of(Column.SCENARIO, Column.SAMPLE, Column.STATUS, Column.MESSAGE)
        .forEach(c -> takenNames.add(c.name()));
    takenNames.addAll(Views.BY_CLASS_COLUMNS);
  }

  /** Returns the scenario, which may be run only if no mistake was reported. */
  Scenario read(ExpressionChecker checker) {
    ParameterTemplate template = templates.read(mistakes);
    template.bind(slot -> 0, binder, mistakes);

    scenario.sweep().forEach((path, entry) -> axes.add(axis(path, entry)));
    visible.addAll(Scenario.gridColumns(label, axes, scenario.sample() != null));
    scenario.derive().forEach((path, entry) -> derived.add(derive(path, entry, checker)));
    Expression where = scenario.where();
    if (where != null) {
      ColumnType type = typeOf(StudyKeys.WHERE, where, checker);
      where = where.prepared(visible);
      if (type != null && !type.equals(ColumnType.BOOLEAN)) {
        mistakes.add(where.at(), "where: expected a condition, but this gives " + type.sql());
      }
    }
    ArrangedGrid arranged = ArrangedGrid.arrange(axes, derived, binder, scenario, mistakes);
    return new Scenario(
        label,
        template,
        axes,
        arranged.dimensionOfAxis(),
        arranged.grid(),
        derived,
        where,
        scenario.optimize() == null ? null : optimization());
  }

  private @Nullable Optimization optimization() {
    int first = axes.size() + derived.size();
    Optimization optimization =
        new OptimizationReader(scenario, mistakes)
            .read(
                IntStream.range(first, first + scenario.searched().size())
                    .mapToObj(binder::slotUse)
                    .toList(),
                model);
    if (optimization != null) {
      optimization.columns().forEach(column -> claim(column, scenario.at()));
    }
    return optimization;
  }

  private Axis axis(ParameterPath path, Node.Entry entry) {
    Node written = entry.value();
    boolean zipped = scenario.zips().stream().anyMatch(zip -> zip.paths().contains(path));
    AxisReader reader = new AxisReader(path, zipped, scenario.sample() != null, mistakes);
    List<Node> subtrees = templates.subtrees(path, written);
    List<Axis.Track> tracks;
    if (!subtrees.isEmpty()) {
      tracks = List.of(reader.labels(written));
    } else {
      Binder.SlotUse use = binder.slotUse(axes.size());
      ValueType type = use != null ? use.type() : UndeclaredAxes.typeOf(written);
      ColumnType columnType = requireNonNull(type.columnType());
      Column column =
          use != null
              ? parameterColumn(path, use, columnType)
              : new Column(
                  path.columnName(),
                  columnType,
                  UndeclaredAxes.unitOf(type).symbol(),
                  "An axis of the study.",
                  false);
      try {
        tracks = reader.cells(written, type, use == null || use.nullable(), column);
      } catch (BadInputException e) {
        mistakes.add(entry.at(), path + ": " + e.getMessage());
        tracks = List.of(new Axis.Track(column, Values.listed(List.of())));
      }
    }
    tracks.forEach(track -> claim(track.column(), entry.at()));
    RecordType.Field field = model.parameters().fields().get(path.first());
    return new Axis(
        path,
        entry.at(),
        tracks,
        subtrees,
        field != null && field.declared().decision(),
        AxisReader.isLogarithmic(written));
  }

  private Scenario.Derived derive(ParameterPath path, Node.Entry entry, ExpressionChecker checker) {
    Binder.SlotUse use = binder.slotUse(axes.size() + derived.size());
    ColumnType wanted = use == null ? null : use.type().columnType();
    Expression written = WrittenScenario.expression(entry.value());
    Expression expression =
        written == null ? new Expression(entry.at(), "") : written.prepared(visible);
    ColumnType type = null;
    if (written == null) {
      mistakes.add(
          entry.at(), path + ": expected an SQL expression, found " + entry.value().describe());
    } else {
      type = typeOf(path.toString(), written, checker);
    }
    if (type != null && use != null && wanted != null) {
      ColumnType common = type.widen(wanted);
      if (common == null) {
        mistakes.add(
            entry.at(),
            "%s: expected %s, but the expression gives %s"
                .formatted(path, Binder.expectation(use.type()), type.sql()));
      }
      type = common;
    }
    ColumnType columnType =
        type != null ? type : Objects.requireNonNullElse(wanted, ColumnType.DOUBLE);
    Column column =
        use != null
            ? parameterColumn(path, use, columnType)
            : new Column(
                path.columnName(), columnType, "", "Derived as " + expression.sql(), false);
    if (scenario.sweep().containsKey(path)) {
      mistakes.add(entry.at(), "'" + path + "' is both swept and derived; keep one");
    } else if (claim(column, entry.at())) {
      visible.add(column);
    }
    return new Scenario.Derived(column, expression);
  }

  private @Nullable ColumnType typeOf(
      String owner, Expression expression, ExpressionChecker checker) {
    try {
      Optional<String> impurity = expression.impurity();
      if (impurity.isPresent()) {
        throw new BadInputException(
            "'" + impurity.get() + "' is not allowed: an expression may depend on the axes alone");
      }
      Optional<String> quoted = expression.quotedQuantity();
      if (quoted.isPresent()
          && visible.stream()
              .noneMatch(
                  column ->
                      column.type().equals(ColumnType.STRING) && expression.uses(column.name()))) {
        throw new BadInputException(quoted.get() + " is text; write a quantity without quotes");
      }
      Misreadings.refuse(expression, visible, scenario.params());
      return checker.typeOf(expression.prepared(visible).sql(), List.copyOf(visible));
    } catch (BadInputException e) {
      mistakes.add(expression.at(), owner + ": " + e.getMessage());
      return null;
    }
  }

  static Column parameterColumn(ParameterPath path, Binder.SlotUse use, ColumnType type) {
    RecordType.Field field = use.field();
    boolean perClass = field.declared().perClass() && use.type().equals(field.type());
    return new Column(
        path.columnName(), type, field.unit().symbol(), field.declared().value(), perClass);
  }

  private boolean claim(Column column, Location at) {
    boolean free =
        !column.name().startsWith("_") && takenNames.add(column.name().toLowerCase(Locale.ROOT));
    if (!free) {
      mistakes.add(
          at,
          "the column name '"
              + column.name()
              + "' is taken by an output or another axis, or is reserved; choose another");
    }
    return free;
  }
}
