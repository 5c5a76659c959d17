package io.flowsweep.study.reading;

import static java.util.Objects.requireNonNull;

import io.flowsweep.document.Node;
import io.flowsweep.model.BadInputException;
import io.flowsweep.results.Column;
import io.flowsweep.results.ColumnType;
import io.flowsweep.results.Outline;
import io.flowsweep.study.ParameterPath;
import io.flowsweep.study.Scenario;
import io.flowsweep.study.StudyKeys;
import io.flowsweep.text.Mistakes;
import io.flowsweep.text.Spelling;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Reads {@code charts}, and checks that each can be drawn from the study's columns. */
final class ChartReader {
  private static final String KIND = "kind";
  private static final String X = "x";
  private static final String Y = "y";
  private static final String COLOR = "color";
  private static final String FACET = "facet";
  private static final List<String> KEYS = List.of(X, Y, COLOR, FACET, KIND);
  private static final List<String> KINDS = List.of("line", "heatmap", "triangle", "tradeoff");
  private static final Pattern REFERENCE = Pattern.compile("(.+?)(\\[\\d{1,4}])?");
  private static final int MOST_CHARTS = 50;
  private static final int MOST_OUTPUTS = 8;

  private final Map<String, Column> columns = new LinkedHashMap<>();
  private final Set<String> axes = new LinkedHashSet<>();
  private final Set<String> computed = new HashSet<>();
  private final List<Scenario> scenarios;
  private final Mistakes mistakes;

  private ChartReader(List<Scenario> scenarios, List<Column> table, Mistakes mistakes) {
    this.scenarios = scenarios;
    this.mistakes = mistakes;
    table.forEach(column -> columns.put(column.name(), column));
    for (Scenario scenario : scenarios) {
      scenario.gridColumns().forEach(column -> axes.add(column.name()));
      scenario.inputColumns().stream()
          .skip(scenario.gridColumns().size())
          .forEach(column -> computed.add(column.name()));
      scenario.outputColumns().forEach(column -> computed.add(column.name()));
      scenario
          .decisions()
          .forEach(axis -> axis.tracks().forEach(track -> computed.add(track.column().name())));
    }
    axes.remove(Column.SAMPLE.name());
  }

  static List<Outline.Chart> read(
      Node.Mapping document, List<Scenario> scenarios, List<Column> table, Mistakes mistakes) {
    Node written = document.get(StudyKeys.CHARTS);
    if (written == null || scenarios.isEmpty()) {
      return List.of();
    }
    if (!(written instanceof Node.Sequence list) || list.items().size() > MOST_CHARTS) {
      mistakes.add(
          document.at(StudyKeys.CHARTS),
          "charts: expected a list of up to "
              + MOST_CHARTS
              + ", like [{x: load, y: mean_sojourn}]");
      return List.of();
    }
    ChartReader reader = new ChartReader(scenarios, table, mistakes);
    List<Outline.Chart> charts = new ArrayList<>();
    for (Node item : list.items()) {
      mistakes.attempt(item.at(), "charts: ", () -> charts.add(reader.chart(item)));
    }
    return charts;
  }

  private Outline.Chart chart(Node item) {
    if (!(item instanceof Node.Mapping written)) {
      throw new BadInputException(
          "a chart is a mapping of " + String.join(", ", KEYS) + ", not " + item.describe());
    }
    written.checkKeys(KEYS, "a chart", mistakes);
    String x = reference(written, X);
    List<String> outputs = references(written, Y);
    String y = outputs.isEmpty() ? "" : outputs.get(0);
    String color = reference(written, COLOR);
    String facet = reference(written, FACET);
    String kind =
        written.has(KIND)
            ? RangeReader.text(written, KIND)
            : axes.contains(name(y)) && !color.isEmpty() && !axes.contains(name(color))
                ? "heatmap"
                : "line";
    if (outputs.size() > 1 && !kind.equals("line")) {
      throw new BadInputException("y: only a line chart takes several outputs, not a " + kind);
    }
    switch (kind) {
      case "line" -> {
        outputs.forEach(output -> requireResult(Y, output));
        requireOneUnit(outputs);
        requireAxis(COLOR, color);
      }
      case "heatmap" -> {
        // The output may be given as y, as for a line, with the second axis as the colour.
        if ((!y.isEmpty() && !axes.contains(name(y)))
            || (y.isEmpty() && axes.contains(name(color)))) {
          String output = y;
          y = color;
          color = output;
        }
        requireAxis(X, x);
        requireAxis(Y, y);
        requireResult(COLOR, color);
        requireNumber(COLOR, color);
        if (axes.size() < 2 || (!x.isEmpty() && name(x).equals(name(y)))) {
          throw new BadInputException(
              "a heatmap needs two different axes; for three weights, use kind: triangle");
        }
      }
      case "triangle" -> {
        if (axes.stream()
            .filter(axis -> x.isEmpty() || axis.equals(x))
            .noneMatch(axis -> column(axis).type().depth() == 1)) {
          throw new BadInputException("a triangle needs an axis of three weights as its x");
        }
        if (!color.isEmpty() && !y.isEmpty()) {
          throw new BadInputException(
              "a triangle shows one output; give it as color, and leave y out");
        }
        color = color.isEmpty() ? y : color;
        y = "";
        requireResult(COLOR, color);
        requireNumber(COLOR, color);
      }
      case "tradeoff" -> {
        requireResult(X, x);
        requireResult(Y, y);
        requireNumber(X, x);
        requireNumber(Y, y);
        requireAxis(COLOR, color);
      }
      default ->
          throw new BadInputException(
              "unknown kind '" + kind + "'; " + Spelling.suggest(kind, KINDS));
    }
    requireAxis(FACET, facet);
    List<String> shown =
        Stream.concat(
                Stream.of(x, kind.equals("tradeoff") ? "" : y, color, facet),
                outputs.stream().skip(1))
            .filter(name -> !name.isEmpty())
            .toList();
    if (Set.copyOf(shown).size() < shown.size()) {
      throw new BadInputException("a chart names one column twice; choose another for one of them");
    }
    return new Outline.Chart(
        kind, x, outputs.size() > 1 ? String.join(",", outputs) : y, color, facet);
  }

