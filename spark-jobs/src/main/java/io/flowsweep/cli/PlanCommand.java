package io.flowsweep.cli;

import io.flowsweep.grid.Values;
import io.flowsweep.spark.SparkEngine;
import io.flowsweep.spark.Sweep;
import io.flowsweep.study.Axis;
import io.flowsweep.study.Scenario;
import io.flowsweep.study.Study;
import java.util.List;
import java.util.function.LongFunction;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** {@code flowsweep plan}. */
@Command(
    name = "plan",
    description =
        "Checks a study and prints its size, axes, columns and likely cost. Writes nothing.")
final class PlanCommand extends Subcommand {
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
      study.scenarios().forEach(this::printAxes);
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

  private void printAxes(Scenario scenario) {
    out()
        .println(
            (scenario.label() == null ? "" : "scenario " + scenario.label() + ", ")
                + "model: "
                + scenario.model().name());
    TextTable table = TextTable.withoutHeadings(3);
    for (Axis axis : scenario.axes()) {
      Values values = axis.tracks().get(0).values();
      long size = axis.size();
      LongFunction<String> at = position -> TextTable.text(values.get(position), 6);
      String preview =
          size <= 5
              ? LongStream.range(0, size).mapToObj(at).collect(Collectors.joining(", "))
              : at.apply(0) + ", " + at.apply(1) + ", ..., " + at.apply(size - 1);
      table.add(
          axis.continuous()
              ? List.of(
                  axis.path().toString(), "sampled", at.apply(0) + " to " + at.apply(size - 1))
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

  private void printColumns(Study study) {
    out().println("columns:");
    TextTable table = TextTable.withoutHeadings(3);
    study
        .columns()
        .forEach(column -> table.add(List.of(column.name(), column.type().sql(), column.unit())));
    table.print("  ", out());
  }
}
