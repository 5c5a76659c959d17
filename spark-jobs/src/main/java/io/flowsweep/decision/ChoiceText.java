package io.flowsweep.decision;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import io.flowsweep.results.Column;
import io.flowsweep.results.GoalSpread;
import io.flowsweep.results.Manifest;
import io.flowsweep.results.Question;
import io.flowsweep.results.Unit;
import io.flowsweep.study.reading.KnownUnits;
import io.flowsweep.units.Decimals;
import io.flowsweep.units.QuantityText;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A {@link Choice} in sentences, for the terminal and the dashboard. */
public final class ChoiceText {
  private static final int DIGITS = 4;

  /** A value that is to be set keeps the digits that it was written with. */
  private static final int SETTING_DIGITS = 6;

  private static final int MOST_FAULTS = 5;

  private final Choice choice;
  private final Manifest manifest;
  private final Set<Unit> known;

  public ChoiceText(Choice choice, Manifest manifest) {
    this.choice = choice;
    this.manifest = manifest;
    this.known = KnownUnits.of(manifest);
  }

  /** Returns what to set, or that nothing is feasible. */
  public String headline() {
    return choice
        .chosen()
        .map(chosen -> "Choose " + point(chosen.values()) + ".")
        .orElse(
            choice.candidateCount() == 0
                ? "Nothing can be chosen: no candidate has a row."
                : "Nothing can be chosen: no candidate is feasible.");
  }

  /** Returns what the chosen candidate gains and risks; or why the nearest ones fail. */
  public List<String> reasons() {
    Candidate chosen = choice.chosen().orElse(null);
    if (chosen == null) {
      List<String> faults = new ArrayList<>();
      for (Candidate failed : choice.candidates().stream().limit(MOST_FAULTS).toList()) {
        faults.add(
            point(failed.values()) + ": " + failed.fault() + at(failed.faultSetting()) + ".");
      }
      if (choice.candidateCount() > MOST_FAULTS) {
        faults.add("Those are the nearest of " + choice.candidateCount() + " candidates.");
      }
      return faults;
    }
    List<String> reasons = new ArrayList<>();
    gain().ifPresent(reasons::add);
    double regret = requireNonNull(chosen.worstRegret());
    String goal = choice.asked().objective().toString();
    if (regret <= GoalSpread.TIE) {
      reasons.add(
          "No candidate has a %s %s%s."
              .formatted(
                  choice.asked().maximize() ? "higher" : "lower",
                  goal,
                  choice.settingCount() > 1 ? " at any setting" : ""));
    } else {
      reasons.add(
          "Worst regret: %s %s%s%s."
              .formatted(
                  goal,
                  Double.isFinite(regret)
                      ? "lies " + percent(regret) + " from the best candidate's"
                      : "is not 0, as the best candidate's is",
                  choice.feasibleCount() < choice.candidateCount() ? " (feasible or not)" : "",
                  at(chosen.worstSetting())));
    }
    if (choice.feasibleCount() < choice.candidateCount()) {
      reasons.add(
          "Feasible: %s of %s candidates."
              .formatted(choice.feasibleCount(), choice.candidateCount()));
    }
    return reasons;
  }

  private Optional<String> gain() {
    Contest contest = choice.againstBaseline();
    Double least = contest.leastChange();
    Double greatest = contest.greatestChange();
    if (least == null || greatest == null || !hasShares()) {
      return Optional.empty();
    }
    String from = change(new Change(null, null, least, null));
    String to = change(new Change(null, null, greatest, null));
    return Optional.of(
        "Against the baseline, %s changes by %s%s."
            .formatted(
                choice.asked().objective(),
                choice.settingCount() == 1
                    ? change(choice.outcomes().get(0).objective())
                    : from.equals(to) ? from : from + " to " + to,
                choice.outcomes().stream().allMatch(outcome -> outcome.objective().change() != null)
                    ? ""
                    : " where the baseline has a value other than 0"));
  }

  /** Returns whether changes are worth showing: a share of a negative number has the wrong sign. */
  public boolean hasShares() {
    return !isBaseline()
        && choice.againstBaseline().leastChange() != null
        && choice.outcomes().stream()
            .map(outcome -> outcome.objective().baseline())
            .noneMatch(baseline -> baseline != null && baseline < 0);
  }

