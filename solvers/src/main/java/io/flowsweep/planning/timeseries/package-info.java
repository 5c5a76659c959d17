/** Statistics of measured traffic counts: burstiness, autocorrelation and the Hurst exponent. */
@NullMarked
package io.flowsweep.planning.timeseries;

import org.jspecify.annotations.NullMarked;
