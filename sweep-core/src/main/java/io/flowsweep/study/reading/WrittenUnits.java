package io.flowsweep.study.reading;

import io.flowsweep.document.Node;
import io.flowsweep.results.Unit;
import io.flowsweep.study.Expression;
import io.flowsweep.units.Quantity;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Finds the units that a study writes, also where they reach its parameters only as numbers. */
final class WrittenUnits {
  /** A number with the word after it, also inside an expression or a constraint. */
  private static final Pattern QUANTITY =
      Pattern.compile("(?<![\\w.'\"])\\.?\\d[\\d._]*+(?:[eE][-+]?\\d+)?+\\h*+/?\\p{L}+(?:/s\\b)?");

  private WrittenUnits() {}

  /** Returns the units in the given axes and in the scenario's expressions and {@code optimize}. */
  static Set<Unit> in(WrittenScenario scenario, Stream<Node> axes) {
    return unitsOf(quantities(scenario, axes));
  }

  /** Returns the units anywhere in a scenario. A value counts only whole: it may name a file. */
  static Set<Unit> in(WrittenScenario scenario) {
    Stream<Node> values =
        Stream.concat(
            Stream.of(scenario.params()),
            scenario.sweep().values().stream().map(Node.Entry::value));
    return unitsOf(
        Stream.concat(values.flatMap(WrittenUnits::texts), quantities(scenario, Stream.empty())));
  }

  private static Stream<String> quantities(WrittenScenario scenario, Stream<Node> axes) {
    Stream<Node> values =
        Stream.of(
                axes,
                scenario.derive().values().stream().map(Node.Entry::value),
                Stream.<Node>ofNullable(scenario.optimize()))
            .flatMap(part -> part);
    return Stream.concat(
            values.flatMap(WrittenUnits::texts),
            Stream.ofNullable(scenario.where()).map(Expression::sql))
        .flatMap(text -> QUANTITY.matcher(text).results())
        .map(MatchResult::group);
  }

  private static Set<Unit> unitsOf(Stream<String> texts) {
    return texts
        .flatMap(text -> Stream.ofNullable(Quantity.parse(text)))
        .filter(quantity -> quantity.value().signum() != 0)
        .map(Quantity::unit)
        .collect(Collectors.toUnmodifiableSet());
  }

  private static Stream<String> texts(Node node) {
    if (node instanceof Node.Sequence list) {
      return list.items().stream().flatMap(WrittenUnits::texts);
    }
    if (node instanceof Node.Mapping mapping) {
      return mapping.entries().values().stream().flatMap(entry -> texts(entry.value()));
    }
    return node instanceof Node.Scalar scalar ? Stream.of(scalar.text()) : Stream.empty();
  }
}
