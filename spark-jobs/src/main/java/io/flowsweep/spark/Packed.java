package io.flowsweep.spark;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.util.function.BinaryOperator;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.function.Function2;

/** Summaries as bytes, which Kryo passes without knowing every class inside them. */
public final class Packed {
  private static final int MOST_AT_THE_DRIVER = 32;

  private Packed() {}

  public static byte[] of(Serializable value) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
      out.writeObject(value);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toByteArray();
  }

  /** Merges two summaries into one, and may change either. */
  public interface Merger<T> extends BinaryOperator<T>, Serializable {}

  /**
   * Merges the packed summaries of a job's tasks. Spark limits what a driver may receive from a
   * job, so where there are many, the executors merge them first.
   */
  public static <T extends Serializable> T merged(
      JavaRDD<byte[]> parts, Class<T> type, Merger<T> merger) {
    Function2<byte[], byte[], byte[]> step =
        (a, b) -> of(merger.apply(unpack(a, type), unpack(b, type)));
    return unpack(
        parts.getNumPartitions() <= MOST_AT_THE_DRIVER
            ? parts.reduce(step)
            : parts.treeReduce(step, 3),
        type);
  }

  /** Unpacks what this run's own driver or tasks packed. */
  public static <T> T unpack(byte[] bytes, Class<T> type) {
    try (ObjectInputStream in = new ObjectInputStream(new ByteArrayInputStream(bytes))) {
      return type.cast(in.readObject());
    } catch (IOException | ClassNotFoundException e) {
      throw new IllegalStateException(e);
    }
  }
}
