package io.flowsweep.packet.wire;

import java.util.Arrays;

/**
 * Packets on their way to a sink, each with its time of arrival. They arrive in the order given, so
 * only the first needs a place in the event loop, and a train of them none. The sink must not add
 * to the line.
 */
public final class DelayLine extends EventLoop.Actor {
  private final PacketSink sink;

  /** Rings whose length is a power of two, so that the places may wrap round. */
  private long[] packets = new long[4];

  private double[] arrivals = new double[4];
  private int start;
  private int end;

  /** Where a line leads, and whose clock runs there. */
  public record End(EventLoop loop, PacketSink sink) {}

  public DelayLine(End far) {
    super(far.loop());
    this.sink = far.sink();
  }

  public void add(long packet, double arrival) {
    int place = end;
    int length = place - start;
    if (length == 0) {
      wakeAt(arrival);
    } else if (length == packets.length) {
      grow();
    }
    packets[place & (packets.length - 1)] = packet;
    arrivals[place & (arrivals.length - 1)] = arrival;
    end = place + 1;
  }

  @Override
  public void wake(double now) {
    long[] packets = this.packets;
    double[] arrivals = this.arrivals;
    int last = end;
    int place = start;
    double arrival = now;
    do {
      sink.accept(packets[place & (packets.length - 1)], arrival);
      arrival = arrivals[++place & (arrivals.length - 1)];
    } while (place != last && isNext(arrival));
    start = place;
    if (place != last) {
      wakeAt(arrival);
    }
  }

  /** In two copies end to end, every place finds its entry under the wider mask. */
  private void grow() {
    int length = packets.length;
    packets = Arrays.copyOf(packets, 2 * length);
    arrivals = Arrays.copyOf(arrivals, 2 * length);
    System.arraycopy(packets, 0, packets, length, length);
    System.arraycopy(arrivals, 0, arrivals, length, length);
  }
}
