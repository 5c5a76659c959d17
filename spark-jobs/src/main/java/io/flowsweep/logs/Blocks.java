package io.flowsweep.logs;

import io.flowsweep.logs.capture.Connection;
import io.flowsweep.spark.Packed;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.function.Function;

/**
 * Packs records into bytes and back; {@link FlowBlock} does so for flows. The first byte says what
 * a block holds.
 */
final class Blocks {
  static final byte FLOWS = 0;
  static final byte CONNECTIONS = 1;
  static final byte SURVEY = 2;

  /** Few enough that a block's texts can be numbered with a char. */
  static final int MOST_RECORDS = 8192;

  private Blocks() {}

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
