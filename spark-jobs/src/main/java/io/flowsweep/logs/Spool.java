package io.flowsweep.logs;

import io.flowsweep.logs.flow.Source;
import io.flowsweep.spark.Packed;
import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import org.apache.spark.HashPartitioner;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.storage.StorageLevel;
import scala.Tuple2;

/** The records that a step of the import has made, on the executors' disks, with their survey. */
final class Spool implements AutoCloseable {
  /** So many records are sorted in memory at once, in about 60 MB. */
  private static final int RECORDS_PER_PART = 250_000;

  private final JavaRDD<byte[]> stored;
  private final Survey survey;

  /** The work of one task. */
  interface Step<I> extends Serializable {
    Source open(Iterator<I> input, Outlet out) throws IOException;
  }

  /** Sorts the records of a block into blocks for other tasks, which have numbers. */
  interface Dealer extends Serializable {
    Map<Integer, byte[]> deal(byte[] block);
  }

  private Spool(JavaRDD<byte[]> stored) {
    this.stored = stored;
    this.survey =
        Packed.merged(
            stored.filter(block -> block[0] == Blocks.SURVEY).map(Blocks::packedSurvey),
            Survey::merge);
  }

  /** Runs a step. */
  static <I> Spool of(JavaRDD<I> input, Step<I> step) {
    JavaRDD<byte[]> blocks =
        input.mapPartitions(
            part -> {
              Outlet out = new Outlet();
              return out.drawingOn(step.open(part, out));
            });
    return new Spool(blocks.persist(StorageLevel.DISK_ONLY()));
  }

  Survey survey() {
    return survey;
  }

  JavaRDD<byte[]> blocks() {
    return stored.filter(block -> block[0] != Blocks.SURVEY);
  }

  /** Returns the number of parts that fit in memory. */
  int parts() {
    return Math.toIntExact(1 + survey.records / RECORDS_PER_PART);
  }

  /** Returns the blocks of each part in a partition of its own. */
  JavaRDD<byte[]> dealt(int parts, Dealer dealer) {
    if (parts == 1) {
      return blocks().coalesce(1);
    }
    return blocks()
        .flatMapToPair(
            block ->
                dealer.deal(block).entrySet().stream()
                    .map(share -> new Tuple2<>(share.getKey(), share.getValue()))
                    .iterator())
        .partitionBy(new HashPartitioner(parts))
        .values();
  }

  /** Packs each record with the others of its part. */
  static <T> Map<Integer, byte[]> deal(
      List<T> records, ToIntFunction<T> part, Function<List<T>, byte[]> pack) {
    Map<Integer, List<T>> shares = new HashMap<>();
    records.forEach(
        each ->
            shares.computeIfAbsent(part.applyAsInt(each), absent -> new ArrayList<>()).add(each));
    Map<Integer, byte[]> blocks = new HashMap<>();
    shares.forEach((number, share) -> blocks.put(number, pack.apply(share)));
    return blocks;
  }

  @Override
  public void close() {
    stored.unpersist(false);
  }
}
