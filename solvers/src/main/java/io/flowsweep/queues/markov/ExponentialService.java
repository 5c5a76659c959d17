package io.flowsweep.queues.markov;

import io.flowsweep.model.NoResultException;
import io.flowsweep.model.OneOf;
import io.flowsweep.model.Param;
import io.flowsweep.parameters.Magnitude;
import io.flowsweep.parameters.Require;
import io.flowsweep.results.Unit;
import io.flowsweep.traffic.TrafficParameters;
import org.jspecify.annotations.Nullable;

/** The traffic of a model whose service times are exponential. */
@OneOf(
    value = {"load", "arrival_rate"},
    required = false)
public record ExponentialService(
    @Param(
            value = "Packets per unit time that a busy server sends.",
            unit = Unit.PER_SECOND,
            orElse = "1")
        double serviceRate,
    @Param(
            value = "The arrival rate over that of all servers; give this or arrival_rate.",
            unit = Unit.RATIO)
        @Nullable Double load,
    @Param(value = "Packets offered per unit time.", unit = Unit.PER_SECOND)
        @Nullable Double arrivalRate) {

  private static final double LARGEST_LOAD = 1e100;

  public ExponentialService {
    Magnitude.E100.positive("service_rate", serviceRate);
  }

  /** Returns the load of each server, under Poisson arrivals. */
  public double loadOn(int servers) {
    return loadOn(servers, /* ownRate= */ null);
  }

  /** Returns the load of each server; that of the arrivals' own rate if no other is given. */
  public double loadOn(int servers, @Nullable Double ownRate) {
    double offered =
        load != null
            ? Require.atLeast("load", load, 0)
            : TrafficParameters.givenRate(arrivalRate != null ? arrivalRate : ownRate)
                / (servers * serviceRate);
    if (offered > LARGEST_LOAD) {
      throw NoResultException.invalid(
          (load != null ? "load must be" : "arrival_rate must give a load of")
              + " at most 1e100, not "
              + offered);
    }
    return offered;
  }
}
