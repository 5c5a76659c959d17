package io.flowsweep.decision;

import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A row of the view {@code NAME_choice}. Its figures are null unless it has an objective at every
 * setting.
 *
 * @param values the axes under {@code among}, then what is derived from them alone
 * @param fault why it is not feasible; null if it is
 * @param faultSetting the first setting with that fault; empty if a row is missing
 */
public record Candidate(
    Map<String, @Nullable Object> values,
    boolean feasible,
    boolean chosen,
    @Nullable Double worstRegret,
    @Nullable Double meanRegret,
    @Nullable Double meanObjective,
    Map<String, @Nullable Object> worstSetting,
    @Nullable String fault,
    Map<String, @Nullable Object> faultSetting) {}
