package io.flowsweep.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apache.commons.io.FileUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Studies that replay flows, and the outputs by range of size in SQL and in older folders. */
class FlowsTest {
  private static final String FLOWS = "start,size\n0,4\n1,2\n10,1\n";
  private static final String STUDY =
      """
      name: t
      model: mg1
      params: {flows: {file: flows.csv}, method: simulate, size_ranges: [2, 3]}
      sweep: {policy: [fcfs, ps]}
      """;

  @TempDir Path folder;

  private Invocation run(String study) throws IOException {
    Path file = Files.writeString(folder.resolve("study.yaml"), study);
    return Invocation.of("run", file, "--no-report", "--results", folder);
  }

  private List<String> query(String sql) {
    return Invocation.query(folder, sql).stream().map(JsonNode::toString).toList();
  }

  @Test
  void theViewHasARowForEachRange() throws IOException {
    Files.writeString(folder.resolve("flows.csv"), FLOWS);
    run(STUDY).succeeded();
    assertThat(
            query(
                "SELECT concat_ws(' ', range_index, range_min_size, range_max_size, range_flows,"
                    + " range_sojourn) AS r FROM t_by_range WHERE policy = 'fcfs' ORDER BY"
                    + " range_index"))
        .containsExactly(
            "{\"r\":\"0 0.0 2.0 2 3.0\"}",
            "{\"r\":\"1 2.0 3.0 0\"}",
            "{\"r\":\"2 3.0 Infinity 1 4.0\"}");
  }

  @Test
  void aStudysOwnNumberCalledFlowsIsNotTakenForTheParameter() throws IOException {
    run("""
    name: t
    scenarios:
      packets:
        model: tcp-link
        params: {capacity: 1Mbps, buffer: 9, duration: 1}
        sweep: {flows: {from: 2, to: 3, step: 1}}
        derive: {rtts: 'array_repeat(0.01, CAST(flows AS INT))'}
      formula:
        model: mg1
        params: {size: {type: exponential, mean: 1}, policy: ps}
        sweep: {load: [0.5]}
        derive: {flows: CAST(load * 10 AS INT)}
    """)
        .succeeded();
    assertThat(
            query(
                "SELECT flows AS f, coalesce(size(goodput), mean_sojourn) AS x FROM t ORDER BY f"))
        .containsExactly("{\"f\":2,\"x\":2.0}", "{\"f\":3,\"x\":3.0}", "{\"f\":5,\"x\":2.0}");
  }

  @Test
  void changedTrafficIsNoticedOnARerun() throws IOException {
    Files.writeString(folder.resolve("flows.csv"), FLOWS);
    run(STUDY).succeeded();
    assertThat(run(STUDY.replace("ps]", "ps, las]")).succeeded().out())
        .startsWith("t: 3 rows, 1 of them new");
    Files.writeString(folder.resolve("flows.csv"), FLOWS.replace("10,", "11,"));
    assertThat(run(STUDY.replace("ps]", "ps, las]")).refusal()).contains("flows.csv", "--fresh");
  }

  @Test
  void solvedRangesPairOnlyWithTheSameSimulatedOnes() throws IOException {
    run("""
    name: t
    model: mg1
    params: {size: {type: deterministic, mean: 1}, policy: ps, load: 0.5, jobs: 5000}
    scenarios:
      formula: {params: {size_ranges: [2]}}
      other: {params: {method: simulate, size_ranges: [0.5]}}
      same: {params: {method: simulate, size_ranges: [2]}}
    """)
        .succeeded();
    assertThat(
            query(
                "SELECT mean_sojourn_solved AS m, range_sojourn_solved AS r FROM t_by_method ORDER"
                    + " BY scenario"))
        .containsExactly("{\"m\":2.0,\"r\":null}", "{\"m\":2.0,\"r\":[2.0,null]}");
  }

  @Test
  void aFolderFromBeforeTheseOutputsIsQueriedAndThenGainsThem() throws IOException {
    Path fixture = Path.of("src/test/resources/fewer-outputs");
    FileUtils.copyDirectory(fixture.resolve("stored").toFile(), folder.resolve("stored").toFile());
    String kept =
        "SELECT scenario, load, method, status, round(mean_sojourn, 9), sojourn_p99,"
            + " transform(range_slowdown, x -> round(x, 9))"
            + " FROM stored WHERE load < 0.9 ORDER BY 1, 2, 3";
    List<String> before = query(kept);
    assertThat(before).hasSize(8);
    assertThat(query("SELECT range_slowdown FROM stored_by_range WHERE range_index = 1"))
        .hasSize(2);
    assertThat(query("SELECT mean_sojourn_solved FROM stored_by_method"))
        .hasSize(2)
        .noneMatch(row -> row.contains("null"));

    String grown = Files.readString(fixture.resolve("study.yaml")).replace("0.8]", "0.8, 0.9]");
    Invocation resumed = run(grown).succeeded();
    assertThat(resumed.out()).startsWith("stored: 12 rows");
    assertThat(resumed.err())
        .contains("all rows were computed again", "corrects some: the version of the model tlps");
    assertThat(query(kept)).isEqualTo(before);
    assertThat(query("SELECT class FROM stored_by_class WHERE class_sojourn > 0")).hasSize(2 * 12);
    assertThat(query("SELECT load FROM stored_by_range WHERE range_sojourn > 0")).hasSize(2 * 6);
  }
}
