package io.flowsweep.scheduling.models;

import io.flowsweep.model.Estimate;
import io.flowsweep.model.Output;
import io.flowsweep.results.Unit;
import io.flowsweep.scheduling.simulator.Sojourns;
import io.flowsweep.traffic.Traffic;

/** The mean sojourn and its gain: the outputs that every model of sojourn times begins with. */
record MeanSojourn(
    @Output(
            value = Descriptions.MEAN_SOJOURN,
            unit = Unit.SECONDS,
            headline = true,
            goal = Output.Goal.MINIMIZE)
        Estimate meanSojourn,
    @Output(value = Descriptions.GAIN, unit = Unit.RATIO, headline = true) Estimate gainOverPs) {

  static MeanSojourn of(Sojourns run) {
    return of(run.meanSojourn(), run.sharedSojourn());
  }

  static MeanSojourn solved(double mean, Traffic traffic) {
    return of(Estimate.exact(mean), traffic.sharedSojourn());
  }

  private static MeanSojourn of(Estimate mean, double shared) {
    Double halfWidth = mean.halfWidth();
    return new MeanSojourn(
        mean,
        new Estimate(1 - mean.value() / shared, halfWidth == null ? null : halfWidth / shared));
  }
}
