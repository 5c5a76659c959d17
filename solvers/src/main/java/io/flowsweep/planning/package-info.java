/** Formulas for planning a network: capacities, routes, bounds, coding and traffic statistics. */
@NullMarked
package io.flowsweep.planning;

import org.jspecify.annotations.NullMarked;
