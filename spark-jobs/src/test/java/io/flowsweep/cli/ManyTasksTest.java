package io.flowsweep.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.flowsweep.spark.Packed;
import io.flowsweep.spark.SparkEngine;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The paths that only a cluster's number of tasks and files would otherwise take. */
@Tag("slow")
class ManyTasksTest {
  @TempDir Path folder;

  private String run(String study, String... options) throws IOException {
    Path file = Files.writeString(folder.resolve("many.yaml"), study);
    Stream<Object> fixed = Stream.of("run", file, "--results", folder.resolve("results"));
    return Invocation.of(Stream.concat(fixed, Stream.of(options)).toArray()).succeeded().out();
  }

  private String sums() {
    return Invocation.query(
            folder.resolve("results"),
            "SELECT count(*) AS n, count(DISTINCT x) AS kinds, sum(product) AS total FROM many")
        .toString();
  }

  @Test
  void hundredsOfSmallFilesEndAsOne() throws IOException {
    String study = "name: many\nmodel: moody\nsweep: {x: {from: 1, to: 300, step: 1}}\n";
    assertThat(run(study, "--master=local[300]")).startsWith("many: 300 rows: 300 ok");
    assertThat(
            folder
                .resolve("results/many")
                .toFile()
                .list((parent, name) -> name.endsWith(".parquet")))
        .hasSize(1);
    assertThat(sums()).isEqualTo("[{\"n\":300,\"kinds\":300,\"total\":45150}]");
  }

  @Test
  void scatteredRowsInSeveralBlocksAreKeptWhenTheStudyGrows() throws IOException {
    String study =
        "name: many\n"
            + "model: moody\n"
            + "sweep: {x: {from: 1, to: %d, step: 1}}\n"
            + "where: x %% 1000000 = 0\n";
    assertThat(run(study.formatted(18_000_000))).startsWith("many: 18 rows: 18 ok");
    assertThat(run(study.formatted(20_000_000))).startsWith("many: 20 rows, 2 of them new");
    assertThat(sums()).isEqualTo("[{\"n\":20,\"kinds\":20,\"total\":210000000}]");
    assertThat(run(study.formatted(20_000_000))).startsWith("many: 20 rows, already computed");
    assertThat(folder.resolve("results/many/_staging")).doesNotExist();
  }

  @Test
  void theSummariesOfManyTasksAreAllMerged() {
    try (SparkEngine engine = SparkEngine.forStudy("local[2]")) {
      List<byte[]> parts = LongStream.rangeClosed(1, 100).mapToObj(Packed::of).toList();
      assertThat(Packed.<Long>merged(engine.context().parallelize(parts, 100), Long::sum))
          .isEqualTo(5_050);
    }
  }
}
