package io.flowsweep.spark;

import io.flowsweep.store.ResultFolder;
import java.util.Arrays;
import java.util.List;
import org.apache.spark.sql.RuntimeConfig;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;

/**
 * Runs flowsweep's own queries of one stored study, in a session of their own. It also serves the
 * engine of a run, whose Kryo refuses Spark SQL's classes: so nothing is broadcast, files are
 * listed on the driver, and rows come back packed.
 */
public final class StudySession {
  /** The name of the study's table in a query. */
  public static final String TABLE = "study";

  /** Up to this many rows, compiling and dividing a query takes longer than running it. */
  private static final long FEW_ROWS = 20_000;

  private final SparkSession spark;

  public StudySession(SparkEngine engine, ResultFolder.Table stored) {
    spark = engine.session().newSession();
    RuntimeConfig conf = spark.conf();
    conf.set("spark.sql.autoBroadcastJoinThreshold", -1);
    conf.set("spark.sql.sources.parallelPartitionDiscovery.threshold", Integer.MAX_VALUE);
    if (stored.manifest().rowCount() <= FEW_ROWS) {
      conf.set("spark.sql.shuffle.partitions", 1);
      conf.set("spark.sql.adaptive.enabled", false);
      conf.set("spark.sql.codegen.wholeStage", false);
      conf.set("spark.sql.codegen.factoryMode", "NO_CODEGEN");
    }
    StudyTables.table(spark, stored).createOrReplaceTempView(TABLE);
  }

  /** Returns all rows of a query, as {@link QueryResult#cells}. An ORDER BY needs a LIMIT. */
  public List<List<@Nullable Object>> rows(String query) {
    return spark
        .sql(query)
        .javaRDD()
        .map(row -> Packed.of(QueryResult.cells(row).toArray()))
        .collect()
        .stream()
        .<List<@Nullable Object>>map(bytes -> Arrays.asList(Packed.unpack(bytes, Object[].class)))
        .toList();
  }
}
