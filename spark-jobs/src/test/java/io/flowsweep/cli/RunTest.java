package io.flowsweep.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import io.flowsweep.units.Decimals;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RunTest {
  private static final String STUDY =
      """
      name: my-links
      model: dps
      params:
        classes:
          - {name: near, size: {type: exponential, mean: 1}, load: 1}
          - {size: {type: exponential, mean: 1}, load: 1}
      sweep:
        load: {from: 0.1, to: 1.1, step: 0.2}
        ratio: [0, 1, 3]
      derive:
        weights: array(1, 1 / ratio)
      where: load != 0.7
      """;

  @TempDir Path folder;

  /** A place whose name is hard on URIs and on file patterns. */
  private Path results() {
    return folder.resolve("my results [1] 100%");
  }

  private Invocation run(String study, String... more) throws IOException {
    Path file = Files.writeString(folder.resolve("study.yaml"), study);
    return Invocation.of(
        Stream.concat(Stream.of("run", file, "--results", results()), Stream.of(more)).toArray());
  }

  private Map<String, Integer> contents() throws IOException {
    Map<String, Integer> contents = new TreeMap<>();
    try (Stream<Path> files = Files.walk(results())) {
      for (Path file :
          files
              .filter(found -> Files.isRegularFile(found) && !found.toString().contains("_fresh"))
              .toList()) {
        contents.put(file.getFileName().toString(), Arrays.hashCode(Files.readAllBytes(file)));
      }
    }
    return contents;
  }

  @Test
  void aStudyBecomesATableWithStatusesMetadataAndAViewByClass() throws IOException {
    Invocation run = run(STUDY).succeeded();
    assertThat(run.out())
        .contains("my-links: 15 rows: 8 ok, 2 unstable, 5 invalid", "derived value is null");
    assertThat(run.err()).contains("100%", "/s", "left");

    List<JsonNode> rows =
        Invocation.query(
            results(),
            "SELECT * FROM `my-links_by_class` WHERE load = 0.5 AND ratio = 3 ORDER BY"
                + " class_index");
    assertThat(rows).extracting(row -> row.get("class").asText()).containsExactly("near", "1");
    // Fayolle, Mitrani and Iasnogorodski's two-class formula: (1 -+ 0.25 (2/3) / 1) / 0.5.
    assertThat(rows.get(0).get("class_sojourn").asDouble()).isCloseTo(5 / 3.0, within(1e-12));
    assertThat(rows.get(1).get("class_sojourn").asDouble()).isCloseTo(7 / 3.0, within(1e-12));
    assertThat(rows.get(1).get("weights").asDouble()).isEqualTo(1 / 3.0);

    assertThat(Invocation.of("sql", "DESCRIBE `my-links`", "--results", results()).out())
        .containsPattern("mean_sojourn +double +The mean time .* \\[s]");
    assertThat(
            Invocation.of(
                    "sql",
                    "SELECT load, weights, message FROM `my-links` WHERE load = 0.3 AND ratio = 1",
                    "--results",
                    results(),
                    "--format",
                    "csv")
                .out())
        .isEqualTo("load,weights,message\n0.3,\"[1.0,1.0]\",\n");
    assertThat(Invocation.of("sql", "SELECT * FROM mylinks", "--results", results()).refusal())
        .contains("did you mean 'my-links'");
    assertThat(Invocation.of("sql", "SELECT lod FROM `my-links`", "--results", results()).refusal())
        .contains("`load`");
  }

  @Test
  void existingRowsAreKeptUnlessFreshIsGiven() throws IOException {
    String first = run(STUDY).succeeded().out();
    Path note = Files.writeString(results().resolve("my-links/notes.txt"), "mine");
    Map<String, Integer> before = contents();

    assertThat(run(STUDY).succeeded().out())
        .isEqualTo(first.replace("15 rows", "15 rows, already computed"));
    assertThat(run(STUDY, "--set", "capacity=2").refusal())
        .contains("params.capacity: was absent, now 2", "--fresh");
    assertThat(
            run(
                    STUDY.replace("load: 1}", "lod: 1}").replace("1 / ratio", "ratio + rato"),
                    "--fresh")
                .refusal())
        .contains(
            "study.yaml:5: unknown key 'lod'",
            "study.yaml:11: weights: 'rato' is not an axis",
            "did you mean 'ratio'");
    assertThat(run(STUDY, "--set", "sweep.ratio=[0, 1]").refusal())
        .contains("no longer has the point", "ratio = 3");
    assertThat(run(STUDY.replace("!= 0.7", "> 5"), "--fresh").refusal())
        .contains("study.yaml:12: where: no point meets");
    assertThat(contents()).isEqualTo(before);

    // A run that fails midway leaves the old rows.
    assertThat(
            run(STUDY.replace("1 / ratio", "element_at(array(1), int(ratio))"), "--fresh")
                .refusal())
        .contains("study.yaml:11", "the expression fails at some point");
    assertThat(
            Invocation.of(
                    "sql",
                    "INSERT OVERWRITE `my-links` SELECT * FROM `my-links`",
                    "--results",
                    results())
                .refusal())
        .contains("read-only");
    assertThat(contents()).containsAllEntriesOf(before);

    run(STUDY, "--set", "load=0.5", "--fresh").succeeded();
    assertThat(Invocation.query(results(), "SELECT * FROM `my-links`")).hasSize(3);
    assertThat(note).hasContent("mine");
  }

  @Test
  void rowsDoNotDependOnTheNumberOfCores() throws IOException {
    String study =
        """
        model: tlps
        params: {size: {type: bounded_pareto, min: 1, max: 1e4}}
        sweep: {load: [0.5, 0.9], threshold: {from: 1, to: 1e3, count: 25, scale: log}, size.shape: [1.1, 1.5]}
        """;
    String summary = run(study, "--set", "name=one", "--master", "local[1]").succeeded().out();
    run(study, "--set", "name=three", "--master", "local[3]").succeeded();
    assertThat(Invocation.query(results(), "SELECT * FROM one INTERSECT ALL SELECT * FROM three"))
        .hasSize(100);
    JsonNode best =
        Invocation.query(
                results(),
                "SELECT min_by(threshold, mean_sojourn) AS t FROM one WHERE load = 0.9 AND"
                    + " size_shape = 1.1")
            .get(0);
    assertThat(summary)
        .containsPattern("0.9 +" + Decimals.rounded(best.get("t").asDouble(), 6) + " +1.1 ");
  }

  @Test
  void planCountsWhatWhereKeepsAndWritesNothing() throws IOException {
    Path study = Files.writeString(folder.resolve("study.yaml"), STUDY);
    assertThat(Invocation.of("plan", study).succeeded().out())
        .contains("points: 15\n", "of the grid's 18", "estimate: ")
        .containsPattern("class_sojourn +array<double> +s");
    assertThat(Invocation.of("plan", study, "--set", "derive.weights=array(sum(ratio))").refusal())
        .contains("one value for each point");
    assertThat(Invocation.of("plan", study, "--set", "where=ratio < 2 KB").refusal())
        .contains("--set where");
    assertThat(folder.toFile().list()).containsExactly("study.yaml");
  }

  @Test
  void anotherMachineIsLeftToSparkSubmit() throws IOException {
    assertThat(run(STUDY, "--master", "yarn").refusal()).contains("use spark-submit");
  }
}
