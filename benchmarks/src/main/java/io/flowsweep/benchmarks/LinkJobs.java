package io.flowsweep.benchmarks;

import io.flowsweep.binding.Catalogue;
import io.flowsweep.study.reading.SinglePoints;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;

/** The cost of one counted job through the whole model, the queue with a permanent job included. */
@State(Scope.Thread)
public class LinkJobs {
  private static final int JOBS = 2_000_000;

  private final SinglePoints points =
      new SinglePoints(Catalogue.installed(), Path.of(""), remark -> {});

  @Param({"ps", "impatience", "overload"})
  public String queue = "";

  @Benchmark
  @OperationsPerInvocation(JOBS)
  public Map<String, @Nullable Object> job() {
    boolean plain = queue.equals("ps");
    return Ratios.checked(
        points.fromArguments(
            plain ? "mg1" : "impatience",
            List.of(
                plain ? "policy=ps" : "patience=10",
                queue.equals("overload") ? "load=1.2" : "load=0.9",
                "size={type: exponential, mean: 1}",
                "method=simulate",
                "jobs=" + JOBS)));
  }
}
