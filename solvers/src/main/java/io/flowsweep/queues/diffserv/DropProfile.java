package io.flowsweep.queues.diffserv;

import io.flowsweep.model.Param;
import io.flowsweep.parameters.Require;
import io.flowsweep.results.Unit;

/** How the probability of a drop rises with the packets that an arrival finds. */
record DropProfile(
    @Param("The number of packets from which drops begin, at least 0.") double min,
    @Param("The number from which all are dropped, at least min.") double max,
    @Param(value = "The drop probability that is approached at max.", unit = Unit.RATIO)
        double maxProbability) {

  DropProfile {
    Require.atLeast("max", max, 0);
    Require.that(max >= Require.atLeast("min", min, 0), "max", "be at least min, " + min, max);
    Require.fraction("max_probability", maxProbability);
  }

  double at(int present) {
    return present >= max ? 1 : present < min ? 0 : maxProbability * (present - min) / (max - min);
  }
}
