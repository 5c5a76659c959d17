package io.flowsweep.logs;

import io.flowsweep.logs.rows.Hints;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What to import, and how. Null leaves a thing undone, or to the format.
 *
 * @param logs files, folders, globs or URIs
 * @param where a Spark SQL condition that picks flows
 * @param label a Spark SQL expression that gives each flow its class
 * @param joinSeconds the gap within which records are joined; negative to join none
 */
public record ImportRequest(
    List<String> logs,
    Hints hints,
    @Nullable String where,
    @Nullable String label,
    @Nullable Double joinSeconds) {}
