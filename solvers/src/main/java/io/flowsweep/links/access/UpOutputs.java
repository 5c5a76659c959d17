package io.flowsweep.links.access;

import io.flowsweep.model.Estimate;
import io.flowsweep.model.Output;
import io.flowsweep.results.Unit;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A {@link DirectionOutputs} under the names of the upload columns. */
record UpOutputs(
    @Output(
            value = "The mean time of one upload; null with no such traffic.",
            unit = Unit.SECONDS,
            headline = true)
        @Nullable Estimate upTransferTime,
    @Output(value = "The probability that the uploads fill the line.", unit = Unit.RATIO)
        @Nullable Estimate upCongestion,
    @Output(value = "The mean total speed of the uploads.", unit = Unit.BYTES_PER_SECOND)
        @Nullable Estimate upTraffic,
    @Output("The mean number of uploads under way.") @Nullable Estimate upActive,
    @Output(value = "The probability that no upload is under way.", unit = Unit.RATIO)
        @Nullable Estimate upIdle,
    @Output(
            value = "The mean time to upload job_size; null without it, or with no such traffic.",
            unit = Unit.SECONDS)
        @Nullable Estimate upJobTime,
    @Output(
            "The variance of the uploads' total speed over its squared mean; null with no such"
                + " traffic.")
        @Nullable Estimate upTrafficScv,
    @Output(
            value =
                "The speed of one upload, averaged over the time when there is any; null with no"
                    + " such traffic.",
            unit = Unit.BYTES_PER_SECOND)
        @Nullable Estimate upRate,
    @Output(value = "The probabilities of 0 to occupancy_up_to uploads.", unit = Unit.RATIO)
        List<@Nullable Estimate> upOccupancy) {

  static UpOutputs of(DirectionOutputs up, @Nullable Double jobSize) {
    return new UpOutputs(
        up.transferTime(),
        up.congestion(),
        up.traffic(),
        up.active(),
        up.idle(),
        up.jobTime(jobSize),
        up.trafficScv(),
        up.rate(),
        up.occupancy());
  }
}
