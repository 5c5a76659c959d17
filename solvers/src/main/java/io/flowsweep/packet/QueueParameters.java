package io.flowsweep.packet;

import io.flowsweep.model.NoResultException;
import io.flowsweep.model.Param;
import io.flowsweep.model.Workspace;
import io.flowsweep.numerics.Vectors;
import io.flowsweep.packet.network.ClassTraffic;
import io.flowsweep.packet.network.DumbbellConfig;
import io.flowsweep.packet.queue.CodelQueue;
import io.flowsweep.packet.queue.DeficitRoundRobin;
import io.flowsweep.packet.queue.DropTailQueue;
import io.flowsweep.packet.queue.EcnStepQueue;
import io.flowsweep.packet.queue.FqCodelQueue;
import io.flowsweep.packet.queue.GittinsRanking;
import io.flowsweep.packet.queue.MarkMaxQueue;
import io.flowsweep.packet.queue.PacketQueue;
import io.flowsweep.packet.queue.PriorityQueue;
import io.flowsweep.packet.queue.RandomLoss;
import io.flowsweep.packet.queue.RankedQueue;
import io.flowsweep.packet.queue.RedQueue;
import io.flowsweep.packet.tcp.Bursts;
import io.flowsweep.packet.tcp.Tcp;
import io.flowsweep.packet.wire.Packet;
import io.flowsweep.parameters.Magnitude;
import io.flowsweep.parameters.Require;
import io.flowsweep.results.Unit;
import io.flowsweep.scheduling.gittins.RankCurve;
import io.flowsweep.text.Spelling;
import io.flowsweep.traffic.recorded.SizeDetail;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The forward queue of {@code tcp-link}. Another discipline's parameters are checked but have no
 * effect, so that {@code queue} can be an axis.
 */
