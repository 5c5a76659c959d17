package io.flowsweep.results;

import static io.flowsweep.results.Views.quote;
import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** Spells the scenarios, axes and values of one study's table in SQL. */
record StudySql(String table, Manifest manifest) {

  List<Outline.Part> parts() {
    return manifest.outline().scenarios();
  }

  List<Outline.Part> parts(Collection<String> labels) {
    return parts().stream().filter(part -> labels.contains(part.label())).toList();
  }

  Question question() {
    return manifest.outline().question();
  }

  Question.Choose choose() throws Views.Inapplicable {
    if (!question().hasChoice()) {
      throw new Views.Inapplicable("that study has no `choose`; add one and run it again");
    }
    return question().choose();
  }

  Column column(String name) {
    return manifest.column(name).orElseThrow();
  }

  /** Returns the columns that tell a scenario's points apart, but for the seed. */
  static List<String> keys(Outline.Part part) {
    List<String> keys = new ArrayList<>();
    if (!part.label().isEmpty()) {
      keys.add(Column.SCENARIO.name());
    }
    part.axes().forEach(axis -> keys.addAll(axis.columns()));
    if (part.sampled()) {
      keys.add(Column.SAMPLE.name());
    }
    keys.remove(Question.SEED);
    return keys;
  }

  /** Returns the columns that are {@link #keys} of any scenario. */
  List<String> keys() {
    return parts().stream().flatMap(part -> keys(part).stream()).distinct().toList();
  }

  static boolean isSeeded(Outline.Part part) {
    return part.axes().stream().anyMatch(axis -> axis.column().equals(Question.SEED));
  }

  /** Returns a column where it is an axis, and null in the scenarios that compute it. */
  String key(String name) {
    List<Outline.Part> having = parts().stream().filter(part -> keys(part).contains(name)).toList();
    return having.size() == parts().size()
        ? quote(name)
        : "CASE WHEN %s THEN %s END".formatted(Views.within(having), quote(name));
  }

  String value(Question.Measure measure) {
    String column = quote(measure.column());
    double noise = GoalSpread.TIE * GoalSpread.leastScale(measure.column());
    if (noise > 0 && column(measure.column()).type().isNumber()) {
      // A gain of 1e-16 is none, and as a baseline it would make any change vast.
      return "if(abs(%1$s) <= %2$sD, 0D, %1$s)".formatted(column, noise);
    }
    return measure.entry() < 0 ? column : "get(%s, %s)".formatted(column, measure.entry());
  }

  /** Returns the levels of lists in a measure. */
  int depth(Question.Measure measure) {
    return column(measure.column()).type().depth() - (measure.entry() < 0 ? 0 : 1);
  }

  /** Returns the condition that a row's axes have some values. */
  String holds(List<Question.Pin> pins) {
    StringJoiner all = new StringJoiner(" AND ").setEmptyValue("true");
    for (Question.Pin pin : pins) {
      ColumnType type = column(pin.column()).type();
      all.add(
          "%s <=> CAST(%s AS %s)"
              .formatted(key(pin.column()), literal(pin.cell(type)), type.sql()));
    }
    return all.toString();
  }

  static String literal(@Nullable Object cell) {
    if (cell instanceof List<?> list) {
      return list.stream().map(StudySql::literal).collect(joining(", ", "array(", ")"));
    }
    if (cell instanceof String text) {
      return Views.literal(text);
    }
    return cell instanceof Double ? "double('" + cell + "')" : String.valueOf(cell);
  }

  /** NaN fails this too, since Spark puts it above every number. */
  static String isFinite(String number) {
    return "abs(" + number + ") < double('inf')";
  }

  static String quoted(Collection<String> names) {
    return names.stream().map(Views::quote).collect(joining(", "));
  }
}
