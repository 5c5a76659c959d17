package io.flowsweep.advice;

import io.flowsweep.advice.Advice.Verdict;
import io.flowsweep.results.Unit;
import io.flowsweep.units.QuantityText;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;

/** An advice in a few sentences: what to set, what is gained, who pays, and how sure that is. */
record AdviceText(Advice advice) {
  /** A smaller change of a range's time is within the model's error. */
  private static final double NOTICED = 0.03;

  private static final double NOTICED_IN_TAIL = 0.1;

  private static final double IDLE_LOAD = 0.2;

  /** The fastest link on which the model was compared with Linux, in bytes a second. */
  private static final double CHECKED_SPEED = 100e6 / 8;

  List<String> sentences() {
    List<String> all = new ArrayList<>();
    Verdict verdict = advice.verdict();
    switch (verdict) {
      case APPLY -> {
        all.add("Set %s. That %s.".formatted(setting(), gain(advice.advised())));
        all.addAll(details(advice.advised()));
        all.add("FQ-CoDel, which needs no tuning, would %s.".formatted(fqCodel()));
      }
      case USE_FQ_CODEL -> {
        all.add(
            "Use FQ-CoDel: it %sneeds no tuning. It %s."
                .formatted(
                    advice.fqCodelGainsAsMuch() ? "does as well as any threshold, and " : "",
                    gain(advice.fqCodel())));
        all.addAll(details(advice.fqCodel()));
        all.add(
            advice.advised().isWorthIt()
                ? "If your equipment has only FIFO queues, set %s. That would %s."
                    .formatted(setting(), change(advice.advised().usual()))
                : "A threshold is not worth it: " + objection() + ".");
      }
      case LEAVE_AS_IS -> {
        if (advice.hasTooFewFlows() && !advice.traffic().whole()) {
          all.add(
              "Leave it as it is: the flows are so large that only %s could be simulated, too few to tell."
                  .formatted(advice.traffic().flows()));
        } else if (advice.hasTooFewFlows()) {
          all.add(
              "Leave it as it is: %s too few to tell. Record at least %s, at the busy hour."
                  .formatted(
                      advice.traffic().flows() == 1
                          ? "1 flow is"
                          : advice.traffic().flows() + " flows are",
                      Advice.LEAST_FLOWS));
        } else {
          all.add("Leave it as it is: %s. FQ-CoDel would %s.".formatted(objection(), fqCodel()));
          cause().ifPresent(all::add);
        }
      }
    }
    boolean hasInterval = all.stream().anyMatch(sentence -> sentence.contains("\u00b1"));
    all.add(assumptions(verdict) + (hasInterval ? " The \u00b1 is chance alone." : ""));
    all.addAll(advice.traffic().notes());
    return all;
  }

  private String setting() {
    List<Double> thresholds = advice.thresholds();
    return thresholds.size() == 1
        ? "a threshold of %s: a flow moves to a second, lower queue once it has sent that much"
            .formatted(sizes())
        : "thresholds of %s: a flow moves down one of %s queues as it passes each"
            .formatted(sizes(), thresholds.size() + 1);
  }

  private String sizes() {
    return advice.thresholds().stream().map(AdviceText::size).collect(Collectors.joining(", "));
  }

  private String gain(Trial trial) {
    return "cuts the mean flow completion time by %s, from %s to %s"
        .formatted(share(trial.usual()), time(advice.fifo().mean()), time(trial.usual().mean()));
  }

  private static String change(Effect effect) {
    return (effect.gain() < 0 ? "raise" : "cut") + " the mean by " + share(effect);
  }

  private static String share(Effect effect) {
    long points = Math.round(100 * effect.gainCi());
    return (effect.gain() < 0 ? percent(-effect.gain()) : gained(effect))
        + (points == 0 ? "" : " (\u00b1" + points + ")");
  }

  private String objection() {
    Trial trial = advice.advised();
    String best =
        "the best threshold%s, %s, would %s"
            .formatted(
                advice.thresholds().size() == 1 ? "" : "s",
                sizes(),
                change(trial.usual()).replace("the mean", "the mean flow completion time"));
    return best + flaw(trial);
  }

  private String fqCodel() {
    return change(advice.fqCodel().usual()) + flaw(advice.fqCodel());
  }

  /** Returns why a gain that looks large enough is not to be relied on. */
  private static String flaw(Trial trial) {
    return switch (trial.worth()) {
      case WORTH_IT, TOO_SMALL -> "";
      case UNSURE -> ", which cannot be told from chance";
      case FAILS_WITH_MORE_LOAD -> ", but gain nothing with a little more load";
      case FAILS_ON_A_HALF -> ", but do harm on one half of the log";
    };
  }

