package io.flowsweep.planning.productform;

import io.flowsweep.model.NoResultException;
import io.flowsweep.parameters.Magnitude;
import io.flowsweep.parameters.Require;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The parameters that all network models give node by node: their descriptions and checks. */
public final class NodeParameters {
  public static final String SERVICE_RATES = "The packets that each node serves per unit time.";
  public static final String DELAYS = "The propagation after a visit to each node; 0 if absent.";
  public static final String SCALE = "Multiplies every external arrival rate.";
  public static final String MEAN_SOJOURN = "A packet's mean time in the network.";
  public static final String NODE_RATES = "The packets that reach each node per unit time.";
  public static final String INDEPENDENCE =
      "External arrivals are Poisson. Each node is one FCFS server with an unlimited buffer, and"
          + " every visit draws a fresh exponential service time.";

  private static final int MOST_NODES = 1_000;
  private static final int MOST_STEPS = 10_000;

  private NodeParameters() {}

  /** Checks the list of positive numbers whose length is the number of nodes. */
  public static double[] positive(String name, List<Double> values) {
    double[] checked = new double[Require.entries(name, values.size(), MOST_NODES)];
    for (int i = 0; i < checked.length; i++) {
      checked[i] = Magnitude.E50.positive(name + "." + i, values.get(i));
    }
    return checked;
  }

  /** Checks a list with a number of at least 0 for each node. An absent list is all zeros. */
  public static double[] nonNegative(String name, @Nullable List<Double> values, int nodes) {
    double[] checked = new double[nodes];
    if (values != null) {
      Require.onePer("node", name, values.size(), nodes);
      for (int i = 0; i < nodes; i++) {
        checked[i] = Magnitude.E50.orZero(name + "." + i, values.get(i));
      }
    }
    return checked;
  }

  /** Checks a list of nodes to visit. */
  public static int[] path(String name, List<Integer> steps, int nodes) {
    int[] checked = new int[Require.entries(name, steps.size(), MOST_STEPS)];
    for (int i = 0; i < checked.length; i++) {
      checked[i] = steps.get(i);
      if (checked[i] < 0 || checked[i] >= nodes) {
        throw NoResultException.invalid(
            name + " must name nodes from 0 to " + (nodes - 1) + ", not " + checked[i]);
      }
    }
    return checked;
  }

  /** Checks the sum of the external rates: with no packets there is no mean over them. */
  public static double totalRate(String name, double total) {
    if (total == 0) {
      throw NoResultException.invalid(name + " must have an arrival rate above 0");
    }
    return total;
  }
}
