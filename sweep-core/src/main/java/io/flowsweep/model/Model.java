package io.flowsweep.model;

import java.util.List;

/**
 * A function from one point of a study to one row. Implementations are found by {@link
 * java.util.ServiceLoader}, hold no state and are called from many threads.
 *
 * <p>The components of both records are named in camelCase and appear in snake_case. Those of
 * {@code P} carry {@link Param} or {@link Inline}; those of {@code R} carry {@link Output} or
 * {@link Inline}.
 *
 * <p>Both records are found from the type arguments with which the class implements this.
 *
 * @param <P> the parameter record
 * @param <R> the result record
 */
public interface Model<P extends Record, R extends Record> {

  /** Returns the name that a study gives as {@code model}, in kebab-case. */
  String name();

  /** Returns the question that the model answers, in one sentence. */
  String summary();

  /** Returns what must hold for the results to mean anything, a sentence each. */
  default List<String> assumptions() {
    return List.of();
  }

  /** Returns the {@code params} and {@code sweep} of a study to start from, as YAML. */
  default String example() {
    return "";
  }

  /** Returns a number that rises whenever the same parameters come to give other results. */
  default int version() {
    return 1;
  }

  /**
   * Returns the {@link #version} in which the results of one point last changed. A row that was
   * stored under that version or a later one still stands, so a correction to some points does not
   * outdate the others.
   */
  default int lastChanged(P parameters) {
    return version();
  }

  /**
   * Returns whether a point's results depend on a parameter. It is asked only before a row is told
   * that the parameter's {@linkplain Param#orElse default} clashes with the study's units.
   *
   * @param parameter its name in snake_case, without the path to it
   */
  default boolean dependsOn(P parameters, String parameter) {
    return true;
  }

  /**
   * Computes one point. The outcome must depend on {@code parameters} alone, so randomness comes
   * from a seed among them. An output that is NaN, or an exception other than the one below, makes
   * the point {@code failed}.
   *
   * @param workspace keeps work that neighbouring points share
   * @throws NoResultException if the point is invalid, unstable or infeasible
   */
  Outcome<R> evaluate(P parameters, Workspace workspace);
}
