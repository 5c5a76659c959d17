package io.flowsweep.results;

import static io.flowsweep.results.Views.quote;

import java.util.ArrayList;
import java.util.List;

/**
 * The view with a row for each range of size. It knows the lists by range from their names, so it
 * serves every model that has them, and the folders of any release.
 */
final class RangeView {
  /** The output that gives the upper end of each range. */
  static final String MAX_SIZE = "range_max_size";

  private static final String PREFIX = "range_";

  private static final Column INDEX =
      new Column(
          "range_index", ColumnType.BIGINT, "", "The number of the range of size, from 0.", false);

  private static final Column MIN_SIZE =
      new Column(
          "range_min_size",
          ColumnType.DOUBLE,
          Unit.BYTES.symbol(),
          "The size above which the range begins.",
          false);

  private RangeView() {}

  /** Returns the outputs of a table that have an entry for each range. */
  static List<String> lists(Manifest manifest) {
    List<String> outputs =
        manifest.outline().scenarios().stream()
            .map(Outline.Part::outputs)
            .filter(names -> names.contains(MAX_SIZE))
            .flatMap(List::stream)
            .toList();
    return manifest.columns().stream()
        .filter(column -> column.type().depth() == 1)
        .map(Column::name)
        .filter(name -> name.startsWith(PREFIX) && outputs.contains(name))
        .toList();
  }

  /** A row with no ranges stays, with none. */
  static Views.Definition define(String table, Manifest manifest) throws Views.Inapplicable {
    List<String> lists = lists(manifest);
    if (lists.isEmpty()) {
      throw new Views.Inapplicable("that study has no column with a value per range of size");
    }
    List<String> selected = new ArrayList<>();
    selected.add("CAST(_range AS BIGINT) AS " + INDEX.name());
    selected.add(
        "CASE WHEN _range = 0 THEN 0D ELSE get(%s, _range - 1) END AS %s"
            .formatted(MAX_SIZE, MIN_SIZE.name()));
    List<Column> described = new ArrayList<>(List.of(INDEX, MIN_SIZE));
    for (Column column : manifest.columns()) {
      String name = column.name();
      if (name.equalsIgnoreCase(INDEX.name()) || name.equalsIgnoreCase(MIN_SIZE.name())) {
        throw Views.nameTaken(name);
      }
      if (lists.contains(name)) {
        selected.add("get(%1$s, _range) AS %1$s".formatted(quote(name)));
        ColumnType entry = new ColumnType(column.type().scalar(), 0);
        described.add(new Column(name, entry, column.unit(), column.description(), false));
      } else {
        selected.add(quote(name));
      }
    }
    return new Views.Definition(
        "SELECT %s FROM %s LATERAL VIEW OUTER posexplode(%s) AS _range, _unused"
            .formatted(String.join(", ", selected), quote(table), MAX_SIZE),
        described,
        "");
  }
}
