package io.flowsweep.simulation.statistics;

/** The counts from {@code least} to {@code most}, both included. */
public record CountRange(long least, long most) {

  public boolean isEmpty() {
    return least > most;
  }

  /** Returns whether some of the counts are under a threshold and some are not. */
  public boolean straddles(long threshold) {
    return least < threshold && threshold <= most;
  }
}
