package io.flowsweep.links.admission;

import io.flowsweep.distribution.Distribution;
import io.flowsweep.model.OneOf;
import io.flowsweep.model.Param;
import io.flowsweep.parameters.Magnitude;
import io.flowsweep.parameters.Require;
import io.flowsweep.results.Unit;
import io.flowsweep.simulation.SimulationParameters;
import io.flowsweep.traffic.Traffic;
import io.flowsweep.traffic.TrafficParameters;
import io.flowsweep.traffic.recorded.OfferedFlows;
import io.flowsweep.traffic.recorded.RecordedFlows;
import io.flowsweep.traffic.recorded.SizeDetail;
import io.flowsweep.traffic.recorded.TrafficOrFlows;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The parameters by which the models of this package take their traffic, beside any classes. */
@OneOf(
    value = {"size", "classes", "flows"},
    required = false)
@OneOf(
    value = {"load", "arrival_rate"},
    required = false)
@OneOf(
    value = {"classes", "arrival_rate"},
    required = false)
@OneOf(
    value = {"flows", "arrival_rate"},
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
        double capacity,
    @Param(value = RecordedFlows.DOC, unit = Unit.BYTES, addedLater = true)
        @Nullable RecordedFlows flows) {

  static final String CLASSES_DOC = "Several classes of jobs, in place of size.";
  static final String POISSON = "The formulas take Poisson arrivals and independent sizes.";

  /** Takes the speed of all servers together as the capacity. */
  LinkTraffic resolve(
      @Nullable List<TrafficParameters.ClassParameters> classes,
      int servers,
      SimulationParameters settings) {
    double speed = Magnitude.E40.positive("capacity", capacity) * servers;
    TrafficParameters laws = new TrafficParameters(size, classes, load, arrivalRate, speed);
    TrafficOrFlows given = new TrafficOrFlows(laws, flows);
    OfferedFlows offered = flows == null ? null : new OfferedFlows(flows, speed, load, servers);
    Traffic traffic;
    if (offered == null) {
      traffic = laws.resolve();
    } else {
      settings.besideFlows();
      traffic =
          settings.simulates() ? offered.mix(SizeDetail.FULL) : offered.asPoisson(SizeDetail.FULL);
    }
    Require.that(traffic.load() <= 1e40, "load", "be at most 1e40", traffic.load());
    return new LinkTraffic(traffic, offered, given.hasClasses(), given.classNames());
  }
}
