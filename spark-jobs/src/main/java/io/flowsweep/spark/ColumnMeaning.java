package io.flowsweep.spark;

import io.flowsweep.results.Column;
import io.flowsweep.results.Manifest;
import io.flowsweep.results.Outline;
import io.flowsweep.results.Unit;
import io.flowsweep.study.reading.KnownUnits;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.catalyst.plans.logical.LogicalPlan;
import org.apache.spark.sql.types.StructField;

/**
 * What is known for sure of a column in a table for people.
 *
 * <p>A column keeps its unit under an alias, if that unit holds in all the studies that the query
 * names and in all branches of a UNION. An expression has none, and files that are read by their
 * path show only ratios.
 *
 * @param unit {@link Unit#NONE} if there is any doubt
 * @param key whether its values tell rows apart, as those of an axis do
 */
public record ColumnMeaning(String name, Unit unit, boolean key) {

  /**
   * A load, a factor or a probability that is swept reads best as it is written. A loss does not.
   */
  public ColumnMeaning {
    unit = key && unit == Unit.RATIO && !name.contains("loss") ? Unit.NONE : unit;
  }

  public static ColumnMeaning unknown(String name) {
    return new ColumnMeaning(name, Unit.NONE, false);
  }

  /** Returns the meaning of a column of a study, given that study's {@link KnownUnits}. */
  public static ColumnMeaning of(Column column, Set<Unit> known, boolean key) {
    return new ColumnMeaning(column.name(), among(known, column.unit()), key);
  }

  public ColumnMeaning withoutUnit() {
    return new ColumnMeaning(name, Unit.NONE, key);
  }

  /**
   * Returns the meanings of a query's columns. Spark keeps a column's metadata through an alias,
   * and gives an expression none.
   *
   * @param studies those that the query names; a unit must hold in all of them
   */
  static List<ColumnMeaning> of(Dataset<Row> query, List<Manifest> studies) {
    Set<Unit> known = studies.isEmpty() ? EnumSet.of(Unit.RATIO) : EnumSet.allOf(Unit.class);
    Set<String> keyNames = new HashSet<>();
    Set<String> keyDescriptions = new HashSet<>();
    for (Manifest study : studies) {
      known.retainAll(KnownUnits.of(study));
      for (Outline.Part part : study.outline().scenarios()) {
        part.axes().forEach(axis -> keyNames.addAll(axis.columns()));
        keyNames.addAll(part.derived());
      }
      study.columns().stream()
          .filter(column -> keyNames.contains(column.name()))
          .forEach(column -> keyDescriptions.add(column.description()));
    }
    dropDoubtful(query.queryExecution().analyzed(), known);
    return Stream.of(query.schema().fields())
        .map(
            field ->
                new ColumnMeaning(
                    field.name(),
                    among(known, note(field, SparkTypes.UNIT)),
                    keyNames.contains(field.name())
                        || keyDescriptions.contains(note(field, SparkTypes.DESCRIPTION))))
        .toList();
  }

  /**
   * Drops the units that a plan's metadata may claim falsely: a union has those of its first branch
   * whatever the others hold, and a file that is read by its path belongs to no known study.
   */
  private static void dropDoubtful(LogicalPlan plan, Set<Unit> known) {
    if (plan.nodeName().equals("View")) {
      return;
    }
    if (plan.nodeName().equals("LogicalRelation")
        && Stream.of(plan.schema().fields())
            .anyMatch(field -> !note(field, SparkTypes.UNIT).isEmpty())) {
      known.retainAll(Set.of(Unit.RATIO));
    }
    List<LogicalPlan> children = new ArrayList<>();
    // The type that children() returns differs between the versions of Scala.
    plan.mapChildren(
        child -> {
          children.add(child);
          return child;
        });
    for (LogicalPlan child : children) {
      dropDoubtful(child, known);
      if (plan.nodeName().startsWith("Union")) {
        StructField[] united = plan.schema().fields();
        for (int i = 0; i < united.length; i++) {
          String unit = note(united[i], SparkTypes.UNIT);
          if (!unit.equals(note(child.schema().fields()[i], SparkTypes.UNIT))) {
            known.remove(among(known, unit));
          }
        }
      }
    }
  }

  private static String note(StructField field, String key) {
    return field.metadata().contains(key) ? field.metadata().getString(key) : "";
  }

  private static Unit among(Set<Unit> known, String symbol) {
    return known.stream().filter(unit -> unit.symbol().equals(symbol)).findAny().orElse(Unit.NONE);
  }
}
