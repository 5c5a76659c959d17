package io.flowsweep.spark;

import io.flowsweep.results.Manifest;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.jspecify.annotations.Nullable;

/**
 * The result of a query. It keeps Spark's types out of the commands' signatures, which are read
 * even where Spark is not on the class path.
 *
 * @param studies those that the query names
 */
public record QueryResult(Dataset<Row> table, List<Manifest> studies) {
  public List<ColumnMeaning> meanings() {
    return ColumnMeaning.of(table, studies);
  }

  public List<String> columns() {
    return List.of(table.columns());
  }

  /** Returns the rows, which reach the driver a partition at a time. */
  public Iterator<List<@Nullable Object>> rows() {
    return Sweep.mapped(table.toLocalIterator(), QueryResult::cells);
  }

  /** Returns a row as Java's own values: arrays as lists, and structs and maps as maps. */
  public static List<@Nullable Object> cells(Row row) {
    @Nullable Object[] cells = new Object[row.length()];
    Arrays.setAll(cells, i -> SparkTypes.fromSpark(row.get(i)));
    return Arrays.asList(cells);
  }
}
