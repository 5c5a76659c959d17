package io.flowsweep.packet.congestion;

/** What a sender has learnt from one ACK. It fills one object again and again. */
public final class Ack {
  public double now;

  /** The packets newly known to have arrived, in order or not. */
  public int delivered;

  /** Those of them that a queue had marked. */
  public int marked;

  /** The packets newly taken for lost. */
  public int lost;

  /** The packets in the network before this ACK. */
  public int priorInFlight;

  /** The same after it. */
  public int inFlight;

  /** The round trip of the latest packet that it tells of; NaN if that has been resent since. */
  public double rtt;

  /** The least round trip that the flow has measured. */
  public double minRtt;

  public double smoothedRtt;

  /** Packets a second; NaN if there is no sample, or the rule is not rate-based. */
  public double deliveryRate;

  /** Whether this is the first ACK of a packet that was sent after the last round began. */
  public boolean beginsRound;

  /** Whether losses are being repaired. */
  public boolean inRecovery;

  /** Whether the window has been the limit, and is not being taken down. */
  public boolean mayGrow;
}
