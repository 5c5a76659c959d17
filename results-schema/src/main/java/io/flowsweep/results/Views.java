package io.flowsweep.results;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Collectors;

/**
 * The SQL of the views that come with a study's table.
 *
 * <p>A study that is itself named like a view takes the view's place. In the views by class and by
 * range, a point with no such outputs keeps one row.
 */
public final class Views {
  public static final String BY_CLASS_SUFFIX = "_by_class";
  private static final String BEST_SUFFIX = "_best";
  private static final String BY_METHOD_SUFFIX = "_by_method";
  private static final String BY_RANGE_SUFFIX = "_by_range";
  public static final String VS_BASELINE_SUFFIX = "_vs_baseline";
  public static final String CHOICE_SUFFIX = "_choice";
  public static final String IMPORTANCE_SUFFIX = "_importance";

  /** What each view adds to the name of its table. */
  public static final List<String> SUFFIXES =
      List.of(
          BY_CLASS_SUFFIX,
          BEST_SUFFIX,
          BY_METHOD_SUFFIX,
          BY_RANGE_SUFFIX,
          VS_BASELINE_SUFFIX,
          CHOICE_SUFFIX,
          IMPORTANCE_SUFFIX);

  /** The per-class output from which a class takes its label. */
  private static final String CLASS_NAMES = "class_name";

  /** The columns that the by-class view adds, which a study's own must not take. */
  public static final List<String> BY_CLASS_COLUMNS = List.of("class", "class_index");

  /**
   * A view in Spark SQL.
   *
   * @param described the columns that have a meaning and a unit which SQL cannot give them
   * @param caveat what its name might hide, worded to follow that name; empty if nothing
   */
  public record Definition(String sql, List<Column> described, String caveat) {}

  /** Says why a table has no such view. */
  public static final class Inapplicable extends Exception {
    private static final long serialVersionUID = 1;

    Inapplicable(String reason) {
      super(reason);
    }
  }

  private Views() {}

  /** Returns the view with one of the {@link #SUFFIXES}. */
  public static Definition define(String table, String suffix, Manifest manifest)
      throws Inapplicable {
    return switch (suffix) {
      case BY_CLASS_SUFFIX ->
          new Definition(byClass(table, manifest.columns()), manifest.columns(), "");
      case BEST_SUFFIX -> BestView.define(table, manifest);
      case BY_METHOD_SUFFIX -> MethodView.define(table, manifest);
      case BY_RANGE_SUFFIX -> RangeView.define(table, manifest);
      case VS_BASELINE_SUFFIX -> BaselineView.define(new StudySql(table, manifest));
      case CHOICE_SUFFIX -> ChoiceView.define(new StudySql(table, manifest));
      case IMPORTANCE_SUFFIX -> ImportanceView.define(new StudySql(table, manifest));
      default -> throw new IllegalArgumentException("no view ends in " + suffix);
    };
  }

  /**
   * Returns the query that gives a row per class, each per-class array replaced by the class's
   * entry. A row with no arrays stays, with no class.
   */
  private static String byClass(String table, List<Column> columns) throws Inapplicable {
    List<String> lengths =
        columns.stream()
            .filter(Column::perClass)
            .map(column -> "size(" + quote(column.name()) + ")")
            .toList();
    if (lengths.isEmpty()) {
      throw new Inapplicable("that study has no column with a value per class");
    }
    String label = "CAST(class_index AS STRING)";
    List<String> selected = new ArrayList<>();
    for (Column column : columns) {
      String name = quote(column.name());
      String entry = "get(" + name + ", class_index)";
      if (column.perClass() && column.name().equals(CLASS_NAMES)) {
        label = "coalesce(" + entry + ", " + label + ")";
      }
      selected.add(column.perClass() ? entry + " AS " + name : name);
    }
    return "SELECT %s AS `class`, class_index, %s FROM %s LATERAL VIEW OUTER posexplode(array_repeat(0, greatest(0, %s))) AS class_index, _unused"
        .formatted(label, String.join(", ", selected), quote(table), String.join(", ", lengths));
  }

  static Inapplicable nameTaken(String column) {
    return new Inapplicable(
        "the view needs the name of that study's column '" + column + "'; rename it");
  }

  /** Returns a name as an SQL identifier. */
  public static String quote(String name) {
    return "`" + name.replace("`", "``") + "`";
  }

  /** Returns the condition that a row belongs to one of some scenarios. */
  static String within(Collection<Outline.Part> scenarios) {
    if (scenarios.isEmpty() || scenarios.iterator().next().label().isEmpty()) {
      return String.valueOf(!scenarios.isEmpty());
    }
    return isAmong(Column.SCENARIO.name(), scenarios.stream().map(Outline.Part::label).toList());
  }

  /** Returns the condition that a column holds one of some labels, of which there must be one. */
  static String isAmong(String column, List<String> labels) {
    return labels.stream()
        .map(Views::literal)
        .collect(Collectors.joining(", ", quote(column) + " IN (", ")"));
  }

  /** In hexadecimal, a text is safe from Spark's escapes and its ${variable} substitution. */
  static String literal(String text) {
    byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
    return "CAST(X'" + HexFormat.of().formatHex(bytes) + "' AS STRING)";
  }
}
