/**
 * Routing over given paths in a network of M/M/1 nodes: the least mean delay, with demands split or
 * whole, and Wardrop's selfish equilibrium.
 */
@NullMarked
package io.flowsweep.planning.routing;

import org.jspecify.annotations.NullMarked;
