package io.flowsweep.queues.diffserv;

import org.jspecify.annotations.Nullable;

/**
 * The In or the Out packets at a buffer.
 *
 * @param share of all packets offered
 * @param profile null for tail drop
 */
record PacketClass(double share, int batch, @Nullable DropProfile profile, int buffer) {

  /** Returns the probability that a batch is dropped whole. */
  double drop(int present) {
    return present >= buffer ? 1 : profile == null ? 0 : profile.at(present);
  }

  /** Returns the least number present from which every batch is dropped. */
  int closedFrom() {
    return profile == null ? buffer : (int) Math.min(buffer, Math.ceil(profile.max()));
  }

  /** Returns how many packets of a batch there is room for. */
  int fitting(int present) {
    return Math.min(batch, buffer - present);
  }

  /** Returns the batches of this class per packet offered. */
  double batchShare() {
    return share / batch;
  }
}
