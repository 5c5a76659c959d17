package io.flowsweep.text;

import java.text.Normalizer;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.apache.commons.text.similarity.DamerauLevenshteinDistance;

/** Spelling: the forms of a name, and the nearest right one to a wrong one. */
public final class Spelling {
  private Spelling() {}

  /** Turns {@code meanSojourn} or {@code PowerHyperexp} into snake_case. */
  public static String snakeCase(String camelCase) {
    return camelCase.replaceAll("(?<=.)(?=[A-Z])", "_").toLowerCase(Locale.ROOT);
  }

  /** Returns the kebab-case word by which a study names an enum constant. */
  public static String label(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  /** Returns a name with each accent joined to its letter, as it is not when typed on a Mac. */
  public static String composed(String name) {
    return Normalizer.normalize(name, Normalizer.Form.NFC);
  }

  /** Returns the known name that a wrong one is most likely a slip for. */
  public static Optional<String> nearest(String wrong, Collection<String> known) {
    int limit = Math.max(1, Math.min(3, wrong.length() / 3));
    return known.stream()
        .filter(name -> distance(wrong, name) <= limit)
        .min(Comparator.comparingInt(name -> distance(wrong, name)));
  }

  /** Returns the end of a message about a wrong name: a guess, or else the choices. */
  public static String suggest(String wrong, Collection<String> known) {
    return nearest(wrong, known)
        .or(() -> onlyExtension(wrong, known))
        .map(name -> "did you mean '" + name + "'?")
        .orElse(
            known.isEmpty()
                ? "there is none to choose"
                : "choose from " + String.join(", ", known));
  }

  private static Optional<String> onlyExtension(String part, Collection<String> known) {
    List<String> matches = known.stream().filter(name -> name.contains(part)).toList();
    return part.length() >= 3 && matches.size() == 1
        ? Optional.of(matches.get(0))
        : Optional.empty();
  }

  private static int distance(String a, String b) {
    return new DamerauLevenshteinDistance(null)
        .apply(a.toLowerCase(Locale.ROOT), b.toLowerCase(Locale.ROOT));
  }
}
