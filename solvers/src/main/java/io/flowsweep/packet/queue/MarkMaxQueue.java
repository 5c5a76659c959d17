package io.flowsweep.packet.queue;

import io.flowsweep.packet.wire.LongRing;
import io.flowsweep.packet.wire.Packet;
import java.util.BitSet;

/**
 * MarkMax (Osipova, 2009, chapter 6): first in, first out, and when the queue reaches a threshold,
 * one mark for the flow that holds most of it. A packet costs O(log flows) at most.
 *
 * <p>The mark goes on that flow's frontmost packet, and the next only once the queue has fallen to
 * the low level or reached the high one.
 */
public final class MarkMaxQueue implements PacketQueue {
  private final Port port;
  private final int buffer;
  private final Settings settings;
  private final LongRing packets = new LongRing();
  private final TournamentTree counts = new TournamentTree();

  /** The flows whose frontmost data packet is marked. */
  private final BitSet marked = new BitSet();

  private boolean armed = true;

  /** The positions that {@code counts} covers. They are brought up to date only for a mark. */
  private long countedFrom;

  private long countedTo;

  /** Thresholds in packets, and the newest share of the queue on which flows are compared. */
  public record Settings(double low, double threshold, double high, double tail) {
    public Settings {
      low = Packet.snapped(low);
      threshold = Packet.snapped(threshold);
      high = Packet.snapped(high);
    }
  }

  public MarkMaxQueue(Port port, int buffer, Settings settings) {
    this.port = port;
    this.buffer = buffer;
    this.settings = settings;
  }

  @Override
  public void open(int flow, int trafficClass) {
    counts.enter(flow);
  }

  @Override
  public void enqueue(long packet, double now) {
    if (port.isFull(packets.size(), buffer)) {
      port.drop(packet, now);
      return;
    }
    packets.add(packet);
    int waiting = packets.size();
    armed |= waiting <= settings.low() || waiting >= settings.high();
    if (armed && waiting >= settings.threshold()) {
      armed = false;
      countNewest((int) Math.ceil(Packet.snapped(settings.tail() * waiting)));
      if (counts.highestScore() > 0) {
        marked.set(counts.leader());
      }
    }
  }

  private void countNewest(int newest) {
    long from = packets.end() - newest;
    while (countedFrom < Math.min(from, countedTo)) {
      count(countedFrom++, -1);
    }
    if (countedFrom == countedTo) {
      countedFrom = from;
      countedTo = from;
    }
    while (countedFrom > from) {
      count(--countedFrom, 1);
    }
    while (countedTo < packets.end()) {
      count(countedTo++, 1);
    }
  }

  private void count(long position, int change) {
    long packet = packets.get(position);
    if (Packet.isData(packet)) {
      counts.add(Packet.flow(packet), change);
    }
  }

  @Override
  public long dequeue(double now) {
    if (packets.isEmpty()) {
      return Packet.NONE;
    }
    if (countedFrom == packets.start() && countedFrom < countedTo) {
      count(countedFrom++, -1);
    }
    long packet = packets.removeFirst();
    if (marked.get(Packet.flow(packet)) && Packet.isData(packet)) {
      marked.clear(Packet.flow(packet));
      return packet | Packet.MARK;
    }
    return packet;
  }
}
