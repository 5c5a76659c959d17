package io.flowsweep.packet.tcp;

import io.flowsweep.packet.wire.EventLoop;
import io.flowsweep.packet.wire.PacketSink;

/**
 * Where the two ends of a connection sit in a network.
 *
 * @param flow the number that their packets carry
 * @param forth takes what the sender sends
 * @param back takes what the receiver sends
 */
public record Socket(
    int flow,
    TcpOptions options,
    double packetSize,
    EventLoop loop,
    PacketSink forth,
    PacketSink back) {}
