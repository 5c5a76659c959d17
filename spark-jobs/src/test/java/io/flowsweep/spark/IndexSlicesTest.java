package io.flowsweep.spark;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashSet;
import java.util.Set;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class IndexSlicesTest {
  @Property(seed = "30", tries = 300)
  void theTasksTakeEveryIndexOnce(
      @ForAll @IntRange(min = 1, max = 50_000) int points,
      @ForAll @IntRange(min = 1, max = 64) int cores) {
    IndexSlices slices = IndexSlices.all(points, cores);
    int[] taken = new int[points];
    for (int task = 0; task < slices.tasks(); task++) {
      long[] count = {0};
      slices
          .indices(task)
          .forEachRemaining(
              (long index) -> {
                taken[(int) index]++;
                count[0]++;
              });
      assertThat(count[0]).isEqualTo(slices.count(task));
    }
    assertThat(IntStream.of(taken).allMatch(times -> times == 1)).isTrue();
  }

  @Test
  void aSampleIsInStepWithNoAxis() {
    Set<Long> innermost = new HashSet<>();
    IndexSlices.scattered(1_000_000_000_000L, 1000, 1)
        .indices(0)
        .forEachRemaining((long index) -> innermost.add(index % 10));
    assertThat(innermost).hasSize(10);
  }
}
