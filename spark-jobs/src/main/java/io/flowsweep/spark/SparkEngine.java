package io.flowsweep.spark;

import io.flowsweep.hadoop.Storage;
import io.flowsweep.hadoop.Uris;
import io.flowsweep.model.BadInputException;
import io.flowsweep.store.ResultStore;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.spark.SparkConf;
import org.apache.spark.SparkContext;
import org.apache.spark.SparkFiles;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.deploy.SparkHadoopUtil;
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

  private static final String MASTER = "spark.master";

  private final @Nullable String master;
  private final boolean forStudy;
  private final SparkSettings settings;
  private final boolean embedded = Deployment.isEmbedded();
  private final Map<String, String> siteDefaults;
  private @Nullable JavaSparkContext context;
  private @Nullable SparkSession session;
  private @Nullable Configuration hadoop;

  private SparkEngine(@Nullable String master, boolean forStudy, SparkSettings settings) {
    this.master = master != null ? master : settings.conf().get(MASTER);
    this.forStudy = forStudy;
    this.settings = settings;
    this.siteDefaults = embedded ? SparkSettings.siteDefaults() : Map.of();
    if (embedded) {
      SparkLog.redirect();
    }
    Stream.of(siteDefaults, System.getProperties(), settings.conf()).forEach(Secrets::learn);
    if (embedded && this.master != null && !EMBEDDABLE.matcher(this.master).matches()) {
      throw new BadInputException(
          (master != null ? "--master " : "--conf " + MASTER + "=")
              + this.master
              + ": embedded Spark listens on loopback only, so give local[N], local[*] or"
              + " spark://localhost:PORT; use spark-submit for a cluster");
    }
  }

  /** Returns an engine for checking and running a study; a null master means the default. */
  public static SparkEngine forStudy(@Nullable String master, SparkSettings settings) {
    return new SparkEngine(master, true, settings);
  }

  public static SparkEngine forStudy(@Nullable String master) {
    return forStudy(master, SparkSettings.NONE);
  }

  /** Returns an engine for a user's own SQL, with Spark's own defaults. */
  public static SparkEngine forQueries(@Nullable String master, SparkSettings settings) {
    return new SparkEngine(master, false, settings);
  }

  /**
   * Returns whether Spark would run in this process with no setting of the user's, so that work can
   * as well be done without it.
   */
  public boolean isPlainLocal() {
    return embedded
        && master == null
        && settings.conf().isEmpty()
        && siteDefaults.isEmpty()
        && System.getenv("HADOOP_CONF_DIR") == null
        && System.getProperties().stringPropertyNames().stream()
            .noneMatch(key -> key.startsWith("spark."));
  }

  /** Returns what tells the user of a wait. */
  public Consumer<String> notices() {
    return settings.notices();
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

      context = JavaSparkContext.fromSparkContext(SparkContext.getOrCreate(configuration()));
      if (!context.isLocal()) {
        settings.jars().forEach(context::addJar);
      }
    }
    return context;
  }

  /**
   * Returns a file that spark-submit shipped with --files. YARN puts those in the working folder.
   */
  public Optional<Path> shippedFile(String name) {
    if (!Deployment.isInCluster() && System.getProperty("spark.files") == null) {
      return Optional.empty();
    }
    context();
    return Stream.of(Path.of(SparkFiles.getRootDirectory()), Path.of(""))
        .map(folder -> folder.resolve(name))
        .filter(Files::exists)
        .findFirst();
  }

  public ResultStore store(String location) throws IOException {
    return ResultStore.open(locate(location), hadoop(), notices());
  }

  public Storage storage(org.apache.hadoop.fs.Path path) throws IOException {
    return Storage.of(path, hadoop(path), notices());
  }

  /**
   * As {@link #hadoop()}, but spares a local file the reading of settings that cannot bear on it.
   */
  public Configuration hadoop(org.apache.hadoop.fs.Path path) {
    return Storage.isLocal(path) && isPlainLocal()
        ? new Configuration(/* loadDefaults= */ false)
        : hadoop();
  }

  /** Returns the settings of the file systems, and starts no Spark for them. */
  public Configuration hadoop() {
    if (context != null) {
      return context.hadoopConfiguration();
    }
    if (hadoop == null) {
      hadoop = SparkHadoopUtil.get().newConfiguration(configuration());
    }
    return hadoop;
  }

  /**
   * Returns the place that a user means. Under spark-submit a plain path lies on Hadoop's default
   * file system, as for any application; embedded Spark takes it to be on this machine.
   */
  public org.apache.hadoop.fs.Path locate(String location) {
    try {
      return embedded && !Uris.isUri(location) && !location.isEmpty()
          ? Storage.local(Path.of(location))
          : new org.apache.hadoop.fs.Path(location);
    } catch (IllegalArgumentException e) {
      throw new BadInputException("'" + location + "' is no path or URI: " + e.getMessage());
    }
  }

  private SparkConf configuration() {

    SparkConf conf = new SparkConf();
    siteDefaults.forEach(
        (key, value) -> {
          if (suitsEmbeddedSpark(key, value)) {
            conf.setIfMissing(key, value);
          }
        });
    settings.conf().forEach(conf::set);
    conf.setIfMissing("spark.app.name", "flowsweep")
        .setIfMissing("spark.redaction.regex", Secrets.KEYS)
        // Speculation would else never copy the only task of a job, such as a merge.
        .setIfMissing("spark.speculation.task.duration.threshold", "40s");
    if (conf.getBoolean("spark.speculation", false)) {
      // Else Spark's cleaner waits minutes for a frozen executor, and the end of the command for
      // it.
      conf.setIfMissing("spark.cleaner.referenceTracking.blocking", "false");
    }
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
        .set("spark.ui.enabled", settings.conf().getOrDefault("spark.ui.enabled", "false"))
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

  /** A site's defaults are written for spark-submit, and may name its cluster. */
  private static boolean suitsEmbeddedSpark(String key, String value) {
    return key.equals(MASTER)
        ? EMBEDDABLE.matcher(value).matches()
        : !key.startsWith("spark.submit.") && !key.equals("spark.jars");
  }

  @Override
  public void close() {
    if (context != null) {
      context.stop();
    }
  }
}