  /** Returns the columns under a key that takes one or a list. */
  private List<String> references(Node.Mapping written, String key) {
    if (!(written.get(key) instanceof Node.Sequence list)) {
      return written.has(key) ? List.of(reference(written, key)) : List.of();
    }
    if (list.items().size() > MOST_OUTPUTS) {
      throw new BadInputException(key + ": a chart takes up to " + MOST_OUTPUTS + " outputs");
    }
    List<String> references = new ArrayList<>();
    for (Node item : list.items()) {
      if (!(item instanceof Node.Scalar scalar)) {
        throw new BadInputException(key + ": expected an output's name, not " + item.describe());
      }
      references.add(reference(key, scalar.text()));
    }
    return references;
  }

  private void requireOneUnit(List<String> outputs) {
    for (String output : outputs) {
      if (!column(name(output)).unit().equals(column(name(outputs.get(0))).unit())) {
        throw new BadInputException(
            "y: %s and %s have different units; give each a chart"
                .formatted(outputs.get(0), output));
      }
    }
  }

  private String reference(Node.Mapping written, String key) {
    return written.has(key) ? reference(key, RangeReader.text(written, key)) : "";
  }

  /**
   * Returns a column's name, with the entry if one is given. A parameter's path names its column.
   */
  private String reference(String key, String text) {
    Matcher parts = REFERENCE.matcher(text);
    String name =
        parts.matches() ? parts.group(1).replaceAll("\\[(\\d+)]", "_$1").replace('.', '_') : text;
    if (!columns.containsKey(name)
        || name.equals(Column.STATUS.name())
        || name.equals(Column.MESSAGE.name())) {
      Set<String> usable = new LinkedHashSet<>(axes);
      columns.keySet().stream().filter(computed::contains).forEach(usable::add);
      throw new BadInputException(
          key + ": '" + text + "' is no axis or output; " + Spelling.suggest(name, usable));
    }
    if (parts.group(2) != null && column(name).type().depth() != 1) {
      throw new BadInputException(
          key + ": " + name + " is no list of numbers, so it has no entry " + parts.group(2));
    }
    if (parts.group(2) != null && column(name).perClass()) {
      String index = parts.group(2).replaceAll("\\D", "");
      scenarios.forEach(own -> ParameterPath.checkClassIndex(own.template().fixed(), index));
    }
    return name + Objects.requireNonNullElse(parts.group(2), "");
  }

  private void requireAxis(String key, String reference) {
    if (!reference.isEmpty() && !axes.contains(name(reference))) {
      throw new BadInputException(
          key + ": '" + reference + "' is no axis; " + Spelling.suggest(reference, axes));
    }
  }

  private void requireResult(String key, String reference) {
    if (reference.isEmpty()) {
      return;
    }
    ColumnType type = column(name(reference)).type();
    if (!computed.contains(name(reference)) || !type.numeric() || type.depth() > 1) {
      throw new BadInputException(
          key + ": '" + reference + "' is no output that holds a number or a list of them");
    }
  }

  private void requireNumber(String key, String reference) {
    if (columns.containsKey(reference) && column(reference).type().depth() > 0) {
      throw new BadInputException(
          "%s: %s is a list; name an entry, such as \"%s[0]\""
              .formatted(key, reference, reference));
    }
  }

  private Column column(String name) {
    return requireNonNull(columns.get(name));
  }

  private static String name(String reference) {
    return reference.replaceFirst("\\[.*", "");
  }
}
