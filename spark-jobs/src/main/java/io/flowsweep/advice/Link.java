package io.flowsweep.advice;

import io.flowsweep.model.BadInputException;
import java.util.List;

/**
 * The link to advise on.
 *
 * @param capacity bytes a second, counting Ethernet's header
 * @param rtt the seconds of a round trip on the idle link
 * @param buffer the packets that can wait in today's FIFO, and in each of the queues to come
 */
public record Link(double capacity, double rtt, int buffer, int queues, Tcp tcp) {
  static final double FRAME_BYTES = 1514;
  static final double PAYLOAD_BYTES = 1448;

  /** No less than a flow's SYN and the headers of its last, short packet. */
  private static final double BYTES_A_FLOW = 150;

  /** Those for which the model is held to Linux. */
  public enum Tcp {
    CUBIC,
    RENO,
    BBR
  }

  public Link {
    // Refuses what no script could set up.
    new TcScript(capacity, buffer).priority(List.of(0.0));
    if (!(rtt > 0 && rtt <= 10)) {
      throw new BadInputException("--rtt must be above 0 and at most 10s");
    }
    if (queues < 2 || queues > TcScript.MOST_THRESHOLDS + 1) {
      throw new BadInputException(
          "--queues must be from 2 to " + (TcScript.MOST_THRESHOLDS + 1) + ", found " + queues);
    }
  }

  /** Returns the bytes of payload a second that full packets can carry. */
  double payloadRate() {
    return capacity * PAYLOAD_BYTES / FRAME_BYTES;
  }

  /** Returns a load just below that at which flows of some mean size, with headers, fill a link. */
  static double fullLoad(double meanSize) {
    return meanSize / (meanSize * FRAME_BYTES / PAYLOAD_BYTES + BYTES_A_FLOW);
  }

  /** Returns the time of a packet, unless that would add noticeably to a round trip. */
  double jitter() {
    return Math.min(FRAME_BYTES / capacity, rtt / 20);
  }
}
