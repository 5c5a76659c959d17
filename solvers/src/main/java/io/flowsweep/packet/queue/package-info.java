/** The bottleneck's queue disciplines. Another is one {@link PacketQueue}. */
@NullMarked
package io.flowsweep.packet.queue;

import org.jspecify.annotations.NullMarked;
