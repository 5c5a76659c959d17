package io.flowsweep.packet;

import io.flowsweep.model.Estimate;
import io.flowsweep.model.Inline;
import io.flowsweep.model.Output;
import io.flowsweep.results.Unit;
import io.flowsweep.simulation.ranges.RangeOutputs;
import io.flowsweep.traffic.TrafficParameters;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The outputs of {@code tcp-link}: means over the runs, null where nothing was measured. */
record TcpLinkResult(
    @Output(
            value =
                "The mean time from arrival to the last ACK, over the classes' flows that arrive"
                    + " after warmup; in overload, over those that end after it.",
            unit = Unit.SECONDS,
            headline = true,
            goal = Output.Goal.MINIMIZE)
        @Nullable Estimate meanSojourn,
    @Output(value = "Jain's fairness index of goodput: 1 for equal shares.", headline = true)
        @Nullable Estimate jain,
    @Output(
            value = "The share of the time for which the forward bottleneck sends.",
            unit = Unit.RATIO,
            headline = true)
        Estimate utilization,
    @Output(
            value =
                "The payload that each persistent flow delivers in order; under newreno, with its"
                    + " headers.",
            unit = Unit.BYTES_PER_SECOND)
        @Nullable List<@Nullable Estimate> goodput,
    @Output(value = "The same for each backward flow.", unit = Unit.BYTES_PER_SECOND)
        @Nullable List<@Nullable Estimate> reverseGoodput,
    @Output("The time average of the bytes waiting forward, over packet_size.") Estimate meanQueue,
    @Output(value = "The same over capacity.", unit = Unit.SECONDS, headline = true)
        Estimate queueDelay,
    @Output(
            value = "The share of arrivals that the forward queue drops, random_loss included.",
            unit = Unit.RATIO)
        @Nullable Estimate lossRate,
    @Output("The packets that leave the forward queue marked.") Estimate marks,
    @Output(value = "The flows of each class that end after warmup.", perClass = true)
        @Nullable List<@Nullable Estimate> classCompleted,
    @Output(value = "The same per second.", unit = Unit.PER_SECOND, perClass = true)
        @Nullable List<@Nullable Estimate> classThroughput,
    @Output(
            value = "The mean sojourn of each class, over the same flows as mean_sojourn.",
            unit = Unit.SECONDS,
            perClass = true)
        @Nullable List<@Nullable Estimate> classSojourn,
    @Output(value = TrafficParameters.CLASS_NAME_DOC, perClass = true)
        @Nullable List<@Nullable String> className,
    @Output(value = "The time from each transfer's start to its last ACK.", unit = Unit.SECONDS)
        @Nullable List<@Nullable Estimate> transferTime,
    @Output("The data packets that the bottleneck sends either way from time 0, in all runs.")
        long packets,
    @Inline @Nullable RangeOutputs ranges) {}
