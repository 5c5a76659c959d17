package io.flowsweep.packet.tcp;

import io.flowsweep.packet.wire.Packet;
import io.flowsweep.packet.wire.PacketSink;
import io.flowsweep.packet.wire.Timer;

/** A receiver whose ACKs carry only the number up to which everything has arrived. */
final class NewRenoReceiver implements Receiver {
  private static final double ACK_DELAY = 0.1;

  private final int flow;
  private final boolean delaysAcks;
  private final PacketSink network;
  private final Timer delayedAck;
  private final Reassembly packets = new Reassembly();
  private boolean ecnEcho;

  NewRenoReceiver(Socket socket) {
    this.flow = socket.flow();
    this.delaysAcks = socket.options().delayedAck();
    this.network = socket.back();
    this.delayedAck = new Timer(socket.loop(), this::acknowledge);
  }

  @Override
  public void open() {
    packets.open();
    ecnEcho = false;
  }

  @Override
  public long receive(long packet, double now) {
    ecnEcho = Packet.has(packet, Packet.MARK) || (ecnEcho && !Packet.has(packet, Packet.CWR));
    long before = packets.inOrder();
    if (packets.add(packet) && delaysAcks && !delayedAck.running()) {
      delayedAck.set(now + ACK_DELAY);
    } else {
      acknowledge(now);
    }
    return packets.inOrder() - before;
  }

  private void acknowledge(double now) {
    delayedAck.stop();
    network.accept(Packet.ack(flow, packets.inOrder()) | (ecnEcho ? Packet.MARK : 0), now);
  }
}
