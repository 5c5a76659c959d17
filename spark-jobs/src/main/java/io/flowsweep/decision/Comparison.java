package io.flowsweep.decision;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Some outputs of a row of the view {@code NAME_vs_baseline}.
 *
 * @param outputs the entries of each list; a single number is a list of one
 */
public record Comparison(
    Map<String, @Nullable Object> point,
    String status,
    long seeds,
    Map<String, List<Change>> outputs) {}
