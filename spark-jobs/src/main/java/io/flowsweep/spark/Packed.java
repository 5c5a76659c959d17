package io.flowsweep.spark;

import static org.apache.commons.lang3.SerializationUtils.deserialize;

import java.io.Serializable;
import java.util.List;
import java.util.function.BinaryOperator;
import org.apache.commons.lang3.SerializationUtils;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.function.Function2;

/** Summaries as bytes, which Kryo passes without knowing every class inside them. */
public final class Packed {
  private static final int MOST_AT_THE_DRIVER = 32;

  private Packed() {}

  public static byte[] of(Serializable value) {
    return SerializationUtils.serialize(value);
  }

  /** Merges two summaries into one, and may change either. */
  public interface Merger<T> extends BinaryOperator<T>, Serializable {}

  /**
   * Merges the packed summaries of a job's tasks. Spark limits what a driver may receive from a
   * job, so where there are many, the executors merge them first.
   */
  public static <T extends Serializable> T merged(JavaRDD<byte[]> parts, Merger<T> merger) {
    Function2<byte[], byte[], byte[]> step =
        (a, b) -> of(merger.apply(deserialize(a), deserialize(b)));
    boolean few = parts.getNumPartitions() <= MOST_AT_THE_DRIVER;
    return deserialize(few ? parts.reduce(step) : parts.treeReduce(step, 3));
  }

  public static <T extends Serializable> T merged(List<byte[]> parts, Merger<T> merger) {
    return parts.stream().map(SerializationUtils::<T>deserialize).reduce(merger).orElseThrow();
  }

  /** Unpacks what this run's own driver or tasks packed. */
  public static <T> T unpack(byte[] bytes, Class<T> type) {
    return type.cast(deserialize(bytes));
  }
}
