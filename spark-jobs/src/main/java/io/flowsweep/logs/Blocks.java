package io.flowsweep.logs;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.flowsweep.logs.capture.Connection;
import io.flowsweep.logs.flow.Flow;
import io.flowsweep.logs.flow.Route;
import io.flowsweep.spark.Packed;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** Packs records into bytes and back. The first byte says what a block holds. */
final class Blocks {
  static final byte FLOWS = 0;
  static final byte CONNECTIONS = 1;
  static final byte SURVEY = 2;

  /** Few enough that a block's texts can be numbered with a char. */
  static final int MOST_RECORDS = 8192;

  private static final int FLOW_BYTES = 4 * Long.BYTES + 3 * Integer.BYTES + 4 * Character.BYTES;
  private static final char NO_TEXT = Character.MAX_VALUE;

  private Blocks() {}

  static byte[] ofFlows(List<Flow> flows) {
    Map<String, Character> numbers = new HashMap<>(2 * flows.size());
    List<byte[]> texts = new ArrayList<>();
    Function<String, Character> enter =
        text -> {
          texts.add(text.getBytes(UTF_8));
          return (char) (texts.size() - 1);
        };
    ByteBuffer rows = ByteBuffer.allocate(FLOW_BYTES * flows.size());
    for (Flow flow : flows) {
      Route route = flow.route();
      rows.putLong(flow.timeNanos()).putLong(flow.durationNanos()).putLong(flow.size());
      rows.putChar(numbers.computeIfAbsent(route.proto(), enter));
      rows.putChar(numbers.computeIfAbsent(route.src(), enter)).putInt(route.srcPort());
      rows.putChar(numbers.computeIfAbsent(route.dst(), enter)).putInt(route.dstPort());
      rows.putInt(flow.exporter());
      rows.putChar(flow.label() == null ? NO_TEXT : numbers.computeIfAbsent(flow.label(), enter));
      rows.putLong(flow.rank());
    }
    int textBytes = texts.stream().mapToInt(text -> Integer.BYTES + text.length).sum();
    ByteBuffer block = ByteBuffer.allocate(1 + Integer.BYTES + textBytes + rows.capacity());
    block.put(FLOWS).putInt(texts.size());
    texts.forEach(text -> block.putInt(text.length).put(text));
    return block.put(rows.array()).array();
  }

  static List<Flow> flows(byte[] block) {
    ByteBuffer in = ByteBuffer.wrap(block).position(1);
    String[] texts = new String[in.getInt()];
    for (int i = 0; i < texts.length; i++) {
      int length = in.getInt();
      texts[i] = new String(block, in.position(), length, UTF_8);
      in.position(in.position() + length);
    }
    List<Flow> flows = new ArrayList<>(in.remaining() / FLOW_BYTES);
    while (in.hasRemaining()) {
      long time = in.getLong();
      long duration = in.getLong();
      long size = in.getLong();
      Route route =
          new Route(
              texts[in.getChar()],
              texts[in.getChar()],
              in.getInt(),
              texts[in.getChar()],
              in.getInt());
      int exporter = in.getInt();
      char label = in.getChar();
      flows.add(
          new Flow(
              time,
              duration,
              size,
              route,
              exporter,
              label == NO_TEXT ? null : texts[label],
              in.getLong()));
    }
    return flows;
  }

  static byte[] ofConnections(List<Connection> connections) {
    ByteBuffer block =
        ByteBuffer.allocate(1 + Connection.BYTES * connections.size()).put(CONNECTIONS);
    connections.forEach(connection -> connection.write(block));
    return block.array();
  }

  static List<Connection> connections(byte[] block) {
    List<Connection> connections = new ArrayList<>();
    for (ByteBuffer in = ByteBuffer.wrap(block).position(1); in.hasRemaining(); ) {
      connections.add(Connection.read(in));
    }
    return connections;
  }

  static byte[] ofSurvey(Survey survey) {
    byte[] packed = Packed.of(survey);
    return ByteBuffer.allocate(1 + packed.length).put(SURVEY).put(packed).array();
  }

  /** Returns a survey as {@link Packed} has it. */
  static byte[] packedSurvey(byte[] block) {
    return Arrays.copyOfRange(block, 1, block.length);
  }

  /** Returns the records of all the blocks. */
  static <T> List<T> gather(Iterator<byte[]> blocks, Function<byte[], List<T>> unpack) {
    List<T> all = new ArrayList<>();
    blocks.forEachRemaining(block -> all.addAll(unpack.apply(block)));
    return all;
  }
}
