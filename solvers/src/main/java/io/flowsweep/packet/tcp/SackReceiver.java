package io.flowsweep.packet.tcp;

import io.flowsweep.packet.wire.LongRing;
import io.flowsweep.packet.wire.Packet;
import io.flowsweep.packet.wire.PacketSink;
import io.flowsweep.packet.wire.Timer;

/**
 * A receiver with selective ACKs, timestamps and an echo for each mark. It lists the packets as
 * they arrive, and an ACK's number is the length of that list: the sender may read that far. So an
 * ACK makes up for any that were lost before it, where a real one repeats only three blocks.
 */
final class SackReceiver implements Receiver {
  /** As in Linux: the least delay, and the packets at the start of a flow that get none. */
  private static final double ACK_DELAY = 0.04;

  private static final int QUICK_ACKS = 16;

  private final int flow;
  private final boolean delaysAcks;
  private final PacketSink network;
  private final Timer delayedAck;
  private final LongRing arrivals;
  private final Reassembly packets = new Reassembly();

  SackReceiver(Socket socket, LongRing arrivals) {
    this.flow = socket.flow();
    this.delaysAcks = socket.options().delayedAck();
    this.network = socket.back();
    this.delayedAck = new Timer(socket.loop(), this::acknowledge);
    this.arrivals = arrivals;
  }

  @Override
  public void open() {
    packets.open();
    arrivals.clear();
    delayedAck.stop();
  }

  @Override
  public long receive(long packet, double now) {
    arrivals.add(packet);
    long before = packets.inOrder();
    if (packets.add(packet) && delaysAcks && mayWait(packet)) {
      delayedAck.set(now + ACK_DELAY);
    } else {
      acknowledge(now);
    }
    return packets.inOrder() - before;
  }

  /** A flow's last packet carries its FIN, which is answered at once. */
  private boolean mayWait(long packet) {
    return !delayedAck.running()
        && packets.inOrder() > QUICK_ACKS
        && !Packet.has(packet, Packet.MARK | Packet.SHORT);
  }

  private void acknowledge(double now) {
    delayedAck.stop();
    network.accept(Packet.ack(flow, arrivals.end()) | Packet.OPTIONS, now);
  }
}
