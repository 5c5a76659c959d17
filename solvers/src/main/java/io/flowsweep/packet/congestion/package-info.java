/**
 * Window rules, which say how much a TCP sender may have in flight and how fast it goes. Another is
 * one {@link CongestionControl}.
 */
@NullMarked
package io.flowsweep.packet.congestion;

import org.jspecify.annotations.NullMarked;
