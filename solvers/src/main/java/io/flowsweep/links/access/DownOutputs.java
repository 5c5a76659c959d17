package io.flowsweep.links.access;

import io.flowsweep.model.Estimate;
import io.flowsweep.model.Output;
import io.flowsweep.results.Unit;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A {@link DirectionOutputs} under the names of the download columns. */
record DownOutputs(
    @Output(
            value = "The mean time of one download; null with no such traffic.",
            unit = Unit.SECONDS,
            headline = true)
        @Nullable Estimate downTransferTime,
    @Output(
            value = "The probability that the downloads fill the line.",
            unit = Unit.RATIO,
            headline = true)
        @Nullable Estimate downCongestion,
    @Output(value = "The mean total speed of the downloads.", unit = Unit.BYTES_PER_SECOND)
        @Nullable Estimate downTraffic,
    @Output("The mean number of downloads under way.") @Nullable Estimate downActive,
    @Output(value = "The probability that no download is under way.", unit = Unit.RATIO)
        @Nullable Estimate downIdle,
    @Output(
            value = "The mean time to download job_size; null without it, or with no such traffic.",
            unit = Unit.SECONDS)
        @Nullable Estimate downJobTime,
    @Output(
            "The variance of the downloads' total speed over its squared mean; null with no such"
                + " traffic.")
        @Nullable Estimate downTrafficScv,
    @Output(
            value =
                "The speed of one download, averaged over the time when there is any; null with no"
                    + " such traffic.",
            unit = Unit.BYTES_PER_SECOND)
        @Nullable Estimate downRate,
    @Output(value = "The probabilities of 0 to occupancy_up_to downloads.", unit = Unit.RATIO)
        List<@Nullable Estimate> downOccupancy) {

  static DownOutputs of(DirectionOutputs down, @Nullable Double jobSize) {
    return new DownOutputs(
        down.transferTime(),
        down.congestion(),
        down.traffic(),
        down.active(),
        down.idle(),
        down.jobTime(jobSize),
        down.trafficScv(),
        down.rate(),
        down.occupancy());
  }
}
