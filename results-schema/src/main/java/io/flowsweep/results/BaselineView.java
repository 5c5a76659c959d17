package io.flowsweep.results;

import static io.flowsweep.results.Views.quote;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;

/**
 * The view that sets each point's outputs beside those of its baseline, and its kin.
 *
 * <p>A change is 0 if the two are equal, and else null if the baseline is 0 or infinite. Its
 * interval is that of the mean difference between rows of one seed, by Student's t, over the
 * baseline's mean, and leaves out the error of that divisor. Where seeds are merged, the rows' own
 * intervals are left out, and other columns are null unless all seeds agree.
 */
public final class BaselineView {
  private static final Column SEEDS =
      new Column("seeds", ColumnType.BIGINT, "", "The number of seeds that were compared.", false);

  private BaselineView() {}

  static Views.Definition define(StudySql sql) throws Views.Inapplicable {
    if (!sql.question().hasBaseline()) {
      throw new Views.Inapplicable("that study has no `baseline`; add one and run it again");
    }
    Pairing pairing = new Pairing(sql, sql.parts(), sql.question().baseline());
    Set<String> outputs = new HashSet<>();
    for (Outline.Part part : sql.parts()) {
      outputs.addAll(part.outputs());
      outputs.addAll(part.searched());
    }
    Map<Column, String> shown = new LinkedHashMap<>();
    List<String> keys = sql.keys();
    for (Column column : sql.manifest().columns()) {
      String name = column.name();
      boolean interval =
          name.endsWith(Column.INTERVAL)
              && outputs.contains(name.substring(0, name.length() - Column.INTERVAL.length()));
      if (column.equals(Column.STATUS)) {
        shown.put(column, pairing.status());
      } else if (name.equals(Question.SEED) && pairing.merges()) {
        shown.put(SEEDS, pairing.seeds());
      } else if (outputs.contains(name) && column.type().numeric() && !interval) {
        addOutput(column, keys.contains(name), pairing, shown);
      } else if (keys.contains(name)) {
        shown.put(column, "coalesce(%s, %s)".formatted(quote(name), pairing.constant(name)));
      } else if (!interval || !pairing.merges()) {
        shown.put(column, pairing.constant(name));
      }
    }
    Set<String> names = new HashSet<>();
    List<String> items = new ArrayList<>();
    for (Map.Entry<Column, String> item : shown.entrySet()) {
      String name = item.getKey().name();
      if (!names.add(name.toLowerCase(Locale.ROOT))) {
        throw Views.nameTaken(name);
      }
      items.add(item.getValue() + " AS " + quote(name));
    }
    return new Views.Definition(pairing.select(items, List.of()), List.copyOf(shown.keySet()), "");
  }

  private static void addOutput(
      Column output, boolean alsoAxis, Pairing pairing, Map<Column, String> shown) {
    String name = output.name();
    Question.Measure measure = Question.Measure.of(name);
    ColumnType type = new ColumnType(ColumnType.Scalar.DOUBLE, output.type().depth());
    boolean perClass = output.perClass();
    String ratio = Unit.RATIO.symbol();
    String value = pairing.figure(measure, SeedStatistics::value);
    shown.put(
        new Column(name, type, output.unit(), output.description(), perClass),
        alsoAxis ? "coalesce(%s, %s)".formatted(quote(name), value) : value);
    shown.put(
        new Column(name + "_baseline", type, output.unit(), name + " at the baseline.", perClass),
        pairing.baseline(measure));
    shown.put(
        new Column(name + "_change", type, ratio, name + " over its baseline, minus 1.", perClass),
        pairing.figure(measure, SeedStatistics::change));
    if (pairing.merges()) {
      String meaning = "Half-width of the 95% confidence interval of the change, paired by seed.";
      shown.put(
          new Column(name + "_change" + Column.INTERVAL, type, ratio, meaning, perClass),
          pairing.interval(measure));
    }
  }

  /**
   * Returns the query that compares some points with any baseline, by the view's rules. Its columns
   * are the axes, {@code status} and {@code _seeds}; and for the measure number N, {@code _valueN},
   * {@code _baselineN}, {@code _changeN} and {@code _ciN}.
   */
  public static String compare(
      String table,
      Manifest manifest,
      List<String> scenarios,
      List<Question.Pin> at,
      Question.Baseline baseline,
      List<Question.Measure> measures) {
    StudySql sql = new StudySql(table, manifest);
    Pairing pairing = new Pairing(sql, sql.parts(scenarios), baseline);
    List<String> items = new ArrayList<>(sql.keys().stream().map(Views::quote).toList());
    items.add(pairing.status() + " AS status");
    items.add(pairing.seeds() + " AS _seeds");
    for (int i = 0; i < measures.size(); i++) {
      Question.Measure measure = measures.get(i);
      items.add(pairing.figure(measure, SeedStatistics::value) + " AS _value" + i);
      items.add(pairing.baseline(measure) + " AS _baseline" + i);
      items.add(pairing.figure(measure, SeedStatistics::change) + " AS _change" + i);
      items.add(pairing.interval(measure) + " AS _ci" + i);
    }
    return pairing.select(items, at);
  }

  /** Returns the axes among the columns of {@link #compare}. */
  public static List<String> axes(Manifest manifest) {
    return new StudySql("", manifest).keys();
  }
}
