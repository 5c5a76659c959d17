package io.flowsweep.decision;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import io.flowsweep.results.BaselineView;
import io.flowsweep.results.ChoiceView;
import io.flowsweep.results.Column;
import io.flowsweep.results.ColumnType;
import io.flowsweep.results.GoalSpread;
import io.flowsweep.results.Manifest;
import io.flowsweep.results.Outline;
import io.flowsweep.results.Question;
import io.flowsweep.results.Views;
import io.flowsweep.spark.StudySession;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Puts a {@link Choice} together: the ranking, then a closer look at its winner. */
final class ChoiceQueries {
  private static final String SCENARIO = Column.SCENARIO.name();

  private final StudySession session;
  private final Manifest manifest;
  private final Question.Choose choose;

  private record Match(List<Outcome> outcomes, Contest contest) {
    static final Match NONE = new Match(List.of(), Contest.NONE);
  }

  ChoiceQueries(StudySession session, Manifest manifest) {
    this.session = session;
    this.manifest = manifest;
    this.choose = manifest.outline().question().choose();
  }

  Choice choice() {
    String query =
        """
        SELECT %s, feasible, chosen, worst_regret, mean_regret, mean_objective, worst_setting,
          fault, fault_setting, _candidates, _feasible, _settings FROM (%s)
        """
            .formatted(
                choose.described().stream().map(Views::quote).collect(joining(", ")),
                ChoiceView.ranked(StudySession.TABLE, manifest));
    List<RowCursor> rows =
        session.rows(query + firstBy(List.of(ChoiceView.RANK.name()))).stream()
            .map(RowCursor::new)
            .toList();
    List<Candidate> candidates = rows.stream().map(this::candidate).toList();
    RowCursor counts = rows.isEmpty() ? new RowCursor(List.of(0L, 0L, 0L)) : rows.get(0);
    long all = counts.count();
    long feasible = counts.count();
    Match baseline =
        feasible > 0
            ? match(candidates.get(0), manifest.outline().question().baseline())
            : Match.NONE;
    Match runnerUp =
        feasible > 1 ? match(candidates.get(0), asBaseline(candidates.get(1))) : Match.NONE;
    return new Choice(
        choose,
        manifest.complete(),
        all,
        feasible,
        counts.count(),
        candidates,
        baseline.outcomes(),
        baseline.contest(),
        runnerUp.contest(),
        choose.among().stream()
            .filter(axis -> feasible > 0 && isAtEdge(candidates.get(0), axis))
            .toList());
  }

  private Candidate candidate(RowCursor row) {
    return new Candidate(
        row.named(choose.described()),
        row.flag(),
        row.flag(),
        row.number(),
        row.number(),
        row.number(),
        row.struct(),
        row.text(),
        row.struct());
  }

  private Question.Baseline asBaseline(Candidate rival) {
    Object source = rival.values().get(SCENARIO);
    List<Question.Link> links = new ArrayList<>();
    for (Outline.Part part : manifest.outline().scenarios()) {
      if (choose.scenarios().contains(part.label())) {
        // What is a setting in one scenario may be an output in another.
        List<String> shared = new ArrayList<>(choose.settings());
        shared.removeAll(part.outputs());
        shared.removeAll(part.searched());
        links.add(
            new Question.Link(
                part.label(), source instanceof String label ? label : part.label(), shared));
      }
    }
    return new Question.Baseline(pins(rival.values(), choose.among()), links);
  }

  private Match match(Candidate chosen, Question.Baseline rival) {
    Question.Measure objective = choose.objective();
    boolean estimated = manifest.column(objective.interval().column()).isPresent();
    String query =
        """
        SELECT %s _seeds, _value0, _baseline0, _change0, _ci0, count_if(_gain > _reach) OVER (),
          count_if(-_gain > _reach) OVER (), count_if(abs(_gain) <= _reach) OVER (),
          count_if(_gain IS NULL) OVER (), min(_change0) OVER (), max(_change0) OVER ()
        FROM (SELECT *, %s * (_value0 - _baseline0) AS _gain,
          greatest(%sD * abs(_value0), coalesce(_ci0 * abs(_baseline0), %s)) AS _reach FROM (%s))
        """
            .formatted(
                choose.settings().stream().map(name -> Views.quote(name) + ", ").collect(joining()),
                choose.maximize() ? 1 : -1,
                GoalSpread.TIE,
                estimated ? "hypot(coalesce(_value1, 0), coalesce(_baseline1, 0))" : "0",
                BaselineView.compare(
                    StudySession.TABLE,
                    manifest,
                    choose.scenarios(),
                    pins(chosen.values(), choose.among()),
                    rival,
                    estimated ? List.of(objective, objective.interval()) : List.of(objective)));
    List<Outcome> outcomes = new ArrayList<>();
    Contest contest = Contest.NONE;
    for (List<@Nullable Object> cells : session.rows(query + firstBy(choose.settings()))) {
      RowCursor row = new RowCursor(cells);
      outcomes.add(
          new Outcome(
              row.named(choose.settings()),
              row.count(),
              new Change(row.number(), row.number(), row.number(), row.number())));
      contest =
          new Contest(
              row.count(), row.count(), row.count(), row.count(), row.number(), row.number());
    }
    return new Match(outcomes, contest);
  }

  /** A list is held against those of its length, entry by entry. Nothing lies beyond 0. */
  private boolean isAtEdge(Candidate chosen, String axis) {
    ColumnType type = manifest.column(axis).orElseThrow().type();
    List<?> entries = RowCursor.entries(chosen.values().get(axis));
    if (!type.numeric() || type.depth() > 1 || entries.isEmpty()) {
      return false;
    }
    List<Question.Pin> at = pins(chosen.values(), List.of(SCENARIO));
    for (List<@Nullable Object> cells :
        session.rows(ChoiceView.ends(StudySession.TABLE, manifest, axis, at))) {
      RowCursor row = new RowCursor(cells);
      if (row.count() == entries.size()
          && entries.get((int) row.count()) instanceof Number number) {
        double value = number.doubleValue();
        double least = requireNonNull(row.number());
        double greatest = requireNonNull(row.number());
        if (value != 0 && Double.isFinite(value) && (value == least) != (value == greatest)) {
          return true;
        }
      }
    }
    return false;
  }

  /** Returns those of some values that belong to the given axes. */
  static List<Question.Pin> pins(
      Map<String, ? extends @Nullable Object> values, List<String> axes) {
    return axes.stream()
        .filter(values::containsKey)
        .map(axis -> Question.Pin.of(axis, values.get(axis)))
        .toList();
  }

  /** Returns the end of a query that keeps its first rows. */
  static String firstBy(List<String> columns) {
    return columns.isEmpty()
        ? ""
        : columns.stream()
            .map(Views::quote)
            .collect(joining(", ", " ORDER BY ", " LIMIT " + Decisions.MOST));
  }
}
