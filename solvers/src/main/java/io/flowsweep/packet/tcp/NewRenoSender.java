package io.flowsweep.packet.tcp;

import static java.util.Objects.requireNonNull;

import io.flowsweep.packet.wire.Packet;
import io.flowsweep.packet.wire.PacketSink;
import io.flowsweep.packet.wire.Timer;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;

/**
 * A TCP sender that counts in packets, with NewReno's fast recovery (RFC 6582, the impatient
 * timer), limited transmit (RFC 3042) and ECN (RFC 3168). It is that of ns-2.35.
 *
 * <p>It opens with a window of 2; if the SYN timed out, the window is 1 and slow start ends at 2. A
 * mark cuts at most once for each window of data, and does not slow a window of 1. SYNs and ACKs
 * are 40 bytes, and there is no FIN.
 */
final class NewRenoSender implements Sender {

  private static final int DUP_ACK_THRESHOLD = 3;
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
  private final NewRenoWindow window;
  private final PacketSink network;
  private final Timer retransmissionTimer;
  private final Timer jitterTimer;
  private final long dataFlags;
  private @Nullable RandomGenerator random;
  private NewRenoTimeout rto = new NewRenoTimeout();

  private long lastPacket;
  private long highestAcked;
  private long nextToSend;
  private long highestSent;

  /** The highest packet sent before the last cut. */
  private long recover;

  private Cause lastReduction = Cause.NONE;
  private boolean cwrPending;
  private long dupAcks;
  private boolean inFastRecovery;
  private boolean hadPartialAck;

  /** The packets allowed beyond the window in recovery, for those known to have arrived. */
  private long inflation;

  NewRenoSender(Socket socket) {
    this.flow = socket.flow();
    this.maxWindow = socket.options().maxWindow();
    this.jitter = socket.options().jitter();
    this.window = new NewRenoWindow((double) maxWindow);
    this.network = socket.forth();
    this.dataFlags = socket.options().ecn() ? Packet.ECT : 0;
    this.retransmissionTimer = new Timer(socket.loop(), this::onRetransmissionTimeout);
    this.jitterTimer = new Timer(socket.loop(), now -> sendAllowed(ANY_BURST, now));
  }

  @Override
  public void open(long packets, RandomGenerator jitterRandom, double now) {
    random = jitterRandom;
    lastPacket = packets;
    highestAcked = -1;
    nextToSend = 0;
    highestSent = -1;
    recover = 0;
    lastReduction = Cause.NONE;
    cwrPending = false;
    exitFastRecovery();
    rto = new NewRenoTimeout();
    window.restart(1);
    send(ANY_BURST, now);
  }

  @Override
  public boolean finished() {
    return highestAcked == lastPacket;
  }

  @Override
  public void receive(long ack, double now) {
    while (jitterTimer.deadline() < now || retransmissionTimer.deadline() < now) {
      (jitterTimer.deadline() < retransmissionTimer.deadline() ? jitterTimer : retransmissionTimer)
          .expire();
    }
    long number = Packet.number(ack, highestAcked);
    boolean ecnEcho = Packet.has(ack, Packet.MARK);
    // Judged before the echo, whose cut moves recover.
    boolean partial = inFastRecovery && number < recover;
    if (ecnEcho && (number > recover || lastReduction == Cause.TIMEOUT)) {
      reduceWindow(Cause.MARK);
    }
    if (number > highestAcked) {
      if (partial) {
        onPartialAck(number, now);
      } else {
        onNewAck(number, ecnEcho, now);
      }
    } else if (number == highestAcked) {
      onDupAck(now);
    }
    if (dupAcks == 0 || dupAcks >= DUP_ACK_THRESHOLD) {
      send(dupAcks == 0 ? ANY_BURST : BURST_IN_RECOVERY, now);
    }
  }

