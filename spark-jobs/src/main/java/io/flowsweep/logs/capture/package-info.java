/**
 * Packet captures, from their bytes to connections.
 *
 * <p>Headers are parsed in place, with no object for a packet, and a damaged one is counted.
 */
@NullMarked
package io.flowsweep.logs.capture;

import org.jspecify.annotations.NullMarked;