  private Optional<String> cause() {
    if (advice.advised().worth() != Trial.Worth.TOO_SMALL) {
      if (advice.traffic().whole()) {
        return Optional.of("A longer log may settle it.");
      }
      // More of a log than the sample, or of drawn flows, would not be simulated.
      return advice.advised().worth() == Trial.Worth.UNSURE
          ? Optional.of("That does not rule out a gain: run a copy of study.yaml with more seeds.")
          : Optional.empty();
    }
    if (advice.traffic().load() < IDLE_LOAD) {
      return Optional.of(
          "The link is nearly idle on average. Try the busy hour alone, or a higher --load.");
    }
    double fullQueue = advice.link().buffer() * Link.FRAME_BYTES / advice.link().capacity();
    return fullQueue < advice.link().rtt() / 2
        ? Optional.of(
            "Flows spend their time on round trips: even a full queue adds only %s to each."
                .formatted(time(fullQueue)))
        : Optional.empty();
  }

  private List<String> details(Trial trial) {
    String holds =
        "It gains %s at a load of %s"
            .formatted(gained(trial.heavier()), percent(advice.traffic().settings().heavierLoad()));
    return List.of(
        winners(trial.usual()) + payers(trial.usual()),
        trial.halves().isEmpty()
            ? holds + "."
            : "%s, and %s and %s on the two halves of the log."
                .formatted(holds, gained(trial.halves().get(0)), gained(trial.halves().get(1))));
  }

  /** The times of one range of sizes, before and after. */
  private record Range(
      String flows, double before, double after, double p99Before, double p99After) {
    double change() {
      return after / before - 1;
    }
  }

  private List<Range> ranges(Effect effect) {
    List<Range> ranges = new ArrayList<>();
    for (int i = 0; i < effect.rangeMeans().size(); i++) {
      Double before = advice.fifo().rangeMeans().get(i);
      Double after = effect.rangeMeans().get(i);
      Double p99Before = advice.fifo().rangeP99s().get(i);
      Double p99After = effect.rangeP99s().get(i);
      if (before != null && after != null && p99Before != null && p99After != null) {
        ranges.add(new Range(flows(i), before, after, p99Before, p99After));
      }
    }
    return ranges;
  }

  private String flows(int range) {
    List<Double> ends = advice.sizeRanges();
    if (range == 0) {
      return "up to " + size(ends.get(0));
    }
    return range == ends.size()
        ? "over " + size(ends.get(range - 1))
        : "of %s to %s".formatted(size(ends.get(range - 1)), size(ends.get(range)));
  }

  private String winners(Effect effect) {
    return ranges(effect).stream()
        .min(Comparator.comparingDouble(Range::change))
        .map(
            range ->
                "Flows %s gain most: %s in place of %s, and at the 99th percentile %s in place of %s. "
                    .formatted(
                        range.flows(),
                        time(range.after()),
                        time(range.before()),
                        time(range.p99After()),
                        time(range.p99Before())))
        .orElse("");
  }

  private String payers(Effect effect) {
    if (ranges(effect).isEmpty()) {
      return "The times by size are not known, so neither is who pays.";
    }
    List<String> payers = new ArrayList<>();
    for (Range range : ranges(effect)) {
      List<String> costs = new ArrayList<>();
      if (range.change() > NOTICED) {
        costs.add(
            "%s in place of %s on average".formatted(time(range.after()), time(range.before())));
      }
      if (range.p99After() > (1 + NOTICED_IN_TAIL) * range.p99Before()) {
        costs.add(
            "%s in place of %s at the 99th percentile"
                .formatted(time(range.p99After()), time(range.p99Before())));
      }
      if (!costs.isEmpty()) {
        payers.add("Flows " + range.flows() + " pay: " + String.join(", and ", costs) + ".");
      }
    }
    return payers.isEmpty()
        ? "No range of sizes takes noticeably longer."
        : String.join(" ", payers);
  }

  private String assumptions(Verdict verdict) {
    Link link = advice.link();
    double load = advice.traffic().load();
    return "This is simulated%s, under %s, against one FIFO of %s packets.%s"
        .formatted(
            Double.isFinite(load) ? " at a load of " + percent(load) : "",
            link.tcp() == Link.Tcp.RENO ? "Reno" : link.tcp(),
            link.buffer(),
            verdict == Verdict.LEAVE_AS_IS
                ? ""
                : link.capacity() > CHECKED_SPEED
                    ? " The model was compared with Linux only up to 100 Mb/s."
                    : " A real link may gain a few points more or less.");
  }

  private static String gained(Effect effect) {
    return effect.gain() >= 0.995 ? "over 99%" : percent(effect.gain());
  }

  static String percent(double share) {
    return share > 0 && share < 0.005 ? "under 1%" : Math.round(100 * share) + "%";
  }

  static String size(double bytes) {
    return QuantityText.of(bytes, Unit.BYTES, 3);
  }

  private static String time(double seconds) {
    return QuantityText.of(seconds, Unit.SECONDS, 3);
  }
}
