package io.flowsweep.study;

import io.flowsweep.binding.ResultLayout;
import io.flowsweep.model.Output;
import io.flowsweep.results.Column;
import io.flowsweep.results.ColumnType;
import io.flowsweep.results.Outline;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/** Describes a scenario in the terms that are stored with its rows. */
public final class ScenarioOutline {
  private static final int MOST_LABELS = 200;

  private ScenarioOutline() {}

  public static Outline.Part of(Scenario scenario) {
    List<ResultLayout.Entry> outputs = scenario.model().outputs();

    ResultLayout.Entry ranking = scenario.goal();
    String goal = ranking == null ? "" : ranking.column().name();
    boolean maximize = ranking != null && ranking.goal() == Output.Goal.MAXIMIZE;
    Optimization search = scenario.optimization();
    if (search != null) {
      goal =
          Stream.concat(search.columns().stream(), scenario.outputColumns().stream())
              .toList()
              .get(search.objective().cell())
              .name();
      maximize = search.direction() < 0;
    }
    return new Outline.Part(
        Objects.requireNonNullElse(scenario.label(), ""),
        scenario.model().name(),
        scenario.model().model().summary(),
        scenario.grid().sampled(),
        IntStream.range(0, scenario.axes().size()).mapToObj(axis -> axis(scenario, axis)).toList(),
        names(scenario.derived().stream().map(Scenario.Derived::column)),
        names(scenario.searchedColumns().stream()),
        names(scenario.outputColumns().stream()),
        names(scenario.headlineColumns().stream()),
        names(
            outputs.stream().filter(ResultLayout.Entry::decision).map(ResultLayout.Entry::column)),
        goal,
        maximize);
  }

  private static Outline.Axis axis(Scenario scenario, int index) {
    Axis axis = scenario.axes().get(index);
    Axis.Track key = axis.keyTrack();
    boolean worded = key.column().type().equals(ColumnType.STRING) && axis.size() <= MOST_LABELS;
    return new Outline.Axis(
        key.column().name(),
        names(axis.tracks().stream().map(Axis.Track::column)),
        axis.continuous() ? 0 : axis.size(),
        scenario.dimensionOf(index),
        axis.logarithmic(),
        scenario.decisions().contains(axis),
        LongStream.range(0, worded ? axis.size() : 0)
            .mapToObj(at -> String.valueOf(key.values().get(at)))
            .toList());
  }

  private static List<String> names(Stream<Column> columns) {
    return columns.map(Column::name).toList();
  }
}
