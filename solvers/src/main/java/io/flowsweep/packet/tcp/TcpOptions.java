package io.flowsweep.packet.tcp;

/** What all connections share: the receiver's window in packets, and the longest wait to send. */
public record TcpOptions(long maxWindow, boolean delayedAck, double jitter) {}