  private void onNewAck(long number, boolean ecnEcho, double now) {
    advanceTo(number);
    exitFastRecovery();
    rto.acknowledged(number, now);
    if (number == 0) {
      // A SYN that timed out leaves the window and the threshold as that timeout cut them.
      if (lastReduction != Cause.TIMEOUT) {
        window.restart(2);
      }
    } else if (!ecnEcho) {
      window.onAck();
    }
    if (number < highestSent) {
      restartTimer(now);
    } else {
      retransmissionTimer.stop();
      if (finished()) {
        jitterTimer.stop();
      }
    }
  }

  private void onPartialAck(long number, double now) {
    long covered = number - highestAcked;
    if (inflation > covered) {
      inflation -= covered - 1;
    } else {
      window.deflate((double) (covered - inflation));
      inflation = 1;
    }
    advanceTo(number);
    if (!hadPartialAck) {
      hadPartialAck = true;
      restartTimer(now);
    }
    transmit(number + 1, now);
  }

  private void onDupAck(double now) {
    dupAcks++;
    if (inFastRecovery) {
      inflation++;
    } else if (dupAcks < DUP_ACK_THRESHOLD) {
      limitedTransmit(now);
    } else if (dupAcks == DUP_ACK_THRESHOLD && highestAcked < highestSent) {
      if (highestAcked > recover || highestAcked == 0) {
        reduceWindow(Cause.LOSS);
        fastRetransmit(now);
      } else if (lastReduction == Cause.MARK) {
        // This window has been cut already, and that cut now stands for the loss.
        lastReduction = Cause.LOSS;
        fastRetransmit(now);
      }
    }
  }

  private void limitedTransmit(double now) {
    if (nextToSend <= windowEdge(dupAcks)) {
      transmit(nextToSend++, now);
    }
  }

  /** Resends the first missing packet, and enters fast recovery. */
  private void fastRetransmit(double now) {
    inFastRecovery = true;
    inflation = DUP_ACK_THRESHOLD;
    rto.discardSample();
    restartTimer(now);
    transmit(highestAcked + 1, now);
  }

  private void exitFastRecovery() {
    inFastRecovery = false;
    hadPartialAck = false;
    dupAcks = 0;
    inflation = 0;
  }

  private void onRetransmissionTimeout(double now) {
    if (lastReduction != Cause.MARK) {
      window.onCongestion();
    }
    window.onTimeout();
    noteReduction(Cause.TIMEOUT);
    exitFastRecovery();
    rto.discardSample();
    rto.backOff();
    restartTimer(now);
    nextToSend = highestAcked + 1;
    send(ANY_BURST, now);
  }

  private void reduceWindow(Cause cause) {
    window.onCongestion();
    noteReduction(cause);
  }

  private void noteReduction(Cause cause) {
    lastReduction = cause;
    recover = highestSent;
    cwrPending = true;
  }

  private void advanceTo(long number) {
    highestAcked = number;
    nextToSend = Math.max(nextToSend, number + 1);
  }

  private void restartTimer(double now) {
    retransmissionTimer.set(now + rto.timeout());
  }

  /** Returns the highest packet that may be sent, with so many beyond the congestion window. */
  private long windowEdge(long beyond) {
    return Math.min(
        lastPacket, highestAcked + Math.min((long) window.packets() + beyond, maxWindow));
  }

  private void send(int burst, double now) {
    if (jitter == 0) {
      sendAllowed(burst, now);
    } else if (!jitterTimer.running() && nextToSend <= windowEdge(inflation)) {
      jitterTimer.set(now + jitter * requireNonNull(random).nextDouble());
    }
  }

  private void sendAllowed(int burst, double now) {
    long highest = Math.min(windowEdge(inflation), nextToSend + burst - 1);
    while (nextToSend <= highest) {
      transmit(nextToSend++, now);
    }
  }

  private void transmit(long number, double now) {
    if (number > highestSent) {
      highestSent = number;
      rto.sent(number, now);
    }
    if (!retransmissionTimer.running()) {
      restartTimer(now);
    }
    long packet =
        Packet.of(flow, number) | (number > 0 ? dataFlags : 0) | (cwrPending ? Packet.CWR : 0);
    cwrPending = false;
    network.accept(packet, now);
  }
}
