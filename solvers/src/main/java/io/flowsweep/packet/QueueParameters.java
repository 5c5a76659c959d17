package io.flowsweep.packet;

import io.flowsweep.model.Param;
import io.flowsweep.model.Workspace;
import io.flowsweep.packet.network.ClassTraffic;
import io.flowsweep.packet.network.DumbbellConfig;
import io.flowsweep.packet.queue.DropTailQueue;
import io.flowsweep.packet.queue.GittinsRanking;
import io.flowsweep.packet.queue.MarkMaxQueue;
import io.flowsweep.packet.queue.PacketQueue;
import io.flowsweep.packet.queue.RankedQueue;
import io.flowsweep.packet.queue.RedQueue;
import io.flowsweep.parameters.Require;
import io.flowsweep.results.Unit;
import io.flowsweep.scheduling.gittins.RankCurve;
import io.flowsweep.text.Spelling;
import io.flowsweep.traffic.Traffic;
import io.flowsweep.traffic.recorded.SizeDetail;
import java.util.List;
import java.util.function.Function;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;

/**
 * The forward queue of {@code tcp-link}. Another discipline's parameters are checked but have no
 * effect, so that {@code queue} can be an axis.
 */
record QueueParameters(
    @Param(value = "The forward queue's discipline.", orElse = "droptail") Discipline queue,
    @Param(value = "Whether red marks data in place of dropping it.", orElse = "false") boolean ecn,
    @Param("red: the average queue, in packets, at which hits begin.") @Nullable Double redMin,
    @Param("red: the average at which they reach red_probability.") @Nullable Double redMax,
    @Param(value = "red: the probability of a hit at red_max.", unit = Unit.RATIO, orElse = "0.1")
        double redProbability,
    @Param(value = "red: each arrival's weight in the average.", orElse = "0.002") double redWeight,
    @Param("markmax: the queue, in packets, at which a flow is marked.")
        @Nullable Double markThreshold,
    @Param("markmax: a queue this short allows a new mark; 0.85 mark_threshold if absent.")
        @Nullable Double markLow,
    @Param("markmax: a queue this long allows a new mark; 1.15 mark_threshold if absent.")
        @Nullable Double markHigh,
    @Param(
            value = "markmax-t: the newest share of the queue, on which flows are compared.",
            unit = Unit.RATIO,
            orElse = "0.1")
        double markTail,
    @Param(
            value = "tlps: the bytes sent after which a flow loses its priority.",
            unit = Unit.BYTES,
            decision = true)
        @Nullable Double threshold) {

  enum Discipline {
    DROPTAIL,
    RED,
    MARKMAX_B,
    MARKMAX_T,
    LAS,
    TLPS,
    GITTINS
  }

  QueueParameters {
    checkLength("red_min", redMin);
    checkLength("red_max", redMax);
    if (redMin != null && redMax != null) {
      Require.that(redMin < redMax, "red_min", "be below red_max, " + redMax, redMin);
    }
    Require.fraction("red_probability", redProbability);
    Require.positiveFraction("red_weight", redWeight);
    checkLength("mark_low", markLow);
    checkLength("mark_high", markHigh);
    if (markThreshold != null) {
      double level = Require.positive("mark_threshold", markThreshold);
      if (markLow != null) {
        Require.that(markLow <= level, "mark_low", "be at most mark_threshold, " + level, markLow);
      }
      if (markHigh != null) {
        Require.that(
            markHigh >= level, "mark_high", "be at least mark_threshold, " + level, markHigh);
      }
    }
    Require.positiveFraction("mark_tail", markTail);
    if (threshold != null) {
      Require.nonNegative("threshold", threshold);
    }
  }

  /** Returns what makes an empty queue for each run, from that run's random numbers. */
  Function<RandomGenerator, PacketQueue> resolve(DumbbellConfig config, Workspace workspace) {
    double packetSize = config.links().packetSize();
    return switch (queue) {
      case DROPTAIL -> random -> new DropTailQueue();
      case RED -> {
        RedQueue.Settings settings =
            new RedQueue.Settings(
                needed("red_min", redMin), needed("red_max", redMax), redProbability, redWeight);
        double packetTime = packetSize / config.links().capacity();
        yield random -> new RedQueue(settings, ecn, packetTime, random);
      }
      case MARKMAX_B, MARKMAX_T -> {
        double level = needed("mark_threshold", markThreshold);
        MarkMaxQueue.Settings settings =
            new MarkMaxQueue.Settings(
                markLow == null ? 0.85 * level : markLow,
                level,
                markHigh == null ? 1.15 * level : markHigh,
                queue == Discipline.MARKMAX_T ? markTail : 1);
        yield random -> new MarkMaxQueue(settings);
      }
      case LAS -> random -> RankedQueue.leastAttainedService();
      case TLPS -> {
        double size = needed("threshold", threshold);
        yield random -> RankedQueue.twoLevels(size, packetSize);
      }
      case GITTINS -> {
        ClassTraffic arriving = config.flows().classes();
        Traffic classes =
            arriving instanceof ClassTraffic.Recorded list
                ? list.offered().mix(SizeDetail.COARSE)
                : arriving instanceof ClassTraffic.Drawn drawn ? drawn.traffic() : null;
        GittinsRanking ranking =
            new GittinsRanking(
                classes == null ? List.of() : RankCurve.of(classes, workspace), packetSize);
        yield random -> new RankedQueue(ranking);
      }
    };
  }

  /** Returns whether the discipline ever marks a packet. */
  boolean marks() {
    return (queue == Discipline.RED && ecn)
        || queue == Discipline.MARKMAX_B
        || queue == Discipline.MARKMAX_T;
  }

  private double needed(String name, @Nullable Double value) {
    return Require.given(value, name, "for the queue " + Spelling.label(queue));
  }

  private static void checkLength(String name, @Nullable Double packets) {
    if (packets != null) {
      Require.atLeast(name, packets, 0);
    }
  }
}