record QueueParameters(
    @Param(value = "The forward queue's discipline.", orElse = "droptail") Discipline queue,
    @Param(
            value =
                "Whether red, codel and fq-codel mark data in place of dropping it. They always do"
                    + " for dctcp.",
            orElse = "false")
        boolean ecn,
    @Param("red: the average queue, in packets, at which hits begin.") @Nullable Double redMin,
    @Param("red: the average at which they reach red_probability.") @Nullable Double redMax,
    @Param(value = "red: the probability of a hit at red_max.", unit = Unit.RATIO, orElse = "0.1")
        double redProbability,
    @Param(value = "red: each arrival's weight in the average.", orElse = "0.002") double redWeight,
    @Param(
            "markmax: the queue, in packets, at which a flow is marked. ecn-step: the queue at"
                + " which every arrival is.")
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
            value =
                "tlps: the bytes sent after which a flow loses its priority. priority takes it if"
                    + " thresholds is absent.",
            unit = Unit.BYTES,
            decision = true)
        @Nullable Double threshold,
    @Param(
            value =
                "priority: the bytes, headers included, beyond which a flow's packets go to each"
                    + " lower level.",
            unit = Unit.BYTES,
            decision = true)
        @Nullable List<Double> thresholds,
    @Param(
            value =
                "drr: the weights of the classes, then of the persistent flows, then of the"
                    + " transfers. Flows that are left over share the last FIFO.",
            perClass = true,
            decision = true)
        @Nullable List<Double> weights,
    @Param(
            value = "codel and fq-codel: the wait that is tolerated.",
            unit = Unit.SECONDS,
            orElse = "5ms")
        double codelTarget,
    @Param(
            value = "codel and fq-codel: how long a greater wait may last.",
            unit = Unit.SECONDS,
            orElse = "100ms")
        double codelInterval,
    @Param(
            value = "The chance that a forward data packet is lost before the queue; below 1.",
            unit = Unit.RATIO,
            orElse = "0")
        double randomLoss) {
  private static final int MOST_THRESHOLDS = 63;

  enum Discipline {
    DROPTAIL,
    RED,
    MARKMAX_B,
    MARKMAX_T,
    LAS,
    TLPS,
    GITTINS,
    PRIORITY,
    DRR,
    CODEL,
    FQ_CODEL,
    ECN_STEP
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
    if (thresholds != null) {
      Require.whole("the number of thresholds", thresholds.size(), 0, MOST_THRESHOLDS);
      for (int i = 0; i < thresholds.size(); i++) {
        double before = i == 0 ? 0 : thresholds.get(i - 1);
        Require.that(
            thresholds.get(i) >= before,
            "thresholds",
            "be at least " + before + " at entry " + i,
            thresholds.get(i));
      }
    }
    if (weights != null) {
      weights.forEach(weight -> Magnitude.E40.positive("weights", weight));
    }
    Require.positive("codel_target", codelTarget);
    Require.positive("codel_interval", codelInterval);
    Require.that(
        randomLoss >= 0 && randomLoss < 1, "random_loss", "be from 0 to under 1", randomLoss);
  }

  PacketQueue.Factory resolve(DumbbellConfig config, int buffer, Workspace workspace) {
    PacketQueue.Factory queues = discipline(config, buffer, workspace);
    return randomLoss == 0
        ? queues
        : (port, random) -> new RandomLoss(port, randomLoss, random, queues.make(port, random));
  }

  private PacketQueue.Factory discipline(DumbbellConfig config, int buffer, Workspace workspace) {
    double packetSize = config.links().packetSize();
    CodelQueue.Settings codel = new CodelQueue.Settings(codelTarget, codelInterval, packetSize);
    return switch (queue) {
      case DROPTAIL -> (port, random) -> new DropTailQueue(port, buffer);
      case RED -> {
        RedQueue.Settings settings =
            new RedQueue.Settings(
                needed("red_min", redMin), needed("red_max", redMax), redProbability, redWeight);
        double packetTime = packetSize / config.links().capacity();
        yield (port, random) -> new RedQueue(port, buffer, settings, packetTime, random);
      }
      case MARKMAX_B, MARKMAX_T -> {
        double level = needed("mark_threshold", markThreshold);
        MarkMaxQueue.Settings settings =
            new MarkMaxQueue.Settings(
                markLow == null ? 0.85 * level : markLow,
                level,
                markHigh == null ? 1.15 * level : markHigh,
                queue == Discipline.MARKMAX_T ? markTail : 1);
        yield (port, random) -> new MarkMaxQueue(port, buffer, settings);
      }
      case LAS -> ranked(buffer, RankedQueue.leastAttainedService());
      case TLPS ->
          ranked(buffer, RankedQueue.twoLevels(needed("threshold", threshold), payload(config)));
      case GITTINS ->
          ranked(buffer, new GittinsRanking(rankCurves(config, workspace), payload(config)));
      case PRIORITY -> {
        double[] levels =
            Vectors.array(
                thresholds == null && threshold != null
                    ? List.of(threshold)
                    : needed("thresholds", thresholds));
        yield (port, random) -> new PriorityQueue(port, buffer, levels);
      }
      case DRR -> {
        double[] shares = checkedWeights(config.flows());
        yield (port, random) -> new DeficitRoundRobin(port, buffer, shares, packetSize);
      }
      case CODEL -> (port, random) -> new CodelQueue(port, buffer, codel);
      case FQ_CODEL -> (port, random) -> new FqCodelQueue(port, buffer, codel, random);
      case ECN_STEP -> {
        double level = needed("mark_threshold", markThreshold);
        yield (port, random) -> new EcnStepQueue(port, buffer, level);
      }
    };
  }

  private static PacketQueue.Factory ranked(int buffer, RankedQueue.Ranking ranking) {
    return (port, random) -> new RankedQueue(port, buffer, ranking);
  }

  /**
   * Returns what a packet adds to a flow's age. Where TCPs differ in that, the first one counts.
   */
  private static double payload(DumbbellConfig config) {
    List<DumbbellConfig.HostPair> hosts = config.flows().forwardHosts();
    return config.links().framing(hosts.isEmpty() ? Tcp.NEWRENO : hosts.get(0).tcp()).payload();
  }

  private static List<RankCurve> rankCurves(DumbbellConfig config, Workspace workspace) {
    ClassTraffic classes = config.flows().classes();
    if (classes instanceof ClassTraffic.Recorded list) {
      return RankCurve.of(list.offered().mix(SizeDetail.COARSE), workspace);
    }
    return classes instanceof ClassTraffic.Drawn drawn
        ? RankCurve.of(drawn.traffic(), workspace)
        : List.of();
  }

  private double[] checkedWeights(DumbbellConfig.Flows flows) {
    List<Double> given = needed("weights", weights);
    int least = Math.max(1, flows.classHosts().size());
    int most = Math.max(1, flows.forwardHosts().size());
    if (given.size() < least || given.size() > most) {
      throw NoResultException.invalid(
          "weights must have one entry for each class, and at most one for each persistent flow and transfer: %s, not %s"
              .formatted(least == most ? least : "from " + least + " to " + most, given.size()));
    }
    return Vectors.array(given);
  }

  /** Returns what a row must say of the discipline's own parameters, if anything. */
  @Nullable String doubt(DumbbellConfig config, int buffer) {
    if (queue == Discipline.PRIORITY
        && threshold != null
        && thresholds != null
        && !thresholds.equals(List.of(threshold))) {
      return "threshold has no effect under priority, since thresholds is given";
    }
    if (queue != Discipline.ECN_STEP) {
      return null;
    }
    return Packet.snapped(needed("mark_threshold", markThreshold)) > buffer - 1
        ? "no packet is marked, since buffer is full before mark_threshold is reached (lower"
            + " mark_threshold or raise buffer)"
        : doubtOfBursts(config);
  }

  /** Returns what a row must say if it leaves out bursts that would cause marks on their own. */
  private @Nullable String doubtOfBursts(DumbbellConfig config) {
    if (config.tcp().bursts() != null) {
      return null;
    }
    DumbbellConfig.Links links = config.links();
    int burst =
        config.flows().forwardHosts().stream()
            .filter(hosts -> hosts.tcp() != Tcp.NEWRENO && !hosts.tcp().burstsByDefault())
            .mapToInt(hosts -> Bursts.size(links.capacity(), hosts.rtt(), links.packetSize()))
            .max()
            .orElse(0);
    return burst <= needed("mark_threshold", markThreshold)
        ? null
        : "dctcp sends its packets one by one here, but a Linux host would send up to %s at once, which is over mark_threshold (see what that costs with bursts: true)"
            .formatted(burst);
  }

  /** Returns whether data may be marked even if their TCP does not ask for that. */
  boolean marksAnyTcp() {
    return ecn
        || queue == Discipline.MARKMAX_B
        || queue == Discipline.MARKMAX_T
        || queue == Discipline.ECN_STEP;
  }

  /** Returns whether the discipline can mark any packet of some traffic. */
  boolean marks(DumbbellConfig.Flows flows) {
    return switch (queue) {
      case MARKMAX_B, MARKMAX_T, ECN_STEP -> true;
      case RED, CODEL, FQ_CODEL ->
          ecn || flows.forwardHosts().stream().anyMatch(hosts -> hosts.tcp().impliesEcn());
      case DROPTAIL, LAS, TLPS, GITTINS, PRIORITY, DRR -> false;
    };
  }

  private <T> T needed(String name, @Nullable T value) {
    return Require.given(value, name, "for the queue " + Spelling.label(queue));
  }

  private static void checkLength(String name, @Nullable Double packets) {
    if (packets != null) {
      Require.atLeast(name, packets, 0);
    }
  }
}
