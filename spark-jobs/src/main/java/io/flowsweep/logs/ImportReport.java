package io.flowsweep.logs;

import io.flowsweep.logs.flow.Traits;
import java.util.List;

/**
 * What an import has read and written.
 *
 * @param records the rows or packets that were read
 * @param joined the records that became part of an earlier one
 * @param leftOut a line for each reason, with its count
 * @param replaced whether an earlier import's table was there
 */
public record ImportReport(
    Traits traits,
    int files,
    long records,
    long joined,
    Profile profile,
    List<String> leftOut,
    List<String> warnings,
    boolean replaced) {}
