package io.flowsweep.parquet;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.flowsweep.cli.Invocation;
import io.flowsweep.model.BadInputException;
import io.flowsweep.model.DataFile;
import io.flowsweep.table.FlowTable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.IntStream;
import org.apache.hadoop.conf.Configuration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The files are written by DuckDB. */
class FlowFilesTest {
  private static final String ROWS = " FROM (VALUES (2, 30), (0, 100), (1, 200)) AS t(s, b)";

  @TempDir Path folder;

  private Path write(String name, String select, String options) {
    Path file = folder.resolve(name);
    DuckDb.execute("COPY (SELECT %s) TO '%s' (FORMAT parquet%s)".formatted(select, file, options));
    return file;
  }

  private static FlowTable read(Path path) throws IOException {
    return FlowTable.of(
        new DataFile(
            "flows",
            FlowFiles.pack(
                "flows", new org.apache.hadoop.fs.Path(path.toUri()), new Configuration())));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '~',
      textBlock =
          """
          s::DOUBLE AS start, b::BIGINT AS size                                 | ~~
          s::FLOAT AS "Start", b::UINTEGER AS "SIZE", [1, 2] AS other           | ~~
          s::DECIMAL(9, 3) AS start, b::DECIMAL(30, 2) AS size                  | ~~
          b::SMALLINT AS size, TIMESTAMP '2026-01-01' + to_seconds(s) AS start  | ~~
          s AS start, b AS size                     | , PARQUET_VERSION v2, COMPRESSION zstd
          """)
  void everyTypeOfNumberGivesTheSameFlows(String columns, String options) throws IOException {
    FlowTable table = read(write("flows.parquet", columns + ROWS, options));
    assertThat(
            IntStream.range(0, table.count()).mapToObj(i -> table.start(i) + " " + table.size(i)))
        .containsExactly("0.0 100.0", "1.0 200.0", "2.0 30.0");
  }

  @Test
  void aFolderIsReadWholeWithTheClassesOfItsSubfolders() throws IOException {
    Path flows =
        write(
            "flows",
            "i AS start, i + 1 AS size, if(i % 2 = 0, 'a b', 'c') AS class,"
                + " if(i % 3 = 0, NULL, i / 4) AS duration FROM range(10000) t(i)",
            ", PARTITION_BY class, ROW_GROUP_SIZE 2048");
    Files.writeString(flows.resolve("_SUCCESS"), "");
    FlowTable table = read(flows);
    assertThat(table.classNames()).containsExactly("a b", "c");
    assertThat(table.count()).isEqualTo(10000);
    for (int i = 0; i < table.count(); i++) {
      assertThat(new double[] {table.size(i), table.classOf(i), table.duration(i)})
          .containsExactly(i + 1, i % 2, i % 3 == 0 ? Double.NaN : i / 4.0);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          s AS ts, b AS bytes                   | makes one from [ts, bytes]
          s AS start, b::VARCHAR AS size        | must hold numbers
          s AS start, nullif(b, 100) AS size    | row 2: its size is missing
          s AS start, [b] AS size               | must hold single values
          """)
  void otherTablesAreRefused(String columns, String cause) {
    Path file = write("other.parquet", columns + ROWS, "");
    assertThatThrownBy(() -> read(file))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(cause);
  }

  @Test
  void aStrayFileInTheFolderIsNamed() throws IOException {
    write("part-0.parquet", "s AS start, b AS size" + ROWS, "");
    Files.writeString(folder.resolve("part-1.parquet"), "PAR1 and no more");
    assertThatThrownBy(() -> read(folder)).hasMessageContaining("part-1.parquet is not a whole");
  }

  @Test
  void theSizesOfAFlowTableAreATrace() throws IOException {
    Path text = Files.writeString(folder.resolve("f.csv"), "start,size\n2,30\n0,100\n1,200\n");
    for (Path file : new Path[] {write("f.parquet", "s AS start, b AS size" + ROWS, ""), text}) {
      // PS at load 0.5 doubles the mean size, 110.
      assertThat(
              Invocation.of(
                      "eval",
                      "mg1",
                      "policy=ps",
                      "load=0.5",
                      "size={type: samples, file: " + file + "}")
                  .succeeded()
                  .out())
          .containsPattern("\"mean_sojourn\": ?(220\\b|219\\.9999999)");
    }
  }
}
