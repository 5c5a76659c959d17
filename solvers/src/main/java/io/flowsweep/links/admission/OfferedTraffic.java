package io.flowsweep.links.admission;

import io.flowsweep.distribution.Distribution;
import io.flowsweep.model.OneOf;
import io.flowsweep.model.Param;
import io.flowsweep.parameters.Magnitude;
import io.flowsweep.parameters.Require;
import io.flowsweep.results.Unit;
import io.flowsweep.traffic.Traffic;
import io.flowsweep.traffic.TrafficParameters;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The parameters by which the models of this package take their traffic, beside any classes. */
@OneOf(
    value = {"size", "classes"},
    required = false)
@OneOf(
    value = {"load", "arrival_rate"},
    required = false)
@OneOf(
    value = {"classes", "arrival_rate"},
    required = false)
record OfferedTraffic(
    @Param(
            value = "The law of job sizes.",
            unit = Unit.BYTES,
            orElse = "{type: exponential, mean: 1}")
        Distribution size,
    @Param(
            value =
                "The offered work over the speed of all servers. With classes, it scales every"
                    + " class's rate by one factor.",
            unit = Unit.RATIO,
            cheap = true)
        @Nullable Double load,
    @Param(value = "Jobs per unit time, in place of load.", unit = Unit.PER_SECOND, cheap = true)
        @Nullable Double arrivalRate,
    @Param(
            value = "The speed of one server.",
            unit = Unit.BYTES_PER_SECOND,
            orElse = "1",
            cheap = true)
        double capacity) {

  static final String CLASSES_DOC = "Several classes of jobs, in place of size.";
  static final String POISSON = "The formulas take Poisson arrivals and independent sizes.";

  /** Returns the traffic, with the speed of all servers together as its capacity. */
  Traffic resolve(@Nullable List<TrafficParameters.ClassParameters> classes, int servers) {
    Traffic traffic = with(classes, servers).resolve();
    Require.that(traffic.load() <= 1e40, "load", "be at most 1e40", traffic.load());
    return traffic;
  }

  TrafficParameters with(@Nullable List<TrafficParameters.ClassParameters> classes, int servers) {
    return new TrafficParameters(
        size, classes, load, arrivalRate, Magnitude.E40.positive("capacity", capacity) * servers);
  }
}
