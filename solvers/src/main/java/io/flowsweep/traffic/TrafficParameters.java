package io.flowsweep.traffic;

import static java.util.Objects.requireNonNull;

import io.flowsweep.distribution.Distribution;
import io.flowsweep.model.OneOf;
import io.flowsweep.model.Param;
import io.flowsweep.model.Workspace;
import io.flowsweep.parameters.Require;
import io.flowsweep.results.Unit;
import io.flowsweep.workload.SizeCurve;
import io.flowsweep.workload.Workload;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The parameters by which every single-server model takes the laws of its traffic. The record
 * around them says that one of size and classes, or something in their place, must be given.
 */
@OneOf(
    value = {"load", "arrival_rate"},
    when = "size")
@OneOf(
    value = {"classes", "arrival_rate"},
    required = false)
public record TrafficParameters(
    @Param(value = "The law of job sizes, for a single class.", unit = Unit.BYTES)
        @Nullable Distribution size,
    @Param("Several classes of jobs.") @Nullable List<ClassParameters> classes,
    @Param(
            value = "The offered load. With classes, it scales every class's rate by one factor.",
            unit = Unit.RATIO,
            cheap = true)
        @Nullable Double load,
    @Param(
            value = "Jobs per unit time, or batches if the model has them; for a single class.",
            unit = Unit.PER_SECOND,
            cheap = true)
        @Nullable Double arrivalRate,
    @Param(
            value = "The server's speed: a job's service time is its size over this.",
            unit = Unit.BYTES_PER_SECOND,
            orElse = "1",
            cheap = true)
        double capacity)
    implements Workload {

  public static final String CLASS_NAME_DOC = "The name of each class; null if none has one.";

  /** One entry of {@code classes}. */
  @OneOf({"load", "arrival_rate"})
  public record ClassParameters(
      @Param("A label for the class.") @Nullable String name,
      @Param(value = "The law of its sizes.", unit = Unit.BYTES) Distribution size,
      @Param(value = "Its offered load.", unit = Unit.RATIO) @Nullable Double load,
      @Param(
              value = "Its jobs per unit time, or batches if the model has them.",
              unit = Unit.PER_SECOND)
          @Nullable Double arrivalRate) {}

  public Traffic resolve() {
    return resolve(1);
  }

  /** Returns the traffic in jobs, where each arrival brings this many on average. */
  public Traffic resolve(double jobsPerArrival) {
    if (classes == null) {
      return Traffic.of(
          List.of(
              new TrafficClass(requireNonNull(size), scaled(arrivalRate, jobsPerArrival), load)),
          capacity);
    }
    List<TrafficClass> resolved =
        Require.each(
            "classes",
            classes,
            k -> new TrafficClass(k.size, scaled(k.arrivalRate, jobsPerArrival), k.load));
    Traffic traffic = Traffic.of(resolved, capacity);
    return load == null ? traffic : traffic.withLoad(load);
  }

  @Override
  public @Nullable SizeCurve sizeCurve() {
    if (size == null && classes == null) {
      return null;
    }
    Distribution law = size != null ? size : resolve().mixedSize(new Workspace());
    return SizeCurve.of(
        law.mean(),
        x -> 1 - law.tail(x),
        x -> {
          Distribution.Truncation cut = law.truncatedAt(x);
          return (cut.mean() - x * cut.tail()) / law.mean();
        });
  }

  private static @Nullable Double scaled(@Nullable Double rate, double factor) {
    return rate == null ? null : rate * factor;
  }

  public @Nullable List<@Nullable String> classNames() {
    return classes == null ? null : names(classes, ClassParameters::name);
  }

  /** Returns the output {@code class_name}: each entry's name, or null if none has one. */
  public static <T> @Nullable List<@Nullable String> names(
      List<T> entries, Function<T, @Nullable String> nameOf) {
    List<@Nullable String> names = new ArrayList<>();
    entries.forEach(entry -> names.add(nameOf.apply(entry)));
    return names.stream().anyMatch(Objects::nonNull) ? names : null;
  }

  /** Returns the checked arrival rate of a point that gives no load. */
  public static double givenRate(@Nullable Double rate) {
    double given = Require.given(rate, "load or arrival_rate", "for Poisson arrivals");
    return Require.atLeast("arrival_rate", given, 0);
  }
}
