package io.flowsweep.packet;

import static java.util.Objects.requireNonNull;

import io.flowsweep.model.Estimate;
import io.flowsweep.packet.network.DumbbellConfig;
import io.flowsweep.packet.network.FlowLog;
import io.flowsweep.simulation.IntervalWarnings;
import io.flowsweep.simulation.ranges.RangeOutputs;
import io.flowsweep.simulation.ranges.RangeTally;
import io.flowsweep.simulation.ranges.SizeRanges;
import io.flowsweep.simulation.statistics.BatchMeans;
import io.flowsweep.simulation.statistics.Sampled;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Gathers the flows of all runs into the outputs by range of size. */
sealed interface RangeRuns {
  /** Returns the log for the next run. */
  FlowLog nextRun();

  /** Is called once, after the last run. */
  RangeOutputs outputs();

  default void addWarnings(IntervalWarnings warnings) {}

  /**
   * Runs that draw flows of their own count as one long run. A mean of their percentiles would be
   * too low wherever a run has few flows in a range.
   */
  final class Pooled implements RangeRuns {
    private final RangeTally tally;
    private final DumbbellConfig.Window window;
    private final int runs;
    private int begun;

    Pooled(SizeRanges ranges, DumbbellConfig.Window window, int runs) {
      this.tally = new RangeTally(ranges, 1);
      this.window = window;
      this.runs = runs;
    }

    @Override
    public FlowLog nextRun() {
      int run = begun++;
      return (size, start, end, leastTime) -> {
        double progress = (run + Math.max(0, start - window.start()) / window.length()) / runs;
        int cell = Math.min(BatchMeans.CELLS - 1, (int) (progress * BatchMeans.CELLS));
        tally.add(cell, 0, size, end - start, leastTime);
      };
    }

    @Override
    public RangeOutputs outputs() {
      Sampled intervals = runs > 1 ? Sampled.AT_RANDOM : Sampled.IN_FULL;
      return tally.outputs(1, intervals, /* unboundedSlowdown= */ false);
    }

    @Override
    public void addWarnings(IntervalWarnings warnings) {
      tally.addWarnings(warnings);
    }
  }

  /** Runs of one list differ only in the fate of its packets, and each gives every output. */
  final class Repeated implements RangeRuns {
    private final SizeRanges ranges;
    private final ListTally sojourn = new ListTally();
    private final ListTally sojournP99 = new ListTally();
    private final ListTally slowdown = new ListTally();
    private final ListTally slowdownP99 = new ListTally();
    private @Nullable RangeTally latest;

    Repeated(SizeRanges ranges) {
      this.ranges = ranges;
    }

    @Override
    public FlowLog nextRun() {
      if (latest != null) {
        count(latest);
      }
      RangeTally tally = new RangeTally(ranges, 1);
      latest = tally;
      return (size, start, end, leastTime) -> tally.add(0, 0, size, end - start, leastTime);
    }

    private RangeOutputs count(RangeTally tally) {
      RangeOutputs run = tally.outputs(1, Sampled.IN_FULL, /* unboundedSlowdown= */ false);
      add(sojourn, run.rangeSojourn());
      add(sojournP99, run.rangeSojournP99());
      add(slowdown, run.rangeSlowdown());
      add(slowdownP99, run.rangeSlowdownP99());
      return run;
    }

    private static void add(ListTally output, @Nullable List<@Nullable Estimate> values) {
      output.<@Nullable Estimate>add(
          requireNonNull(values), each -> each == null ? null : each.value());
    }

    @Override
    public RangeOutputs outputs() {
      RangeOutputs last = count(requireNonNull(latest));
      return new RangeOutputs(
          last.rangeMaxSize(),
          last.rangeFlows(),
          requireNonNull(sojourn.estimates()),
          sojournP99.estimates(),
          slowdown.estimates(),
          slowdownP99.estimates());
    }
  }
}
