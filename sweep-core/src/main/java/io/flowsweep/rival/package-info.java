/**
 * Other readings of measured data. A law offers a {@link Rival}, and the engine puts a point's
 * question to the model again under it, to see whether the answer comes from the data.
 */
@NullMarked
package io.flowsweep.rival;

import org.jspecify.annotations.NullMarked;
