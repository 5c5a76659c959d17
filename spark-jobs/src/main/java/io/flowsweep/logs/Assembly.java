package io.flowsweep.logs;

import io.flowsweep.logs.capture.Connection;
import io.flowsweep.logs.flow.Clock;
import io.flowsweep.logs.flow.Finding;
import io.flowsweep.logs.flow.RecordJoin;
import io.flowsweep.logs.flow.Source;
import io.flowsweep.logs.flow.WrappedTimes;
import io.flowsweep.spark.Packed;
import java.util.List;
import org.apache.spark.HashPartitioner;
import org.apache.spark.api.java.JavaRDD;

/** The steps that need records from more than one place in the logs. */
final class Assembly {
  private Assembly() {}

  /** Puts the stretches of captured connections together, into flows. */
  static Spool stitch(Spool stretches) {
    int parts = stretches.parts();
    Parts together =
        stretches.dealt(
            parts,
            block ->
                Spool.deal(
                    Blocks.connections(block),
                    each -> Math.floorMod(each.portsHash(), parts),
                    Blocks::ofConnections));
    return Spool.of(
        together,
        (blocks, out) -> {
          Connection.stitch(Blocks.gather(blocks, Blocks::connections), out::add, out.survey.tally);
          return () -> false;
        });
  }

  /** Joins the records of each five-tuple. A trial only counts what that would do. */
  static Spool join(Spool records, long gapNanos, boolean trial) {
    int parts = records.parts();
    Parts together =
        records.dealt(
            parts,
            block ->
                Spool.deal(
                    FlowBlock.unpack(block),
                    each -> Math.floorMod(each.route().connectionHash(), parts),
                    FlowBlock::pack));
    return Spool.of(
        together,
        (blocks, out) -> {
          RecordJoin.join(
              Blocks.gather(blocks, FlowBlock::unpack),
              gapNanos,
              trial ? flow -> {} : out::add,
              out.survey.tally);
          return () -> false;
        });
  }

  /**
   * Puts times that lack a date or a year on one line. One task follows all of them, in the log's
   * order.
   */
  static Spool unwrap(Spool flows, Clock clock, SparkTasks spark) {
    JavaRDD<byte[]> inOrder =
        flows
            .blocks()
            .onSpark()
            .keyBy(block -> FlowBlock.unpack(block).get(0).rank())
            .repartitionAndSortWithinPartitions(new HashPartitioner(1))
            .values();
    byte[] observed =
        inOrder
            .mapPartitions(
                blocks -> {
                  WrappedTimes times = new WrappedTimes(clock);
                  blocks.forEachRemaining(
                      block ->
                          FlowBlock.unpack(block).forEach(flow -> times.observe(flow.timeNanos())));
                  return List.of(Packed.of(times)).iterator();
                })
            .first();
    return Spool.of(
        inOrder,
        spark,
        (blocks, out) -> {
          WrappedTimes times = Packed.unpack(observed, WrappedTimes.class);
          return Source.over(
              blocks,
              block -> {
                FlowBlock.unpack(block)
                    .forEach(flow -> out.add(flow.at(times.place(flow.timeNanos()))));
                out.survey.tally.add(Finding.WRAPPED_CLOCK, blocks.hasNext() ? 0 : times.wraps());
              });
        });
  }
}
