/** Estimators of means, shares and percentiles, with their 95% intervals. */
@NullMarked
package io.flowsweep.simulation.statistics;

import org.jspecify.annotations.NullMarked;
