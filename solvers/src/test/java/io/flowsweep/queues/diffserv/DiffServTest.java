package io.flowsweep.queues.diffserv;

import static io.flowsweep.numerics.Closeness.assertClose;

import io.flowsweep.reference.Row;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DiffServTest {
  private static final String RIO =
      "buffer=%s; load=%s; service_rate=3; in_fraction=0.6; in_batch=%s; out_batch=%s;"
          + " in_drop={min: 10, max: 40, max_probability: 0.3}; out_drop={min: 2.5, max: 20,"
          + " max_probability: 0.8}";

  @Property(tries = 50, seed = "4")
  void acceptedPacketsObeyLittlesLaw(@ForAll long seed) {
    Random random = new Random(seed);
    double load = Math.exp(2 * random.nextGaussian());
    Row rio =
        Row.ok(
            "rio; " + RIO,
            1 + random.nextInt(60),
            load,
            1 + random.nextInt(70),
            1 + random.nextInt(5));
    double throughput = rio.number("in_throughput") + rio.number("out_throughput");
    assertClose(throughput * rio.number("mean_sojourn"), rio.number("mean_number"), 1e-11);
    assertClose(throughput, 3 * load * (1 - rio.number("loss_probability")), 1e-10);
  }

  @ParameterizedTest
  @CsvSource({"1.5, 1, 1", "1.1, 6, 2"})
  void simulationAgreesWithTheChain(double load, int inBatch, int outBatch) {
    Row.ok("rio; " + RIO + "; method=simulate; jobs=500000", 25, load, inBatch, outBatch)
        .coversClosely(
            Row.ok("rio; " + RIO, 25, load, inBatch, outBatch),
            "in_loss",
            "out_loss",
            "loss_probability",
            "in_throughput",
            "out_throughput",
            "mean_number",
            "in_sojourn",
            "out_sojourn",
            "mean_sojourn");
  }

  @Test
  void aClassThatIsAlmostNeverAcceptedStillHasASojourn() {
    Row rio =
        Row.ok(
            "rio; buffer=100000; load=2; in_fraction=0.9; out_drop={min: 500, max: 500,"
                + " max_probability: 0}");
    // Below 500 the weights double with each packet, so an accepted one finds 498 on average.
    assertClose(rio.number("out_sojourn"), 499, 1e-12);
  }

  @Test
  void inTakesItsLimitingShareUnderAVastLoad() {
    Row rio = Row.ok("rio; " + RIO, 15, 1e9, 1, 1);
    assertClose(rio.number("in_throughput") / 3, rio.number("in_share_limit"), 1e-8);
  }

  @Property(tries = 25, seed = "5")
  void expeditedWithAVastBufferIsPreemptivePriority(@ForAll long seed) {
    Random random = new Random(seed);
    double load = 0.95 * random.nextDouble();
    double share = random.nextDouble();
    Row queue = Row.ok("expedited; load=%s; in_fraction=%s; buffer=2000", load, share);
    assertClose(queue.number("out_sojourn"), 1 / ((1 - load * share) * (1 - load)), 1e-11);
    assertClose(queue.number("in_number") + queue.number("out_number"), load / (1 - load), 1e-11);
  }
}
