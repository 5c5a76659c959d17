package io.flowsweep.planning.sawtooth;

import static io.flowsweep.numerics.Closeness.assertClose;

import io.flowsweep.model.Workspace;
import io.flowsweep.parameters.Method;
import io.flowsweep.parameters.SolveOnly;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class SawtoothTest {
  private static final SolveOnly SOLVE = new SolveOnly(Method.SOLVE);

  /** Intervals are exponential, and repeat with a probability that is then their correlation. */
  @Property(tries = 6, seed = "1")
  void aSimulatedWindowHasThePredictedMoments(
      @ForAll @IntRange(min = 1, max = 2) int ackEvery, @ForAll @IntRange(max = 2) int thirds) {
    SplittableRandom random = new SplittableRandom(1);
    double repeat = thirds / 3.0;
    double rtt = 0.05;
    int losses = 1_000_000;
    double interval = 1;
    double window = 0;
    double time = 0;
    double sent = 0;
    double peaks = 0;
    double squares = 0;
    for (int loss = 0; loss < losses; loss++) {
      interval = random.nextDouble() < repeat ? interval : random.nextExponential();
      double peak = window + interval / (ackEvery * rtt);
      sent += (window + peak) / 2 * interval / rtt;
      time += interval;
      peaks += peak;
      squares += peak * peak;
      window = peak / 2;
    }
    List<Double> correlations =
        IntStream.rangeClosed(1, 40).mapToObj(lag -> Math.pow(repeat, lag)).toList();
    TcpThroughputModel.Result result =
        new TcpThroughputModel()
            .evaluate(
                new TcpThroughputModel.Parameters(
                    rtt, losses / sent, ackEvery, 1500, 1, correlations, null, SOLVE),
                new Workspace())
            .outputs();
    assertClose(result.throughput(), 1500 * sent / time, 0.005);
    assertClose(result.lossInterval(), time / losses, 0.005);
    assertClose(result.lossWindow(), peaks / losses, 0.005);
    assertClose(result.lossWindowScv(), squares * losses / (peaks * peaks) - 1, 0.02);
  }
}
