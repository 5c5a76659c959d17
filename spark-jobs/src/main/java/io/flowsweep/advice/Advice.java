package io.flowsweep.advice;

import io.flowsweep.document.JsonWriter;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What the study has shown, and the verdict that follows.
 *
 * @param thresholds the best that were found, whatever the verdict
 * @param doubts the messages of the rows that the verdict rests on
 */
record Advice(
    Link link,
    Traffic traffic,
    List<Double> sizeRanges,
    List<Double> thresholds,
    Effect fifo,
    Trial advised,
    Trial fqCodel,
    List<String> doubts) {
  /** With fewer, each half's 99th percentile is a single flow, and one burst decides the mean. */
  static final int LEAST_FLOWS = 200;

  /** The model's gain under FQ-CoDel is known no better than to this share of the FIFO's mean. */
  private static final double AS_GOOD = 0.03;

  enum Verdict {
    APPLY,
    USE_FQ_CODEL,
    LEAVE_AS_IS
  }

  boolean hasTooFewFlows() {
    return traffic.flows() < LEAST_FLOWS;
  }

  boolean fqCodelGainsAsMuch() {
    return fqCodel.usual().gain() >= advised.usual().gain() - AS_GOOD;
  }

  Verdict verdict() {
    if (hasTooFewFlows()) {
      return Verdict.LEAVE_AS_IS;
    }
    if (fqCodel.isWorthIt() && (fqCodelGainsAsMuch() || !advised.isWorthIt())) {
      return Verdict.USE_FQ_CODEL;
    }
    return advised.isWorthIt() ? Verdict.APPLY : Verdict.LEAVE_AS_IS;
  }

  /** Its warnings begin with those of the import. */
  String json(List<String> cautions) {
    Map<String, @Nullable Object> all = new LinkedHashMap<>();
    all.put("verdict", verdict().name().toLowerCase(Locale.ROOT));
    all.put("thresholds", thresholds.stream().map(Double::longValue).toList());
    all.putAll(gains(advised));
    all.put("load", Double.isFinite(traffic.load()) ? traffic.load() : null);
    all.put("flows", traffic.flows());
    all.put("size_ranges", sizeRanges.stream().map(Double::longValue).toList());
    all.put("fifo", times(fifo));
    all.put("advised", times(advised.usual()));
    Map<String, @Nullable Object> other = times(fqCodel.usual());
    other.putAll(gains(fqCodel));
    all.put("fq_codel", other);
    all.put("summary", new AdviceText(this).sentences());
    all.put("warnings", Stream.concat(cautions.stream(), doubts.stream()).toList());
    return JsonWriter.indented(all) + "\n";
  }

  private static Map<String, @Nullable Object> gains(Trial trial) {
    Map<String, @Nullable Object> gains = new LinkedHashMap<>();
    gains.put("gain", trial.usual().gain());
    gains.put("gain_ci", trial.usual().gainCi());
    gains.put("gain_with_more_load", trial.heavier().gain());
    gains.put("gain_by_half", trial.halves().stream().map(Effect::gain).toList());
    return gains;
  }

  private static Map<String, @Nullable Object> times(Effect effect) {
    Map<String, @Nullable Object> times = new LinkedHashMap<>();
    times.put(StudyResults.MEAN, effect.mean());
    times.put(StudyResults.RANGE_MEANS, effect.rangeMeans());
    times.put(StudyResults.RANGE_P99S, effect.rangeP99s());
    return times;
  }
}
