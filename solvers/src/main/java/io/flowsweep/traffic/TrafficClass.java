package io.flowsweep.traffic;

import static java.util.Objects.requireNonNull;

import io.flowsweep.distribution.Distribution;
import io.flowsweep.model.NoResultException;
import io.flowsweep.parameters.Require;
import org.jspecify.annotations.Nullable;

/**
 * A stream of jobs with one law of sizes. Exactly one of its rate and its load is given.
 *
 * @param arrivalRate jobs per unit time
 * @param load the arrival rate times the mean size, over the capacity
 */
public record TrafficClass(Distribution size, @Nullable Double arrivalRate, @Nullable Double load) {

  public TrafficClass {
    if ((arrivalRate == null) == (load == null)) {
      throw NoResultException.invalid("arrival_rate or load must be given, and not both");
    }
    Require.atLeast(
        load == null ? "arrival_rate" : "load",
        requireNonNull(load == null ? arrivalRate : load),
        0);
  }

  public static TrafficClass withArrivalRate(Distribution size, double arrivalRate) {
    return new TrafficClass(size, arrivalRate, null);
  }

  public static TrafficClass withLoad(Distribution size, double load) {
    return new TrafficClass(size, null, load);
  }
}
