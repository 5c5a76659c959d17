package io.flowsweep.packet.tcp;

import io.flowsweep.packet.wire.EventLoop;
import io.flowsweep.packet.wire.LongRing;
import io.flowsweep.packet.wire.Packet;
import io.flowsweep.packet.wire.PacketSink;
import io.flowsweep.packet.wire.Timer;

/**
 * A TCP receiver that keeps what arrives out of order and answers with cumulative ACKs. It serves
 * one flow after another.
 */
public final class Receiver {
  private static final double ACK_DELAY = 0.1;

  private final int flow;
  private final boolean delaysAcks;
  private final PacketSink network;
  private final Timer delayedAck;

  /** For each packet after {@code inOrder} up to the highest seen, 1 if it has arrived. */
  private final LongRing outOfOrder = new LongRing();

  private long inOrder;
  private boolean ecnEcho;

  public Receiver(int flow, boolean delaysAcks, EventLoop loop, PacketSink network) {
    this.flow = flow;
    this.delaysAcks = delaysAcks;
    this.network = network;
    this.delayedAck = new Timer(loop, this::acknowledge);
  }

  /** Starts a flow, once the one before has arrived whole. */
  public void open() {
    inOrder = 0;
    ecnEcho = false;
  }

  /** Takes a SYN or a data packet, and returns how many packets are newly in order. */
  public long receive(long packet, double now) {
    ecnEcho = Packet.has(packet, Packet.MARK) || (ecnEcho && !Packet.has(packet, Packet.CWR));
    long before = inOrder;
    long gap = Packet.number(packet) - inOrder - 1;
    if (gap == 0 && outOfOrder.isEmpty()) {
      inOrder++;
      if (delaysAcks && !delayedAck.running()) {
        delayedAck.set(now + ACK_DELAY);
        return 1;
      }
    } else if (gap >= 0) {
      keep(gap);
    }
    acknowledge(now);
    return inOrder - before;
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

  private void acknowledge(double now) {
    delayedAck.stop();
    network.accept(Packet.of(flow, inOrder) | Packet.ACK | (ecnEcho ? Packet.MARK : 0), now);
  }
}
