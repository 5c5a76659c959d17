package io.flowsweep.run;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

class OpenChunksTest {
  private final Chunk chunk = new Chunk(0, 0, 100, 5_000);
  private final OpenChunks open = new OpenChunks();

  @Test
  void ofAChunkAndItsCopyOnlyTheFirstToReportCounts() {
    open.add(chunk, 0);
    assertThat(open.toCopy(2, 14_000)).isEmpty();
    assertThat(open.toCopy(2, 16_000)).containsExactly(chunk);
    assertThat(open.toCopy(2, 17_000)).isEmpty();
    assertThat(open.close(chunk, new Chunk.Report(chunk, 60, 60, 1, List.of("a"), null))).isTrue();
    assertThat(open.close(chunk, new Chunk.Report(chunk, 70, 70, 1, List.of("b"), null))).isFalse();
    assertThat(open.passed(underWay -> null)).isEqualTo(60);
  }

  @Test
  void aCopyTakesNoSlotFromOtherWork() {
    open.add(chunk, 0);
    open.add(new Chunk(0, 100, 200, 5_000), 0);
    assertThat(open.toCopy(2, 60_000)).isEmpty();
    assertThat(open.toCopy(3, 61_000)).isEmpty();
    assertThat(open.toCopy(3, 71_000)).containsExactly(chunk);
  }
}
