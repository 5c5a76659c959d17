package io.flowsweep.spark;

import java.util.List;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;

/** How the files of a table are dealt to the tasks of a job that reads them all. */
public final class FileTasks {
  private static final int TASKS_PER_CORE = 4;

  private FileTasks() {}

  /** Takes at least one path. */
  public static JavaRDD<String> of(JavaSparkContext spark, List<String> paths) {
    return spark.parallelize(
        paths, Math.min(paths.size(), TASKS_PER_CORE * spark.defaultParallelism()));
  }
}
