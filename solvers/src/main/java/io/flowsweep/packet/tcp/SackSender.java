package io.flowsweep.packet.tcp;

import static io.flowsweep.packet.tcp.Scoreboard.NEVER;
import static java.util.Objects.requireNonNull;

import io.flowsweep.packet.congestion.Ack;
import io.flowsweep.packet.congestion.CongestionControl;
import io.flowsweep.packet.congestion.CongestionControl.Signal;
import io.flowsweep.packet.congestion.Window;
import io.flowsweep.packet.wire.LongRing;
import io.flowsweep.packet.wire.Packet;
import io.flowsweep.packet.wire.PacketSink;
import io.flowsweep.packet.wire.Timer;
import java.util.function.Function;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;

/**
 * Today's TCP sender under any window rule. It reads the ACKs, decides what to send, and keeps the
 * timer for reordering, tail loss probes (RFC 8985) and timeouts. The {@link Scoreboard} finds the
 * losses, and {@link Recovery} answers them.
 *
 * <p>The window grows only while it is the limit. A sender goes at most six of its largest windows
 * beyond a lost packet, which is what Linux's send buffer holds. It never gives up.
 */
final class SackSender implements Sender {
  private static final int DUP_ACK_THRESHOLD = 3;

  /** What a probe waits beyond two round trips, unless a lone packet's ACK may be delayed. */
  private static final double PROBE_MARGIN = 0.002;

  private final int flow;
  private final long maxWindow;
  private final double jitter;
  private final long dataFlags;
  private final boolean waitsForBursts;
  private final PacketSink network;

  /** The receiver's list; see {@link SackReceiver}. */
  private final LongRing arrivals;

  private final Window window;
  private final CongestionControl rule;
  private final Recovery recovery;
  private final Bursts bursts;
  private final Timer lossTimer;
  private final Timer pacingTimer;
  private final @Nullable DeliveryRate rate;
  private final Handshake handshake = new Handshake();
  private final Scoreboard board = new Scoreboard();
  private final RoundTripEstimator rtt = new RoundTripEstimator();
  private final Ack ack = new Ack();
  private @Nullable RandomGenerator random;
  private long lastPacket;
  private boolean established;

  /** The copies that had been sent when this round began. */
  private long sentBeforeRound;

  /** The window was the limit for the packets before this one. */
  private long limitedUntil;

  /** The highest packet sent at the last probe, and whether the probe was a copy of it. */
  private long probed;

  private boolean probeWasCopy;
  private double lastProgress;
  private double reorderingEnd;
  private double timeoutAt;

  SackSender(
      Socket socket,
      LongRing arrivals,
      Function<Window, CongestionControl> rules,
      boolean ecn,
      boolean waitsForBursts) {
    this.flow = socket.flow();
    this.maxWindow = socket.options().maxWindow();
    this.jitter = socket.options().jitter();
    this.dataFlags = ecn ? Packet.ECT : 0;
    this.waitsForBursts = waitsForBursts;
    this.network = socket.forth();
    this.arrivals = arrivals;
    this.window = new Window(socket.packetSize());
    this.rule = rules.apply(window);
    this.recovery = new Recovery(window, rule, board);
    this.lossTimer = new Timer(socket.loop(), this::onLossTimer);
    this.pacingTimer = new Timer(socket.loop(), this::send);
    this.bursts = new Bursts(window, board, rtt, maxWindow);
    this.rate = rule.isRateBased() ? new DeliveryRate() : null;
  }

  @Override
  public void open(long packets, RandomGenerator flowRandom, double now) {
    random = flowRandom;
    lastPacket = packets;
    established = false;
    limitedUntil = 0;
    probed = 0;
    probeWasCopy = false;
    reorderingEnd = NEVER;
    board.open();
    recovery.open();

    handshake.open();
    sendSyn(now);
  }

  @Override
  public boolean finished() {
    return board.first() > lastPacket;
  }

