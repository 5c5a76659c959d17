package io.flowsweep.benchmarks;

import io.flowsweep.binding.Catalogue;
import io.flowsweep.document.JsonWriter;
import io.flowsweep.study.reading.SinglePoints;
import java.nio.file.Path;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;

/**
 * {@code tlps-optimal} on a CDF file at load 0.8, from reading the file on, with nothing shared.
 */
@State(Scope.Thread)
public class MeasuredOptimum {
  private final Catalogue catalogue = Catalogue.installed();

  @Param("")
  public String file = "";

  @Param({"linear", "step"})
  public String interpolation = "";

  @Benchmark
  public Map<String, @Nullable Object> search() {
    Map<String, Object> size =
        Map.of("type", "empirical", "file", file, "interpolation", interpolation);
    String point =
        JsonWriter.line(
            Map.of("model", "tlps-optimal", "params", Map.of("load", 0.8, "size", size)));
    return Ratios.checked(new SinglePoints(catalogue, Path.of(""), remark -> {}).fromJson(point));
  }
}
