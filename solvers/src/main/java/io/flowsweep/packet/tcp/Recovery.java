package io.flowsweep.packet.tcp;

import io.flowsweep.packet.congestion.Ack;
import io.flowsweep.packet.congestion.CongestionControl;
import io.flowsweep.packet.congestion.CongestionControl.Signal;
import io.flowsweep.packet.congestion.Window;

/**
 * What congestion does to a sender's window: one cut for a window of data, spread over a round trip
 * by proportional rate reduction (RFC 6937), and taken back if a timeout was spurious (RFC 5682).
 */
final class Recovery {
  private enum Phase {
    OPEN,
    AFTER_MARK,
    AFTER_LOSS,
    AFTER_TIMEOUT
  }

  /**
   * Linux gives a sender twice the memory that its largest window could need, and reckons 4352
   * bytes for a packet of 1448.
   */
  private static final int WINDOWS_IN_SEND_BUFFER = 6;

  private final Window window;
  private final CongestionControl rule;
  private final Scoreboard board;
  private Phase phase = Phase.OPEN;

  /** The phase lasts until all packets before this one have arrived. */
  private long until;

  private double largestCwnd;
  private double priorCwnd;
  private double priorSsthresh;
  private long deliveredSinceCut;
  private long sentSinceCut;

  /** Whether the next packet to arrive tells if a timeout was spurious, and what preceded that. */
  private boolean mayUndo;

  private long sentBeforeTimeout;

  Recovery(Window window, CongestionControl rule, Scoreboard board) {
    this.window = window;
    this.rule = rule;
    this.board = board;
  }

  void open() {
    largestCwnd = Window.INITIAL;
    phase = Phase.OPEN;
    mayUndo = false;
  }

  /** Returns whether losses are being repaired. */
  boolean repairs() {
    return phase == Phase.AFTER_LOSS || phase == Phase.AFTER_TIMEOUT;
  }

  /** Returns whether the window is on its way down to the threshold. */
  boolean reduces() {
    return phase == Phase.AFTER_MARK || phase == Phase.AFTER_LOSS;
  }

  /**
   * Returns how far beyond a gap a sender can go. Without this end, a queue that drops in step with
   * the flow could hit the same packet for ever, while new ones keep the timeout away.
   */
  long sendBuffer() {
    return WINDOWS_IN_SEND_BUFFER * (long) Math.max(largestCwnd, window.cwnd);
  }

  void onSend() {
    sentSinceCut++;
  }

  /** Ends the phase if new arrivals have completed it, or shown it to be needless. */
  void onArrivals() {
    if (mayUndo && !board.hasHeardSince(sentBeforeTimeout)) {
      board.undoTimeout();
      window.cwnd = Math.max(window.cwnd, priorCwnd);
      window.ssthresh = Math.max(window.ssthresh, priorSsthresh);
      phase = Phase.OPEN;
    } else if (phase != Phase.OPEN && board.first() >= until) {
      if (reduces() && !rule.isRateBased()) {
        window.cwnd = window.ssthresh;
      }
      phase = Phase.OPEN;
    }
    mayUndo = false;
  }

  /** Takes a mark, or the loss of a packet that a probe has made good. */
  void onCongestion(Signal signal) {
    if (phase == Phase.OPEN) {
      cut(signal);
      phase = Phase.AFTER_MARK;
      // The marks on all that is in flight belong to this cut.
      until = board.next() + 1;
    }
  }

  /** Takes packets that are newly lost. */
  void onLoss() {
    if (!repairs()) {
      if (phase == Phase.OPEN || rule.isRateBased()) {
        cut(Signal.LOSS);
      }
      phase = Phase.AFTER_LOSS;
      until = board.next();
    }
  }

  /** Takes a timeout, and whether nothing has arrived since the one before. */
  void onTimeout(boolean repeated, double now) {
    boolean alreadyCut = phase == Phase.AFTER_TIMEOUT ? repeated : reduces() && !rule.isRateBased();
    if (!alreadyCut) {
      cut(Signal.TIMEOUT);
    }
    if (phase == Phase.OPEN) {
      mayUndo = true;
      sentBeforeTimeout = board.transmissions();
    }
    board.onTimeout(now);
    window.cwnd = board.inFlight() + 1;
    phase = Phase.AFTER_TIMEOUT;
    until = board.next();
  }

  private void cut(Signal signal) {
    largestCwnd = Math.max(largestCwnd, window.cwnd);
    priorCwnd = window.cwnd;
    priorSsthresh = window.ssthresh;
    deliveredSinceCut = 0;
    sentSinceCut = 0;
    rule.onCongestion(signal);
  }

  /** Sets the window while it {@link #reduces}. Takes whether the first gap has closed. */
  void reduce(Ack ack, boolean advanced) {
    if (rule.isRateBased()) {
      return;
    }
    deliveredSinceCut += ack.delivered;
    double room = Math.floor(window.ssthresh) - board.inFlight();
    double allowed;
    if (room < 0) {
      allowed =
          Math.ceil((double) deliveredSinceCut * window.ssthresh / priorCwnd)
              - (double) sentSinceCut;
    } else {
      long slowStart = advanced && ack.lost == 0 ? 1 : 0;
      long conserved = Math.max(deliveredSinceCut - sentSinceCut, ack.delivered);
      allowed = Math.min(room, (double) (conserved + slowStart));
    }
    // The first lost packet is resent at once.
    window.cwnd = board.inFlight() + Math.max(allowed, sentSinceCut == 0 ? 1 : 0);
  }
}
