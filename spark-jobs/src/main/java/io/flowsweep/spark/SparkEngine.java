package io.flowsweep.spark;

import io.flowsweep.model.BadInputException;
import io.flowsweep.store.ResultStore;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.spark.SparkConf;
import org.apache.spark.SparkContext;
import org.apache.spark.SparkFiles;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.serializer.KryoSerializer;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;

/**
 * The Spark session of one command: that of spark-submit, or else an embedded one, started on
 * demand.
 */
public final class SparkEngine implements AutoCloseable {
  private static final String LOOPBACK = "127.0.0.1";
  private static final Pattern EMBEDDABLE =
      Pattern.compile(
          "local(\\[(\\*|[1-9]\\d{0,3})(,"
              + " ?\\d{1,4})?])?|spark://(localhost|127\\.0\\.0\\.1):\\d{1,5}");

  private final @Nullable String master;
  private final boolean forStudy;
  private final boolean embedded = System.getProperty("spark.submit.deployMode") == null;
  private @Nullable JavaSparkContext context;
  private @Nullable SparkSession session;

  private SparkEngine(@Nullable String master, boolean forStudy) {
    this.master = master;
    this.forStudy = forStudy;
    if (embedded && master != null && !EMBEDDABLE.matcher(master).matches()) {
      throw new BadInputException(
          "--master "
              + master
              + ": embedded Spark listens on loopback only, so give local[N], local[*] or"
              + " spark://localhost:PORT; use spark-submit for a cluster");
    }
  }

  /** Returns an engine for checking and running a study; a null master means the default. */
  public static SparkEngine forStudy(@Nullable String master) {
    return new SparkEngine(master, true);
  }

  /** Returns an engine for a user's own SQL, with Spark's own defaults. */
  public static SparkEngine forQueries() {
    return new SparkEngine(null, false);
  }

  /** Returns the session of Spark SQL, which takes seconds more to start than the context. */
  public SparkSession session() {
    if (session == null) {
      context();
      session = SparkSession.builder().config(configuration()).getOrCreate();
      if (forStudy) {
        Arithmetic.install(session);
      }
    }
    return session;
  }

  public JavaSparkContext context() {
    if (context == null) {
      if (embedded) {
        SparkLog.redirect();
      }
      context = JavaSparkContext.fromSparkContext(SparkContext.getOrCreate(configuration()));
    }
    return context;
  }

  /**
   * Returns the folder that holds what spark-submit shipped with --files, if this driver runs
   * inside a cluster and so has nothing else. YARN puts them in the working folder.
   */
  public Optional<Path> shippedFiles(String name) {
    if (!"cluster".equals(System.getProperty("spark.submit.deployMode"))
        && System.getProperty("spark.files") == null) {
      return Optional.empty();
    }
    context();
    return Stream.of(Path.of(SparkFiles.getRootDirectory()), Path.of(""))
        .filter(folder -> Files.exists(folder.resolve(name)))
        .findFirst();
  }

  public ResultStore store(String location) throws IOException {
    return ResultStore.open(location, context().hadoopConfiguration());
  }

  private SparkConf configuration() {
    SparkConf conf = new SparkConf().setIfMissing("spark.app.name", "flowsweep");
    conf.set("spark.serializer", KryoSerializer.class.getName());
    if (forStudy) {
      // A user's query may make Spark send any of its own classes, so only studies insist.
      conf.set("spark.kryo.registrationRequired", "true");
      conf.registerKryoClasses(ShippedStudy.kryoClasses());
      // A division by zero in `derive` must give an invalid row, not end the sweep.
      conf.set("spark.sql.ansi.enabled", "false");
    }
    if (master != null) {
      conf.setMaster(master);
    }
    if (!embedded) {
      return conf;
    }
    conf.setIfMissing("spark.master", "local[*]")
        .set("spark.driver.host", LOOPBACK)
        .set("spark.driver.bindAddress", LOOPBACK)
        .set("spark.ui.enabled", "false")
        .set("spark.ui.showConsoleProgress", "false")
        .setIfMissing(
            "spark.sql.shuffle.partitions",
            String.valueOf(2 * Runtime.getRuntime().availableProcessors()))
        .setIfMissing(
            "spark.sql.warehouse.dir",
            Path.of(System.getProperty("java.io.tmpdir"), "flowsweep-warehouse").toString());
    if (Runtime.getRuntime().maxMemory() < 512L << 20) {
      // Spark sets 300 MB aside and refuses a heap under 450 MB; planning needs far less.
      conf.set("spark.testing.reservedMemory", String.valueOf(32 << 20));
    }
    if (!conf.get("spark.master").startsWith("local")) {
      conf.setIfMissing(
          "spark.jars",
          SparkEngine.class.getProtectionDomain().getCodeSource().getLocation().toString());
    }
    return conf;
  }

  @Override
  public void close() {
    if (context != null) {
      context.stop();
    }
  }
}
