package io.flowsweep.report;

import io.flowsweep.decision.Candidate;
import io.flowsweep.decision.Choice;
import io.flowsweep.decision.ChoiceText;
import io.flowsweep.decision.Comparison;
import io.flowsweep.decision.Decisions;
import io.flowsweep.decision.Importance;
import io.flowsweep.decision.Outcome;
import io.flowsweep.results.Column;
import io.flowsweep.results.Manifest;
import io.flowsweep.results.Question;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What the page gets of a study's {@code baseline} and {@code choose}. Only a choice takes Spark.
 *
 * @param baseline what its rows hold, with their scenario if they all have the same
 */
record Decision(
    Map<String, @Nullable Object> baseline, List<Question.Link> links, @Nullable Chosen choice) {

  /** The lists, beside those by class, that tell who pays. */
  private static final Set<String> BY_SIZE = Set.of("range_sojourn", "range_sojourn_p99");

  /** With longer lists than this, a thousand comparisons would swell the page. */
  private static final int MOST_ENTRIES = 16;

  /**
   * A {@link Choice}, as the page needs it.
   *
   * @param unchanged whether the baseline is chosen
   * @param comparisons those of the chosen candidate, if the excerpt may lack its rows
   */
  record Chosen(
      List<String> among,
      List<String> scenarios,
      String objective,
      List<String> constraints,
      long candidateCount,
      long feasibleCount,
      long settingCount,
      boolean unchanged,
      List<String> doubts,
      List<Candidate> candidates,
      List<Outcome> outcomes,
      List<Importance> importance,
      List<Comparison> comparisons) {}

  static Decision of(Decisions decisions, List<Excerpt.Part> parts) {
    Manifest manifest = decisions.manifest();
    Question.Baseline baseline = manifest.outline().question().baseline();
    Map<String, @Nullable Object> values = new LinkedHashMap<>();
    List<String> sources = baseline.links().stream().map(Question.Link::source).distinct().toList();
    if (sources.size() == 1 && !sources.get(0).isEmpty()) {
      values.put(Column.SCENARIO.name(), sources.get(0));
    }
    for (Question.Pin pin : baseline.values()) {
      values.put(pin.column(), pin.cell(manifest.column(pin.column()).orElseThrow().type()));
    }
    return new Decision(
        values,
        baseline.links(),
        decisions.choice().map(choice -> chosen(choice, decisions, parts)).orElse(null));
  }

  private static Chosen chosen(Choice choice, Decisions decisions, List<Excerpt.Part> parts) {
    Question.Choose asked = choice.asked();
    ChoiceText text = new ChoiceText(choice, decisions.manifest());
    boolean compared =
        parts.stream().anyMatch(part -> part.rows().size() < part.total())
            && decisions.manifest().outline().question().hasBaseline()
            && !text.isBaseline();
    return new Chosen(
        asked.among(),
        asked.scenarios(),
        asked.objective().toString(),
        asked.constraints().stream().map(Question.Constraint::text).toList(),
        choice.candidateCount(),
        choice.feasibleCount(),
        choice.settingCount(),
        text.isBaseline(),
        text.doubts(),
        choice.candidates(),
        choice.outcomes(),
        decisions.importance(),
        choice
            .chosen()
            .filter(chosen -> compared)
            .map(chosen -> comparisons(chosen, asked, decisions))
            .orElse(List.of()));
  }

  private static List<Comparison> comparisons(
      Candidate chosen, Question.Choose asked, Decisions decisions) {
    Manifest manifest = decisions.manifest();
    List<String> headline =
        manifest.outline().scenarios().stream().flatMap(part -> part.headline().stream()).toList();
    List<String> outputs =
        manifest.columns().stream()
            .filter(column -> column.type().numeric() && column.type().depth() <= 1)
            .filter(
                column ->
                    column.name().equals(asked.objective().column())
                        || BY_SIZE.contains(column.name())
                        || (column.perClass()
                            && (headline.contains(column.name())
                                || column.name().equals("class_sojourn"))))
            .map(Column::name)
            .toList();
    Map<String, @Nullable Object> at = new HashMap<>(chosen.values());
    if (asked.scenarios().size() == 1 && !asked.scenarios().get(0).isEmpty()) {
      at.put(Column.SCENARIO.name(), asked.scenarios().get(0));
    }
    List<Comparison> found = decisions.comparisons(at, outputs);
    found.forEach(one -> one.outputs().values().removeIf(list -> list.size() > MOST_ENTRIES));
    return found;
  }
}
