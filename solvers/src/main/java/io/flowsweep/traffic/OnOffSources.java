package io.flowsweep.traffic;

import io.flowsweep.distribution.Distribution;
import io.flowsweep.distribution.Hyperexponential;
import io.flowsweep.parameters.Magnitude;
import java.util.stream.IntStream;

/** Independent, like sources that each send at a peak rate when on, and nothing when off. */
public record OnOffSources(int count, double peakRate, Distribution on, Distribution off) {

  public OnOffSources {
    Magnitude.E40.requireMean("on_period", on.mean());
    Magnitude.E40.requireMean("off_period", off.mean());
  }

  /** Returns the share of time for which a source is on. */
  public double onShare() {
    return on.mean() / (on.mean() + off.mean());
  }

  public double meanRate() {
    return count * peakRate * onShare();
  }

  /** Returns whether the number of sources that are on is a Markov chain. */
  public boolean exponential() {
    return Hyperexponential.isExponential(on) && Hyperexponential.isExponential(off);
  }

  /** Returns the rates between the states of that chain. */
  public double[][] moves() {
    double[][] moves = new double[count + 1][count + 1];
    for (int n = 0; n < count; n++) {
      moves[n][n + 1] = (count - n) / off.mean();
      moves[n + 1][n] = (n + 1) / on.mean();
    }
    return moves;
  }

  /** Returns the total rate in each of its states. */
  public double[] rates() {
    return IntStream.rangeClosed(0, count).mapToDouble(n -> n * peakRate).toArray();
  }
}
