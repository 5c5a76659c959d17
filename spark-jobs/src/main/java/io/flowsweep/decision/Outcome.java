package io.flowsweep.decision;

import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The chosen candidate's objective at one setting, over so many seeds. */
public record Outcome(Map<String, @Nullable Object> setting, long seeds, Change objective) {}
