/** The mean throughput of a TCP window that grows linearly and halves at each loss. */
@NullMarked
package io.flowsweep.planning.sawtooth;

import org.jspecify.annotations.NullMarked;
