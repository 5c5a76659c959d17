package io.flowsweep.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AdviseTest {
  private static final String CDF = "../configs/data/example-cdf.csv";

  @TempDir Path folder;

  /** One flow in 50 has 1 MB and the others 4 kB, at a load of 0.7 on 20 Mb/s. */
  private Path log(int flows) throws IOException {
    Random random = new Random(1);
    StringBuilder text = new StringBuilder("start,size\n");
    double now = 0;
    for (int i = 0; i < flows; i++) {
      now += random.nextExponential() * 23_920 / (0.7 * 2.5e6);
      text.append(
          String.format(Locale.ROOT, "%.6f,%d\n", now, random.nextInt(50) == 0 ? 1_000_000 : 4000));
    }
    return Files.writeString(folder.resolve("my log.csv"), text);
  }

  private Path out() {
    return folder.resolve("the advice");
  }

  private Invocation advise(Object log, String options) {
    List<Object> all = new ArrayList<>(List.of("advise", log, "--out", out()));
    all.addAll(List.of(options.split(" ", -1)));
    return Invocation.of(all.toArray());
  }

  private JsonNode advice() throws IOException {
    return new ObjectMapper().readTree(out().resolve("advice.json").toFile());
  }

  private static double meanOf(Path log, String... settings) {
    List<String> all =
        new ArrayList<>(
            List.of(
                "eval tcp-link capacity=20Mbps rtt=10ms tcp=cubic buffer=250 packet_size=1514 header_size=66 jitter=0.5ms runs=10 seed=99"
                    .split(" ", -1)));
    all.add("flows.file=" + log);
    all.addAll(List.of(settings));
    return Invocation.of(all.toArray()).succeeded().objects().get(0).get("mean_sojourn").asDouble();
  }

  @Test
  void aBusyLinkGetsAThresholdBetweenItsTwoSizesAndAScriptForIt() throws IOException {
    Path log = log(1500);
    String said = advise(log, "--capacity 20Mbps --rtt 10ms").succeeded().out();
    JsonNode advice = advice();
    long threshold = advice.get("thresholds").get(0).asLong();
    assertThat(threshold).isBetween(4000L, 1_000_000L);
    assertThat(advice.get("verdict").asText()).isIn("apply", "use_fq_codel");
    double gain = 1 - meanOf(log, "queue=priority", "threshold=" + threshold) / meanOf(log);
    assertThat(advice.get("gain").asDouble()).isGreaterThan(0.4).isCloseTo(gain, within(0.03));
    assertThat(
            1
                - advice.at("/advised/mean_sojourn").asDouble()
                    / advice.at("/fifo/mean_sojourn").asDouble())
        .isCloseTo(advice.get("gain").asDouble(), within(1e-12));
    assertThat(advice.at("/fq_codel/range_sojourn_p99"))
        .hasSize(advice.get("size_ranges").size() + 1);
    assertThat(said).contains("FQ-CoDel", "two halves", "apply.sh");
    assertThat(out().resolve("apply.sh"))
        .hasContent(
            Invocation.of("tc-script", "--capacity", "20Mbps", "--thresholds", threshold).out());
    assertThat(out().resolve("report.html")).isNotEmptyFile();

    Files.writeString(out().resolve("study.yaml"), "# Mine.\n", StandardOpenOption.APPEND);
    assertThat(
            Invocation.of("run", out().resolve("study.yaml"), "--results", out(), "--no-report")
                .succeeded()
                .out())
        .contains("already computed");
    assertThat(advise(log, "--capacity 20Mbps --rtt 20ms").refusal())
        .contains("study.yaml has been edited");
    assertThat(advice()).isEqualTo(advice);
  }

  @Tag("slow")
  @ParameterizedTest
  @CsvSource({
    "1000, --capacity 1Gbps --rtt 10ms, nearly idle",
    "1000, --capacity 40Mbps --rtt 600ms --queues 3, round trips",
    "1, --capacity 20Mbps --rtt 10ms, 1 flow is too few"
  })
  void itCanSayToLeaveItAsItIs(int flows, String options, String reason) throws IOException {
    String said = advise(log(flows), options).succeeded().out().replace('\n', ' ');
    assertThat(said).startsWith("Leave it as it is").contains(reason).doesNotContain("apply.sh");
    assertThat(advice().get("verdict").asText()).isEqualTo("leave_as_is");
    assertThat(advice().get("thresholds")).isNotEmpty();
  }

  @Tag("slow")
  @Test
  void aCdfIsDrawnFromAtTheLoadGiven() throws IOException {
    assertThat(advise(CDF, "--capacity 50Mbps --rtt 5ms --load 70%").succeeded().out())
        .contains("mean size of");
    assertThat(advice().get("gain").asDouble()).isGreaterThan(advice().get("gain_ci").asDouble());
    assertThat(
            Invocation.query(out(), "SELECT avg(utilization) AS busy FROM advice WHERE load = 0.7")
                .get(0)
                .get("busy")
                .asDouble())
        .isCloseTo(0.7 * 1514 / 1448, within(0.05));
  }

  @ParameterizedTest
  @CsvSource({
    "--capacity 100 --rtt 20ms, needs a unit",
    "--capacity 20Mbps --rtt 20, needs a unit",
    "--capacity 20Mbps --rtt 0ms, --rtt must be above 0",
    "--capacity 20Mbps --rtt 20ms --queues 9, from 2 to 8",
    "--capacity 20Mbps --rtt 20ms --load 70, below 1",
    "--capacity 20Mbps --rtt 20ms --size-unit 1460B, is for a CDF",
    "--capacity 2Mbps --rtt 20ms, times --capacity"
  })
  void aMistakeIsNamed(String options, String words) throws IOException {
    assertThat(advise(log(1000), options).refusal()).contains(words);
    assertThat(out().resolve("advice.json")).doesNotExist();
  }

  @Test
  void aCdfNeedsALoadAndItsFaultIsNamed() throws IOException {
    assertThat(advise(CDF, "--capacity 20Mbps --rtt 20ms").refusal()).contains("give --load");
    Path falling = Files.writeString(folder.resolve("cdf"), "100 0\n1000 0.6\n5000 0.4\n9000 1\n");
    assertThat(advise(falling, "--capacity 20Mbps --rtt 20ms --load 0.5").refusal())
        .contains("Nor is it a CDF", falling + ":3");
    assertThat(out()).doesNotExist();
  }

  @Test
  void aFolderWithTheUsersOwnFilesIsLeftAlone() throws IOException {
    Path own = Files.writeString(Files.createDirectory(out()).resolve("apply.sh"), "mine");
    assertThat(advise(log(300), "--capacity 20Mbps --rtt 20ms").refusal())
        .contains("its own apply.sh");
    assertThat(own).hasContent("mine");
  }
}
