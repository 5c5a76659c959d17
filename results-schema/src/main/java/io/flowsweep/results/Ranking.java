package io.flowsweep.results;

import static java.util.Objects.requireNonNull;

import java.io.Serializable;
import java.util.Map;
import java.util.StringJoiner;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * The rule for the best of some rows: ok rows with a goal come first, in the goal's order, then
 * other ok rows, and a tie goes to the least values of the axes. {@link #better} applies it for the
 * summary of a run and for the dashboard, and {@link #orderBy} spells it in SQL.
 *
 * @param goal the column that ranks rows; -1 if nothing is chosen
 */
public record Ranking(int goal, boolean maximize, Rows.Order ties) implements Serializable {
  static final String OK = "status = '" + Status.OK.label() + "'";

  public boolean isRanked(@Nullable Object[] row) {
    return goal >= 0 && row[goal] != null && Rows.is(Status.OK, row);
  }

  /** Returns the better of two rows; the first if nothing tells them apart. */
  public @Nullable Object[] better(@Nullable Object[] a, @Nullable Object[] b) {
    boolean ranked = isRanked(a);
    if (ranked != isRanked(b)) {
      return ranked ? a : b;
    }
    int order =
        ranked
            ? (maximize ? -1 : 1) * Rows.compareCells(a[goal], b[goal])
            : Boolean.compare(Rows.is(Status.OK, b), Rows.is(Status.OK, a));
    return (order != 0 ? order : ties.compare(a, b)) <= 0 ? a : b;
  }

  /** Returns the keys of an ORDER BY that puts the best row of a setting first. */
  static String orderBy(Outline.Part part, Map<String, Column> columns) {
    UnaryOperator<String> key =
        name -> sortKey(Views.quote(name), requireNonNull(columns.get(name)).type().depth());
    StringJoiner order = new StringJoiner(", ");
    order.add(
        "CASE WHEN %s THEN %s END %s NULLS LAST"
            .formatted(OK, key.apply(part.goal()), part.maximize() ? "DESC" : "ASC"));
    order.add(OK + " DESC");
    part.decisions().forEach(axis -> order.add(key.apply(axis.column()) + " NULLS LAST"));
    return order.toString();
  }

  /** Inside a list Spark would put nulls first. */
  private static String sortKey(String value, int depth) {
    String entry = "_entry" + depth;
    return depth == 0
        ? value
        : "transform(%s, %s -> struct(%s IS NULL, %s))"
            .formatted(value, entry, entry, sortKey(entry, depth - 1));
  }
}
