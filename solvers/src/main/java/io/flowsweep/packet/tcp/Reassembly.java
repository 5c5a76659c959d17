package io.flowsweep.packet.tcp;

import io.flowsweep.packet.wire.LongRing;
import io.flowsweep.packet.wire.Packet;

/** Which packets of a flow a receiver has. */
final class Reassembly {
  /** For each packet after {@code inOrder} up to the highest seen, 1 if it has arrived. */
  private final LongRing outOfOrder = new LongRing();

  private long inOrder;

  /** Starts a flow, once the one before has arrived whole. */
  void open() {
    inOrder = 0;
  }

  /** Returns the number up to which everything has arrived. */
  long inOrder() {
    return inOrder;
  }

  /** Takes a packet, and returns whether it was the next one, with none beyond it. */
  boolean add(long packet) {
    long gap = Packet.isData(packet) ? Packet.number(packet, inOrder) - inOrder - 1 : -1;
    if (gap == 0 && outOfOrder.isEmpty()) {
      inOrder++;
      return true;
    }
    if (gap >= 0) {
      keep(gap);
    }
    return false;
  }

  private void keep(long gap) {
    while (outOfOrder.size() <= gap) {
      outOfOrder.add(0);
    }
    outOfOrder.set(outOfOrder.start() + gap, 1);
    while (!outOfOrder.isEmpty() && outOfOrder.first() == 1) {
      outOfOrder.removeFirst();
      inOrder++;
    }
  }
}
