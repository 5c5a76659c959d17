package io.flowsweep.packet.network;

import io.flowsweep.packet.wire.Framing;

/** What the flows of one persistent connection, transfer or class achieve within a window. */
public final class FlowMeter {
  private final DumbbellConfig.Window window;
  private final double middle;
  private final double payloadShare;
  private long delivered;
  private long deliveredEarly;
  private long completed;
  private double completedTime;
  private long arrived;
  private double arrivedTime;
  private long pending;
  private double pendingStarts;
  private double squaredPackets;
  private double packetSeconds;

  /** Some flows, and the sum of their sojourns. */
  public record Sojourns(long flows, double total) {}

  FlowMeter(DumbbellConfig.Window window, Framing framing) {
    this.payloadShare = framing.payload() / framing.packetSize();
    this.window = window;
    this.middle = window.middle();
  }

  void noteStart(double start) {
    if (window.contains(start)) {
      arrived++;
      pending++;
      pendingStarts += start;
    }
  }

  /** Takes packets that are newly in order at the receiver, perhaps ahead of the clock. */
  void noteDelivery(long packets, double time) {
    if (window.contains(time)) {
      delivered += packets;
      deliveredEarly += time < middle ? packets : 0;
    }
  }

  /** Takes a flow whose sender has the last ACK. */
  void noteEnd(long packets, double start, double end) {
    if (window.contains(end)) {
      completed++;
      completedTime += end - start;
    }
    if (window.contains(start)) {
      arrivedTime += end - start;
      pendingStarts = --pending == 0 ? 0 : pendingStarts - start;
      squaredPackets += (double) packets * (double) packets;
      packetSeconds += (double) packets * (end - start);
    }
  }

  /** Returns the part of a full packet that counts as data. */
  public double payloadShare() {
    return payloadShare;
  }

  /** Returns the packets that arrived in order. */
  public long delivered() {
    return delivered;
  }

  /** Returns the part of {@link #delivered} in the first half of the window. */
  public long deliveredEarly() {
    return deliveredEarly;
  }

  /** Returns the flows that ended in the window, which leaves out the slowest. */
  public Sojourns completed() {
    return new Sojourns(completed, completedTime);
  }

  /** Returns the flows that arrived in the window. Those still open count until {@code now}. */
  public Sojourns arrived(double now) {
    return new Sojourns(arrived, arrivedTime + ((double) pending * now - pendingStarts));
  }

  /** Returns the flows that arrived in the window and have not ended. */
  public long pending() {
    return pending;
  }

  /** Returns the packets a second at which the large flows went; NaN if no flow has ended. */
  public double pace() {
    return squaredPackets / packetSeconds;
  }
}
