package io.flowsweep.packet.network;

import io.flowsweep.packet.tcp.Tcp;
import io.flowsweep.packet.wire.Framing;
import java.util.random.RandomGenerator;

/** What the flows of one persistent connection, transfer or class have in common. */
record Origin(
    AccessLinks access,
    Tcp tcp,
    Framing framing,
    int trafficClass,
    FlowMeter meter,
    FlowLog log,
    RandomGenerator random) {
  /** Returns the same at another round trip. */
  Origin with(AccessLinks other) {
    return new Origin(other, tcp, framing, trafficClass, meter, log, random);
  }
}
