package io.flowsweep.packet.congestion;

import java.util.random.RandomGenerator;

/**
 * BBR version 1 (draft-cardwell-iccrg-bbr-congestion-control-00): it paces at the measured rate of
 * the path, and keeps at most twice what the path holds in flight. It ignores marks.
 */
public final class Bbr implements CongestionControl {
  /** The least gain that doubles the rate in each round: 2 / ln 2. */
  private static final double STARTUP_GAIN = 2.885;

  private static final double[] GAIN_CYCLE = {1.25, 0.75, 1, 1, 1, 1, 1, 1};
  private static final double WINDOW_GAIN = 2;
  private static final int LEAST_WINDOW = 4;
  private static final double PROBE_RTT_TIME = 0.2;

  /** A burst is a millisecond of data within these bytes, or one packet below that speed. */
  private static final double BURST_TIME = 0.001;

  private static final double LARGEST_BURST = 65_536;
  private static final double SPEED_FOR_BURSTS = 1.2e6 / 8;
  private static final double NEVER = Double.POSITIVE_INFINITY;

  private enum Mode {
    STARTUP,
    DRAIN,
    PROBE_BW,
    PROBE_RTT
  }

  private final Window window;
  private final PathEstimate path = new PathEstimate();
  private Mode mode = Mode.STARTUP;
  private double pacingRate;
  private int burst;
  private long delivered;

  /** Where the gain cycle starts next. It is drawn for a flow, and moves on with each use. */
  private long phaseSeed;

  private int phase;
  private double phaseStart;

  /** When the window had come down to its least in this PROBE_RTT, and when the last one ended. */
  private double drainedAt;

  private double probeEndedAt;
  private double savedWindow;
  private boolean inRecovery;

  /** For a round from this time it sends one packet for each that arrives. */
  private double conservingSince;

  private boolean timedOut;

  public Bbr(Window window) {
    this.window = window;
  }

  @Override
  public boolean isRateBased() {
    return true;
  }

  /** The initial window goes unpaced, as in Linux. */
  @Override
  public void open(double rtt, double now, RandomGenerator random) {
    path.open(rtt, now);
    mode = Mode.STARTUP;
    pacingRate = STARTUP_GAIN * Window.INITIAL / rtt;
    burst = 1;
    delivered = 0;
    phaseSeed = random.nextLong();
    probeEndedAt = -NEVER;
    inRecovery = false;
    timedOut = false;
    conservingSince = -NEVER;
  }

  @Override
  public void onCongestion(Signal signal) {
    if (signal != Signal.MARK) {
      saveWindow();
      timedOut = signal == Signal.TIMEOUT;
    }
  }

  private void saveWindow() {
    boolean lowered = inRecovery || timedOut || mode == Mode.PROBE_RTT;
    savedWindow = lowered ? Math.max(savedWindow, window.cwnd) : window.cwnd;
  }

  @Override
  public void onAck(Ack ack) {
    delivered += ack.delivered;
    path.sampleRate(ack, mode == Mode.PROBE_RTT || ack.now - ack.rtt < probeEndedAt);
    advanceMode(ack);
    probeRtt(ack);
    pace();
    if (!conserves(ack)) {
      grow(ack);
    }
    if (mode == Mode.PROBE_RTT) {
      window.cwnd = Math.min(window.cwnd, LEAST_WINDOW);
    }
  }

  private void advanceMode(Ack ack) {
    if (mode == Mode.PROBE_BW && phaseIsOver(ack)) {
      phase = (phase + 1) % GAIN_CYCLE.length;
      phaseStart = ack.now;
    }
    if (mode == Mode.STARTUP && path.isFull()) {
      mode = Mode.DRAIN;
    }
    if (mode == Mode.DRAIN && ack.inFlight <= target(1)) {
      probeBandwidth(ack.now);
    }
  }

  private boolean phaseIsOver(Ack ack) {
    boolean lasted = ack.now - phaseStart > path.rtt();
    double gain = GAIN_CYCLE[phase];
    if (gain > 1) {
      return lasted && (ack.lost > 0 || ack.priorInFlight >= target(gain));
    }
    return lasted || (gain < 1 && ack.priorInFlight <= target(1));
  }

  /** Starts the cycle at any phase but the one that drains. */
  private void probeBandwidth(double now) {
    int others = GAIN_CYCLE.length - 1;
    mode = Mode.PROBE_BW;
    phase = (2 + Math.floorMod(phaseSeed, others)) % GAIN_CYCLE.length;
    phaseSeed = Long.rotateRight(phaseSeed, Byte.SIZE - 1);
    phaseStart = now;
  }

  private void probeRtt(Ack ack) {
    if (path.sampleRtt(ack) && mode != Mode.PROBE_RTT) {
      saveWindow();
      mode = Mode.PROBE_RTT;
      drainedAt = NEVER;
    }
    if (mode != Mode.PROBE_RTT) {
      return;
    }
    if (drainedAt == NEVER && ack.inFlight <= LEAST_WINDOW) {
      drainedAt = ack.now;
    } else if (ack.now > drainedAt + PROBE_RTT_TIME && ack.now - ack.rtt >= drainedAt) {
      path.renewRtt(ack.now);
      probeEndedAt = ack.now;
      window.cwnd = Math.max(window.cwnd, savedWindow);
      if (path.isFull()) {
        probeBandwidth(ack.now);
      } else {
        mode = Mode.STARTUP;
      }
    }
  }

  private void pace() {
    double gain =
        switch (mode) {
          case STARTUP -> STARTUP_GAIN;
          case DRAIN -> 1 / STARTUP_GAIN;
          case PROBE_BW -> GAIN_CYCLE[phase];
          case PROBE_RTT -> 1;
        };
    if (path.isFull() || gain * path.rate() > pacingRate) {
      pacingRate = gain * path.rate();
    }
    window.pacingRate = pacingRate;
    double packets = Math.min(pacingRate * BURST_TIME, LARGEST_BURST / window.packetSize);
    burst = pacingRate * window.packetSize < SPEED_FOR_BURSTS ? 1 : Math.max(2, (int) packets);
  }

  /** Sets the window for losses, and returns whether it must not grow. */
  private boolean conserves(Ack ack) {
    window.cwnd = Math.max(1, window.cwnd - ack.lost);
    if (ack.inRecovery && !inRecovery && !timedOut) {
      window.cwnd = ack.inFlight + ack.delivered;
      conservingSince = ack.now;
    } else if (!ack.inRecovery && (inRecovery || timedOut)) {
      window.cwnd = Math.max(window.cwnd, savedWindow);
      conservingSince = -NEVER;
      timedOut = false;
    } else if (ack.now - ack.rtt >= conservingSince) {
      conservingSince = -NEVER;
    }
    inRecovery = ack.inRecovery;
    if (conservingSince == -NEVER) {
      return false;
    }
    window.cwnd = Math.max(window.cwnd, ack.inFlight + ack.delivered);
    return true;
  }

  private void grow(Ack ack) {
    double target = target(mode == Mode.PROBE_BW ? WINDOW_GAIN : STARTUP_GAIN);
    if (path.isFull()) {
      window.cwnd = Math.min(window.cwnd + ack.delivered, target);
    } else if (window.cwnd < target || delivered < Window.INITIAL) {
      window.cwnd += ack.delivered;
    }
    window.cwnd = Math.max(window.cwnd, LEAST_WINDOW);
  }

  /** Returns a multiple of what the path holds, with room for bursts at both ends. */
  private double target(double gain) {
    return Math.ceil(gain * path.rate() * path.rtt()) + 3 * burst;
  }
}
