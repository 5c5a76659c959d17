package io.flowsweep.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.flowsweep.binding.Catalogue;
import io.flowsweep.study.Study;
import io.flowsweep.study.evaluation.RowComputer;
import io.flowsweep.study.reading.StudyReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class EvalTest {
  @TempDir Path folder;

  @Test
  void aPointIsOneJsonObject() {
    var result =
        Invocation.of(
                "eval",
                "tlps-optimal",
                "size.type=exponential",
                "size.mean=1MB",
                "capacity=8Mbps",
                "load=50%")
            .succeeded()
            .objects()
            .get(0);
    assertThat(result.get("mean_sojourn").asDouble()).isCloseTo(2, within(1e-12));
    assertThat(result.get("threshold_high").textValue()).isEqualTo("Infinity");
    assertThat(result.get("approx_threshold").isNull()).isTrue();
  }

  @Test
  void aPartOfAValueMayComeBeforeTheWhole() {
    assertThat(
            Invocation.of(
                    "eval",
                    "tlps",
                    "size.mean=5",
                    "size={type: exponential, mean: 1}",
                    "load=0.5",
                    "threshold=0")
                .out())
        .contains("\"mean_sojourn\":10.0");
  }

  @Test
  void mistakesInTheArgumentsAreBadInput() {
    assertThat(Invocation.of("eval", "tlps", "lod=0.5", "threshold=3ms").refusal())
        .contains("did you mean 'load'", "wrong unit", "'size' or 'classes' is missing");
    assertThat(Invocation.of("eval", "tpls").refusal()).contains("did you mean 'tlps'");
  }

  @Test
  void aBadLineIsInvalidAndTheRestGoOn() throws IOException {
    Files.writeString(folder.resolve("sizes.txt"), "1\n3\n");
    String good =
        "{\"model\": \"tlps\", \"params\": {\"size\": {\"type\": \"samples\", \"file\":"
            + " \"sizes.txt\"}, \"threshold\": 0, \"load\": %s}}\n";
    Path lines =
        Files.writeString(
            folder.resolve("points.jsonl"), "oops\n" + good.formatted(1) + good.formatted(0.5));
    Invocation eval = Invocation.of("eval", "--jsonl", lines).succeeded();
    assertThat(eval.objects())
        .extracting(result -> result.get("status").asText())
        .containsExactly("invalid", "unstable", "ok");
    assertThat(eval.objects().get(2).get("mean_sojourn").asDouble()).isEqualTo(4);
    assertThat(eval.err()).contains("sizes.txt: 2 sizes", "mean 2");
  }

  @Test
  void everyModelsHelpEndsInAStudyThatWorks() throws IOException {
    List<String> names =
        Invocation.of("models")
            .succeeded()
            .out()
            .lines()
            .map(line -> line.split(" ", -1)[0])
            .toList();
    assertThat(names)
        .contains(
            "tlps",
            "tlps-optimal",
            "dps",
            "dps-optimal",
            "wfq",
            "dps-overload",
            "mg1",
            "batch-ps",
            "mlps",
            "mlps-optimal",
            "dps-overload-network");
    for (String name : names) {
      String help = Invocation.of("models", name).succeeded().out();
      Path file =
          Files.writeString(
              folder.resolve("start.yaml"), help.substring(help.lastIndexOf("\nname: ")));
      Study study = new StudyReader(Catalogue.installed(), null).read(file, List.of());
      assertThat(new RowComputer(study, study.scenarios().get(0)).row(0, List.of()))
          .as(name)
          .contains("ok");
    }
  }

  @Test
  void theProgressBarGivesRateAndTimeLeft() {
    assertThat(ProgressBar.line(5_000, 20_000, "points", 50))
        .isEqualTo("[######------------------]  25%  5k of 20k points  100/s  2.5 min left");
  }
}
