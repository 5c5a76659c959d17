package io.flowsweep.links.markmax;

import static io.flowsweep.numerics.Closeness.assertClose;
import static org.assertj.core.api.Assertions.assertThat;

import io.flowsweep.numerics.Vectors;
import io.flowsweep.reference.Row;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class MarkMaxFluidTest {
  private static String randomFlows(Random random) {
    List<Double> rtts = random.doubles(random.nextInt(1, 6), 1, 5).boxed().toList();
    return "markmax-fluid; variant=rate; capacity=20; mss=1; rtts="
        + rtts
        + "; beta="
        + random.nextDouble(0.1, 0.9);
  }

  @Test
  void theBacklogAndTheRatesStayWithinTheirBounds() {
    Random random = new Random(7);
    for (int i = 0; i < 100; i++) {
      double threshold = Math.pow(10, random.nextDouble(-2, 3));
      String flows = randomFlows(random) + "; threshold=" + threshold;
      double horizon = random.nextDouble(2000, 3000);
      Row row = Row.ok("%s; horizon=%s", flows, horizon);
      assertThat(Vectors.sum(row.numbers("final_backlog"))).isBetween(0.0, threshold * (1 + 1e-9));
      assertThat(row.number("mean_backlog")).isBetween(0.0, threshold);
      double[] shares = row.numbers("throughput");
      assertClose(
          row.number("jain"),
          Math.pow(Vectors.sum(shares), 2) / (shares.length * Vectors.dot(shares, shares)),
          1e-12);
      double rate =
          (arrived(Row.ok("%s; horizon=%s", flows, horizon + 0.01), horizon + 0.01)
                  - arrived(row, horizon))
              / 0.01;
      assertThat(rate).isBetween(row.number("rate_after_min"), row.number("rate_before_max"));
    }
  }

  private static double arrived(Row row, double horizon) {
    return Vectors.sum(row.numbers("throughput")) * horizon
        + Vectors.sum(row.numbers("final_backlog"));
  }

  @Test
  void aboveTheNoUnderflowThresholdTheLinkIsAlwaysBusy() {
    Random random = new Random(8);
    for (int i = 0; i < 50; i++) {
      String flows = randomFlows(random);
      double threshold = 1.001 * Row.ok(flows + "; threshold=1").number("no_underflow_threshold");
      assertClose(
          Vectors.sum(Row.ok("%s; threshold=%s", flows, threshold).numbers("throughput")),
          20,
          1e-10);
    }
  }

  @Test
  void oneFlowWithAlmostNoBufferIsTheSawtoothThatFillsThreeQuarters() {
    Row row =
        Row.ok(
            "markmax-fluid; capacity=10; mss=1; rtts=[1]; threshold=1e-18; horizon=5002.5;"
                + " initial_rates=[5]");
    assertThat(row.number("cuts")).isEqualTo(1000);
    assertClose(row.number("utilization"), (5000 * 0.75 + 2.5 * 0.625) / 5002.5, 1e-8);
  }

  /** From rest, rates grow as 1 / rtt², so until the first cut the shares are 4 to 1. */
  @Test
  void beforeAnyCutJainsIndexIsThatOfTheSquaredRoundTrips() {
    Row row =
        Row.ok(
            "markmax-fluid; capacity=10; mss=1; rtts=[1, 2]; threshold=1; horizon=2;"
                + " initial_rates=[0, 0]");
    assertThat(row.number("cuts")).isZero();
    assertClose(row.number("jain"), 25.0 / 34, 1e-12);
  }

  @Test
  void onATieTheFirstFlowIsCut() {
    Row row = Row.ok("markmax-fluid; capacity=10; mss=1; rtts=[1, 1]; threshold=1; horizon=1.5");
    assertThat(row.number("cuts")).isEqualTo(1);
    // Both have sent 5.5 bytes by time 1, and go on from the rates 3 and 6.
    double first = 1.5 * row.numbers("throughput")[0] + row.numbers("final_backlog")[0];
    assertClose(first, 5.5 + 3 * 0.5 + 0.125, 1e-12);
  }
}
