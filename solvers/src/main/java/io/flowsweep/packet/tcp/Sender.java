package io.flowsweep.packet.tcp;

import io.flowsweep.packet.wire.EventLoop;
import io.flowsweep.packet.wire.Packet;
import io.flowsweep.packet.wire.PacketSink;
import io.flowsweep.packet.wire.Timer;
import java.util.random.RandomGenerator;

/**
 * A TCP sender that counts in packets, with NewReno's fast recovery (RFC 6582, the impatient
 * timer), limited transmit (RFC 3042) and ECN (RFC 3168). It serves one flow after another.
 */
public final class Sender {
  public static final long ENDLESS = Long.MAX_VALUE;

  private static final int DUPLICATES_FOR_LOSS = 3;
  private static final int BURST_IN_RECOVERY = 2;
  private static final int ANY_BURST = Integer.MAX_VALUE;

  private enum Cause {
    NONE,
    LOSS,
    MARK,
    TIMEOUT
  }

  private final int flow;
  private final long maxWindow;
  private final double jitter;
  private final CongestionControl control;
  private final PacketSink network;
  private final Timer retransmission;
  private final Timer pause;
  private RandomGenerator random;
  private RtoEstimator roundTrips = new RtoEstimator();

  private long last;
  private long acknowledged;
  private long next;
  private long highestSent;

  /** The highest packet sent before the last cut. */
  private long recover;

  private Cause lastCut = Cause.NONE;
  private boolean cutUnannounced;
  private long duplicates;
  private boolean recovering;
  private boolean hadPartialAck;

  /** The packets allowed beyond the window in recovery, for those known to have arrived. */
  private long extra;

  public Sender(
      int flow, TcpOptions tcp, EventLoop scheduler, RandomGenerator random, PacketSink network) {
    this.flow = flow;
    this.maxWindow = tcp.maxWindow();
    this.jitter = tcp.jitter();
    this.control = new Reno((double) maxWindow);
    this.random = random;
    this.network = network;
    this.retransmission = new Timer(scheduler, this::timeOut);
    this.pause = new Timer(scheduler, now -> sendAllowed(ANY_BURST, now));
  }

  /** Starts a flow of so many data packets, once the one before has finished. */
  public void open(long packets, RandomGenerator waits, double now) {
    random = waits;
    last = packets;
    acknowledged = -1;
    next = 0;
    highestSent = -1;
    recover = 0;
    lastCut = Cause.NONE;
    cutUnannounced = false;
    leaveRecovery();
    roundTrips = new RtoEstimator();
    control.start(1);
    send(ANY_BURST, now);
  }

  public boolean finished() {
    return acknowledged == last;
  }

  /** Takes an ACK for a flow that has not finished, perhaps ahead of the scheduler's clock. */
  public void receive(long ack, double now) {
    while (pause.deadline() < now || retransmission.deadline() < now) {
      (pause.deadline() < retransmission.deadline() ? pause : retransmission).expire();
    }
    long number = Packet.number(ack);
    boolean echo = Packet.has(ack, Packet.MARK);
    // Judged before the echo, whose cut moves recover.
    boolean partial = recovering && number < recover;
    if (echo && (number > recover || lastCut == Cause.TIMEOUT)) {
      cut(Cause.MARK);
    }
    if (number > acknowledged) {
      if (partial) {
        takePartialAck(number, now);
      } else {
        takeNewAck(number, echo, now);
      }
    } else if (number == acknowledged) {
      takeDuplicate(now);
    }
    if (duplicates == 0 || duplicates >= DUPLICATES_FOR_LOSS) {
      send(duplicates == 0 ? ANY_BURST : BURST_IN_RECOVERY, now);
    }
  }

  private void takeNewAck(long number, boolean echo, double now) {
    advanceTo(number);
    leaveRecovery();
    roundTrips.acknowledged(number, now);
    if (number == 0) {
      // A SYN that timed out leaves the window and the threshold as that timeout cut them.
      if (lastCut != Cause.TIMEOUT) {
        control.start(2);
      }
    } else if (!echo) {
      control.grow();
    }
    if (number < highestSent) {
      restartTimer(now);
    } else {
      retransmission.stop();
      if (finished()) {
        pause.stop();
      }
    }
  }

  private void takePartialAck(long number, double now) {
    long covered = number - acknowledged;
    if (extra > covered) {
      extra -= covered - 1;
    } else {
      control.deflate((double) (covered - extra));
      extra = 1;
    }
    advanceTo(number);
    if (!hadPartialAck) {
      hadPartialAck = true;
      restartTimer(now);
    }
    transmit(number + 1, now);
  }

  private void takeDuplicate(double now) {
    duplicates++;
    if (recovering) {
      extra++;
    } else if (duplicates < DUPLICATES_FOR_LOSS) {
      if (next <= limit(duplicates)) {
        transmit(next++, now);
      }
    } else if (duplicates == DUPLICATES_FOR_LOSS && acknowledged < highestSent) {
      if (acknowledged > recover || acknowledged == 0) {
        cut(Cause.LOSS);
        enterRecovery(now);
      } else if (lastCut == Cause.MARK) {
        // This window has been cut already, and that cut now stands for the loss.
        lastCut = Cause.LOSS;
        enterRecovery(now);
      }
    }
  }

  private void enterRecovery(double now) {
    recovering = true;
    extra = DUPLICATES_FOR_LOSS;
    roundTrips.abandon();
    restartTimer(now);
    transmit(acknowledged + 1, now);
  }

  private void leaveRecovery() {
    recovering = false;
    hadPartialAck = false;
    duplicates = 0;
    extra = 0;
  }

  private void timeOut(double now) {
    if (lastCut != Cause.MARK) {
      control.cut();
    }
    control.collapse();
    noteCut(Cause.TIMEOUT);
    leaveRecovery();
    roundTrips.abandon();
    roundTrips.backOff();
    restartTimer(now);
    next = acknowledged + 1;
    send(ANY_BURST, now);
  }

  private void cut(Cause cause) {
    control.cut();
    noteCut(cause);
  }

  private void noteCut(Cause cause) {
    lastCut = cause;
    recover = highestSent;
    cutUnannounced = true;
  }

  private void advanceTo(long number) {
    acknowledged = number;
    next = Math.max(next, number + 1);
  }

  private void restartTimer(double now) {
    retransmission.set(now + roundTrips.timeout());
  }

  /** Returns the highest packet that may be sent, with so many beyond the congestion window. */
  private long limit(long beyond) {
    return Math.min(last, acknowledged + Math.min((long) control.window() + beyond, maxWindow));
  }

  private void send(int burst, double now) {
    if (jitter == 0) {
      sendAllowed(burst, now);
    } else if (!pause.running() && next <= limit(extra)) {
      pause.set(now + jitter * random.nextDouble());
    }
  }

  private void sendAllowed(int burst, double now) {
    long highest = Math.min(limit(extra), next + burst - 1);
    while (next <= highest) {
      transmit(next++, now);
    }
  }

  private void transmit(long number, double now) {
    if (number > highestSent) {
      highestSent = number;
      roundTrips.sent(number, now);
    }
    if (!retransmission.running()) {
      restartTimer(now);
    }
    long packet = Packet.of(flow, number) | (cutUnannounced ? Packet.WINDOW_CUT : 0);
    cutUnannounced = false;
    network.accept(packet, now);
  }
}
