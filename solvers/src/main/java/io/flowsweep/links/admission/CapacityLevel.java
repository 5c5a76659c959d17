package io.flowsweep.links.admission;

import io.flowsweep.model.Param;
import io.flowsweep.parameters.Magnitude;
import io.flowsweep.results.Unit;

/** One level in the cycle of a fluctuating capacity (section 5.1). */
record CapacityLevel(
    @Param(value = "What every speed is multiplied by; at least 0.", unit = Unit.RATIO)
        double factor,
    @Param(value = "The mean of the level's exponential duration.", unit = Unit.SECONDS)
        double meanDuration) {

  CapacityLevel checked() {
    Magnitude.E40.orZero("factor", factor);
    Magnitude.E40.positive("mean_duration", meanDuration);
    return this;
  }
}
