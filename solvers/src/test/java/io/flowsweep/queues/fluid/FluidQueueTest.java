package io.flowsweep.queues.fluid;

import static io.flowsweep.numerics.Closeness.assertClose;
import static org.assertj.core.api.Assertions.assertThat;

import io.flowsweep.reference.Row;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FluidQueueTest {
  private static final String SOURCES =
      "sources=%s; peak_rate=%s; on_period={type: exponential, mean: 1}; off_period={type:"
          + " exponential, mean: %s}; capacity=%s; buffer=%s; overflow_target=1e-6";

  @Property(tries = 40, seed = "3")
  void oneSourceLeavesAnExponentialBacklog(@ForAll long seed) {
    Random random = new Random(seed);
    double off = Math.exp(2 * random.nextGaussian());
    double mean = 1 / (1 + off);
    double capacity = mean + (1 - mean) * (0.001 + 0.998 * random.nextDouble());
    double decay = 1 / (1 - capacity) - 1 / (off * capacity);
    double exponent = 230 * random.nextDouble();
    Row queue = Row.ok("fluid-queue; " + SOURCES, 1, 1, off, capacity, exponent / decay);
    assertClose(queue.number("decay_rate"), decay, 1e-9);
    assertClose(queue.number("mean_backlog"), mean / capacity / decay, 1e-9);
    assertClose(queue.number("overflow_probability"), mean / capacity * Math.exp(-exponent), 1e-7);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.1, 10, 1e4})
  void theEquivalentBandwidthGivesTheDecayRateThatWasAskedFor(double buffer) {
    double bandwidth =
        Row.ok("fluid-queue; " + SOURCES, 20, 1, 3, 8, buffer).number("equivalent_bandwidth");
    assertClose(
        Row.ok("fluid-queue; " + SOURCES, 20, 1, 3, bandwidth, buffer).number("decay_rate"),
        Math.log(1e6) / buffer,
        1e-8);
  }

  @Test
  void peaksThatFitButForRoundingLeaveNoBacklog() {
    assertThat(Row.ok("fluid-queue; " + SOURCES, 3, 0.1, 1, 0.3, 0).number("overflow_probability"))
        .isZero();
  }
}
