package io.flowsweep.simulation;

/**
 * The jobs that come to a simulator, in order: drawn by a {@link JobSource}, or read by a {@link
 * Replay}. Time is in the units of size that the server does in it.
 */
public interface Arrivals {
  /**
   * Moves on to the next job, and returns the time since the one before; infinity if none comes.
   */
  double next();

  int jobClass();

  double size();

  /** Returns the round-trip time that was recorded with the job, in seconds; NaN if none was. */
  default double rtt() {
    return Double.NaN;
  }
}
