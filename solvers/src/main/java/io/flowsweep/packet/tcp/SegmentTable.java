package io.flowsweep.packet.tcp;

/** A few numbers for each packet of a sender's window, in a ring that grows with it. */
final class SegmentTable {
  private final int columns;
  private int mask = 15;
  private long[] cells;

  SegmentTable(int columns) {
    this.columns = columns;
    this.cells = new long[(mask + 1) * columns];
  }

  /** Makes room for a new packet, and keeps those from {@code first} on. */
  void admit(long segment, long first) {
    if (segment - first > mask) {
      // In two copies end to end, every packet finds its row under the wider mask.
      long[] larger = new long[2 * cells.length];
      System.arraycopy(cells, 0, larger, 0, cells.length);
      System.arraycopy(cells, 0, larger, cells.length, cells.length);
      cells = larger;
      mask = 2 * mask + 1;
    }
  }

  long get(long segment, int column) {
    return cells[((int) segment & mask) * columns + column];
  }

  void set(long segment, int column, long value) {
    cells[((int) segment & mask) * columns + column] = value;
  }

  double time(long segment, int column) {
    return Double.longBitsToDouble(get(segment, column));
  }

  void setTime(long segment, int column, double time) {
    set(segment, column, Double.doubleToRawLongBits(time));
  }
}
