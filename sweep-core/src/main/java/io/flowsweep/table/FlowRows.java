package io.flowsweep.table;

import io.flowsweep.model.BadInputException;
import io.flowsweep.units.Decimals;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The flows of a file as they are read, in any order. It checks them and packs them. */
public final class FlowRows {
  /** The packed form must fit one array. */
  private static final int MOST_FLOWS = 60_000_000;

  /** What reading, packing and shipping take together, with room for the collector. */
  private static final int HEAP_BYTES_A_FLOW = 85;

  private static final int MOST_CLASSES = 10_000;

  /** As seconds since 1970 this is the year 5138, and as milliseconds 1973. */
  private static final double LATEST_START = 1e11;

  private static final String NO_CLASS = "none";
  private static final Comparator<String> CLASS_ORDER =
      Comparator.comparingLong(
              (String label) ->
                  label.matches("-?\\d{1,18}") ? Long.parseLong(label) : Long.MAX_VALUE)
          .thenComparing(String.CASE_INSENSITIVE_ORDER)
          .thenComparing(Comparator.naturalOrder());

  private final String name;
  private final double[] starts;
  private final double[] sizes;
  private final Map<String, Integer> classNumbers = new HashMap<>();
  private double @Nullable [] rtts;
  private float @Nullable [] durations;
  private char @Nullable [] classes;

  /** Takes the arrays over. A missing value is NaN. */
  public FlowRows(String name, double[] starts, double[] sizes) {
    this.name = name;
    this.starts = starts;
    this.sizes = sizes;
  }

  /** Returns a table's number of flows, or refuses it if they cannot be held. */
  public static int checkedCount(String name, long flows) {
    String fewer = "import fewer with --where";
    if (flows > MOST_FLOWS) {
      throw new BadInputException(
          "%s has %s flows, and at most %s can be read; %s"
              .formatted(name, flows, MOST_FLOWS, fewer));
    }
    if (flows * HEAP_BYTES_A_FLOW > Runtime.getRuntime().maxMemory()) {
      throw new BadInputException(
          "%s has %s flows, which need a heap of %s GB; raise it with JAVA_OPTS=-Xmx or --driver-memory, or %s"
              .formatted(name, flows, (flows + 9_999_999) / 10_000_000, fewer));
    }
    return (int) flows;
  }

  public void setRtt(int row, double rtt) {
    if (rtts == null) {
      rtts = new double[starts.length];
      Arrays.fill(rtts, Double.NaN);
    }
    rtts[row] = rtt;
  }

  public void setDuration(int row, double duration) {
    if (durations == null) {
      durations = new float[starts.length];
      Arrays.fill(durations, Float.NaN);
    }
    durations[row] = duration >= 0 ? (float) duration : Float.NaN;
  }

  /** Must be called for every row or for none. Rows with an empty label make a class too. */
  public void setClass(int row, String label) {
    if (classes == null) {
      classes = new char[starts.length];
    }
    int number =
        classNumbers.computeIfAbsent(
            label.isEmpty() ? NO_CLASS : label, absent -> classNumbers.size());
    if (number == MOST_CLASSES) {
      throw new BadInputException(
          "%s has over %s values of class; a class is a kind of flow, such as web or backup"
              .formatted(name, MOST_CLASSES));
    }
    classes[row] = (char) number;
  }

