package io.flowsweep.parquet;

import static org.assertj.core.api.Assertions.assertThat;

import io.flowsweep.results.Column;
import io.flowsweep.results.ColumnType;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What is written comes back through this package's reader, and through DuckDB's. */
class RoundTripTest {
  private static final List<Column> COLUMNS =
      Stream.of(ColumnType.Scalar.values())
          .flatMap(scalar -> IntStream.of(0, 1, 2).mapToObj(depth -> new ColumnType(scalar, depth)))
          .map(type -> new Column(type.scalar() + "_" + type.depth(), type, "", "", false))
          .toList();

  @TempDir java.nio.file.Path folder;

  private static Object cell(ColumnType.Scalar scalar, int depth, int kinds, Random random) {
    if (random.nextInt(5) == 0) {
      return null;
    }
    if (depth > 0) {
      return Stream.generate(() -> cell(scalar, depth - 1, kinds, random))
          .limit(random.nextInt(4))
          .toList();
    }
    long kind = random.nextInt(kinds);
    return switch (scalar) {
      case DOUBLE -> kind == 0 ? Double.POSITIVE_INFINITY : kind / 7.0;
      case BIGINT -> kind << 30;
      case BOOLEAN -> kind % 2 == 0;
      case STRING -> "é".repeat((int) (kind % 3)) + (kind == 0 ? "" : kind);
    };
  }

  /** Each column is null for stretches of its own, which span whole pages and end inside others. */
  private static List<Object[]> rows(int count, int kinds) {
    Random random = new Random(count);
    List<Object[]> rows = new ArrayList<>();
    for (int row = 0; row < count; row++) {
      Object[] cells = new Object[COLUMNS.size()];
      for (int i = 0; i < cells.length; i++) {
        ColumnType type = COLUMNS.get(i).type();
        boolean silent = (row + 13_000 * i) / 47_000 % 2 == 1;
        cells[i] = silent ? null : cell(type.scalar(), type.depth(), kinds, random);
      }
      rows.add(cells);
    }
    return rows;
  }

  private Path write(List<Object[]> rows) throws IOException {
    Path file = new Path(folder.resolve("rows.parquet").toString());
    try (RowWriter writer =
        new RowWriter(file, new Configuration(), COLUMNS, Set.of("DOUBLE_1"), "{}")) {
      for (Object[] row : rows) {
        writer.write(row);
      }
    }
    return file;
  }

  private static void assertReadBack(Path file, List<Object[]> rows) throws Exception {
    List<List<Object>> own = new ArrayList<>();
    RowReader.read(file, new Configuration(), COLUMNS, row -> own.add(Arrays.asList(row)));
    for (List<List<Object>> read : List.of(own, DuckDb.rows("FROM '" + file + "'"))) {
      assertThat(read.size()).isEqualTo(rows.size());
      for (int i = 0; i < rows.size(); i++) {
        assertThat((Object) read.get(i)).isEqualTo(Arrays.asList(rows.get(i)));
      }
    }
  }

  @ParameterizedTest
  @CsvSource({"1, 3", "20000, 3", "130001, 3", "130002, 1000000000"})
  void nullsAndEmptyListsSurviveAtEveryDepth(int count, int kinds) throws Exception {
    List<Object[]> rows = rows(count, kinds);
    assertReadBack(write(rows), rows);
  }

  @Test
  void aColumnOfEmptyListsIsNotTakenForNulls() throws Exception {
    Object[] row =
        COLUMNS.stream().map(column -> column.type().depth() > 0 ? List.of() : null).toArray();
    List<Object[]> rows = Collections.nCopies(3, row);
    assertReadBack(write(rows), rows);
  }

  @Test
  void columnsWithNoNullAtAllAreRead() throws Exception {
    List<Object[]> rows = new ArrayList<>();
    for (long i = 0; i < 45_000; i++) {
      Stream<Object> values = Stream.of(i / 3.0, i % 5, i % 3 == 0, "n" + i);
      List<Object> cells = new ArrayList<>();
      values.forEach(
          value -> cells.addAll(List.of(value, List.of(value, value), List.of(List.of(value)))));
      rows.add(cells.toArray());
    }
    assertReadBack(write(rows), rows);
  }

  @Test
  void longRowsFillSeveralRowGroups() throws Exception {
    Random random = new Random(1);
    List<Object[]> rows = rows(300, 3);
    int place = COLUMNS.stream().map(Column::name).toList().indexOf("DOUBLE_1");
    rows.forEach(row -> row[place] = random.doubles(16_000).boxed().toList());
    Path file = write(rows);
    assertReadBack(file, rows);
    assertThat(DuckDb.rows("SELECT num_row_groups::INT FROM parquet_file_metadata('" + file + "')"))
        .containsExactly(List.of(2));
  }

  /** Readers skip row groups and pages by these, so a wrong one would lose rows in silence. */
  @Test
  void theStatisticsAreThoseOfTheRows() throws Exception {
    List<Object[]> rows = rows(130_000, 1_000);
    // DuckDB does not show an infinite bound.
    rows.forEach(row -> Collections.replaceAll(Arrays.asList(row), Double.POSITIVE_INFINITY, -1.5));
    Path file = write(rows);
    for (String column : List.of("DOUBLE_0", "BIGINT_0", "BOOLEAN_0", "STRING_0")) {
      assertThat(
              DuckDb.rows(
                  "SELECT stats_min_value, stats_max_value, stats_null_count FROM parquet_metadata('%s') WHERE path_in_schema = '%s'"
                      .formatted(file, column)))
          .isEqualTo(
              DuckDb.rows(
                  "SELECT min(c)::TEXT, max(c)::TEXT, count(*) - count(c) FROM (SELECT %s AS c FROM '%s' ORDER BY random() LIMIT 1000000)"
                      .formatted(column, file)));
    }
  }
}
