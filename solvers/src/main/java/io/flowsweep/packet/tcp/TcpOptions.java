package io.flowsweep.packet.tcp;

import org.jspecify.annotations.Nullable;

/**
 * What all connections share.
 *
 * @param maxWindow the receiver's window, in packets
 * @param jitter the longest random wait before sending
 * @param ecn whether data may be marked, under a TCP that does not ask for that itself
 * @param bursts whether senders wait to make up {@link Bursts}; null to leave that to each TCP
 */
public record TcpOptions(
    long maxWindow, boolean delayedAck, double jitter, boolean ecn, @Nullable Boolean bursts) {}
