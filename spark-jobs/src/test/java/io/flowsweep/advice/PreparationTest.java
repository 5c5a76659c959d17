package io.flowsweep.advice;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.flowsweep.table.FlowTable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PreparationTest {
  private static final Link LINK = new Link(12.5e6, 0.002, 250, 2, Link.Tcp.CUBIC);

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({"200, 0.7", "1000000, 0.95"})
  void drawnFlowsThatWouldOverloadTheWireAreRefused(double size, double load) {
    assertThatThrownBy(() -> DrawnTraffic.of(Map.of(), 1, size, load, LINK))
        .hasMessageContaining("--load can be at most");
  }

  @Test
  void moreLoadLeavesRoomForTheHeadersAndSynsOfSmallFlows() {
    double heavier = DrawnTraffic.of(Map.of(), 1, 200, 0.53, LINK).settings().heavierLoad();
    assertThat(heavier).isStrictlyBetween(0.53, 200.0 / (200 + 66 + 74));
  }

  @Test
  void aUnitThatWasGivenIsNotAskedFor() {
    assertThat(DrawnTraffic.of(Map.of(), 1460, 1e6, 0.5, LINK).notes())
        .singleElement()
        .asString()
        .doesNotContain("--size-unit");
  }

  @Test
  void theLoadOfASampleIsThatOfTheFlowsReplayed() throws IOException {
    // A night falls in the middle.
    double[] starts =
        IntStream.range(0, 20_000).mapToDouble(i -> i + (i < 10_100 ? 0 : 2e4)).toArray();
    double[] sizes = IntStream.range(0, 20_000).mapToDouble(i -> 5e6).toArray();
    Traffic traffic =
        RecordedTraffic.write(
            FlowTable.of("log", starts, sizes), null, LINK, new AdviceFolder(folder));
    List<String> rows = Files.readAllLines(folder.resolve("traffic/usual.csv"));
    double span = Double.parseDouble(rows.get(rows.size() - 1).split(",", -1)[0]);
    assertThat(traffic.load())
        .isCloseTo(5e6 * (rows.size() - 1) / span / LINK.capacity(), withinPercentage(0.01));
    assertThat(traffic.notes()).singleElement().asString().endsWith("a load of 20%.");
  }

  @Test
  void whatAnInterruptedImportLeftIsNoObstacle() throws IOException {
    Path traffic = Files.createDirectory(folder.resolve("traffic"));
    assertThat(AdviceFolder.check(folder, List.of()).path()).isEqualTo(folder);
    Files.writeString(traffic.resolve("usual.csv"), "mine");
    assertThatThrownBy(() -> AdviceFolder.check(folder, List.of()))
        .hasMessageContaining("its own traffic");
  }

  @Test
  void anEarlierAdviceIsNotReadAsPartOfTheLog() throws IOException {
    Path out = folder.resolve("advice");
    List<String> logs = List.of(folder.toString());
    AdviceFolder.check(out, logs).claim();
    assertThatThrownBy(() -> AdviceFolder.check(out, logs))
        .hasMessageContaining("would be read as part of the log");
  }
}
