package io.flowsweep.decision;

import io.flowsweep.results.Question;
import java.util.List;
import java.util.Optional;

/**
 * The answer to a study's {@code choose}. Its lists end at {@link Decisions#MOST}; its counts and
 * contests cover everything.
 *
 * @param complete whether the study's run has finished
 * @param candidates by rank: the feasible ones, then those that fail at the fewest settings
 * @param outcomes those of the chosen candidate
 * @param edges the axes in which the chosen candidate lies at an end of the grid
 */
public record Choice(
    Question.Choose asked,
    boolean complete,
    long candidateCount,
    long feasibleCount,
    long settingCount,
    List<Candidate> candidates,
    List<Outcome> outcomes,
    Contest againstBaseline,
    Contest againstRunnerUp,
    List<String> edges) {

  public Optional<Candidate> chosen() {
    return candidates.stream().filter(Candidate::chosen).findFirst();
  }

  /** Returns the second best of the feasible candidates. */
  public Optional<Candidate> runnerUp() {
    return candidates.stream().skip(1).filter(Candidate::feasible).findFirst();
  }
}
