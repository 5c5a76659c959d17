package io.flowsweep.logs;

import io.flowsweep.spark.Packed;
import java.io.IOException;
import java.io.Serializable;
import java.util.Iterator;
import java.util.Map;
import org.apache.spark.api.java.JavaRDD;

/** Blocks of bytes, in numbered parts. One task works on one part. */
interface Parts {
  /** The work of one task. A result that is {@link java.io.Closeable} is closed when it ends. */
  interface Work extends Serializable {
    Iterator<byte[]> on(int number, Iterator<byte[]> blocks) throws IOException;
  }

  /** Sorts the records of a block into blocks for other tasks, which have numbers. */
  interface Dealer extends Serializable {
    Map<Integer, byte[]> deal(byte[] block);
  }

  Tasks tasks();

  Parts map(Work work);

  /** Returns the same parts, which are then made only once, until {@link #release}. */
  Parts kept();

  void release();

  Parts dealt(int parts, Dealer dealer);

  /** Returns all the blocks as one part. */
  Parts together();

  /** Merges blocks that are {@link Packed} summaries, of which there is at least one. */
  <T extends Serializable> T merged(Packed.Merger<T> merger);

  /** Hands the blocks to Spark, which starts if it has not. */
  JavaRDD<byte[]> onSpark();
}
