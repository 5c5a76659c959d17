package io.flowsweep.spark;

import java.util.Comparator;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentSkipListSet;
import java.util.regex.Pattern;

/** Keeps the values of secret settings out of messages and logs. */
public final class Secrets {
  /** Spark's own pattern for the keys of secrets, and the names that Azure and Google use. */
  static final String KEYS =
      "(?i)secret|password|token|access[.]?key|(?:account|private|encryption)[.]?key|[.]sas[.]";

  private static final Pattern SECRET_KEY = Pattern.compile(KEYS);
  private static final Pattern ASSIGNMENT =
      Pattern.compile("((?:spark|fs)\\.[\\w.-]*(?:" + KEYS + ")[\\w.-]*=)[^\\s']+");
  private static final Pattern PASSWORD_IN_URI = Pattern.compile("(://[^\\s/:@]+:)[^\\s/@]+(?=@)");

  /**
   * Hiding a value such as {@code true} or {@code 10} would garble the text and protect nothing.
   */
  private static final Pattern TRIVIAL = Pattern.compile("(?s).{0,3}|true|false");

  private static final String MASK = "*********(redacted)";

  /** The longest come first, since one may contain another. */
  private static final Set<String> VALUES =
      new ConcurrentSkipListSet<>(
          Comparator.comparingInt(String::length)
              .reversed()
              .thenComparing(Comparator.naturalOrder()));

  private Secrets() {}

  /** Notes which of these settings are secret, for as long as the JVM runs. */
  static void learn(Map<?, ?> settings) {
    settings.forEach(
        (key, value) -> {
          if (SECRET_KEY.matcher(key.toString()).find()
              && !TRIVIAL.matcher(value.toString()).matches()) {
            VALUES.add(value.toString());
          }
        });
  }

  public static String hide(String text) {
    String hidden = ASSIGNMENT.matcher(text).replaceAll("$1" + MASK);
    for (String value : VALUES) {
      hidden = hidden.replace(value, MASK);
    }
    return PASSWORD_IN_URI.matcher(hidden).replaceAll("$1" + MASK);
  }
}
