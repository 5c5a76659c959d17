package io.flowsweep.run;

import java.time.Duration;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import org.apache.spark.SparkConf;
import org.apache.spark.SparkContext;

/** How many tasks the application can run at once, and for how many the work should be cut. */
final class Slots {
  /** Until a task has reported, the whole study may be a second's work. */
  private static final int MOST_ASKED_AT_FIRST = 128;

  /** Beyond this, the work is cut for twice the slots that the cluster has granted. */
  private static final int MOST_ASKED_AHEAD = 1_024;

  private static final Duration LOOK = Duration.ofMillis(100);
  private static final int STEADY_LOOKS = 10;
  private static final int SILENT_LOOKS = 150;

  private final SparkContext spark;
  private final boolean dynamic;
  private final double allowed;
  private final double allocationRatio;

  Slots(SparkContext spark) {
    SparkConf conf = spark.getConf();
    this.spark = spark;
    this.dynamic = !spark.isLocal() && conf.getBoolean("spark.dynamicAllocation.enabled", false);
    this.allowed =
        conf.getDouble("spark.dynamicAllocation.maxExecutors", Double.POSITIVE_INFINITY)
            * Math.max(
                1, conf.getInt("spark.executor.cores", 1) / conf.getInt("spark.task.cpus", 1));
    this.allocationRatio = conf.getDouble("spark.dynamicAllocation.executorAllocationRatio", 1);
  }

  /** Returns the slots of the executors that are there now. */
  int present() {
    try {
      return spark.maxNumConcurrentTasks(spark.resourceProfileManager().defaultResourceProfile());
    } catch (LinkageError otherSpark) {
      // Spark does not promise that method. This is the same, unless a setting replaces it.
      return spark.defaultParallelism();
    }
  }

  /** Returns the cores that each executor surely has; a standalone one may have more. */
  int executorCores() {
    return spark.isLocal()
        ? present() * taskCores()
        : spark.getConf().getInt("spark.executor.cores", 1);
  }

  int taskCores() {
    return spark.getConf().getInt("spark.task.cpus", 1);
  }

  /**
   * Returns the slots to cut the work for. Dynamic allocation asks for as many executors as there
   * are tasks to fill, so under it these include the slots that are yet to come.
   */
  int planned(int present, boolean speedKnown) {
    if (!dynamic) {
      return Math.max(1, present);
    }
    double ahead = Math.max(2 * present, speedKnown ? MOST_ASKED_AHEAD : MOST_ASKED_AT_FIRST);
    return Math.max(present, (int) Math.ceil(Math.min(allowed / allocationRatio, ahead)));
  }

  /** Waits while a fixed set of executors arrives, so that the first round is cut for them all. */
  void awaitExecutors(Consumer<String> notices) {
    int last = present();
    for (int steady = 0; !spark.isLocal() && !dynamic && !spark.isStopped(); steady++) {
      if (last > 0 && steady >= STEADY_LOOKS) {
        return;
      }
      if (steady == SILENT_LOOKS) {
        notices.accept("waiting for the cluster to grant an executor");
      }
      LockSupport.parkNanos(LOOK.toNanos());
      int now = present();
      steady = now > last ? 0 : steady;
      last = now;
    }
  }
}
