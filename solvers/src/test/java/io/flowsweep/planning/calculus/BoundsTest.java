package io.flowsweep.planning.calculus;

import static io.flowsweep.numerics.Closeness.assertClose;
import static org.assertj.core.api.Assertions.assertThat;

import io.flowsweep.model.Workspace;
import io.flowsweep.parameters.Method;
import io.flowsweep.parameters.SolveOnly;
import io.flowsweep.planning.calculus.NetworkCalculusModel.Parameters;
import io.flowsweep.planning.calculus.NetworkCalculusModel.Result;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

/** Checks the bounds against a fluid simulation in short slots, on cumulative amounts. */
class BoundsTest {
  private static final SolveOnly SOLVE = new SolveOnly(Method.SOLVE);

  private static final double SLOT = 0.01;
  private static final int SLOTS = 20_000;
  private static final double ROUNDING = 1e-8;

  /** A token bucket that starts full. */
  private static final class Tokens {
    private final double depth;
    private final double refill;
    private double level;

    Tokens(double depth, double rate) {
      this.depth = depth;
      refill = rate * SLOT;
      level = depth;
    }

    double available(int slot) {
      return slot == 0 ? level : level + refill;
    }

    void take(int slot, double amount) {
      level = Math.min(depth, available(slot) - amount);
    }
  }

  private static double[] regulated(double[] offered, TokenBucket curve) {
    Tokens slow = new Tokens(curve.burst(), curve.rate());
    Tokens fast =
        curve.peakRate() == null
            ? new Tokens(curve.burst(), curve.rate())
            : new Tokens(curve.packet(), curve.peakRate());
    double[] passed = new double[SLOTS];
    double total = 0;
    for (int t = 0; t < SLOTS; t++) {
      double amount = Math.min(offered[t] - total, Math.min(slow.available(t), fast.available(t)));
      slow.take(t, amount);
      fast.take(t, amount);
      total += amount;
      passed[t] = total;
    }
    return passed;
  }

  /** The slowest server that keeps the guarantee. */
  private static double[] served(double[] arrived, RateLatency node) {
    double[] drained = regulated(arrived, new TokenBucket(0, node.rate(), null, 0, 1));
    int lag = (int) Math.round(node.latency() / SLOT);
    return IntStream.range(0, SLOTS).mapToDouble(t -> t < lag ? 0 : drained[t - lag]).toArray();
  }

  private static double backlog(double[] in, double[] out) {
    return IntStream.range(0, SLOTS).mapToDouble(t -> in[t] - out[t]).max().orElseThrow();
  }

  /** Rounded down to whole slots. */
  private static double delay(double[] in, double[] out) {
    int longest = 0;
    for (int t = 0, left = 0; t < SLOTS; t++) {
      while (left < SLOTS && out[left] < in[t] - ROUNDING) {
        left++;
      }
      longest = Math.max(longest, left - 1 - t);
    }
    return longest * SLOT;
  }

  private static TokenBucket bucket(SplittableRandom random, double leastRate) {
    double burst = random.nextDouble(1, 10);
    double rate = leastRate + random.nextDouble(0.2, 1);
    Double peak = random.nextBoolean() ? null : rate + random.nextDouble(0.5, 10);
    return new TokenBucket(burst, rate, peak, random.nextDouble(burst), 1);
  }

  private static Result bounds(Parameters parameters) {
    return new NetworkCalculusModel().evaluate(parameters, new Workspace()).outputs();
  }

  @Property(tries = 60, seed = "1")
  void simulatedDelaysStayUnderTheirBoundsAndGreedySourcesReachThem(
      @ForAll long seed, @ForAll boolean greedy) {
    SplittableRandom random = new SplittableRandom(seed);
    List<TokenBucket> flows =
        Stream.generate(() -> bucket(random, 0)).limit(random.nextInt(1, 4)).toList();
    TokenBucket shaper = random.nextBoolean() ? null : bucket(random, 3);
    List<RateLatency> nodes =
        Stream.generate(
                () -> new RateLatency(random.nextDouble(3.2, 9), SLOT * random.nextInt(200)))
            .limit(random.nextInt(1, 5))
            .toList();
    Result bounds = bounds(new Parameters(flows, shaper, nodes, SOLVE));

    double[] offered = new double[SLOTS];
    for (TokenBucket flow : flows) {
      double[] wanted = new double[SLOTS];
      wanted[0] = greedy ? 1e6 : 0;
      for (int t = 1; t < SLOTS; t++) {
        wanted[t] = wanted[t - 1] + (random.nextInt(1500) == 0 ? random.nextDouble(15) : 0);
      }
      double[] sent = regulated(wanted, flow);
      IntStream.range(0, SLOTS).forEach(t -> offered[t] += sent[t]);
    }
    double[] admitted = shaper == null ? offered : regulated(offered, shaper);
    if (shaper != null) {
      assertUnder(delay(offered, admitted), bounds.shaperDelay(), greedy, 4 * SLOT);
      assertUnder(backlog(offered, admitted), bounds.shaperBacklog(), greedy, 35 * SLOT);
    }
    double[] passing = admitted;
    for (int i = 0; i < nodes.size(); i++) {
      double[] out = served(passing, nodes.get(i));
      assertUnder(delay(passing, out), bounds.nodeDelays().get(i), greedy && i == 0, 6 * SLOT);
      assertUnder(backlog(passing, out), bounds.nodeBacklogs().get(i), greedy && i == 0, 35 * SLOT);
      passing = out;
    }
    assertUnder(delay(admitted, passing), bounds.delayBound(), greedy, 6 * SLOT);
    assertUnder(backlog(admitted, passing), bounds.backlogBound(), greedy, 35 * SLOT);
    assertThat(bounds.delayBound()).isLessThan(bounds.delaySum() + ROUNDING);
    TokenBucket output = new TokenBucket(bounds.outputBurst(), bounds.totalRate(), null, 0, 1);
    assertThat(backlog(passing, regulated(passing, output))).isLessThan(ROUNDING);
  }

  private static void assertUnder(double seen, double bound, boolean reached, double resolution) {
    assertThat(bound).isFinite();
    assertThat(seen).isBetween(reached ? bound - resolution : -ROUNDING, bound + ROUNDING);
  }

  @Test
  void equalHopsPayTheBurstOnceAndTheirSumPaysItAtEach() {
    int hops = 7;
    Result result =
        bounds(
            new Parameters(
                List.of(new TokenBucket(12, 2, null, 0, 1)),
                null,
                Collections.nCopies(hops, new RateLatency(4, 0.5)),
                SOLVE));
    assertClose(result.delayBound(), 3 + hops * 0.5, 1e-14);
    assertClose(result.delaySum(), hops * 3.5 + 0.25 * hops * (hops - 1) / 2, 1e-14);
  }

  @Test
  void ratesThatDifferOnlyByRoundingAreEqual() {
    Result above =
        bounds(
            new Parameters(
                List.of(new TokenBucket(1, 0.1, null, 0, 3)),
                null,
                List.of(new RateLatency(0.3, 0)),
                SOLVE));
    assertClose(above.delayBound(), 10, 1e-14);
    Result below =
        bounds(
            new Parameters(
                List.of(new TokenBucket(5, 0.7, null, 0, 1), new TokenBucket(5, 0.1, null, 0, 1)),
                new TokenBucket(2, 0.8, null, 0, 1),
                List.of(new RateLatency(0.8, 0)),
                SOLVE));
    assertThat(below.outputBurst()).isEqualTo(2);
    assertThat(below.busyPeriodBound()).isInfinite();
  }
}