  /** Returns the bytes that {@link FlowTable} reads. */
  public byte[] pack() {
    check((row, cause) -> new BadInputException(name + ", row " + (row + 1) + ": " + cause));
    int count = starts.length;
    List<String> labels = classNumbers.keySet().stream().sorted(CLASS_ORDER).toList();
    char[] ranks = new char[labels.size()];
    IntStream.range(0, ranks.length)
        .forEach(rank -> ranks[classNumbers.getOrDefault(labels.get(rank), 0)] = (char) rank);
    int sizesAt = count * Double.BYTES;
    int rttsAt = 2 * sizesAt;
    int durationsAt = rttsAt + (rtts == null ? 0 : sizesAt);
    int classesAt = durationsAt + (durations == null ? 0 : count * Float.BYTES);
    IntUnaryOperator places = places();
    byte[] header = header(labels);
    byte[] packed =
        Arrays.copyOf(
            header, header.length + classesAt + (classes == null ? 0 : count * Character.BYTES));
    ByteBuffer columns =
        ByteBuffer.wrap(packed).position(header.length).slice().order(ByteOrder.LITTLE_ENDIAN);
    double first = Arrays.stream(starts).min().orElseThrow();
    for (int row = 0; row < count; row++) {
      int place = places.applyAsInt(row);
      columns.putDouble(place * Double.BYTES, starts[row] - first);
      columns.putDouble(sizesAt + place * Double.BYTES, sizes[row]);
      if (rtts != null) {
        columns.putDouble(rttsAt + place * Double.BYTES, rtts[row]);
      }
      if (durations != null) {
        columns.putFloat(durationsAt + place * Float.BYTES, durations[row]);
      }
      if (classes != null) {
        columns.putChar(classesAt + place * Character.BYTES, ranks[classes[row]]);
      }
    }
    return packed;
  }

  private byte[] header(List<String> labels) {
    List<byte[]> texts =
        labels.stream().map(each -> each.getBytes(StandardCharsets.UTF_8)).toList();
    int fixed = Long.BYTES + 2 + (2 + texts.size()) * Integer.BYTES;
    byte[] header = new byte[fixed + texts.stream().mapToInt(text -> text.length).sum()];
    ByteBuffer packed =
        ByteBuffer.wrap(header)
            .order(ByteOrder.LITTLE_ENDIAN)
            .putLong(FlowTable.MAGIC)
            .putInt(starts.length)
            .put((byte) (rtts == null ? 0 : 1))
            .put((byte) (durations == null ? 0 : 1))
            .putInt(texts.size());
    texts.forEach(text -> packed.putInt(text.length).put(text));
    return header;
  }

  /** Returns each row's place in a stable sort by start. */
  private IntUnaryOperator places() {
    if (IntStream.range(1, starts.length).allMatch(row -> starts[row - 1] <= starts[row])) {
      return row -> row;
    }
    double[] sorted = starts.clone();
    Arrays.sort(sorted);
    int[] places = new int[starts.length];
    int[] tiesPlaced = new int[starts.length];
    for (int row = 0; row < places.length; row++) {
      int low = 0;
      for (int high = sorted.length - 1; low < high; ) {
        int middle = (low + high) >>> 1;
        if (sorted[middle] < starts[row]) {
          low = middle + 1;
        } else {
          high = middle;
        }
      }
      places[row] = low + tiesPlaced[low]++;
    }
    return row -> places[row];
  }

  /** Takes what makes an exception of a row and a cause. */
  void check(BiFunction<Integer, String, BadInputException> mistake) {
    for (int row = 0; row < starts.length; row++) {
      if (!Double.isFinite(starts[row]) || !Double.isFinite(sizes[row])) {
        String column = Double.isFinite(starts[row]) ? FlowTable.SIZE : FlowTable.START;
        throw mistake.apply(row, "its " + column + " is missing or not finite");
      }
      if (Math.abs(starts[row]) > LATEST_START) {
        throw mistake.apply(
            row,
            "a start of "
                + Decimals.brief(starts[row])
                + " is not in seconds; `flowsweep import --start start --size size` converts"
                + " milliseconds and finer");
      }
      if (sizes[row] < 0) {
        throw mistake.apply(row, "a size must be at least 0, not " + Decimals.brief(sizes[row]));
      }
      if (rtts != null && (rtts[row] < 0 || Double.isInfinite(rtts[row]))) {
        throw mistake.apply(row, "an rtt must be finite and at least 0, not " + rtts[row]);
      }
    }
    if (Arrays.stream(sizes).noneMatch(size -> size > 0)) {
      throw new BadInputException(name + " has no flow of a size above 0");
    }
  }
}
