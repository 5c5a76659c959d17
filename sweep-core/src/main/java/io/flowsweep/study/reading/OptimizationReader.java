package io.flowsweep.study.reading;

import static java.util.Objects.requireNonNull;

import io.flowsweep.binding.Binder;
import io.flowsweep.binding.DeclaredModel;
import io.flowsweep.binding.ScalarType;
import io.flowsweep.binding.ValueType;
import io.flowsweep.document.Node;
import io.flowsweep.model.BadInputException;
import io.flowsweep.results.Column;
import io.flowsweep.results.ColumnType;
import io.flowsweep.search.Variable;
import io.flowsweep.study.Optimization;
import io.flowsweep.study.ParameterPath;
import io.flowsweep.study.StudyKeys;
import io.flowsweep.text.Mistakes;
import io.flowsweep.text.Spelling;
import io.flowsweep.units.Quantity;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads {@code optimize}, reporting every mistake in it. */
final class OptimizationReader {
  private static final String OVER = "over";
  private static final String SUBJECT_TO = "subject_to";
  private static final int MOST_VARIABLES = 20;
  private static final Pattern REFERENCE = Pattern.compile("([\\w.]+)(?:\\[(\\d{1,9})])?");
  private static final Pattern CONSTRAINT =
      Pattern.compile("\\s*([^<>=\\s]+)\\s*([<>]=?)\\s*([^<>=]+)");

  private final Node.Mapping written;
  private final Node.Mapping parameters;
  private final Map<ParameterPath, Node.Entry> searched;
  private final Mistakes mistakes;
  private final List<Column> known = new ArrayList<>();

  OptimizationReader(WrittenScenario scenario, Mistakes mistakes) {
    this.written = requireNonNull(scenario.optimize());
    this.parameters = scenario.params();
    this.searched = scenario.searched();
    this.mistakes = mistakes;
  }

  /** Returns the parameters that a section searches over. */
  static Map<ParameterPath, Node.Entry> searched(Node.Mapping optimize, Mistakes mistakes) {
    return WrittenScenario.byPath(WrittenScenario.section(optimize, OVER, mistakes), mistakes);
  }

  /**
   * Returns the search; null if it has a mistake.
   *
   * @param uses where the binder found each searched parameter; null for one that it reported
   */
  @Nullable Optimization read(List<Binder.@Nullable SlotUse> uses, DeclaredModel<?, ?> model) {
    int before = mistakes.count();
    written.checkKeys(
        List.of("minimize", "maximize", OVER, SUBJECT_TO), StudyKeys.OPTIMIZE, mistakes);
    if (searched.isEmpty() || searched.size() > MOST_VARIABLES) {
      mistakes.add(
          written.at(OVER),
          "optimize: 'over' must give from 1 to "
              + MOST_VARIABLES
              + " parameters, like {capacity: {from: 1, to: 10}}");
    }
    List<Variable> variables = new ArrayList<>();
    searched.forEach(
        (path, entry) -> {
          Binder.SlotUse use = uses.get(known.size());
          known.add(
              use == null
                  ? new Column(path.columnName(), ColumnType.DOUBLE, "", "", false)
                  : ScenarioReader.parameterColumn(
                      path, use, requireNonNull(use.type().columnType())));
          if (use != null) {
            mistakes.attempt(
                entry.at(),
                path + ": ",
                () -> variables.add(variable(path, entry.value(), use.type())));
          }
        });
    List<Column> columns = List.copyOf(known);
    model.outputs().forEach(output -> known.add(output.column()));

    String goal = written.has("maximize") ? "maximize" : "minimize";
    Optional<Optimization.Reference> objective =
        mistakes.read(written.at(goal), "optimize: ", () -> objective(goal));
    List<Optimization.Constraint> constraints = new ArrayList<>();
    Node limits = written.get(SUBJECT_TO);
    for (Node limit :
        limits instanceof Node.Sequence list ? list.items() : Stream.ofNullable(limits).toList()) {
      mistakes.attempt(limit.at(), SUBJECT_TO + ": ", () -> constraints.add(constraint(limit)));
    }
    int direction = goal.equals("maximize") ? -1 : 1;
    return mistakes.count() == before && variables.size() == columns.size()
        ? new Optimization(
            columns,
            variables,
            objective.get(),
            intervalOf(objective.get()),
            direction,
            constraints)
        : null;
  }

