package io.flowsweep.planning.productform;

/** Where packets enter a network and which nodes they visit, whatever the nodes' speeds. */
sealed interface Circulation permits JacksonRouting, KellyRoutes {

  /** Returns the sum of the external rates. */
  double totalRate();

  /** Returns the rate of visits to a node. */
  double nodeRate(int node);

  /** Returns, for each route or entry node, the expected sum of the times of a packet's visits. */
  double[] routeTimes(double[] visitTimes);
}
