/** Packets, and what carries them through time: the event loop, timers and delay lines. */
@NullMarked
package io.flowsweep.packet.wire;

import org.jspecify.annotations.NullMarked;