  /** The timer has jitter too, or flows that lose their SYNs together would do so every time. */
  private void sendSyn(double now) {
    network.accept(handshake.syn(flow, now), departure(now));
    lossTimer.set(departure(now + handshake.timeout()));
  }

  @Override
  public void receive(long packet, double now) {
    while (pacingTimer.deadline() < now || lossTimer.deadline() < now) {
      (pacingTimer.deadline() < lossTimer.deadline() ? pacingTimer : lossTimer).expire();
    }
    long heardUpTo = Packet.number(packet, arrivals.start());
    if (!established) {
      establish(arrivals.get(heardUpTo - 1), now);
      return;
    }
    long firstBefore = board.first();
    readArrivals(heardUpTo, now);
    if (finished()) {
      lossTimer.stop();
      pacingTimer.stop();
    } else if (ack.delivered > 0) {
      adjustWindow(firstBefore, now);
      send(now);
    }
  }

  private void establish(long syn, double now) {
    established = true;
    window.reset();
    window.cwnd = handshake.metCongestion(syn) ? 1 : Window.INITIAL;
    rtt.open(handshake.rtt(syn, now));
    rule.open(rtt.least(), now, requireNonNull(random));
    sentBeforeRound = board.transmissions();
    bursts.open();
    send(now);
  }

  /** Fills in what the receiver's list tells, up to a place in it. */
  private void readArrivals(long end, double now) {
    ack.now = now;
    ack.priorInFlight = board.inFlight();
    ack.delivered = 0;
    ack.marked = 0;
    ack.rtt = Double.NaN;
    long newest = 0;
    while (arrivals.start() < end) {
      long packet = arrivals.removeFirst();
      long segment = Packet.isData(packet) ? Packet.number(packet, board.first()) : 0;
      Scoreboard.Arrival arrival = board.arrive(segment, Packet.stamp(packet), now);
      if (arrival != Scoreboard.Arrival.DUPLICATE) {
        newest = segment;
        ack.delivered++;
        ack.marked += Packet.has(packet, Packet.MARK) ? 1 : 0;
        probeWasCopy &= segment != probed || arrival == Scoreboard.Arrival.LATEST;
      }
      if (arrival == Scoreboard.Arrival.LATEST) {
        ack.rtt = now - board.sentAt(segment);
      }
    }
    if (!Double.isNaN(ack.rtt)) {
      rtt.add(ack.rtt);
    }
    ack.deliveryRate =
        rate == null || ack.delivered == 0
            ? Double.NaN
            : rate.onAck(ack.delivered, newest, board.sentAt(newest), rtt.least(), now);
  }

  private void adjustWindow(long firstBefore, double now) {
    boolean advanced = board.first() > firstBefore;
    recovery.onArrivals();
    detectLosses(now);
    if (probeWasCopy && board.first() > probed) {
      probeWasCopy = false;
      recovery.onCongestion(Signal.LOSS);
    } else if (ack.marked > 0) {
      recovery.onCongestion(Signal.MARK);
    }
    ack.beginsRound = board.hasHeardSince(sentBeforeRound);
    if (ack.beginsRound) {
      sentBeforeRound = board.transmissions();
      rtt.endRound();
    }
    ack.inFlight = board.inFlight();
    ack.minRtt = rtt.least();
    ack.smoothedRtt = rtt.smoothed();
    ack.inRecovery = recovery.repairs();
    ack.mayGrow = advanced && firstBefore < limitedUntil && !recovery.reduces();
    rule.onAck(ack);
    if (recovery.reduces()) {
      recovery.reduce(ack, advanced);
    }
    if (advanced) {
      lastProgress = now;
      timeoutAt = now + rtt.timeout();
    }
  }

  private void detectLosses(double now) {
    boolean certain = board.sacked() >= DUP_ACK_THRESHOLD || recovery.repairs();
    int before = board.lost();
    reorderingEnd = board.detectLosses(certain ? 0 : rtt.least() / 4, now);
    ack.lost = board.lost() - before;
    if (board.lost() > 0) {
      probeWasCopy = false;
      recovery.onLoss();
    }
  }

