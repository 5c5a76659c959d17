package io.flowsweep.numerics.chains;

import io.flowsweep.model.Cancellation;
import io.flowsweep.model.NoResultException;
import io.flowsweep.numerics.DenseMatrices;
import io.flowsweep.numerics.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/** Finite Markov chains, given by the rates or probabilities of the moves between their states. */
public final class MarkovChain {

  /** Weights are scaled down from here, by a power of two, which changes no digit. */
  private static final double LARGEST_WEIGHT = 0x1p100;

  private MarkovChain() {}

  /** Returns the largest sets of states that all lead to each other. */
  static List<int[]> communicatingClasses(double[][] rates) {
    BitSet[] reached = new BitSet[rates.length];
    for (int i = 0; i < rates.length; i++) {
      reached[i] = new BitSet();
      for (int j = 0; j < rates.length; j++) {
        reached[i].set(j, i == j || rates[i][j] > 0);
      }
    }
    for (int via = 0; via < rates.length; via++) {
      Cancellation.check();
      for (BitSet from : reached) {
        if (from.get(via)) {
          from.or(reached[via]);
        }
      }
    }
    List<int[]> classes = new ArrayList<>();
    BitSet placed = new BitSet();
    for (int i = 0; i < rates.length; i = placed.nextClearBit(i)) {
      int first = i;
      int[] members = reached[i].stream().filter(j -> reached[j].get(first)).toArray();
      IntStream.of(members).forEach(placed::set);
      classes.add(members);
    }
    return classes;
  }

  /** Returns the communicating classes that nothing leaves. */
  public static List<int[]> closedClasses(double[][] rates) {
    return communicatingClasses(rates).stream().filter(states -> closed(rates, states)).toList();
  }

  private static boolean closed(double[][] rates, int[] states) {
    for (int i : states) {
      for (int j = 0; j < rates.length; j++) {
        if (rates[i][j] > 0 && Arrays.binarySearch(states, j) < 0) {
          return false;
        }
      }
    }
    return true;
  }

  /** Returns the states that recur, and refuses a chain whose long run depends on its start. */
  public static int[] recurrentStates(String name, double[][] rates) {
    List<int[]> classes = closedClasses(rates);
    if (classes.size() > 1) {
      throw NoResultException.invalid(
          "%s must connect its states, but state %s never leads to state %s"
              .formatted(name, classes.get(1)[0], classes.get(0)[0]));
    }
    return classes.get(0);
  }

  /** Returns the stationary law of a chain that may have transient states, but only one end. */
  public static double[] longRun(String name, double[][] rates) {
    return stationaryOn(name, rates, recurrentStates(name, rates));
  }

  /** Returns the stationary law that lives on a closed class, with 0 for the other states. */
  public static double[] stationaryOn(String name, double[][] rates, int[] closedClass) {
    double[] inside = stationary(name, DenseMatrices.part(rates, closedClass, closedClass));
    double[] law = new double[rates.length];
    for (int i = 0; i < inside.length; i++) {
      law[closedClass[i]] = inside[i];
    }
    return law;
  }

  /**
   * Returns the stationary law by elimination with no subtraction (Grassmann, Taksar and Heyman,
   * 1985). Every state must lead to state 0.
   */
  public static double[] stationary(String name, double[][] transitionRates) {
    double[][] rates = DenseMatrices.copy(transitionRates);
    for (int last = rates.length - 1; last > 0; last--) {
      Cancellation.check();
      double leaving = Arrays.stream(rates[last], 0, last).sum();
      if (leaving == 0) {
        throw NoResultException.invalid(
            name + " must connect its states, but state " + last + " never leads to state 0");
      }
      for (int i = 0; i < last; i++) {
        if (rates[i][last] == 0) {
          continue;
        }
        rates[i][last] /= leaving;
        for (int j = 0; j < last; j++) {
          rates[i][j] += rates[i][last] * rates[last][j];
        }
      }
    }
    double[] law = new double[rates.length];
    for (int j = 0; j < law.length; j++) {
      law[j] = j == 0 ? 1 : 0;
      for (int i = 0; i < j; i++) {
        law[j] += law[i] * rates[i][j];
      }
      if (law[j] > LARGEST_WEIGHT) {
        law = DenseMatrices.scaled(law, Math.scalb(1.0, -Math.getExponent(law[j])));
      }
    }
    return Vectors.normalized(law);
  }
}
