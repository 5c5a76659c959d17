package io.flowsweep.planning.productform;

import io.flowsweep.model.NoResultException;
import io.flowsweep.numerics.DominantSystem;
import io.flowsweep.numerics.Vectors;
import io.flowsweep.numerics.chains.MarkovChain;
import io.flowsweep.parameters.Require;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import java.util.stream.DoubleStream;

/**
 * Packets that draw their next node from a routing matrix P. The traffic equations λ = γ + λP and
 * the times t = τ + Pt are both eliminated with no subtraction, so heavy feedback costs no digits
 * beyond those of the probability of leaving.
 */
final class JacksonRouting {
  private static final double ROW_SLACK = 1e-9;

  /** What rounding its entries can take from a row that sums to 1. */
  private static final double ROUNDING = 1e-15;

  private JacksonRouting() {}

  static Circulation of(List<Double> arrivalRates, List<List<Double>> routing, int nodes) {
    double[] external = NodeParameters.nonNegative("arrival_rates", arrivalRates, nodes);
    double totalRate = NodeParameters.totalRate("arrival_rates", Vectors.sum(external));
    Require.onePer("node", "routing", routing.size(), nodes);
    double[][] moves = new double[nodes][];
    double[] leaving = new double[nodes];
    BitSet exits = new BitSet();
    for (int i = 0; i < nodes; i++) {
      moves[i] = row("routing row " + i, routing.get(i), nodes);
      double lack = 1 - DoubleStream.of(moves[i]).sum();
      leaving[i] = lack > ROUNDING ? lack : 0;
      exits.set(i, leaving[i] > 0);
    }
    BitSet closed = leadingTo(exits, moves);
    closed.flip(0, nodes);
    BitSet trapped = leadingTo(closed, moves);
    for (int i : trapped.stream().toArray()) {
      if (external[i] > 0) {
        throw NoResultException.unstable("some traffic that enters at node " + i + " never leaves");
      }
      // No traffic comes here, so any row that keeps the equations regular will do.
      Arrays.fill(moves[i], 0);
      leaving[i] = 1;
    }
    double[] nodeRates = nodeRates(external, moves, leaving);
    DominantSystem onward = new DominantSystem(moves, leaving);
    return new Circulation(
        totalRate, node -> nodeRates[node], times -> routeTimes(onward, trapped, times));
  }

  private static double[] row(String name, List<Double> written, int nodes) {
    Require.onePer("node", name, written.size(), nodes);
    double[] row = Vectors.array(written);
    double largest = 0;
    for (double entry : row) {
      Require.that(entry >= 0 && entry <= 1 + ROW_SLACK, name, "hold probabilities", entry);
      largest = Math.max(largest, entry);
    }
    double sum = DoubleStream.of(row).sum();
    Require.that(sum <= 1 + ROW_SLACK * largest, name, "sum to at most 1", sum);
    return sum > 1 ? DoubleStream.of(row).map(probability -> probability / sum).toArray() : row;
  }

  /** Returns the targets, and the nodes from which one can be reached. */
  private static BitSet leadingTo(BitSet targets, double[][] moves) {
    BitSet found = (BitSet) targets.clone();
    Deque<Integer> open = new ArrayDeque<>(targets.stream().boxed().toList());
    while (!open.isEmpty()) {
      int next = open.pop();
      for (int i = 0; i < moves.length; i++) {
        if (moves[i][next] > 0 && !found.get(i)) {
          found.set(i);
          open.push(i);
        }
      }
    }
    return found;
  }

  /** With the outside as state 0 of a chain, a node's rate is its probability over that state's. */
  private static double[] nodeRates(double[] external, double[][] moves, double[] leaving) {
    int nodes = external.length;
    double[][] chain = new double[nodes + 1][nodes + 1];
    System.arraycopy(external, 0, chain[0], 1, nodes);
    for (int i = 0; i < nodes; i++) {
      System.arraycopy(moves[i], 0, chain[i + 1], 1, nodes);
      chain[i + 1][0] = leaving[i];
      chain[i + 1][i + 1] = 0;
    }
    double[] law = MarkovChain.stationary("routing", chain);
    if (!(law[0] > 1e-150)) {
      throw NoResultException.unstable("the traffic all but never leaves");
    }
    return Arrays.stream(law, 1, nodes + 1).map(probability -> probability / law[0]).toArray();
  }

  private static double[] routeTimes(DominantSystem onward, BitSet trapped, double[] visitTimes) {
    double[] times = visitTimes.clone();
    onward.solve(times);
    trapped.stream().forEach(node -> times[node] = Double.POSITIVE_INFINITY);
    return times;
  }
}
