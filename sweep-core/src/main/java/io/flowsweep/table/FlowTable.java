package io.flowsweep.table;

import io.flowsweep.model.DataFile;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.WeakHashMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Recorded flows in order of their start, with ties in the order of the file. Immutable.
 *
 * <p>It is a view of the bytes that {@link FlowRows#pack} makes, so a table that was shipped in
 * that form is never copied: a flow takes 16 bytes, and up to 14 more for the optional columns.
 */
public final class FlowTable {
  public static final String START = "start";
  public static final String SIZE = "size";
  public static final String RTT = "rtt";
  public static final String DURATION = "duration";
  public static final String CLASS = "class";

  /** Begins the packed form. No text begins so. */
  static final long MAGIC = 0x0053574f4c460000L;

  private static final int ABSENT = -1;
  private static final Map<DataFile, Map<Optional<DecimalMark>, FlowTable>> READ =
      new WeakHashMap<>();

  private final String name;
  private final ByteBuffer bytes;
  private final int count;
  private final int starts;
  private final int sizes;
  private final int rtts;
  private final int durations;
  private final int classes;
  private final List<String> classNames;
  private final List<String> doubts;
  private final double totalSize;

  FlowTable(String name, ByteBuffer packed, List<String> doubts) {
    this.name = name;
    this.bytes = packed.asReadOnlyBuffer().order(ByteOrder.LITTLE_ENDIAN).position(Long.BYTES);
    this.count = bytes.getInt();
    boolean hasRtt = bytes.get() != 0;
    boolean hasDuration = bytes.get() != 0;
    List<String> names = new ArrayList<>();
    for (int left = bytes.getInt(); left > 0; left--) {
      byte[] label = new byte[bytes.getInt()];
      bytes.get(label);
      names.add(new String(label, StandardCharsets.UTF_8));
    }
    this.classNames = List.copyOf(names);
    this.starts = skip(Double.BYTES);
    this.sizes = skip(Double.BYTES);
    this.rtts = hasRtt ? skip(Double.BYTES) : ABSENT;
    this.durations = hasDuration ? skip(Float.BYTES) : ABSENT;
    this.classes = names.isEmpty() ? ABSENT : skip(Character.BYTES);
    this.totalSize = IntStream.range(0, count).mapToDouble(this::size).sum();
    this.doubts = List.copyOf(doubts);
  }

  /** Passes over a column, and returns where it begins. */
  private int skip(int width) {
    int begin = bytes.position();
    bytes.position(begin + count * width);
    return begin;
  }

  public static FlowTable of(DataFile file) {
    return of(file, null);
  }

  /**
   * Returns a file's flows, which are read once for all threads.
   *
   * @param mark the decimal mark of a text; null to find it from the cells
   */
  public static synchronized FlowTable of(DataFile file, @Nullable DecimalMark mark) {
    return READ.computeIfAbsent(file, absent -> new HashMap<>())
        .computeIfAbsent(
            Optional.ofNullable(mark),
            absent ->
                isPacked(file)
                    ? new FlowTable(file.name(), file.buffer(), List.of())
                    : FlowText.read(file, mark));
  }

  public static FlowTable of(String name, double[] starts, double[] sizes) {
    return new FlowTable(
        name, ByteBuffer.wrap(new FlowRows(name, starts, sizes).pack()), List.of());
  }

  /** Returns whether a file is no text, but flows that were read from Parquet. */
  public static boolean isPacked(DataFile file) {
    ByteBuffer content = file.buffer().order(ByteOrder.LITTLE_ENDIAN);
    return content.limit() >= Long.BYTES && content.getLong(0) == MAGIC;
  }

  /** Returns the path as the study wrote it. */
  public String name() {
    return name;
  }

  /** Returns each reading of the file that is by far the likeliest, but not certain. */
  public List<String> doubts() {
    return doubts;
  }

  public int count() {
    return count;
  }

  /** Returns the seconds after the first flow's start. */
  public double start(int flow) {
    return bytes.getDouble(starts + Double.BYTES * Objects.checkIndex(flow, count));
  }

  public double size(int flow) {
    return bytes.getDouble(sizes + Double.BYTES * Objects.checkIndex(flow, count));
  }

  /** Returns the time from the first start to the last. */
  public double span() {
    return start(count - 1);
  }

  public double totalSize() {
    return totalSize;
  }

  /** Returns the classes in alphabetical order, whole numbers by value; none without the column. */
  public List<String> classNames() {
    return classNames;
  }

  /** Returns the index of a flow's class; 0 if there are none. */
  public int classOf(int flow) {
    return classes == ABSENT ? 0 : bytes.getChar(classes + Character.BYTES * flow);
  }

  public boolean hasRtt() {
    return rtts != ABSENT;
  }

  /** Returns NaN where it is unknown. */
  public double rtt(int flow) {
    return hasRtt() ? bytes.getDouble(rtts + Double.BYTES * flow) : Double.NaN;
  }

  public boolean hasDuration() {
    return durations != ABSENT;
  }

  /**
   * Returns how long a flow took when it was recorded, to seven digits; NaN where it is unknown.
   */
  public double duration(int flow) {
    return hasDuration() ? bytes.getFloat(durations + Float.BYTES * flow) : Double.NaN;
  }
}