  private Optimization.Reference objective(String goal) {
    if (written.has("minimize") == written.has("maximize")) {
      throw new BadInputException("give either 'minimize' or 'maximize', with a column");
    }
    return reference(RangeReader.text(written, goal), /* mayBeList= */ false);
  }

  private Variable variable(ParameterPath path, Node range, ValueType type) {
    if (!(type instanceof ScalarType scalar) || !scalar.cellType().numeric()) {
      throw new BadInputException(
          "only a number can be searched, and this takes "
              + Binder.expectation(type)
              + "; name one entry, as in weights.0");
    }
    if (!(range instanceof Node.Mapping form)) {
      throw new BadInputException("expected {from, to}, found " + range.describe());
    }
    form.checkKeys(List.of("from", "to", "scale", "integer"), "the range of " + path, mistakes);
    double from = RangeReader.number(form, "from", scalar.unit()).doubleValue();
    double to = RangeReader.number(form, "to", scalar.unit()).doubleValue();
    boolean logarithmic = RangeReader.isLogarithmic(form);
    boolean whole =
        scalar.whole()
            || (form.has("integer")
                && (Boolean) ScalarType.FLAG.parse(RangeReader.text(form, "integer")));
    Variable variable =
        whole
            ? new Variable(Math.ceil(from), Math.floor(to), logarithmic, true)
            : new Variable(from, to, logarithmic, false);
    if (variable.from() > variable.to()) {
      throw new BadInputException("the range is empty");
    }
    if (logarithmic && from <= 0) {
      throw new BadInputException("a logarithmic range needs positive ends");
    }
    return variable;
  }

  /** Returns a constraint's three parts as groups: the column, the comparison and the limit. */
  static Matcher constraintForm(Node limit) {
    Matcher form = CONSTRAINT.matcher(limit instanceof Node.Scalar text ? text.text() : "");
    if (!form.matches()) {
      throw new BadInputException(
          "expected \"COLUMN <= VALUE\" or \"COLUMN >= VALUE\", found " + limit.describe());
    }
    return form;
  }

  /** Refuses a column, or an entry of it if that is not -1, which is no number or list of them. */
  static void requireNumber(String text, ColumnType type, int entry, boolean mayBeList) {
    int depthLeft = type.depth() - (entry < 0 ? 0 : 1);
    if (!type.numeric() || type.depth() > 1 || depthLeft < 0 || (depthLeft > 0 && !mayBeList)) {
      throw new BadInputException(
          "'%s' must be a number, but the column is %s; an entry of a list is NAME[0]"
              .formatted(text, type.sql()));
    }
  }

  private Optimization.Constraint constraint(Node limit) {
    Matcher form = constraintForm(limit);
    Optimization.Reference number = reference(form.group(1), /* mayBeList= */ true);
    double value = Quantity.read(form.group(3), known.get(number.cell()).baseUnit()).doubleValue();
    int sign = form.group(2).startsWith("<") ? 1 : -1;
    boolean strict = form.group(2).length() == 1;
    return new Optimization.Constraint(
        form.group().strip(),
        number,
        sign,
        strict ? Math.nextAfter(value, -sign * Double.POSITIVE_INFINITY) : value,
        strict);
  }

  private Optimization.Reference reference(String text, boolean mayBeList) {
    List<String> names = known.stream().map(Column::name).toList();
    int whole = names.indexOf(ParameterPath.parse(text).columnName());
    Matcher form = REFERENCE.matcher(text.strip());
    int cell =
        whole >= 0 || !form.matches() ? whole : names.indexOf(form.group(1).replace('.', '_'));
    if (cell < 0) {
      throw new BadInputException(
          "'"
              + text
              + "' is neither an output nor a parameter under 'over'; "
              + Spelling.suggest(text, names));
    }
    int entry = whole >= 0 || form.group(2) == null ? -1 : Integer.parseInt(form.group(2));
    requireNumber(text, known.get(cell).type(), entry, mayBeList);
    if (entry >= 0 && known.get(cell).perClass()) {
      ParameterPath.checkClassIndex(parameters, String.valueOf(entry));
    }
    return new Optimization.Reference(text.strip(), cell, entry);
  }

  private Optimization.@Nullable Reference intervalOf(Optimization.Reference number) {
    String name = known.get(number.cell()).name() + Column.INTERVAL;
    int cell = known.stream().map(Column::name).toList().indexOf(name);
    return cell < 0 ? null : new Optimization.Reference(name, cell, number.entry());
  }
}
