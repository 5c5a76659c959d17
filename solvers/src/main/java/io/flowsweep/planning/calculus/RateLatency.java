package io.flowsweep.planning.calculus;

import io.flowsweep.model.Param;
import io.flowsweep.results.Unit;

/** A server with the service curve rate × max(0, t - latency). */
record RateLatency(
    @Param(value = "The rate that it guarantees; above 0.", unit = Unit.BYTES_PER_SECOND)
        double rate,
    @Param(value = "How long service may take to start.", unit = Unit.SECONDS, orElse = "0")
        double latency) {

  /** Returns the service curve of this server and another in series. */
  RateLatency then(RateLatency next) {
    return new RateLatency(Math.min(rate, next.rate), latency + next.latency);
  }
}
