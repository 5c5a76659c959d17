package io.flowsweep.scheduling.models;

import io.flowsweep.model.NoResultException;
import io.flowsweep.model.OneOf;
import io.flowsweep.model.Param;
import io.flowsweep.numerics.Vectors;
import io.flowsweep.parameters.Require;
import io.flowsweep.results.Unit;
import io.flowsweep.scheduling.dps.Weights;
import io.flowsweep.traffic.recorded.TrafficOrFlows;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The parameters by which the models of weights take them. */
@OneOf(
    value = {"weights", "rtt_exponent"},
    required = false)
record WeightParameters(
    @Param(
            value = "The weight of each class, above 0; only ratios matter.",
            perClass = true,
            decision = true)
        @Nullable List<Double> weights,
    @Param(
            value = "The round-trip time of each class, whose weight is then rtt^-rtt_exponent.",
            unit = Unit.SECONDS,
            perClass = true)
        @Nullable List<Double> rtts,
    @Param(value = "How steeply the weight falls with the round-trip time.", orElse = "1")
        double rttExponent) {

  /** Returns the weights of some traffic's classes, over the smallest of them. */
  double[] resolve(TrafficOrFlows given) {
    given.requireOnePerRecordedClass("weights", weights);
    given.requireOnePerRecordedClass("rtts", rtts);
    return resolve(given.classes());
  }

  /** Returns the weights over the smallest of them. */
  double[] resolve(int classes) {
    if (weights != null) {
      return Weights.relative(Vectors.array(weights), classes);
    }
    if (rtts == null) {
      throw NoResultException.invalid("weights or rtts must be given");
    }
    double[] times = Vectors.array(rtts);
    Require.onePerClass("rtts", times.length, classes);
    Require.finite("rtt_exponent", rttExponent);
    double[] resolved = new double[classes];
    for (int k = 0; k < classes; k++) {
      resolved[k] = Math.pow(Require.positive("rtts", times[k]) / times[0], -rttExponent);
    }
    return Weights.relative(resolved, classes);
  }
}
