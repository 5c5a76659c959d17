/** Random streams, and the patterns of arrivals that draw on them. */
@NullMarked
package io.flowsweep.simulation.arrivals;

import org.jspecify.annotations.NullMarked;
