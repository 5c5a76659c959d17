/** The searches for the best thresholds and weights. */
@NullMarked
package io.flowsweep.scheduling.search;

import org.jspecify.annotations.NullMarked;
