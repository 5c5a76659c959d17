package io.flowsweep.study;

import io.flowsweep.results.Column;
import io.flowsweep.results.Unit;
import io.flowsweep.results.Views;
import io.flowsweep.text.Location;
import io.flowsweep.units.Quantity;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * A Spark SQL expression from {@code derive} or {@code where}. It is only scanned here, for the
 * names that it uses; an {@link ExpressionChecker} knows its meaning.
 */
public record Expression(Location at, String sql) {
  /** Groups: a backticked name; a name; its opening parenthesis; a number; the word after it. */
  private static final Pattern TOKEN =
      Pattern.compile(
          "'(?:[^'\\\\]|\\\\.)*+'|\"(?:[^\"\\\\]|\\\\.)*+\"|--[^\\n"
              + "]*|/\\*.*?\\*/"
              + "|`([^`]*)`|([\\p{L}_][\\p{L}\\p{N}_]*(?:\\.[\\p{L}\\p{N}_]+)*)(\\s*\\()?"
              + "|((?:\\d+\\.?\\d*|\\.\\d+)(?:[eE][-+]?\\d+)?)(\\h*(?:[kKMGTP]?i?(?:B|bit|b)(?:/s|ps)?|[num\u00b5\u03bc]?s|min|h|Hz)\\b|\\w+)?"
              + "|<=>|<<|>>>?|[-=]>|[<>!=]=|<>|![<>]|\\*\\*|&&|\\S",
          Pattern.DOTALL);

  /** Functions whose value depends on more than their arguments, or that run other code. */
  private static final Pattern IMPURE_FUNCTION =
      Pattern.compile(
          "(try_)?reflect|java_method|identifier|rand|randn|random|randstr|uniform|uuid|shuffle|now"
              + "|curdate|localtimestamp|unix_timestamp|version|(session_)?user|spark_partition_id"
              + "|monotonically_increasing_id|input_file_.*|current_.*|over|table|values");

  private static final Pattern IMPURE_WORD =
      Pattern.compile("select|over|current_(date|time|timestamp|user)|session_user");

  /** A text; or a cast to FLOAT, which has 7 digits, or to a bare DECIMAL, which has no places. */
  private static final Pattern NARROW_TYPE =
      Pattern.compile(
          "(?i)('[^']*'|\"[^\"]*\")|(\\bAS\\s+|::\\s*)(?:float|real|dec|decimal|numeric)\\b(?!\\s*\\()|\\b(?:float|decimal)(?=\\s*\\((?!\\s*\\d+\\s*(?:,\\s*\\d+\\s*)?\\)))");

  /** SQL's decimals keep at least this many places, however long a product gets. */
  private static final int SAFE_PLACES = 6;

  public static List<MatchResult> tokens(String sql) {
    return TOKEN.matcher(sql).results().toList();
  }

  public static boolean isCall(MatchResult token) {
    return token.group(3) != null;
  }

  public static boolean isNumber(MatchResult token) {
    return token.group(4) != null;
  }

  /** Returns the unit, or other word, that a number ends in. */
  public static String suffix(MatchResult token) {
    return Objects.requireNonNullElse(token.group(5), "").strip();
  }

  /** Returns whether the expression refers to a column. SQL names ignore case. */
  public boolean uses(String column) {
    return TOKEN
        .matcher(sql)
        .results()
        .anyMatch(token -> column.equalsIgnoreCase(columnName(token)));
  }

  /**
   * Returns the first thing in the expression that could make a row depend on more than its axes.
   */
  public Optional<String> impurity() {
    return TOKEN
        .matcher(sql)
        .results()
        .flatMap(
            token -> {
              String word = name(token).toLowerCase(Locale.ROOT);
              boolean called =
                  sql.substring(token.end()).matches("(?s)\\s*(\\(|/\\*|--).*")
                      || token.group(3) != null;
              return Stream.of(word.substring(word.lastIndexOf('.') + 1))
                  .filter(
                      last ->
                          IMPURE_WORD.matcher(last).matches()
                              || (called && IMPURE_FUNCTION.matcher(last).matches()));
            })
        .findFirst();
  }

  /**
   * Returns the first quoted quantity, such as '5kB', which SQL would compare as text or as null.
   */
  public Optional<String> quotedQuantity() {
    return TOKEN
        .matcher(sql)
        .results()
        .map(MatchResult::group)
        .filter(text -> text.startsWith("'") || text.startsWith("\""))
        .filter(
            text ->
                Optional.ofNullable(Quantity.parse(text.substring(1, text.length() - 1)))
                    .filter(found -> found.unit() != Unit.NONE)
                    .isPresent())
        .findFirst();
  }

  /**
   * Returns the expression as Spark is to see it, with paths such as size.mean as their columns.
   */
  public Expression prepared(List<Column> columns) {
    String widened =
        NARROW_TYPE
            .matcher(sql)
            .replaceAll(
                cast ->
                    cast.group(1) != null ? "$1" : cast.group(2) != null ? "$2DOUBLE" : "double");
    boolean losesPlaces =
        sql.contains("/")
            || (tokens(sql).stream()
                        .filter(token -> isNumber(token) && token.group().matches("\\d*\\.\\d*"))
                        .mapToInt(token -> token.group().length() - 1 - token.group().indexOf('.'))
                        .sum()
                    > SAFE_PLACES
                && tokens(sql).stream().noneMatch(token -> name(token).equalsIgnoreCase("div")));
    String rewritten =
        TOKEN
            .matcher(widened)
            .replaceAll(
                token -> {
                  String column = columnName(token);
                  boolean isPath =
                      name(token).contains(".")
                          && columns.stream().anyMatch(c -> c.name().equalsIgnoreCase(column));
                  return Matcher.quoteReplacement(
                      isPath
                          ? Views.quote(column)
                          : token.group(4) != null
                              ? literal(token.group(), losesPlaces)
                              : token.group());
                });
    return new Expression(at, rewritten);
  }

  /**
   * Converts a number with a unit, and widens one where SQL would lose digits unnoticed: it takes
   * 2.0 / 3 for 0.666667, and wraps a product of 32-bit integers around.
   */
  private static String literal(String text, boolean losesPlaces) {
    Quantity quantity = Quantity.parse(text);
    if (quantity != null && quantity.unit() != Unit.NONE) {
      return quantity.value().doubleValue() + "D";
    }
    if (text.matches(".*[\\d.][fF]")) {
      return text.substring(0, text.length() - 1) + "D";
    }
    if (losesPlaces && text.matches("\\d+\\.\\d*|\\.\\d+")) {
      return text + "D";
    }
    return text.matches("\\d{4,10}") ? text + "L" : text;
  }

  private static String name(MatchResult token) {
    return Objects.requireNonNullElse(
        token.group(1), Objects.requireNonNullElse(token.group(2), ""));
  }

  private static String columnName(MatchResult token) {
    return token.group(3) != null ? "" : name(token).replace('.', '_');
  }
}
