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
  private final LongRing ahead = new LongRing();

  private long inOrder;
  private boolean echoing;

  public Receiver(int flow, boolean delaysAcks, EventLoop scheduler, PacketSink network) {
    this.flow = flow;
    this.delaysAcks = delaysAcks;
    this.network = network;
    this.delayedAck = new Timer(scheduler, this::acknowledge);
  }

  /** Starts a flow, once the one before has arrived whole. */
  public void open() {
    inOrder = 0;
    echoing = false;
  }

  /** Takes a SYN or a data packet, and returns how many packets are newly in order. */
  public long receive(long packet, double now) {
    echoing =
        Packet.has(packet, Packet.MARK) || (echoing && !Packet.has(packet, Packet.WINDOW_CUT));
    long before = inOrder;
    long gap = Packet.number(packet) - inOrder - 1;
    if (gap == 0 && ahead.isEmpty()) {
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
    while (ahead.size() <= gap) {
      ahead.add(0);
    }
    ahead.set(ahead.start() + gap, 1);
    while (!ahead.isEmpty() && ahead.first() == 1) {
      ahead.removeFirst();
      inOrder++;
    }
  }

  private void acknowledge(double now) {
    delayedAck.stop();
    network.accept(Packet.of(flow, inOrder) | Packet.ACK | (echoing ? Packet.MARK : 0), now);
  }
}
