/**
 * Deterministic network calculus: worst-case backlog and delay of token-bucket traffic through a
 * shaper and rate-latency servers.
 */
@NullMarked
package io.flowsweep.planning.calculus;

import org.jspecify.annotations.NullMarked;
