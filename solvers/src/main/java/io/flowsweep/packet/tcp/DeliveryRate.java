package io.flowsweep.packet.tcp;

/**
 * Samples of the rate at which packets arrive (draft-cheng-iccrg-delivery-rate-estimation-00):
 * those that were acknowledged while one was in flight, over the longer of the times that sending
 * and acknowledging them took.
 */
final class DeliveryRate {
  /** The columns hold these fields as they were when a packet was sent. */
  private static final int DELIVERED = 0;

  private static final int DELIVERED_AT = 1;
  private static final int FIRST_SENT_AT = 2;

  private final SegmentTable table = new SegmentTable(3);
  private long delivered;
  private double deliveredAt;
  private double firstSentAt;

  /** Takes a packet just before the scoreboard does. */
  void onSend(long segment, Scoreboard board, double now) {
    if (board.first() == board.next()) {
      deliveredAt = now;
      firstSentAt = now;
    }
    table.admit(segment, board.first());
    table.set(segment, DELIVERED, delivered);
    table.setTime(segment, DELIVERED_AT, deliveredAt);
    table.setTime(segment, FIRST_SENT_AT, firstSentAt);
  }

  /**
   * Takes an ACK of so many packets, and returns packets a second. It returns NaN for less than the
   * least round trip, which only a packet that was resent in vain can give.
   */
  double onAck(int packets, long newest, double sentAt, double minRtt, double now) {
    delivered += packets;
    deliveredAt = now;
    firstSentAt = sentAt;
    double interval =
        Math.max(
            sentAt - table.time(newest, FIRST_SENT_AT), now - table.time(newest, DELIVERED_AT));
    return interval < minRtt || interval == 0
        ? Double.NaN
        : (double) (delivered - table.get(newest, DELIVERED)) / interval;
  }
}
