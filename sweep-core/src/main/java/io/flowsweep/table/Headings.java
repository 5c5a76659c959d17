package io.flowsweep.table;

import io.flowsweep.model.BadInputException;
import io.flowsweep.text.Spelling;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What the lines above a table say of each of its columns. */
final class Headings {

  private final Table table;
  private final RowLayout layout;

  Headings(Table table) {
    this.table = table;
    this.layout = table.layout;
  }

  List<String> aligned() {
    int width = table.widest();
    int count = table.headings().size();
    boolean coverNumbers =
        count > 1 && table.numberColumns().stream().allMatch(column -> column < count);
    boolean aligned =
        count == width
            || (table.isDelimited() && (count > width || coverNumbers))
            || (count > 1 && layout.evenlyHeaded());
    return IntStream.range(0, aligned ? width : 0)
        .mapToObj(column -> column < count ? table.headings().get(column) : "")
        .toList();
  }

  List<String> commented() {
    return CommentedHeadings.among(layout.linesAbove(table.first), layout.dialect, table.widest());
  }

  @Nullable String statedUnit(int column) {
    List<String> aligned = aligned();
    List<String> own =
        Stream.of(layout.units, aligned.isEmpty() ? commented() : aligned)
            .filter(cells -> column < cells.size())
            .map(cells -> cells.get(column))
            .toList();
    // Where headings do not line up, any of them may be this column's.
    return StatedUnits.find(
        own.isEmpty() ? table.headings() : own,
        layout.linesAbove(table.first).stream()
            .filter(line -> own.isEmpty() || !hasCell(line, own))
            .toList());
  }

  private boolean hasCell(String line, List<String> cells) {
    return layout.dialect.tidy(layout.dialect.split(line.replace("\"", ""))).stream()
        .anyMatch(cell -> !cell.isEmpty() && cells.contains(cell));
  }

  /** Returns the column under a heading, or -1. */
  int named(String wanted, int width) {
    List<String> aligned = aligned();
    List<String> names =
        table.headings().stream().noneMatch(heading -> isSame(heading, wanted))
            ? commented()
            : aligned.isEmpty() ? table.headings() : aligned;
    int count = names.size();
    int[] named = IntStream.range(0, count).filter(i -> isSame(names.get(i), wanted)).toArray();
    if (named.length > 1) {
      throw new BadInputException(
          "%s: %s columns are headed '%s'; give `column` as a number from 0"
              .formatted(layout.name, named.length, wanted));
    }
    if (named.length == 1
        && (width > count || (width < count && layout.dialect == Dialect.SPACES))) {
      throw table.mistake(
          0,
          "it has %s cells under %s headings; check the separators, or give `column` as a number from 0"
              .formatted(width, count));
    }
    if (named.length == 0 && table.headings().stream().anyMatch(name -> isSame(name, wanted))) {
      throw new BadInputException("%s: the column '%s' is empty".formatted(layout.name, wanted));
    }
    return named.length == 1 ? named[0] : -1;
  }

  static boolean isSame(String heading, String wanted) {
    return Spelling.composed(heading)
        .equalsIgnoreCase(Spelling.composed(Dialect.UNDIVIDED.tidy(List.of(wanted)).get(0)));
  }
}
