package io.flowsweep.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.flowsweep.advice.Dscp;
import io.flowsweep.advice.TcScript;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TcScriptCommandTest {
  private static Invocation command(String options) {
    return Invocation.of((Object[]) ("tc-script " + options).split(" "));
  }

  @Test
  void theOptionsReachTheScriptInItsUnits() {
    assertThat(command("--capacity 95Mbps --thresholds [100kB,5GiB,inf]").succeeded().out())
        .isEqualTo(new TcScript(11_875_000, 250).priority(List.of(1e5, 5.0 * (1 << 30))))
        .contains("rate=95000000 ", "buffer=250 ", "ct reply bytes > 5368709120 ");
    assertThat(command("--capacity 1MB/s --buffer 40 --weights 16,6,1.5 --dscp EF,af21").out())
        .contains("rate=8000000 ", "buffer=40 ", "queue 10 0 10667", "queue 12 0 1000")
        .contains("ip6 dscp 18 meta priority set f5:11", "htb default 12");
  }

  @Test
  void namesOfCodePointsHaveTheValuesOfTheirRfcs() {
    assertThat(Stream.of("be", "le", "cs6", "af11", "AF43", "ef", "0x2e", "010").map(Dscp::parse))
        .extracting(Dscp::value)
        .containsExactly(0, 1, 48, 10, 38, 46, 46, 10);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          --capacity 1Gbps | either --thresholds
          --capacity 1Gbps --weights 1,2 | both --weights and --dscp
          --capacity 1Gbps --thresholds 1MB --dscp ef | either --thresholds
          --capacity 100000000 --thresholds 1MB | needs a unit
          --capacity 100MB --thresholds 1MB | wrong unit
          --capacity 0Mbps --thresholds 1MB | between 8kbps and 1Tbps
          --capacity 1Gbps --buffer 0 --thresholds 1MB | at least 1 packet
          --capacity 1Gbps --thresholds 1MB,1kB | must not fall
          --capacity 1Gbps --thresholds=-1 | at least 0
          --capacity 1Gbps --thresholds 1,500kB | thousands separator
          --capacity 1Gbps --thresholds 1MB, | expected a size
          --capacity 1Gbps --thresholds 1,2,3,4,5,6,7,8 | at most 7
          --capacity 1Gbps --weights 1,0 --dscp ef | above 0
          --capacity 1Gbps --weights inf,1 --dscp ef | finite
          --capacity 1Gbps --weights 1e5,1 --dscp ef | 10000 times
          --capacity 1Gbps --weights 3,2,1 --dscp ef | found 1 for 3 weights
          --capacity 1Gbps --weights 2,1 --dscp ef,46 | twice
          --capacity 1Gbps --weights 2,1 --dscp 184 | ToS byte
          """)
  void aMistakeIsNamedAndNoScriptIsPrinted(String options, String message) {
    assertThat(command(options).refusal()).contains(message);
  }

  @ParameterizedTest
  @ValueSource(strings = {";true", "$(true)", "`true`", "\ntrue", "\"", "@RULES@"})
  void textAfterAnyValueIsRefused(String text) {
    for (String options :
        List.of(
            "--thresholds 1MB --capacity 1Gbps",
            "--capacity 1Gbps --thresholds 1MB",
            "--capacity 1Gbps --thresholds 1MB --buffer 9",
            "--capacity 1Gbps --dscp ef --weights 2,1",
            "--capacity 1Gbps --weights 2,1 --dscp ef")) {
      assertThat(command(options + text).refusal()).contains(text.strip());
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"--thresholds 100kB,1MB", "--weights 4,2,1 --dscp ef,af21,0"})
  void shellcheckFindsNothing(String queues, @TempDir Path folder) throws Exception {
    Path log = folder.resolve("log");
    List<String> find = List.of("sh", "-c", "command -v shellcheck");
    assumeTrue(Processes.run(folder, log, Map.of(), find).status() == 0, "needs shellcheck");
    Files.writeString(
        folder.resolve("apply.sh"), command("--capacity 1Gbps " + queues).succeeded().out());
    Invocation check = Processes.run(folder, log, Map.of(), List.of("shellcheck", "apply.sh"));
    assertThat(check.status()).as(check.out()).isZero();
  }
}
