package io.flowsweep.benchmarks;

import io.flowsweep.binding.Catalogue;
import io.flowsweep.results.Manifest;
import io.flowsweep.results.Outline;
import io.flowsweep.results.Status;
import io.flowsweep.run.StudyRun;
import io.flowsweep.spark.SparkEngine;
import io.flowsweep.spark.SqlExpressions;
import io.flowsweep.spark.Sweep;
import io.flowsweep.store.ResultFolder;
import io.flowsweep.study.Study;
import io.flowsweep.study.reading.StudyReader;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.io.file.PathUtils;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.scheduler.SparkListener;
import org.apache.spark.scheduler.SparkListenerJobStart;

/**
 * {@code benchmarks/run driver}: what a chunk and a commit cost the one driver.
 *
 * <p>Each of 250 task slots sleeps for 40 s; a thousand slots do not fit on two cores.
 */
public final class DriverRatios {
  private static final int SLOTS = 250;
  private static final int EMPTY_TASKS = 10_000;

  /** The threads that deal, launch and retire tasks. */
  private static final Pattern DRIVER_THREADS =
      Pattern.compile("main|dag-scheduler.*|dispatcher-.*|task-result-getter.*|spark-listener.*");

  private static final double NAP_SECONDS = 0.5;
  private static final ThreadMXBean THREADS = ManagementFactory.getThreadMXBean();

  private DriverRatios() {}

  public static void main(String[] arguments) throws IOException {
    Path folder = Files.createTempDirectory("flowsweep-benchmark");
    try (SparkEngine engine = SparkEngine.forStudy("local[" + SLOTS + "]")) {
      chunks(engine, engine.store(folder.toString()).folder("naps"));
      ResultFolder many = engine.store(folder.toString()).folder("many");
      double few = commitSeconds(many, 1_000);
      Ratios.print("a commit, 1000 files", few, 1, "the baseline");
      double more = commitSeconds(many, 100_000);
      Ratios.print("a commit, 100,000 files", more, more / few, "times that; linear is 100");
    } finally {
      PathUtils.deleteDirectory(folder);
    }
  }

  /** Their work is partly serial, so the time of the driver's threads bounds the rate of chunks. */
  private static void chunks(SparkEngine engine, ResultFolder folder) throws IOException {
    JavaRDD<Integer> empty = engine.context().parallelize(List.of(0), EMPTY_TASKS);
    double emptyTask = 0;
    for (int round = 0; round < 2; round++) {
      double before = driverSeconds();
      empty.count();
      emptyTask = (driverSeconds() - before) / EMPTY_TASKS;
    }
    Ratios.print("an empty Spark task, driver CPU", emptyTask, 1, "the baseline");

    SqlExpressions expressions = new SqlExpressions(engine);
    Study study =
        new StudyReader(Catalogue.installed(), expressions)
            .read(Commands.ROOT.resolve("benchmarks/naps.yaml"), List.of());
    AtomicInteger tasks = new AtomicInteger();
    engine
        .context()
        .sc()
        .addSparkListener(
            new SparkListener() {
              @Override
              public void onJobStart(SparkListenerJobStart job) {
                tasks.addAndGet(job.stageInfos().head().numTasks());
              }
            });
    long start = System.nanoTime();
    double driver = driverSeconds();
    Duration process = processTime();
    Manifest stored =
        new StudyRun(
                engine,
                new Sweep(engine, study, expressions),
                folder,
                "benchmark",
                (points, passed) -> () -> {})
            .run(false)
            .manifest();
    double wall = (double) (System.nanoTime() - start) * 1e-9;
    double chunk = (driverSeconds() - driver) / tasks.get();
    Ratios.print(
        "a chunk, driver CPU", chunk, chunk / emptyTask, "times that; " + tasks + " chunks");
    double all = (double) processTime().minus(process).toNanos() * 1e-9 / tasks.get();
    Ratios.print("a chunk, CPU of driver and task together", all, all / emptyTask, "times that");
    double asleep = (double) study.gridPoints() * NAP_SECONDS / SLOTS;
    Ratios.print("the run in " + SLOTS + " slots", wall, wall / asleep, "times its points' sleep");
    if (stored.count(Status.OK) != study.gridPoints()) {
      throw new IllegalStateException("the study gave " + stored.rows());
    }
  }

  private static Duration processTime() {
    return ProcessHandle.current().info().totalCpuDuration().orElseThrow();
  }

  private static double driverSeconds() {
    return 1e-9
        * (double)
            Stream.of(THREADS.dumpAllThreads(false, false, 0))
                .filter(thread -> DRIVER_THREADS.matcher(thread.getThreadName()).matches())
                .mapToLong(thread -> THREADS.getThreadCpuTime(thread.getThreadId()))
                .sum();
  }

  /** Returns the least time to commit ten new files to a folder that has so many. */
  private static double commitSeconds(ResultFolder folder, int files) throws IOException {
    Path staging = Files.createDirectories(Path.of(URI.create(folder.staging())));
    List<String> names = new ArrayList<>();
    addFiles(staging.resolve(".."), files, names);
    Manifest blank =
        Manifest.starting(
            "benchmark", "{}", Map.of(), Map.of(), List.of(), new Outline(List.of(), List.of()));
    double least = Double.POSITIVE_INFINITY;
    for (int round = 0; round < 5; round++) {
      addFiles(staging, 10, names);
      long start = System.nanoTime();
      folder.commit(blank.holding(names, Map.of(), false));
      least = Math.min(least, (System.nanoTime() - start) * 1e-9);
    }
    return least;
  }

  private static void addFiles(Path folder, int count, List<String> names) throws IOException {
    for (int i = 0; i < count; i++) {
      String name = ResultFolder.newFileName();
      Files.writeString(folder.resolve(name), "rows");
      names.add(name);
    }
  }
}
