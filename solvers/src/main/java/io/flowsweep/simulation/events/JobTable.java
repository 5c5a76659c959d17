package io.flowsweep.simulation.events;

import java.util.Arrays;

/**
 * The jobs present, each in a numbered slot. Slots are reused, so memory follows the most at once.
 */
public final class JobTable {
  /** A job with its place in a queue, and room for arrays to double and for other tasks. */
  private static final int HEAP_BYTES_PER_JOB = 500;

  private static final int SLOT_BITS = 24;
  private static final int MOST_PRESENT = 1 << SLOT_BITS;

  /** The most arrivals that one run can number. */
  public static final long MOST_ARRIVALS = 1L << (63 - SLOT_BITS);

  /**
   * Each job's arrival time, size, and class with mark lie together, so it costs one cache miss.
   */
  private static final int FIELDS = 3;

  private static final int TIME = 0;
  private static final int SIZE = 1;
  private static final int MARK_AND_CLASS = 2;
  private static final int NO_SLOT = -1;

  private long[] fields = new long[16 * FIELDS];

  /**
   * Slots from this one on are untouched; the free ones below it are chained through their marks.
   */
  private int used;

  private int free = NO_SLOT;
  private int present;
  private long arrivals;

  /** Stores a job with a mark for the caller's own use, and returns its slot. */
  public int add(double time, int jobClass, double size, int mark) {
    int slot = free;
    if (slot != NO_SLOT) {
      free = mark(slot);
    } else {
      if (used == capacity()) {
        grow();
      }
      slot = used++;
    }
    fields[FIELDS * slot + TIME] = Double.doubleToRawLongBits(time);
    fields[FIELDS * slot + SIZE] = Double.doubleToRawLongBits(size);
    fields[FIELDS * slot + MARK_AND_CLASS] = (long) mark << 32 | jobClass;
    present++;
    arrivals++;
    return slot;
  }

  public void remove(int slot) {
    fields[FIELDS * slot + MARK_AND_CLASS] = (long) free << 32;
    free = slot;
    present--;
  }

  /** Forgets the slots of a busy period that has ended, so that copies stay small. */
  public void restart() {
    used = 0;
    free = NO_SLOT;
  }

  private void grow() {
    long most = Math.min(MOST_PRESENT, Runtime.getRuntime().maxMemory() / HEAP_BYTES_PER_JOB);
    if (used >= most) {
      // The limit depends on the heap, so the point fails and a later run tries it again.
      throw new IllegalStateException(
          "over "
              + most
              + " jobs were present at once; lower jobs or the load"
              + (most < MOST_PRESENT ? ", or give the JVM more memory" : ""));
    }
    fields = Arrays.copyOf(fields, FIELDS * Math.min(MOST_PRESENT, 2 * used));
  }

  public JobTable copy() {
    JobTable copy = new JobTable();
    copy.fields = Arrays.copyOf(fields, FIELDS * Math.min(MOST_PRESENT, used + 16));
    copy.used = used;
    copy.free = free;
    copy.present = present;
    copy.arrivals = arrivals;
    return copy;
  }

  /** Returns a length for a server's own arrays by slot. */
  public int capacity() {
    return fields.length / FIELDS;
  }

  /**
   * Returns the newest job's ticket: a heap's payload that orders jobs by arrival and holds the
   * slot.
   */
  public long ticket(int newestSlot) {
    return arrivals << SLOT_BITS | newestSlot;
  }

  public static int slotOf(long ticket) {
    return (int) ticket & (MOST_PRESENT - 1);
  }

  public int present() {
    return present;
  }

  public double size(int slot) {
    return Double.longBitsToDouble(fields[FIELDS * slot + SIZE]);
  }

  public int jobClass(int slot) {
    return (int) fields[FIELDS * slot + MARK_AND_CLASS];
  }

  public int mark(int slot) {
    return (int) (fields[FIELDS * slot + MARK_AND_CLASS] >> 32);
  }

  public double arrivalTime(int slot) {
    return Double.longBitsToDouble(fields[FIELDS * slot + TIME]);
  }
}
