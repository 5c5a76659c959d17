package io.flowsweep.logs;

import io.flowsweep.logs.flow.Source;
import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import org.apache.commons.lang3.stream.Streams;
import org.apache.spark.api.java.JavaRDD;

/** The records that a step of the import has made, with their survey. */
final class Spool implements AutoCloseable {
  /** So many records are sorted in memory at once, in about 60 MB. */
  private static final int RECORDS_PER_PART = 250_000;

  private final Parts stored;
  private final Survey survey;

  /** The work of one task. */
  interface Step<I> extends Serializable {
    Source open(Iterator<I> input, Outlet out) throws IOException;
  }

  private Spool(Parts blocks) {
    this.stored = blocks.kept();
    this.survey =
        stored
            .map(
                (number, part) ->
                    Streams.of(part).filter(Spool::isSurvey).map(Blocks::packedSurvey).iterator())
            .merged(Survey::merge);
  }

  /** Runs a step. */
  static Spool of(Parts input, Step<byte[]> step) {
    return new Spool(input.map((number, part) -> Outlet.of(step, part)));
  }

  /** Runs a step on what Spark has read or computed. */
  static <I> Spool of(JavaRDD<I> input, SparkTasks spark, Step<I> step) {
    return new Spool(
        spark.parts(input.mapPartitions(part -> SparkTasks.closedWithTask(Outlet.of(step, part)))));
  }

  private static boolean isSurvey(byte[] block) {
    return block[0] == Blocks.SURVEY;
  }

  Tasks tasks() {
    return stored.tasks();
  }

  Survey survey() {
    return survey;
  }

  Parts blocks() {
    return stored.map(
        (number, part) -> Streams.of(part).filter(block -> !isSurvey(block)).iterator());
  }

  /** Returns the number of parts that fit in memory. */
  int parts() {
    return Math.toIntExact(1 + survey.records / RECORDS_PER_PART);
  }

  /** Returns the blocks of each part in a partition of its own. */
  Parts dealt(int parts, Parts.Dealer dealer) {
    return parts == 1 ? blocks().together() : blocks().dealt(parts, dealer);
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
    stored.release();
  }
}
