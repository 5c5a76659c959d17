package io.flowsweep.packet.tcp;

import static java.util.Objects.requireNonNull;

import io.flowsweep.packet.wire.LongRing;
import io.flowsweep.packet.wire.Packet;
import io.flowsweep.simulation.events.EventHeap;
import org.jspecify.annotations.Nullable;

/**
 * What a sender knows of each packet that is not yet acknowledged in order, and RACK (RFC 8985): a
 * packet is lost once one that was sent after it has arrived, and a reordering window has passed. A
 * packet costs constant time, and a lost one the logarithm of the number lost.
 */
final class Scoreboard {
  static final double NEVER = Double.POSITIVE_INFINITY;

  /** What an arrival was. */
  enum Arrival {
    /** The packet was known to have arrived. */
    DUPLICATE,
    /** The copy that was sent last. */
    LATEST,
    /** An earlier copy, so the packet was resent in vain. */
    EARLIER
  }

  /**
   * The columns. A status holds the flags, the stamp, and the last copy's place in {@link #sent}.
   */
  private static final int STATUS = 0;

  private static final int SENT_AT = 1;
  private static final long LOST = 1;
  private static final long ARRIVED = 2;

  /** The packet has an entry in {@link #toResend}, whether it is still lost or not. */
  private static final long LISTED = 4;

  private static final int STAMP_SHIFT = 3;
  private static final int PLACE_SHIFT = 7;

  private final SegmentTable table = new SegmentTable(2);

  /** The packets in the order of sending, from the oldest whose fate may be open. */
  private final LongRing sent = new LongRing();

  private @Nullable EventHeap toResend;
  private long first;
  private long next;
  private int inFlight;
  private int sacked;
  private int lost;

  /** The copy sent last of all that have arrived: its place, and when it left and was ACKed. */
  private long newestPlace;

  private double newestSentAt;
  private double newestAckedAt;

  void open() {
    sent.clear();
    if (toResend != null) {
      toResend.clear();
    }
    first = 1;
    next = 1;
    inFlight = 0;
    sacked = 0;
    lost = 0;
    newestPlace = sent.start() - 1;
    newestSentAt = 0;
    newestAckedAt = 0;
  }

  /** Returns the first packet that is not known to have arrived. */
  long first() {
    return first;
  }

  /** Returns the first packet that has never been sent. */
  long next() {
    return next;
  }

  /** Returns the packets that are taken to be in the network. */
  int inFlight() {
    return inFlight;
  }

  /** Returns the packets that have arrived beyond a gap. */
  int sacked() {
    return sacked;
  }

  /** Returns the packets that wait to be resent. */
  int lost() {
    return lost;
  }

  /** Returns a count of the copies sent, for {@link #hasHeardSince}. */
  long transmissions() {
    return sent.end();
  }

  /** Returns whether a copy has arrived that was sent after so many others. */
  boolean hasHeardSince(long transmissions) {
    return newestPlace >= transmissions;
  }

  double sentAt(long segment) {
    return table.time(segment, SENT_AT);
  }

  /** Notes that {@link #next} is sent. Its stamp is 0. */
  void sendNew(double now) {
    table.admit(next, first);
    inFlight++;
    note(next++, 0, now);
  }

  /** Notes a further copy of a packet that has not arrived, and returns its stamp. */
  int resend(long segment, double now) {
    long status = table.get(segment, STATUS);
    if ((status & LOST) != 0) {
      lost--;
      inFlight++;
    }
    int stamp = (stampOf(status) + 1) & Packet.STAMP_MASK;
    note(segment, (long) stamp << STAMP_SHIFT | (status & LISTED), now);
    return stamp;
  }

  private void note(long segment, long flags, double now) {
    table.set(segment, STATUS, sent.end() << PLACE_SHIFT | flags);
    table.setTime(segment, SENT_AT, now);
    sent.add(segment);
  }

  private static int stampOf(long status) {
    return (int) (status >>> STAMP_SHIFT) & Packet.STAMP_MASK;
  }

  Arrival arrive(long segment, int stamp, double now) {
    long status = table.get(segment, STATUS);
    if (segment < first || (status & ARRIVED) != 0) {
      return Arrival.DUPLICATE;
    }
    if ((status & LOST) == 0) {
      inFlight--;
    } else {
      lost--;
    }
    table.set(segment, STATUS, (status & ~LOST) | ARRIVED);
    if (segment == first) {
      for (first++; sacked > 0 && (table.get(first, STATUS) & ARRIVED) != 0; first++) {
        sacked--;
      }
    } else {
      sacked++;
    }
    if (stamp != stampOf(status)) {
      return Arrival.EARLIER;
    }
    if (status >>> PLACE_SHIFT > newestPlace) {
      newestPlace = status >>> PLACE_SHIFT;
      newestSentAt = sentAt(segment);
      newestAckedAt = now;
    }
    return Arrival.LATEST;
  }

  /** Marks the packets that RACK takes for lost, and returns when to look again. */
  double detectLosses(double reorderingWindow, double now) {
    for (; sent.start() <= newestPlace; sent.removeFirst()) {
      long segment = sent.first();
      if (segment >= first && isInFlight(segment) && place(segment) == sent.start()) {
        double due = overdueAt(segment) + reorderingWindow;
        if (due > now) {
          return due;
        }
        markLost(segment);
      }
    }
    return NEVER;
  }

  /** Marks the first packet as lost, and all that have had a round trip to arrive in. */
  void onTimeout(double now) {
    for (long segment = first; segment < next; segment++) {
      if (isInFlight(segment) && (segment == first || overdueAt(segment) <= now)) {
        markLost(segment);
      }
    }
  }

  /** Takes back what a timeout marked. */
  void undoTimeout() {
    for (long segment = first; segment < next; segment++) {
      long status = table.get(segment, STATUS);
      if ((status & LOST) != 0 && place(segment) >= sent.start()) {
        table.set(segment, STATUS, status & ~LOST);
        lost--;
        inFlight++;
      }
    }
  }

  /** Returns the lowest of the {@link #lost} packets, which must then be resent. */
  long takeLost() {
    while (true) {
      long segment = requireNonNull(toResend).removeFirst();
      if (segment >= first) {
        long status = table.get(segment, STATUS);
        table.set(segment, STATUS, status & ~LISTED);
        if ((status & LOST) != 0) {
          return segment;
        }
      }
    }
  }

  /** Returns when a packet's ACK would have come, had it been as quick as the newest. */
  private double overdueAt(long segment) {
    return newestAckedAt - (newestSentAt - sentAt(segment));
  }

  private boolean isInFlight(long segment) {
    return (table.get(segment, STATUS) & (LOST | ARRIVED)) == 0;
  }

  private long place(long segment) {
    return table.get(segment, STATUS) >>> PLACE_SHIFT;
  }

  private void markLost(long segment) {
    long status = table.get(segment, STATUS);
    if (toResend == null) {
      toResend = new EventHeap();
    }
    if ((status & LISTED) == 0) {
      toResend.add((double) segment, segment);
    }
    table.set(segment, STATUS, status | LOST | LISTED);
    inFlight--;
    lost++;
  }
}
