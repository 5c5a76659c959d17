package io.flowsweep.scheduling.simulator;

import io.flowsweep.model.Estimate;
import io.flowsweep.model.Output;
import io.flowsweep.results.Unit;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What only simulation tells of sojourns. A slowdown is a job's sojourn over its service time. */
public record SojournPercentiles(
    @Output(
            value = "The median sojourn. This and the other percentiles need method: simulate.",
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
        List<@Nullable Estimate> classSlowdownP999) {}
