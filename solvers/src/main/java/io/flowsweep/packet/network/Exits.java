package io.flowsweep.packet.network;

import io.flowsweep.packet.wire.PacketSink;

/** Where the packets of a link go: those that it has sent, and those that it drops. */
record Exits(PacketSink sent, PacketSink dropped) {}
