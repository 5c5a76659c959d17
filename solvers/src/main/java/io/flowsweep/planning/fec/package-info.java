/**
 * Forward error correction over a tail-drop queue, where losses come in runs and redundancy adds to
 * the load.
 */
@NullMarked
package io.flowsweep.planning.fec;

import org.jspecify.annotations.NullMarked;