  /** Returns what the reader should know before acting on the choice. */
  public List<String> doubts() {
    List<String> doubts = new ArrayList<>();
    if (!choice.complete()) {
      doubts.add("The study has not finished, so the choice may change.");
    }
    Contest contest = choice.againstBaseline();
    if (isBaseline()) {
      doubts.add("That is the baseline: leave it as it is.");
    } else if (contest.isDraw()) {
      doubts.add("It cannot be told from the baseline.");
    } else if (contest.worse() > 0) {
      doubts.add("It is worse than the baseline" + where(contest.worse()) + ".");
    } else if (contest.alike() > 0) {
      doubts.add("It cannot be told from the baseline" + where(contest.alike()) + ".");
    }
    if (contest.unknown() > 0 && manifest.outline().question().hasBaseline()) {
      doubts.add("The baseline has no value to compare with" + where(contest.unknown()) + ".");
    }
    if (choice.againstRunnerUp().isDraw()) {
      doubts.add(
          "It cannot be told from the runner-up, %s."
              .formatted(point(choice.runnerUp().orElseThrow().values())));
    }
    if (!choice.edges().isEmpty()) {
      doubts.add(
          "It lies at the edge of the grid in %s; a value beyond may do better."
              .formatted(String.join(" and ", choice.edges())));
    }
    return doubts;
  }

  /** Returns whether the chosen candidate's rows are their own baselines. */
  public boolean isBaseline() {
    Candidate chosen = choice.chosen().orElse(null);
    Question.Baseline baseline = manifest.outline().question().baseline();
    if (chosen == null || baseline.links().isEmpty()) {
      return false;
    }
    Object label = chosen.values().get(Column.SCENARIO.name());
    List<?> own = label == null ? choice.asked().scenarios() : List.of(label);
    return baseline.links().stream()
                .filter(link -> own.contains(link.scenario()))
                .filter(link -> link.scenario().equals(link.source()))
                .count()
            == own.size()
        && baseline.values().stream()
            .allMatch(
                pin ->
                    chosen.values().containsKey(pin.column())
                        && Objects.equals(
                            chosen.values().get(pin.column()),
                            pin.cell(column(pin.column()).type())));
  }

  private String where(long settings) {
    return choice.settingCount() == 1
        ? ""
        : " at %s of %s settings".formatted(settings, choice.settingCount());
  }

  private String at(Map<String, @Nullable Object> setting) {
    String point = point(setting);
    return point.isEmpty() ? "" : ", at " + point;
  }

  /** Returns the values of some columns, such as {@code threshold = 300 kB, load = 0.9}. */
  public String point(Map<String, @Nullable Object> values) {
    boolean allNull = values.values().stream().allMatch(Objects::isNull);
    return values.entrySet().stream()
        .filter(entry -> allNull || entry.getValue() != null)
        .map(entry -> entry.getKey() + " = " + value(entry.getKey(), entry.getValue()))
        .collect(joining(", "));
  }

  /** Returns the value of an axis, with its unit. */
  public String value(String column, @Nullable Object cell) {
    return amount(cell, unit(column) == Unit.RATIO ? Unit.NONE : unit(column), SETTING_DIGITS);
  }

  /** Returns a value of the objective, with its unit. */
  public String objective(@Nullable Double value) {
    return amount(value, unit(choice.asked().objective().column()), DIGITS);
  }

  /** Returns a change with its sign and any interval, such as {@code -31.2% +/- 1.4%}. */
  public static String change(Change change) {
    Double share = change.change();
    Double reach = change.changeCi();
    return share == null
        ? "null"
        : (share > 0 ? "+" : "") + percent(share) + (reach == null ? "" : " +/- " + percent(reach));
  }

  private static String percent(double share) {
    return Decimals.rounded(100 * (Math.abs(share) <= GoalSpread.TIE ? 0 : share), 3) + "%";
  }

  private String amount(@Nullable Object cell, Unit unit, int digits) {
    if (cell instanceof List<?> list) {
      return list.stream()
          .map(entry -> amount(entry, unit, digits))
          .collect(joining(", ", "[", "]"));
    }
    if (cell instanceof Double number) {
      return QuantityText.of(number, unit, digits);
    }
    return String.valueOf(cell).replaceAll("\\p{Cntrl}", " ");
  }

  /** A study of bare numbers may be in any units. */
  private Unit unit(String column) {
    Unit unit = column(column).baseUnit();
    return known.contains(unit) ? unit : Unit.NONE;
  }

  private Column column(String name) {
    return manifest.column(name).orElseThrow();
  }
}
