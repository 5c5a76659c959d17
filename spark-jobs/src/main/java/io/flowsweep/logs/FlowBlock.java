package io.flowsweep.logs;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.flowsweep.logs.flow.Flow;
import io.flowsweep.logs.flow.Route;
import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * Flows packed into bytes: their texts, each once, and then a row of fixed width for each flow. A
 * block can be split and sorted with no object for a flow.
 */
final class FlowBlock {
  /** Where a row has its longs, its ints, and the chars that number its texts. */
  static final int TIME = 0;

  static final int RANK = 8;
  static final int DURATION = 16;
  static final int SIZE = 24;
  static final int SRC_PORT = 32;
  static final int DST_PORT = 36;
  static final int EXPORTER = 40;
  static final int PROTO = 44;
  static final int SRC = 46;
  static final int DST = 48;
  static final int LABEL = 50;

  private static final int HEAD_BYTES = 1 + Integer.BYTES;
  private static final int ROW_BYTES = 52;
  private static final char NO_TEXT = Character.MAX_VALUE;

  private final byte[] bytes;
  private final ByteBuffer view;

  /** Where each text begins, with its length; the rows follow the last. */
  private final int[] textStarts;

  private final int rowsStart;

  FlowBlock(byte[] bytes) {
    this.bytes = bytes;
    this.view = ByteBuffer.wrap(bytes);
    this.textStarts = new int[1 + view.getInt(1)];
    textStarts[0] = HEAD_BYTES;
    for (int i = 1; i < textStarts.length; i++) {
      textStarts[i] = textStarts[i - 1] + Integer.BYTES + view.getInt(textStarts[i - 1]);
    }
    this.rowsStart = textStarts[textStarts.length - 1];
  }

  /** Takes at most {@link Blocks#MOST_RECORDS}. */
  static byte[] pack(List<Flow> flows) {
    Map<String, Character> numbers = new HashMap<>(2 * flows.size());
    List<byte[]> texts = new ArrayList<>();
    Function<String, Character> enter =
        text -> {
          texts.add(text.getBytes(UTF_8));
          return (char) (texts.size() - 1);
        };
    ByteBuffer rows = ByteBuffer.allocate(ROW_BYTES * flows.size());
    for (Flow flow : flows) {
      Route route = flow.route();
      rows.putLong(flow.timeNanos())
          .putLong(flow.rank())
          .putLong(flow.durationNanos())
          .putLong(flow.size());
      rows.putInt(route.srcPort()).putInt(route.dstPort()).putInt(flow.exporter());
      rows.putChar(numbers.computeIfAbsent(route.proto(), enter));
      rows.putChar(numbers.computeIfAbsent(route.src(), enter));
      rows.putChar(numbers.computeIfAbsent(route.dst(), enter));
      rows.putChar(flow.label() == null ? NO_TEXT : numbers.computeIfAbsent(flow.label(), enter));
    }
    int textBytes = texts.stream().mapToInt(text -> Integer.BYTES + text.length).sum();
    byte[] bytes = new byte[HEAD_BYTES + textBytes + rows.capacity()];
    ByteBuffer block = ByteBuffer.wrap(bytes).put(Blocks.FLOWS).putInt(texts.size());
    texts.forEach(text -> block.putInt(text.length).put(text));
    block.put(rows.flip());
    return bytes;
  }

  static List<Flow> unpack(byte[] bytes) {
    FlowBlock block = new FlowBlock(bytes);
    List<String> texts = block.texts();
    return IntStream.range(0, block.count()).mapToObj(row -> block.flow(row, texts)).toList();
  }

  int count() {
    return (bytes.length - rowsStart) / ROW_BYTES;
  }

  List<String> texts() {
    return IntStream.range(0, textStarts.length - 1)
        .mapToObj(
            i ->
                new String(bytes, textStarts[i] + Integer.BYTES, view.getInt(textStarts[i]), UTF_8))
        .toList();
  }

  long longAt(int row, int field) {
    return view.getLong(rowsStart + ROW_BYTES * row + field);
  }

  int intAt(int row, int field) {
    return view.getInt(rowsStart + ROW_BYTES * row + field);
  }

  /** Returns an index of {@link #texts}, or -1 for a flow with no class. */
  int textAt(int row, int field) {
    char text = view.getChar(rowsStart + ROW_BYTES * row + field);
    return text == NO_TEXT ? -1 : text;
  }

  Flow flow(int row, List<String> texts) {
    Route route =
        new Route(
            texts.get(textAt(row, PROTO)),
            texts.get(textAt(row, SRC)),
            intAt(row, SRC_PORT),
            texts.get(textAt(row, DST)),
            intAt(row, DST_PORT));
    int label = textAt(row, LABEL);
    return new Flow(
        longAt(row, TIME),
        longAt(row, DURATION),
        longAt(row, SIZE),
        route,
        intAt(row, EXPORTER),
        label < 0 ? null : texts.get(label),
        longAt(row, RANK));
  }

  /** Returns a block of some of the rows, with just their texts. */
  byte[] select(List<Integer> rows) {
    if (rows.size() == count()) {
      return bytes;
    }
    ByteBuffer kept = ByteBuffer.allocate(ROW_BYTES * rows.size());
    ByteArrayOutputStream keptTexts = new ByteArrayOutputStream();
    // One more than a text's new number, and 0 until it has one.
    char[] renumbered = new char[textStarts.length];
    char used = 0;
    for (int row : rows) {
      kept.put(bytes, rowsStart + ROW_BYTES * row, PROTO);
      for (int field = PROTO; field < ROW_BYTES; field += Character.BYTES) {
        int text = textAt(row, field);
        if (text >= 0 && renumbered[text] == 0) {
          renumbered[text] = ++used;
          keptTexts.write(bytes, textStarts[text], textStarts[text + 1] - textStarts[text]);
        }
        kept.putChar(text < 0 ? NO_TEXT : (char) (renumbered[text] - 1));
      }
    }
    return ByteBuffer.allocate(HEAD_BYTES + keptTexts.size() + kept.capacity())
        .put(Blocks.FLOWS)
        .putInt(used)
        .put(keptTexts.toByteArray())
        .put(kept.flip())
        .array();
  }
}
