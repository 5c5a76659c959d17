/** A buffer that is filled at a modulated rate and drained at a constant one. */
@NullMarked
package io.flowsweep.queues.fluid;

import org.jspecify.annotations.NullMarked;