  /** Sends all that the window and the pacing allow, lost packets first, and sets the timer. */
  private void send(double now) {
    double departure = Double.NaN;
    for (long packets = nextBurst(now); packets > 0; packets = nextBurst(now)) {
      if (Double.isNaN(departure)) {
        departure = departure(now);
      }
      for (long left = packets; left > 0; left--) {
        transmit(board.lost() > 0 ? board.takeLost() : board.next(), now, departure);
      }
      bursts.onSent(packets, now);
    }
    setLossTimer(now);
  }

  /** Returns how many packets to send together now, and notes what limits them. */
  private long nextBurst(double now) {
    long room = (long) window.cwnd - board.inFlight();
    long ready = board.lost() > 0 ? board.lost() : newPacketsAllowed();
    if (room <= 0) {
      limitedUntil = board.next();
    }
    long packets = Math.min(room, ready);
    if (packets <= 0) {
      return 0;
    }
    if (now < bursts.nextAt()) {
      pacingTimer.set(bursts.nextAt());
      return 0;
    }
    int full = bursts.size();
    boolean endsFlow = packets > lastPacket - board.next();
    if (waitsForBursts
        && packets < full
        && !endsFlow
        && !recovery.repairs()
        && bursts.holdsBack(packets, now)) {
      limitedUntil = room < ready ? board.next() : limitedUntil;
      return 0;
    }
    return Math.min(packets, full);
  }

  private long newPacketsAllowed() {
    long most = recovery.repairs() ? Math.min(maxWindow, recovery.sendBuffer()) : maxWindow;
    return Math.min(lastPacket - (board.next() - 1), most - (board.next() - board.first()));
  }

  /** The access link keeps the packets in order, so their wait needs no timer. */
  private double departure(double now) {
    return jitter == 0 ? now : now + jitter * requireNonNull(random).nextDouble();
  }

  private void transmit(long segment, double now, double departure) {
    if (rate != null) {
      rate.onSend(segment, board, now);
    }
    if (segment == board.first()) {
      timeoutAt = now + rtt.timeout();
    }
    long packet = Packet.of(flow, segment) | dataFlags | (segment == lastPacket ? Packet.SHORT : 0);
    if (segment == board.next()) {
      board.sendNew(now);
      lastProgress = now;
    } else {
      packet = Packet.stamped(packet, board.resend(segment, now));
    }
    recovery.onSend();
    network.accept(packet, departure);
  }

  private boolean mayProbe() {
    return board.sacked() == 0 && board.first() > probed && !recovery.repairs();
  }

  private void setLossTimer(double now) {
    double deadline = timeoutAt;
    if (board.first() == board.next()) {
      deadline = NEVER;
    } else if (reorderingEnd != NEVER) {
      deadline = reorderingEnd;
    } else if (mayProbe()) {
      double margin = board.inFlight() == 1 ? RoundTripEstimator.MIN_RTO : PROBE_MARGIN;
      double probeAt = lastProgress + 2 * rtt.smoothed() + margin;
      deadline = probeAt < deadline ? probeAt : deadline;
    }
    lossTimer.set(deadline > now ? deadline : now);
  }

  private void onLossTimer(double now) {
    if (!established) {
      sendSyn(now);
      return;
    }
    if (reorderingEnd != NEVER) {
      boolean repairing = recovery.repairs();
      detectLosses(now);
      if (recovery.repairs() && !repairing) {
        ack.delivered = 1;
        recovery.reduce(ack, /* advanced= */ false);
      }
    } else if (mayProbe()) {
      probeWasCopy = newPacketsAllowed() == 0;
      probed = probeWasCopy ? board.next() - 1 : board.next();
      transmit(probed, now, departure(now));
      timeoutAt = now + rtt.timeout();
    } else {
      recovery.onTimeout(rtt.isBackedOff(), now);
      probeWasCopy = false;
      rtt.backOff();
      timeoutAt = now + rtt.timeout();
    }
    send(now);
  }
}
