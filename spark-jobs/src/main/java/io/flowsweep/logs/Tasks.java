package io.flowsweep.logs;

import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.util.SerializableConfiguration;

/** The context in which an import's jobs run, and what their tasks need to reach its storage. */
record Tasks(
    JavaSparkContext spark,
    Broadcast<SerializableConfiguration> hadoop,
    ImportJob.Display display) {
  static Tasks of(JavaSparkContext spark, ImportJob.Display display) {
    return new Tasks(
        spark,
        spark.broadcast(new SerializableConfiguration(spark.hadoopConfiguration())),
        display);
  }
}
