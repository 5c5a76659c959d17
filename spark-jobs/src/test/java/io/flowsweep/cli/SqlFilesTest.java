package io.flowsweep.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** {@code sql --file} and {@code --out}. */
class SqlFilesTest {
  @TempDir Path folder;

  private Invocation sql(Object... arguments) {
    return Invocation.of(
        Stream.concat(
                Stream.of("sql", "--results", folder.resolve("results")), Stream.of(arguments))
            .toArray());
  }

  @Test
  void aQueryComesFromAFileOrStandardInput() throws IOException {
    byte[] query =
        "-- why; not\r\nSELECT 'caf\u00e9;' AS a /* ; */;\r\n-- end"
            .getBytes(StandardCharsets.UTF_16);
    Path file = Files.write(folder.resolve("my query.sql"), query);
    String answer = "a\ncaf\u00e9;\n";
    assertThat(sql("--file", file, "--format", "csv").succeeded().out()).isEqualTo(answer);
    assertThat(sql(file, "--format", "csv").succeeded().out()).isEqualTo(answer);
    InputStream in = System.in;
    try {
      System.setIn(new ByteArrayInputStream(query));
      assertThat(sql("--file", "-", "--format", "csv").succeeded().out()).isEqualTo(answer);
    } finally {
      System.setIn(in);
    }
    assertThat(sql("absent.sql").refusal()).contains("absent.sql: no such file");
    assertThat(sql().refusal()).contains("either a QUERY or --file");
    assertThat(sql("SELECT 1", "--file", file).refusal()).contains("either a QUERY or --file");
    assertThat(sql(file, "--out", file, "--format", "csv").refusal()).contains("query's own file");
  }

  @Test
  void textStaysTextAndNumbersStayNumbersInCsv() throws IOException {
    String query =
        "SELECT '=1+1' AS `@a`, '+1' b, '-1' c, '\\tx' d, '\\r"
            + "x' e, -1.5D f, double('-inf') g, -2 h, -0.5 i, 0.1D + 0.2D j, array(-1) k, 'a=b' k";
    String csv =
        "'@a,b,c,d,e,f,g,h,i,j,k,k\n"
            + "'=1+1,'+1,'-1,'\tx,\"'\rx\",-1.5,-Infinity,-2,-0.5,0.30000000000000004,[-1],a=b\n";
    assertThat(sql(query, "--format", "csv").succeeded().out()).isEqualTo(csv);
    Path file = folder.resolve("new: [1] 100%/a.CSV");
    assertThat(sql(query, "--out", file).succeeded().out()).isEmpty();
    assertThat(Files.readString(file)).isEqualTo(csv);
    sql("SELECT NULL AS a", "--out", file).succeeded();
    assertThat(Files.readString(file)).isEqualTo("a\n\"\"\n");
  }

  @Test
  void oneFileKeepsTheOrderOfManyPartitions() throws IOException {
    Path file = folder.resolve("rows.txt");
    sql("SELECT id FROM range(0, 1200, 1, 12)", "--out", file, "--format", "json").succeeded();
    assertThat(Files.readAllLines(file))
        .isEqualTo(IntStream.range(0, 1200).mapToObj(id -> "{\"id\":" + id + "}").toList());
    sql("SELECT id FROM range(0, 900000, 1, 7) ORDER BY id DESC", "--out", file, "--format", "csv")
        .succeeded();
    List<String> lines = Files.readAllLines(file);
    assertThat(lines).hasSize(900_001);
    assertThat(IntStream.rangeClosed(1, 900_000))
        .allMatch(line -> Integer.parseInt(lines.get(line)) == 900_000 - line);
    assertThat(folder.toFile().list()).containsExactly("rows.txt");
  }

  @Test
  void aFailedQueryLeavesTheFileAsItWas() throws IOException {
    Path file = Files.writeString(folder.resolve("kept"), "mine");
    String failing = "SELECT if(id = 900, raise_error('midway'), id) AS a FROM range(0, 999, 1, 4)";
    for (String format : List.of("csv", "parquet")) {
      assertThat(sql(failing, "--out", file, "--format", format).refusal()).contains("midway");
    }
    assertThat(sql("SELECT 1 a, 2 a", "--out", file, "--format", "parquet").refusal())
        .contains("`a`");
    assertThat(file).hasContent("mine");
    assertThat(folder.toFile().list()).containsExactly("kept");
  }

  @Test
  void aPlaceOrFormatThatCannotServeIsRefused() throws IOException {
    Path study = Files.createDirectories(folder.resolve("elsewhere/study"));
    Path manifest = Files.writeString(study.resolve("_manifest.json"), "{}");
    for (Path file :
        List.of(
            manifest,
            study.resolve("sub/a.csv"),
            Files.createSymbolicLink(folder.resolve("link"), study).resolve("a.parquet"),
            Files.createSymbolicLink(folder.resolve("link.json"), manifest))) {
      assertThat(sql("SELECT 1", "--out", file).refusal()).contains("a study's folder");
    }
    assertThat(study.toFile().list()).containsExactly("_manifest.json");
    assertThat(sql("SELECT 1", "--out", folder, "--format", "csv").refusal()).contains("a folder");
    assertThat(sql("SELECT 1", "--out", folder.resolve("a.xlsx")).refusal()).contains("--format");
    assertThat(sql("SELECT 1", "--out", study.toUri() + "a.csv").refusal())
        .contains("a study's folder");
    assertThat(sql("SELECT 1", "--format", "parquet").refusal()).contains("needs --out");
  }
}
