package io.flowsweep.packet.tcp;

import org.jspecify.annotations.Nullable;

/**
 * What all connections share.
 *
 * <p>Jitter delays each burst and each SYN's timer. It keeps the packets of a class in order, so
 * far more than a few packet times of it delays most by nearly the whole of it.
 *
 * @param maxWindow the receiver's window, in packets
 * @param jitter the longest random wait before sending
 * @param ecn whether data may be marked, under a TCP that does not ask for that itself
 * @param bursts whether senders wait to make up {@link Bursts}; null to leave that to each TCP
 */
public record TcpOptions(
    long maxWindow, boolean delayedAck, double jitter, boolean ecn, @Nullable Boolean bursts) {}
