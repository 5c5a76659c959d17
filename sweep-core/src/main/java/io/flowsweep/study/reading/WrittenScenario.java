package io.flowsweep.study.reading;

import io.flowsweep.document.Node;
import io.flowsweep.model.BadInputException;
import io.flowsweep.study.Expression;
import io.flowsweep.study.ParameterPath;
import io.flowsweep.study.StudyKeys;
import io.flowsweep.text.Location;
import io.flowsweep.text.Mistakes;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A scenario as written, or the study beneath its scenarios: the shape is checked, the meaning is
 * not yet.
 *
 * @param sweep the axes by path; a null value takes an inherited axis away
 * @param derive the expressions by path, likewise
 * @param searched the ranges under {@code optimize}, by path
 * @param keys the keys written, which tells an emptied section from an absent one
 */
record WrittenScenario(
    Location at,
    Node.@Nullable Scalar model,
    Node.Mapping params,
    Map<ParameterPath, Node.Entry> sweep,
    Map<ParameterPath, Node.Entry> derive,
    @Nullable Expression where,
    List<Zip> zips,
    Node.@Nullable Mapping sample,
    Node.@Nullable Mapping optimize,
    Map<ParameterPath, Node.Entry> searched,
    Set<String> keys) {

  /** Axes that advance together. */
  record Zip(Location at, List<ParameterPath> paths) {}

  static WrittenScenario read(Node.Mapping written, Mistakes mistakes) {
    Node.Scalar where = word(written, StudyKeys.WHERE, "a condition in SQL", mistakes);
    Node.Mapping params = section(written, StudyKeys.PARAMS, mistakes);
    return new WrittenScenario(
        written.at(),
        word(written, StudyKeys.MODEL, "a model's name", mistakes),
        new Node.Mapping(written.at(StudyKeys.PARAMS), params.entries()),
        byPath(section(written, StudyKeys.SWEEP, mistakes), mistakes),
        byPath(section(written, StudyKeys.DERIVE, mistakes), mistakes),
        where == null ? null : new Expression(where.at(), where.text()),
        zips(written.get(StudyKeys.ZIP), mistakes),
        optional(written, StudyKeys.SAMPLE, mistakes),
        optional(written, StudyKeys.OPTIMIZE, mistakes),
        OptimizationReader.searched(written.section(StudyKeys.OPTIMIZE), mistakes),
        written.entries().keySet());
  }

  /** Returns the paths that are swept, derived or searched. */
  Stream<ParameterPath> variedPaths() {
    return Stream.of(sweep, derive, searched).flatMap(section -> section.keySet().stream());
  }

  /** Returns whether {@code where} or a derived value refers to the column of a path. */
  boolean expressionsUse(ParameterPath path) {
    Stream<Expression> derived =
        derive.entrySet().stream()
            .filter(entry -> !entry.getKey().equals(path))
            .flatMap(entry -> Stream.ofNullable(expression(entry.getValue().value())));
    Node.Entry axis = sweep.get(path);
    boolean hasRatio =
        axis != null && axis.value() instanceof Node.Mapping form && form.has("geometric");
    return Stream.concat(derived, Stream.ofNullable(where))
        .anyMatch(
            e -> e.uses(path.columnName()) || (hasRatio && e.uses(path.columnName() + "_ratio")));
  }

  /** Returns the expression that a value of {@code derive} spells; a list of them is an array. */
  static @Nullable Expression expression(Node value) {
    if (value instanceof Node.Sequence list) {
      List<String> entries =
          list.items().stream()
              .map(WrittenScenario::expression)
              .filter(Objects::nonNull)
              .map(Expression::sql)
              .toList();
      return entries.size() < list.items().size()
          ? null
          : new Expression(value.at(), "array(" + String.join(", ", entries) + ")");
    }
    return value instanceof Node.Scalar text ? new Expression(text.at(), text.text()) : null;
  }

  static Node.Mapping section(Node.Mapping written, String key, Mistakes mistakes) {
    Node value = written.get(key);
    if (value != null && !(value instanceof Node.Mapping)) {
      mistakes.add(value.at(), key + ": expected keys with values, found " + value.describe());
    }
    return written.section(key);
  }

  static Node.@Nullable Scalar word(
      Node.Mapping written, String key, String expected, Mistakes mistakes) {
    Node value = written.get(key);
    if (value != null && !(value instanceof Node.Scalar)) {
      mistakes.add(value.at(), key + ": expected " + expected + ", found " + value.describe());
    }
    return value instanceof Node.Scalar scalar ? scalar : null;
  }

  private static Node.@Nullable Mapping optional(
      Node.Mapping written, String key, Mistakes mistakes) {
    return written.has(key)
        ? new Node.Mapping(written.at(key), section(written, key, mistakes).entries())
        : null;
  }

  static Map<ParameterPath, Node.Entry> byPath(Node.Mapping section, Mistakes mistakes) {
    Map<ParameterPath, Node.Entry> entries = new LinkedHashMap<>();
    section
        .entries()
        .forEach(
            (key, entry) ->
                mistakes.attempt(
                    entry.at(),
                    () -> {
                      if (entries.putIfAbsent(ParameterPath.parse(key), entry) != null) {
                        throw new BadInputException("duplicate key '" + key + "'; keep one");
                      }
                    }));
    return entries;
  }

  private static List<Zip> zips(@Nullable Node written, Mistakes mistakes) {
    List<Zip> zips = new ArrayList<>();
    if (written == null) {
      return zips;
    }
    for (Node group : written instanceof Node.Sequence groups ? groups.items() : List.of(written)) {
      mistakes.attempt(
          group.at(),
          () -> {
            if (!(written instanceof Node.Sequence && group instanceof Node.Sequence names)
                || names.items().size() < 2
                || !names.items().stream().allMatch(Node.Scalar.class::isInstance)) {
              throw new BadInputException(
                  "zip: expected lists of two or more axes, like [[load, threshold]]");
            }
            zips.add(
                new Zip(
                    group.at(),
                    names.items().stream()
                        .map(name -> ParameterPath.parse(((Node.Scalar) name).text()))
                        .toList()));
          });
    }
    return zips;
  }
}
