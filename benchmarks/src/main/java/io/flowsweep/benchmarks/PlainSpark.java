package io.flowsweep.benchmarks;

import org.apache.spark.sql.SparkSession;

/** The baseline of whole commands: Spark alone writes the answer of a query as Parquet. */
public final class PlainSpark {
  private PlainSpark() {}

  /** Takes the query and the folder to write. */
  public static void main(String[] arguments) {
    SparkSession spark =
        SparkSession.builder()
            .master("local[*]")
            .config("spark.driver.host", "127.0.0.1")
            .config("spark.ui.enabled", "false")
            .getOrCreate();
    spark.sql(arguments[0]).write().parquet(arguments[1]);
    spark.stop();
  }
}
