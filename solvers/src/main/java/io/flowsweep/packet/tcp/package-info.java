/** The two ends of a TCP connection. Another window rule is one {@link CongestionControl}. */
@NullMarked
package io.flowsweep.packet.tcp;

import org.jspecify.annotations.NullMarked;
