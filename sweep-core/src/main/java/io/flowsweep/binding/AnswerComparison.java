package io.flowsweep.binding;

import io.flowsweep.model.Model;
import io.flowsweep.model.Output;
import io.flowsweep.results.Column;
import io.flowsweep.results.Unit;
import io.flowsweep.rival.Chooser;
import io.flowsweep.rival.Rival;
import io.flowsweep.units.Decimals;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Says whether two answers to one question differ enough to matter, and how. */
final class AnswerComparison {
  /** The relative change that matters in a time, a rate or a count. */
  static final double MATERIAL = 0.1;

  /** A probability that ranks the rows matters when it doubles, unless it stays under this. */
  private static final double LEAST_RISK = 1e-4;

  private static final int MOST_FIGURES = 3;

  /** What a cell is to the answer. */
  private enum Role {
    /** It is told, but a flat optimum moves far at no cost, so its change proves nothing. */
    SETTING,
    GOAL,
    FIGURE,
    DETAIL
  }

  private final List<Column> columns = new ArrayList<>();
  private final List<Role> roles = new ArrayList<>();

  AnswerComparison(
      List<ResultLayout.Entry> outputs, Model<?, ?> model, @Nullable RepeatableSearch search) {
    String setting = model instanceof Chooser<?> chooser ? chooser.setting() : null;
    for (Column variable : search == null ? List.<Column>of() : search.variables()) {
      columns.add(variable);
      roles.add(Role.SETTING);
    }
    for (ResultLayout.Entry output : outputs) {
      columns.add(output.column());
      // The other sizes that a chooser gives are the ends of its setting's range.
      boolean range = setting != null && output.column().baseUnit() == Unit.BYTES;
      if (output.decision() || output.column().name().equals(setting)) {
        roles.add(Role.SETTING);
      } else if (output.goal() != Output.Goal.NONE) {
        roles.add(Role.GOAL);
      } else {
        roles.add(output.headline() && !range ? Role.FIGURE : Role.DETAIL);
      }
    }
    if (search != null) {
      roles.set(search.objectiveCell(), Role.FIGURE);
    }
  }

  /** Returns the loss that matters in a setting's gain. A trace is never free of noise. */
  static double materialLoss(Rival.Kind kind) {
    return kind == Rival.Kind.INTERPOLATION ? 0.01 : 0.03;
  }

  /** Returns whether a result holds something that was optimised. */
  boolean hasSetting(PointResult result) {
    for (int i = 0; i < roles.size(); i++) {
      if (roles.get(i) == Role.SETTING && result.cells().get(i) != null) {
        return true;
      }
    }
    return false;
  }

  /** Returns the cell of a column. */
  @Nullable Object cell(PointResult result, String name) {
    return result.cells().get(columns.stream().map(Column::name).toList().indexOf(name));
  }

  /** Returns a phrase for each setting that differs. */
  List<String> settings(PointResult own, PointResult other) {
    List<String> phrases = new ArrayList<>();
    for (int i = 0; i < roles.size(); i++) {
      if (roles.get(i) == Role.SETTING
          && other.cells().get(i) != null
          && !text(i, own).equals(text(i, other))) {
        phrases.add(phrase(i, own, other));
      }
    }
    return phrases;
  }

  /** Returns a phrase for each of the first few figures that differ enough to matter. */
  List<String> figures(PointResult own, PointResult other, Rival.Kind kind) {
    List<String> phrases = new ArrayList<>();
    Set<@Nullable Object> told = new HashSet<>();
    for (int i = 0; i < roles.size() && phrases.size() < MOST_FIGURES; i++) {
      // With one class, its figure is that of all jobs.
      if ((roles.get(i) == Role.FIGURE || roles.get(i) == Role.GOAL)
          && differ(i, own.cells().get(i), other.cells().get(i), kind)
          && told.add(alone(other.cells().get(i)))) {
        phrases.add(phrase(i, own, other));
      }
    }
    return phrases;
  }

  private boolean differ(int i, @Nullable Object own, @Nullable Object other, Rival.Kind kind) {
    if (own instanceof Double first && other instanceof Double second) {
      double change = Math.abs(first - second);
      double size = Math.min(Math.abs(first), Math.abs(second));
      if (!isRatio(i)) {
        return change > MATERIAL * size;
      }
      if (first < 0 && second < 0) { // A negative gain is 1 less a ratio of times.
        return change > MATERIAL * (1 + size);
      }
      double points = kind == Rival.Kind.INTERPOLATION ? 0.01 : 0.05;
      return change
          >= (roles.get(i) == Role.GOAL ? Math.min(points, Math.max(size, LEAST_RISK)) : points);
    }
    if (own instanceof List<?> firsts && other instanceof List<?> seconds) {
      for (int k = 0; k < Math.min(firsts.size(), seconds.size()); k++) {
        if (differ(i, firsts.get(k), seconds.get(k), kind)) {
          return true;
        }
      }
      return false;
    }
    // Where only one of the two has outputs, they are told.
    return (own == null && other != null)
        || (own instanceof Boolean && !Objects.equals(own, other));
  }

  private String phrase(int i, PointResult own, PointResult other) {
    return columns.get(i).name()
        + " would be "
        + text(i, other)
        + (own.cells().get(i) == null ? "" : " (not " + text(i, own) + ")");
  }

  private boolean isRatio(int i) {
    return columns.get(i).unit().equals(Unit.RATIO.symbol());
  }

  private String text(int i, PointResult result) {
    return text(result.cells().get(i), isRatio(i));
  }

  static String text(@Nullable Object cell, boolean ratio) {
    if (alone(cell) instanceof List<?> list) {
      return list.stream().map(x -> text(x, ratio)).collect(Collectors.joining(", ", "[", "]"));
    }
    if (alone(cell) instanceof Double number) {
      return ratio ? threeDigits(100 * number) + "%" : threeDigits(number);
    }
    return String.valueOf(cell);
  }

  /** Rounds in doubles, since an exact decimal expansion takes longer than a cheap row. */
  private static String threeDigits(double number) {
    if (!(Math.abs(number) >= 1e-5 && Math.abs(number) < 1e12)) {
      return Decimals.rounded(number, 3);
    }
    int scale = 2 - (int) Math.floor(Math.log10(Math.abs(number)));
    return BigDecimal.valueOf(Math.round(number * Math.pow(10, scale)), scale)
        .stripTrailingZeros()
        .toPlainString();
  }

  /** Takes a single entry out of its list. */
  private static @Nullable Object alone(@Nullable Object cell) {
    return cell instanceof List<?> list && list.size() == 1 ? alone(list.get(0)) : cell;
  }
}
