package io.flowsweep.cli;

import io.flowsweep.grid.Values;
import io.flowsweep.results.Unit;
import io.flowsweep.spark.ColumnMeaning;
import io.flowsweep.spark.SparkEngine;
import io.flowsweep.spark.Sweep;
import io.flowsweep.study.Axis;
import io.flowsweep.study.Scenario;
import io.flowsweep.study.Study;
import io.flowsweep.study.reading.KnownUnits;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** {@code flowsweep plan}. */
@Command(
    name = "plan",
    description =
        "Checks a study and prints its size, axes, columns and likely cost. Writes nothing.")
final class PlanCommand extends Subcommand {
  private static final int MOST_LISTED = 5;

  @Mixin private StudyOptions options = new StudyOptions();

  @Override
  public Integer call() {
    try (SparkEngine engine = options.engine(/* master= */ null, err())) {
      Sweep sweep = options.read(engine, err());
      Study study = sweep.study();
      boolean counted = Sweep.countable(study);
      long[] kept =
          study.scenarios().stream()
              .mapToLong(scenario -> kept(scenario, sweep, counted))
              .toArray();
      long total = LongStream.of(kept).sum();
      if (counted && total == 0) {
        throw Sweep.emptyGrid(study);
      }
      out().println("study: " + study.name());
      out().println("points: " + (counted ? total : study.gridPoints()));
      if (study.scenarios().stream().anyMatch(scenario -> scenario.where() != null)) {
        out()
            .println(
                counted
                    ? "  which `where` keeps of the grid's " + study.gridPoints()
                    : "  of which `where` keeps about "
                        + Amounts.count((double) total)
                        + ", judging by a sample");
      }
      Set<Unit> known = KnownUnits.of(study.document());
      study.scenarios().forEach(scenario -> printAxes(scenario, known));
      printColumns(study);
      out().println(CostEstimate.describe(sweep, kept));
      return 0;
    }
  }

  private static long kept(Scenario scenario, Sweep sweep, boolean counted) {
    long points = scenario.grid().points();
    if (scenario.where() == null) {
      return points;
    }
    return counted
        ? sweep.count(scenario)
        : Math.round(sweep.keptShare(scenario) * (double) points);
  }

  private void printAxes(Scenario scenario, Set<Unit> known) {
    out()
        .println(
            (scenario.label() == null ? "" : "scenario " + scenario.label() + ", ")
                + "model: "
                + scenario.model().name());
    TextTable table = TextTable.withoutHeadings(3);
    for (Axis axis : scenario.axes()) {
      long size = axis.size();
      List<String> shown = firstAndLast(axis, known);
      String last = shown.get(shown.size() - 1);
      String preview =
          size <= MOST_LISTED
              ? String.join(", ", shown)
              : shown.get(0) + ", " + shown.get(1) + ", ..., " + last;
      table.add(
          axis.continuous()
              ? List.of(axis.path().toString(), "sampled", shown.get(0) + " to " + last)
              : List.of(
                  axis.path().toString(), size + (size == 1 ? " value" : " values"), preview));
    }
    scenario
        .derived()
        .forEach(derived -> table.add(List.of(derived.column().name(), "derived", "")));
    scenario.searchedColumns().forEach(column -> table.add(List.of(column.name(), "searched", "")));
    out().println(scenario.axes().isEmpty() ? "axes: none" : "axes:");
    table.print("  ", out());
  }

  /** Returns the texts of an axis's first values and of its last. */
  private static List<String> firstAndLast(Axis axis, Set<Unit> known) {
    Values values = axis.tracks().get(0).values();
    long first = axis.size() <= MOST_LISTED ? axis.size() - 1 : axis.continuous() ? 1 : 2;
    List<@Nullable Object> cells = new ArrayList<>();
    LongStream.concat(LongStream.range(0, first), LongStream.of(axis.size() - 1))
        .forEach(position -> cells.add(values.get(position)));
    return CellTexts.of(
        ColumnMeaning.of(axis.tracks().get(0).column(), known, /* key= */ true), cells, 6);
  }

  private void printColumns(Study study) {
    out().println("columns:");
    TextTable table = TextTable.withoutHeadings(3);
    study
        .columns()
        .forEach(column -> table.add(List.of(column.name(), column.type().sql(), column.unit())));
    table.print("  ", out());
  }
}
