package io.flowsweep.decision;

import org.jspecify.annotations.Nullable;

/**
 * A number beside its baseline.
 *
 * @param change the value over the baseline, minus 1
 * @param changeCi the 95% half-width of the change, from differences paired by seed
 */
public record Change(
    @Nullable Double value,
    @Nullable Double baseline,
    @Nullable Double change,
    @Nullable Double changeCi) {}
