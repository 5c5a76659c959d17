/**
 * The two ends of a TCP connection: the papers' NewReno, and today's with SACK under any window
 * rule. {@link Tcp} lists them.
 */
@NullMarked
package io.flowsweep.packet.tcp;

import org.jspecify.annotations.NullMarked;
