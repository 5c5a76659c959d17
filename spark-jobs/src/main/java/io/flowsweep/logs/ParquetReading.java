package io.flowsweep.logs;

import io.flowsweep.logs.flow.Damage;
import io.flowsweep.logs.flow.Finding;
import io.flowsweep.logs.flow.Flow;
import io.flowsweep.logs.flow.LogText;
import io.flowsweep.logs.flow.Source;
import io.flowsweep.logs.flow.Traits;
import io.flowsweep.logs.rows.Cells;
import io.flowsweep.logs.rows.Hints;
import io.flowsweep.logs.rows.Layout;
import io.flowsweep.logs.rows.UnknownFormat;
import io.flowsweep.model.BadInputException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.apache.hadoop.fs.Path;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/** Reads Parquet with Spark's own reader, and its rows as those of a text log are read. */
final class ParquetReading {
  private static final int SAMPLE_ROWS = 300;

  private final Dataset<Row> table;
  private final List<String> names = new ArrayList<>();
  private final List<String> references = new ArrayList<>();
  private final Layout layout;

  /** {@code root} is the folder whose subfolders, such as {@code class=web}, may give columns. */
  ParquetReading(LogSet logs, @Nullable Path root, Hints hints, SparkSession session) {
    String name = logs.files().get(0).file().name();
    // Spark has no type for the times of pandas.
    session.conf().set("spark.sql.legacy.parquet.nanosAsLong", "true");
    String[] paths =
        logs.files().stream()
            .map(seen -> seen.file().path().toString().replaceAll("[*?\\[\\]{}\\\\]", "\\\\$0"))
            .toArray(String[]::new);
    try {
      this.table =
          session
              .read()
              .options(
                  root == null ? Map.<String, String>of() : Map.of("basePath", root.toString()))
              .parquet(paths);
    } catch (Exception e) { // Spark throws checked exceptions without declaring them.
      throw unreadable(e);
    }
    addColumns(table.schema(), "", "");
    Layout found = Layout.of(names, this::samples, hints, false);
    if (found == null) {
      throw new BadInputException(name + ": " + UnknownFormat.ofColumns(names, hints).getMessage());
    }
    this.layout = found;
  }

  private static BadInputException unreadable(Exception e) {
    String cause = String.valueOf(ExceptionUtils.getRootCause(e).getMessage());
    return new BadInputException(
        "cannot read the Parquet: " + LogText.printable(cause.lines().findFirst().orElse("")));
  }

  private void addColumns(StructType struct, String namePrefix, String referencePrefix) {
    for (StructField field : struct.fields()) {
      String reference = referencePrefix + "`" + field.name().replace("`", "``") + "`";
      if (field.dataType() instanceof StructType inner) {
        addColumns(inner, namePrefix + field.name() + ".", reference + ".");
      } else {
        names.add(namePrefix + field.name());
        references.add(reference);
      }
    }
  }

  /** Returns some columns as text, and then the file and the number of each row. */
  private Dataset<Row> texts(List<Integer> columns) {
    return table.selectExpr(
        Stream.concat(
                columns.stream().map(column -> "cast(" + references.get(column) + " AS string)"),
                Stream.of("_metadata.file_name", "_metadata.row_index"))
            .toArray(String[]::new));
  }

  private List<Cells> samples() {
    List<Integer> all = IntStream.range(0, names.size()).boxed().toList();
    return texts(all).takeAsList(SAMPLE_ROWS).stream()
        .map(row -> fill(new Cells(), names.size(), all, row))
        .toList();
  }

  private static Cells fill(Cells cells, int width, List<Integer> columns, Row row) {
    cells.clear(width);
    for (int i = 0; i < columns.size(); i++) {
      cells.set(columns.get(i), row.isNullAt(i) ? "" : row.getString(i).strip());
    }
    return cells;
  }

  Traits traits() {
    return layout.traits(false);
  }

  Spool read(SparkTasks spark) {
    Layout shipped = layout;
    List<Integer> used = List.copyOf(layout.used());
    int width = names.size();
    return Spool.of(
        texts(used).javaRDD(),
        spark,
        (rows, out) -> {
          Cells cells = new Cells();
          return Source.over(
              rows,
              row -> {
                String file = row.getString(used.size());
                long number = row.getLong(used.size() + 1);
                long[] rank = {((long) file.hashCode() << Flow.RANK_BITS) + 2 * number};
                out.survey.tally.add(Finding.RECORDS);
                try {
                  shipped.read(
                      fill(cells, width, used, row),
                      flow -> out.add(flow.ranked(rank[0]++)),
                      out.survey.tally);
                } catch (Damage e) {
                  out.survey.tally.add(e.finding(), () -> file + ", row " + (number + 1));
                }
              });
        });
  }
}
