package io.flowsweep.study.reading;

import io.flowsweep.binding.Binder;
import io.flowsweep.document.Node;
import io.flowsweep.grid.Grid;
import io.flowsweep.results.Column;
import io.flowsweep.study.Axis;
import io.flowsweep.study.ParameterPath;
import io.flowsweep.study.Scenario;
import io.flowsweep.study.Study;
import io.flowsweep.text.Mistakes;
import io.flowsweep.text.Spelling;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/**
 * The axes arranged into a grid. The dearer an axis is to change, the more slowly it varies, so
 * that consecutive points share the most work whatever order the study was written in.
 */
record ArrangedGrid(List<Integer> dimensionOfAxis, Grid grid) {
  /** What a change of value costs, dearest first. */
  private enum Cost {
    NEW_TREE,
    NEW_OBJECT,
    ORDINARY,
    CHEAP
  }

  private static final int MOST_COMPARED = 200_000;

  static ArrangedGrid arrange(
      List<Axis> axes,
      List<Scenario.Derived> derived,
      Binder binder,
      WrittenScenario scenario,
      Mistakes mistakes) {
    Cost[] costs = costs(axes, derived, binder);
    List<List<Integer>> groups = groups(axes, scenario.zips(), mistakes);
    if (scenario.sample()
        == null) { // A stored sample must not change with what a release finds dear.
      groups.sort(
          Comparator.comparing(
              group -> Collections.min(group.stream().map(axis -> costs[axis]).toList())));
    } else {
      groups.sort(
          Comparator.comparing(
              group ->
                  Collections.min(
                      group.stream().map(axis -> axes.get(axis).path().toString()).toList())));
    }
    Integer[] ofAxis = new Integer[axes.size()];
    long[] sizes = new long[groups.size()];
    for (int dimension = 0; dimension < sizes.length; dimension++) {
      for (int axis : groups.get(dimension)) {
        ofAxis[axis] = dimension;
        sizes[dimension] = axes.get(axis).size();
      }
    }
    return new ArrangedGrid(List.of(ofAxis), grid(sizes, scenario.sample(), axes, mistakes));
  }

  /** Returns the grid; after a mistake, one with no points. */
  private static Grid grid(
      long[] sizes, Node.@Nullable Mapping sample, List<Axis> axes, Mistakes mistakes) {
    Grid empty = new Grid(new long[sizes.length]);
    if (sample != null) {
      return mistakes
          .read(
              sample.at(),
              "sample: ",
              () -> new Grid(sizes, SampleReader.read(sample, sizes.length, mistakes)))
          .orElse(empty);
    }
    if (Grid.product(sizes) > Study.MOST_POINTS) {
      mistakes.add(
          axes.get(0).at(), "the grid has more than 10^15 points; thin its axes, or take a sample");
      return empty;
    }
    return new Grid(sizes);
  }

  private static Cost[] costs(List<Axis> axes, List<Scenario.Derived> derived, Binder binder) {
    Cost[] costs = new Cost[axes.size() + derived.size()];
    for (int slot = costs.length - 1; slot >= 0; slot--) {
      Binder.SlotUse use = binder.slotUse(slot);
      boolean isAxis = slot < axes.size();
      Cost cost = Cost.CHEAP;
      if (isAxis && axes.get(slot).structural()) {
        cost = Cost.NEW_TREE;
      } else if (use != null && use.built()) {
        cost = Cost.NEW_OBJECT;
      } else if (use != null && !use.field().declared().cheap()) {
        cost = Cost.ORDINARY;
      }
      // A value costs as much as the dearest one derived from it.
      Column column =
          isAxis
              ? axes.get(slot).tracks().get(0).column()
              : derived.get(slot - axes.size()).column();
      for (int later = Math.max(slot + 1, axes.size()); later < costs.length; later++) {
        if (costs[later].compareTo(cost) < 0
            && derived.get(later - axes.size()).expression().uses(column.name())) {
          cost = costs[later];
        }
      }
      costs[slot] = cost;
    }
    return costs;
  }

  private static List<List<Integer>> groups(
      List<Axis> axes, List<WrittenScenario.Zip> zips, Mistakes mistakes) {
    List<String> names = axes.stream().map(axis -> axis.path().toString()).toList();
    List<List<Integer>> groups = new ArrayList<>();
    Set<Integer> zipped = new HashSet<>();
    for (WrittenScenario.Zip zip : zips) {
      List<Integer> group = new ArrayList<>();
      for (ParameterPath path : zip.paths()) {
        int axis = names.indexOf(path.toString());
        if (axis < 0) {
          mistakes.add(
              zip.at(),
              "zip: '" + path + "' is not an axis; " + Spelling.suggest(path.toString(), names));
        } else if (!zipped.add(axis)) {
          mistakes.add(
              zip.at(),
              "zip: '" + path + "' is named twice; put all that advance together in one list");
        } else {
          group.add(axis);
        }
      }
      // An empty axis has been reported already.
      if (group.stream()
              .map(axis -> axes.get(axis).size())
              .filter(size -> size > 0)
              .distinct()
              .count()
          > 1) {
        String sizes =
            group.stream()
                .map(axis -> names.get(axis) + " has " + axes.get(axis).size())
                .collect(Collectors.joining(", "));
        mistakes.add(zip.at(), "zip: the axes must have equally many values, but " + sizes);
      }
      // Only lists can repeat, and only all of the axes together make a point.
      if (!group.isEmpty()
          && group.stream()
              .mapToLong(axis -> axes.get(axis).size())
              .allMatch(size -> size == axes.get(group.get(0)).size() && size <= MOST_COMPARED)) {
        long size = axes.get(group.get(0)).size();
        if (LongStream.range(0, size)
                .mapToObj(
                    at ->
                        group.stream()
                            .map(axis -> axes.get(axis).keyTrack().values().get(at))
                            .toList())
                .distinct()
                .count()
            < size) {
          mistakes.add(
              zip.at(), "zip: the same values come together twice, which would double their rows");
        }
      }
      if (!group.isEmpty()) {
        groups.add(group);
      }
    }
    IntStream.range(0, axes.size())
        .filter(axis -> !zipped.contains(axis))
        .forEach(axis -> groups.add(List.of(axis)));
    groups.sort(Comparator.comparing(Collections::min));
    return groups;
  }
}
