package io.flowsweep.benchmarks;

import io.flowsweep.binding.Catalogue;
import io.flowsweep.study.reading.SinglePoints;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;

/** One point of {@code fec}, with a block of 32 + 8 packets, at buffers a factor of ten apart. */
@State(Scope.Thread)
public class CodedBlocks {
  private final SinglePoints points =
      new SinglePoints(Catalogue.installed(), Path.of(""), remark -> {});

  @Param({"1000", "10000", "100000"})
  public int buffer;

  /** Coding brings the load to 1, where every length of the queue matters. */
  @Benchmark
  public Map<String, @Nullable Object> critical() {
    return point("load=0.8", "tagged_fraction=1");
  }

  /** Most lengths are so unlikely that their probabilities underflow. */
  @Benchmark
  public Map<String, @Nullable Object> light() {
    return point("load=0.7", "tagged_fraction=0.1");
  }

  private Map<String, @Nullable Object> point(String load, String share) {
    return Ratios.checked(
        points.fromArguments(
            "fec", List.of(load, share, "block=32", "redundancy=8", "buffer=" + buffer)));
  }
}
