package io.flowsweep.advice;

import java.util.List;
import java.util.Map;

/**
 * The traffic of the study, and the forms of it under which a choice must hold.
 *
 * @param sizes the law of its sizes, as a study gives one
 * @param load payload over capacity
 * @param flows how many flows the advice rests on
 * @param whole whether those are all that there are
 * @param params lines for the study's {@code params}
 * @param axis lines for its {@code sweep}
 * @param column the column of that axis
 * @param notes what the user should know of it, as sentences
 */
record Traffic(
    Map<String, Object> sizes,
    double load,
    long flows,
    boolean whole,
    int seeds,
    String params,
    String axis,
    String column,
    Settings settings,
    List<String> notes) {
  /** How much more load a choice must bear. */
  private static final double GROWTH = 1.15;

  static final double LEAST_GROWTH = 1.02;

  /** Cells of the axis' column. There are no halves of drawn traffic, or of a single flow. */
  record Settings(Object usual, Object heavier, double heavierLoad, List<Object> halves) {}

  /** Returns the factor for somewhat more load: at most halfway to a full link, but at least 2%. */
  static double growth(double load, double meanSize) {
    double full = Link.fullLoad(meanSize);
    return load > 0 ? Math.max(LEAST_GROWTH, Math.min(GROWTH, (1 + full / load) / 2)) : GROWTH;
  }
}
