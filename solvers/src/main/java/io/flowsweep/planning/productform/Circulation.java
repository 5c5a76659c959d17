package io.flowsweep.planning.productform;

import java.util.function.IntToDoubleFunction;
import java.util.function.UnaryOperator;

/**
 * Where packets enter a network and which nodes they visit, whatever the nodes' speeds.
 *
 * @param totalRate the sum of the external rates
 * @param nodeRate the rate of visits to a node
 * @param routeTimes from the time of a visit to each node, the expected sum of the times of a
 *     packet's visits, for each route or entry node
 */
record Circulation(
    double totalRate, IntToDoubleFunction nodeRate, UnaryOperator<double[]> routeTimes) {}
