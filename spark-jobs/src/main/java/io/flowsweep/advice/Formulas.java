package io.flowsweep.advice;

import static java.util.Objects.requireNonNull;

import io.flowsweep.document.JsonWriter;
import io.flowsweep.model.BadInputException;
import io.flowsweep.results.Column;
import io.flowsweep.results.Status;
import io.flowsweep.study.reading.SinglePoints;
import io.flowsweep.units.Decimals;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * What the formulas say of a law of sizes, which is enough to know what to simulate.
 *
 * <p>The six candidates lie from a sixteenth of the formula's best thresholds to six times them, or
 * higher where that would be under two packets.
 */
final class Formulas {
  /**
   * The formulas know no round trips, buffers or bursts, so the candidates lie far around theirs.
   */
  private static final List<Double> FACTORS = List.of(0.064, 0.16, 0.4, 1.0, 2.5, 6.25);

  static final int CANDIDATES = FACTORS.size();

  /** A lower threshold would leave a flow little but its handshake in the first queue. */
  private static final double LEAST_THRESHOLD = 2 * Link.FRAME_BYTES;

  private static final List<Double> DECADES = List.of(1e4, 1e5, 1e6, 1e7, 1e8);

  /** Queues form in a link's busy moments, whatever its mean load. */
  private static final double LEAST_LOAD = 0.6;

  private static final double MOST_LOAD = 0.9;

  private final SinglePoints points;
  private final String sizes;

  /** The mean size over all flows, and within each range; null where a range has no flow. */
  private final Map<String, @Nullable Object> means;

  /** Throws {@link BadInputException} if the sizes cannot be read. */
  Formulas(SinglePoints points, Map<String, Object> sizes) {
    this.points = points;
    this.sizes = JsonWriter.line(sizes);
    this.means = ask("mean-sizes.json", Map.of("size", this.sizes, "size_ranges", DECADES));
  }

  private Map<String, @Nullable Object> ask(String question, Map<String, Object> values) {
    Map<String, @Nullable Object> answer = points.fromJson(Templates.fill(question, values));
    if (answer.get(StudyResults.MEAN) == null
        || Status.INVALID.label().equals(answer.get(Column.STATUS.name()))) {
      throw new BadInputException(String.valueOf(answer.get(Column.MESSAGE.name())));
    }
    return answer;
  }

  /** Under equal sharing, a flow's time is its size over the capacity that is left, which is 1. */
  double meanSize() {
    return ((Number) requireNonNull(means.get(StudyResults.MEAN))).doubleValue();
  }

  /** Returns powers of ten, between which there are flows. */
  List<Double> sizeRanges() {
    List<?> ranges = (List<?>) requireNonNull(means.get(StudyResults.RANGE_MEANS));
    List<Double> ends =
        IntStream.range(0, DECADES.size())
            .filter(i -> ranges.get(i) != null)
            .mapToObj(DECADES::get)
            .toList();
    boolean beyond = ranges.get(DECADES.size()) != null;
    return ends.isEmpty()
        ? DECADES.subList(0, 1)
        : ends.subList(0, Math.max(1, ends.size() - (beyond ? 0 : 1)));
  }

  /** Returns lists of rising thresholds, rounded as a person would. */
  List<List<Double>> candidates(double load, int queues) {
    Map<String, @Nullable Object> answer =
        ask(
            "best-thresholds.json",
            Map.of(
                "size",
                sizes,
                "load",
                Math.max(LEAST_LOAD, Math.min(MOST_LOAD, load)),
                "levels",
                queues));
    List<Double> best = new ArrayList<>();
    for (Object threshold : (List<?>) requireNonNull(answer.get(StudyResults.THRESHOLDS))) {
      if (threshold instanceof Double bytes && bytes > 0 && Double.isFinite(bytes)) {
        best.add(bytes);
      }
    }
    if (best.isEmpty()) {
      best.add(meanSize());
    }
    // Where the formula's thresholds are small, the candidates move up, and stay as many.
    double raised = Math.max(1, LEAST_THRESHOLD / (FACTORS.get(0) * best.get(best.size() - 1)));
    return FACTORS.stream()
        .map(
            factor ->
                best.stream()
                    .map(bytes -> rounded(Math.max(LEAST_THRESHOLD, raised * factor * bytes)))
                    .distinct()
                    .toList())
        .distinct()
        .toList();
  }

  private static double rounded(double bytes) {
    return Double.parseDouble(
        Decimals.rounded(bytes, Decimals.rounded(bytes, 1).matches("[12].*") ? 2 : 1));
  }
}
