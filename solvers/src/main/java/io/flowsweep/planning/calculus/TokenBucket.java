package io.flowsweep.planning.calculus;

import io.flowsweep.model.NoResultException;
import io.flowsweep.model.Param;
import io.flowsweep.parameters.Magnitude;
import io.flowsweep.parameters.Require;
import io.flowsweep.planning.calculus.Envelope.Line;
import io.flowsweep.results.Unit;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The curve count × min(burst + rate × t, packet + peakRate × t), of flows or of a shaper. */
record TokenBucket(
    @Param(value = "The depth of the bucket.", unit = Unit.BYTES) double burst,
    @Param(value = "The long-run rate.", unit = Unit.BYTES_PER_SECOND) double rate,
    @Param(value = "At least rate; unlimited if absent.", unit = Unit.BYTES_PER_SECOND)
        @Nullable Double peakRate,
    @Param(
            value = "What may come at once despite peak_rate; at most burst.",
            unit = Unit.BYTES,
            orElse = "0")
        double packet,
    @Param(value = "How many such curves are added up.", orElse = "1") int count) {

  /** Checks the parameters, which stand under {@code name}, and returns the curve. */
  Envelope envelope(String name) {
    Require.whole(name + ".count", count, 0, Integer.MAX_VALUE);
    Line sustained =
        new Line(
            count * Magnitude.E50.orZero(name + ".burst", burst),
            count * Magnitude.E50.orZero(name + ".rate", rate));
    double atOnce = Magnitude.E50.orZero(name + ".packet", packet);
    if (packet > burst) {
      throw NoResultException.invalid(
          name + ".packet must be at most the burst, " + burst + ", not " + packet);
    }
    if (peakRate == null) {
      return new Envelope(List.of(sustained));
    }
    double peak = Magnitude.E50.orZero(name + ".peak_rate", peakRate);
    if (peak < rate) {
      throw NoResultException.invalid(
          name + ".peak_rate must be at least the rate, " + rate + ", not " + peak);
    }
    return new Envelope(List.of(sustained, new Line(count * atOnce, count * peak)));
  }
}
