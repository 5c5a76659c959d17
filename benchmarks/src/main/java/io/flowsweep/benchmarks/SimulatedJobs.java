package io.flowsweep.benchmarks;

import io.flowsweep.binding.Catalogue;
import io.flowsweep.study.DataFiles;
import io.flowsweep.study.reading.SinglePoints;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;

/**
 * The cost of one counted job through the whole model: warm-up, statistics and outputs included.
 */
@State(Scope.Thread)
public class SimulatedJobs {
  private static final int JOBS = 4_000_000;
  private static final String SIZE = "size={type: exponential, mean: 1}";
  private static final String CLASSES =
      "classes=[{size: {type: exponential, mean: 1}, load: 1}, {size: {type: exponential, mean: 2},"
          + " load: 1}]";

  private final SinglePoints points =
      new SinglePoints(Catalogue.installed(), DataFiles.in(Path.of("")), remark -> {});

  @Param({"ps", "dps", "tlps", "las", "srpt", "overload"})
  public String discipline = "";

  @Benchmark
  @OperationsPerInvocation(JOBS)
  public Map<String, @Nullable Object> simulate() {
    return switch (discipline) {
      case "dps" -> run("dps", CLASSES, "weights=[3, 1]", "load=0.9");
      case "tlps" -> run("tlps", SIZE, "threshold=1", "load=0.9");
      // Half of the arrivals pile up, so over a million are present for most of the run.
      case "overload" -> run("dps-overload", CLASSES, "weights=[3, 1]", "load=2.5");
      default -> run("mg1", SIZE, "policy=" + discipline, "load=0.9");
    };
  }

  private Map<String, @Nullable Object> run(String model, String... parameters) {
    return Ratios.checked(
        points.fromArguments(
            model,
            Stream.concat(Stream.of(parameters), Stream.of("method=simulate", "jobs=" + JOBS))
                .toList()));
  }
}
