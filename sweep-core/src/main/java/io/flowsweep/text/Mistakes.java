package io.flowsweep.text;

import io.flowsweep.model.BadInputException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;

/** Collects mistakes, so that the user learns of all of them at once. */
public final class Mistakes {
  private static final int MOST_SHOWN = 50;

  private record Mistake(Location at, String text) {}

  private final Set<Mistake> found = new LinkedHashSet<>();
  private int reports;

  public void add(Location at, String text) {
    reports++;
    found.add(new Mistake(at, text));
  }

  /** Runs a step, and takes its {@link BadInputException} for a mistake at the given place. */
  public void attempt(Location at, Runnable step) {
    attempt(at, "", step);
  }

  /** Does the same, and puts a prefix before the message. */
  public void attempt(Location at, String prefix, Runnable step) {
    try {
      step.run();
    } catch (BadInputException e) {
      add(at, prefix + e.getMessage());
    }
  }

  /** Does the same for a step that gives a value, which is absent after a mistake. */
  public <T> Optional<T> read(Location at, String prefix, Supplier<T> step) {
    List<T> value = new ArrayList<>();
    attempt(at, prefix, () -> value.add(step.get()));
    return value.stream().findFirst();
  }

  /** Returns the number of reports so far, repeats included, to tell whether a step added one. */
  public int count() {
    return reports;
  }

  /** Throws a {@link BadInputException} with the mistakes in order of line, if there is any. */
  public void throwIfAny() {
    if (found.isEmpty()) {
      return;
    }
    List<String> lines = new ArrayList<>();
    found.stream()
        .sorted(
            Comparator.comparing((Mistake mistake) -> mistake.at.source())
                .thenComparingInt(mistake -> mistake.at.line()))
        .limit(MOST_SHOWN)
        .forEach(m -> lines.add(m.at.source().isEmpty() ? m.text : m.at + ": " + m.text));
    if (found.size() > MOST_SHOWN) {
      lines.add("and " + (found.size() - MOST_SHOWN) + " more mistakes");
    }
    throw new BadInputException(lines);
  }
}
