package io.flowsweep.logs;

import java.io.Serializable;
import java.util.List;
import org.apache.hadoop.conf.Configuration;
import org.apache.spark.util.LongAccumulator;
import org.jspecify.annotations.Nullable;

/** Where the steps of an import run: on Spark, or for a small one on threads of this process. */
sealed interface Tasks permits SparkTasks, ThreadTasks {
  /** The settings by which a task reaches the storage. */
  interface Settings extends Serializable {
    Configuration get();
  }

  /** Deals blocks, in their order, into so many parts. */
  Parts spread(List<byte[]> blocks, int parts);

  int cores();

  boolean isOnOneMachine();

  Settings hadoop();

  /** Returns a new count for tasks in other processes, if there can be any. */
  @Nullable LongAccumulator remoteCount();

  ImportJob.Display display();
}
