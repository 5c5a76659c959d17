package io.flowsweep.binding;

import io.flowsweep.binding.RecordType.Field;
import io.flowsweep.results.Unit;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;

/**
 * Finds the defaults of one parameter tree that clash with the units written in it.
 *
 * <p>A default of a bare 1 is a stand-in: one of whatever the user measures in. Once a unit is
 * written, it becomes one byte or one second, which nobody chose. By dimensional analysis it still
 * has no effect if a change of units can alter it and nothing else, as for a capacity beside sizes,
 * a load and outputs that are all ratios.
 */
final class ClashingDefaults {

  /**
   * A stand-in that clashes.
   *
   * @param parameter its name, without the path to it
   * @param inputsTie whether it matters even to a row without outputs, as to one that is unstable
   */
  record Clash(String parameter, String message, boolean inputsTie) {}

  /** What a unit measures, a frequency counting as a time. Any two of them give the third. */
  private enum Kind {
    SIZE,
    TIME,
    SPEED
  }

  private record Use(Unit unit, List<String> paths) {}

  private final Map<Field, Use> standIns = new LinkedHashMap<>();
  private final Set<Kind> given = EnumSet.noneOf(Kind.class);
  private final Set<Kind> written = EnumSet.noneOf(Kind.class);
  private final Set<Kind> realDefaults = EnumSet.noneOf(Kind.class);

  /** Notes a unit that the study writes, in the tree or outside it. */
  void written(Unit unit) {
    add(written, unit);
  }

  /** Notes that the study gives numbers of a unit, bare or not. */
  void given(Unit unit) {
    add(given, unit);
  }

  /** Notes a number that the study writes. */
  void given(Unit unit, String text, double value) {
    if (hasScale(value)) {
      given(unit);
      // Of the texts that read as a finite number, only those with a unit end in a letter.
      String number = text.strip();
      if (Character.isLetter(number.charAt(number.length() - 1))) {
        written(unit);
      }
    }
  }

  /** Notes a number in the default of the parameter at a path. */
  void defaulted(Field field, String path, Unit unit, String text, double value) {
    if (unit != Unit.NONE && unit != Unit.RATIO && text.equals("1")) {
      standIns.computeIfAbsent(field, key -> new Use(unit, new ArrayList<>())).paths.add(path);
    } else if (hasScale(value)) {
      add(realDefaults, unit);
    }
  }

  List<Clash> clashes(Set<Unit> outputs) {
    if (standIns.isEmpty() || written.isEmpty()) {
      return List.of();
    }
    written.addAll(realDefaults);
    given.addAll(realDefaults);
    List<Clash> clashes = new ArrayList<>();
    standIns.forEach(
        (field, use) -> {
          Kind kind = kind(use.unit);
          Set<Kind> others = EnumSet.copyOf(given);
          standIns.values().stream()
              .filter(other -> kind(other.unit) != kind)
              .forEach(other -> add(others, other.unit));
          boolean inputsTie = spans(others, kind);
          outputs.forEach(unit -> add(others, unit));
          if (spans(others, kind) && !isInOwnUnits(kind)) {
            clashes.add(new Clash(field.name(), message(field, use), inputsTie));
          }
        });
    return clashes;
  }

  /**
   * Returns whether the user has a measure of their own for a stand-in to be one of. Bare sizes
   * beside times with units are service times, for example, and want the capacity 1.
   */
  private boolean isInOwnUnits(Kind kind) {
    Predicate<Kind> related = other -> other != (kind == Kind.TIME ? Kind.SIZE : Kind.TIME);
    return given.stream().anyMatch(related) && written.stream().noneMatch(related);
  }

  private static boolean spans(Set<Kind> kinds, Kind kind) {
    return kinds.contains(kind) || kinds.size() > 1;
  }

  /** Zero and infinity are the same in all units. */
  private static boolean hasScale(double value) {
    return value != 0 && Double.isFinite(value);
  }

  private static void add(Set<Kind> kinds, Unit unit) {
    if (unit != Unit.NONE && unit != Unit.RATIO) {
      kinds.add(kind(unit));
    }
  }

  private static Kind kind(Unit unit) {
    return unit == Unit.BYTES ? Kind.SIZE : unit == Unit.BYTES_PER_SECOND ? Kind.SPEED : Kind.TIME;
  }

  private static String message(Field field, Use use) {
    String amount =
        switch (use.unit) {
          case BYTES -> "1 byte";
          case BYTES_PER_SECOND -> "1 byte a second";
          case SECONDS -> "1 second";
          default -> "1 a second";
        };
    int more = use.paths.size() - 1;
    return "%s%s is left at its default of %s, although other values have units: give %s as %s"
        .formatted(
            use.paths.get(0),
            more == 0 ? "" : " (with " + more + " more)",
            amount,
            field.name(),
            Binder.expectation(field.type()));
  }
}
