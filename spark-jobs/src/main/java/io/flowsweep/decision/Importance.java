package io.flowsweep.decision;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** A row of the view {@code NAME_importance}. */
public record Importance(
    String axis,
    @Nullable Double alone,
    @Nullable Double withInteractions,
    List<String> togetherWith,
    @Nullable String message) {}
