package io.flowsweep.document;

import io.flowsweep.model.BadInputException;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Finds a comma in a list that is part of a number: a thousands separator or a decimal comma. A
 * list with no blank after any comma, as programs write it, has one only where a piece is no way to
 * write a number of its own. So has a list whose values rise or fall, however its blanks lie.
 */
public final class ListCommas {
  private static final String UNIT = "(?:\\h*[\\p{L}/%][\\p{L}/]*)?";
  private static final Pattern ONE_NUMBER =
      Pattern.compile(
          "[-+]?(?:[1-9]\\d{0,2}(?:,\\d{3}){1,3}(?:\\.\\d+)?"
              + "|(?:\\d+|[1-9]\\d{0,2}(?:\\.\\d{3}){1,3}),\\d+(?:[eE][-+]?\\d+)?)"
              + UNIT);

  private static final Pattern LEADING_NUMBER =
      Pattern.compile("(?:^|,)\\s*([-+]?(?:\\d+\\.?\\d*|\\.\\d+)(?:[eE][-+]?\\d+)?)");

  /**
   * A piece with a leading zero, as in 1,000; or a unit on the last piece only, as in 2,5Gbps. Bare
   * bytes beside a size, as in 1500,9kB, are usual.
   */
  private static final Pattern NO_NUMBER_ALONE =
      Pattern.compile(
          "(?<![\\w.])[-+]?(?:(?:0|[1-9]\\d*)(?:,\\d{3}){0,3},0\\d[\\w./%]*"
              + "|(?!\\d{3,},\\d{1,2}\\h?\\w?i?B\\b(?!/))[1-9]\\d*,\\d+\\h?(?:[kKMGTP]?i?(?:B|bit|b)(?:/s|ps)?|[num]?s|min|h|Hz)\\b)");

  private ListCommas() {}

  /**
   * Checks what stands between the brackets of a list.
   *
   * @throws BadInputException if a comma may as well belong to a number as part two entries
   */
  public static void check(String entries) {
    List<String> pieces = Stream.of(entries.strip().split(",\\s|\\s,")).map(String::strip).toList();
    List<String> joined = pieces.stream().filter(piece -> piece.contains(",")).toList();
    if (pieces.size() > 1
        && !joined.isEmpty()
        && !isInOrder(entries)
        && joined.stream().allMatch(piece -> ONE_NUMBER.matcher(piece).matches())) {
      throw refusal(joined.get(0));
    }
    for (String piece : joined) {
      NO_NUMBER_ALONE
          .matcher(piece)
          .results()
          .findFirst()
          .ifPresent(
              found -> {
                throw refusal(found.group());
              });
    }
  }

  /** Returns whether every comma can part values that only rise or only fall, as in 1,2, 3. */
  private static boolean isInOrder(String entries) {
    List<Double> values =
        LEADING_NUMBER.matcher(entries).results().map(at -> Double.valueOf(at.group(1))).toList();
    List<Double> rising = values.stream().sorted().toList();
    // Any two values are in order, so they do not speak against a thousands separator.
    return (values.size() > 2 || !entries.matches("(?s).*\\d,\\d{3}.*"))
        && (values.equals(rising)
            || values.equals(values.stream().sorted(Comparator.reverseOrder()).toList()));
  }

  static BadInputException refusal(String number) {
    return new BadInputException(
        "'%s' would be read as separate values; write one number with a decimal point and no thousands separator, and several with a blank after each comma"
            .formatted(number));
  }
}
