package io.flowsweep.scheduling.simulator;

import io.flowsweep.model.Estimate;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The times that a simulation or a replay has measured. An entry is null where there was no job to
 * measure.
 *
 * @param sharedSojourn the mean under processor sharing: by its formula, or by a replay of its own
 * @param serviceRates 1 over the mean service time of each class
 */
public record Sojourns(
    Estimate meanSojourn,
    double sharedSojourn,
    Estimate meanJobs,
    List<@Nullable Estimate> classSojourn,
    List<Double> serviceRates,
    @Nullable List<@Nullable Estimate> conditionalSojourn,
    SojournSpread spread) {

  /** Returns the conditional sojourn where the classes were tagged together. */
  public @Nullable Estimate soleConditionalSojourn() {
    return conditionalSojourn == null ? null : conditionalSojourn.get(0);
  }
}
