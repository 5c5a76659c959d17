package io.flowsweep.scheduling.simulator;

import io.flowsweep.model.Estimate;
import io.flowsweep.model.Inline;
import io.flowsweep.model.Output;
import io.flowsweep.results.Unit;
import io.flowsweep.simulation.RunLength;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What only simulation tells of sojourns. A slowdown is a job's sojourn over its service time. */
public record SojournSpread(
    @Output(
            value = "The median sojourn. This and the outputs below need method: simulate.",
            unit = Unit.SECONDS)
        @Nullable Estimate sojournP50,
    @Output(value = "The 99th percentile of the sojourn.", unit = Unit.SECONDS, headline = true)
        @Nullable Estimate sojournP99,
    @Output(value = "The 99.9th percentile of the sojourn.", unit = Unit.SECONDS)
        @Nullable Estimate sojournP999,
    @Output("The median of a job's sojourn over its service time.") @Nullable Estimate slowdownP50,
    @Output("The 99th percentile of that slowdown.") @Nullable Estimate slowdownP99,
    @Output("The 99.9th percentile of that slowdown.") @Nullable Estimate slowdownP999,
    @Output(value = "sojourn_p50 by class.", unit = Unit.SECONDS, perClass = true)
        List<@Nullable Estimate> classSojournP50,
    @Output(value = "sojourn_p99 by class.", unit = Unit.SECONDS, perClass = true)
        List<@Nullable Estimate> classSojournP99,
    @Output(value = "sojourn_p999 by class.", unit = Unit.SECONDS, perClass = true)
        List<@Nullable Estimate> classSojournP999,
    @Output(value = "slowdown_p50 by class.", perClass = true)
        List<@Nullable Estimate> classSlowdownP50,
    @Output(value = "slowdown_p99 by class.", perClass = true)
        List<@Nullable Estimate> classSlowdownP99,
    @Output(value = "slowdown_p999 by class.", perClass = true)
        List<@Nullable Estimate> classSlowdownP999,
    @Output(value = "The largest size of each range; the last is Infinity.", unit = Unit.BYTES)
        List<Double> rangeMaxSize,
    @Output("The mean slowdown of the jobs in each range of size.")
        List<@Nullable Estimate> rangeSlowdown,
    @Inline RunLength length) {}
