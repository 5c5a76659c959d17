package io.flowsweep.packet;

import io.flowsweep.packet.queue.Port;
import io.flowsweep.packet.wire.Packet;
import java.util.ArrayList;
import java.util.List;

/** A link that is always busy, and whose data packets have 1000 bytes. */
final class FakePort implements Port {
  final List<Long> dropped = new ArrayList<>();

  @Override
  public double bytes(long packet) {
    return Packet.has(packet, Packet.SHORT) ? 250 : Packet.isData(packet) ? 1000 : 40;
  }

  @Override
  public boolean isIdle() {
    return false;
  }

  @Override
  public double idleTime(double now) {
    return 0;
  }

  @Override
  public void drop(long packet, double now) {
    dropped.add(packet);
  }
}
