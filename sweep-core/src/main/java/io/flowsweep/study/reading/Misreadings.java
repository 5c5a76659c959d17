package io.flowsweep.study.reading;

import io.flowsweep.document.ListCommas;
import io.flowsweep.document.Node;
import io.flowsweep.model.BadInputException;
import io.flowsweep.results.Column;
import io.flowsweep.results.ColumnType;
import io.flowsweep.results.Unit;
import io.flowsweep.study.Expression;
import io.flowsweep.study.ParameterPath;
import io.flowsweep.units.Quantity;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** Refuses what SQL reads otherwise than a person who writes arithmetic means it. */
final class Misreadings {
  private static final String POWER = "write a power as pow(10, n)";
  private static final Map<String, String> FALSE_FRIENDS =
      Map.of(
          "^", "'^' is SQL's exclusive or of bits; " + POWER,
          "**", "SQL has no '**'; " + POWER,
          "&&", "SQL has no '&&'; write AND");
  private static final Set<String> COMPARISONS =
      Set.of("<", "<=", ">", ">=", "=", "==", "!=", "<>", "<=>", "!<", "!>");
  private static final Set<String> SIGNS = Set.of("+", "-", "*", "/", "%");
  private static final Set<String> SEPARATORS =
      Set.of(",", "->", "and", "or", "when", "then", "else");
  private static final Set<String> PREDICATES = Set.of("between", "in", "like", "not", "is");
  private static final Pattern NESTED_TYPE = Pattern.compile("(?i)\\b(array|map|struct)\\s*<");
  private static final Pattern LIST =
      Pattern.compile("(?i)\\b(?:in|array|least|greatest)\\s*\\(([^()'\"]*)\\)");

  private final String sql;
  private final List<Column> columns;
  private final Node.Mapping parameters;
  private final List<MatchResult> tokens = new ArrayList<>();

  private Misreadings(String sql, List<Column> columns, Node.Mapping parameters) {
    this.parameters = parameters;
    this.sql = sql;
    this.columns = columns;
  }

  /** Takes an expression as it was written, and throws {@link BadInputException} with the mend. */
  static void refuse(Expression written, List<Column> columns, Node.Mapping parameters) {
    new Misreadings(written.sql(), columns, parameters).check();
  }

  private void check() {
    for (MatchResult token : Expression.tokens(sql)) {
      if (token.group().startsWith("--")) {
        checkComment(token.group());
      } else if (!token.group().startsWith("/*")) {
        tokens.add(token);
      }
    }
    for (int i = 0; i < tokens.size(); i++) {
      String mend = FALSE_FRIENDS.get(word(i));
      refuseIf(mend != null, String.valueOf(mend));
      refuseIf(
          word(i).equals("!")
              && (isNumber(i - 1) || column(word(i - 1)).isPresent())
              && !PREDICATES.contains(word(i + 1)),
          "'!' is SQL's NOT; write factorial(n), or != with no space in it");
      if (isNumber(i)) {
        checkNumber(i);
      } else if (isQuoted(i)) {
        checkQuoted(i);
      } else if (word(i).equals("log") && Expression.isCall(tokens.get(i))) {
        checkLogarithm(i);
      } else if (word(i).equals("[")
          && word(i + 2).equals("]")
          && column(word(i - 1)).filter(Column::perClass).isPresent()) {
        ParameterPath.checkClassIndex(parameters, word(i + 1));
      }
    }
    LIST.matcher(sql).results().forEach(list -> ListCommas.check(list.group(1)));
    if (!NESTED_TYPE.matcher(sql).find()) {
      checkChains();
    }
  }

  /** A comment with no prose in it is the rest of a calculation, unless it is like "-- 1500 B". */
  private void checkComment(String comment) {
    List<MatchResult> rest = Expression.tokens(comment.substring(2));
    boolean adjoins = !comment.startsWith("-- ");
    refuseIf(
        rest.stream()
                .anyMatch(
                    token ->
                        (adjoins && Expression.isNumber(token)) || column(word(token)).isPresent())
            && rest.stream()
                .filter(token -> word(token).matches("\\p{L}.*") && !Expression.isCall(token))
                .map(Misreadings::word)
                .allMatch(word -> column(word).isPresent() || isKeyword(word)),
        "'" + comment + "' is a comment in SQL; write - - with a space, or a comment as /* ... */");
  }

  private void checkNumber(int i) {
    String text = tokens.get(i).group();
    String suffix = Expression.suffix(tokens.get(i));
    if (!suffix.isEmpty() && Quantity.parse(text) == null) {
      refuseIf(
          column(suffix).isPresent(), "'" + text + "' is no product in SQL; write it with a *");
      refuseIf(
          !suffix.matches("(?i)[ldfsy]|bd") && column(text).isEmpty(),
          "'" + text + "' is no number; " + Quantity.mendOfUnit(suffix, List.of(Unit.values())));
    }
    String next = word(i + 2);
    refuseIf(
        word(i + 1).equals("%")
            && !sql.substring(tokens.get(i).end()).matches("(?s)\\s+%\\s+[-+]\\S.*")
            && (next.isEmpty() || isKeyword(next) || next.matches("[^(`\\p{L}\\d._].*")),
        "'%' is SQL's remainder; write " + text + " percent as (" + text + " / 100)");
    if (word(i + 1).equals(",") && isNumber(i + 2) && next.matches("0\\d.*")) {
      ListCommas.check(sql.substring(tokens.get(i).start(), tokens.get(i + 2).end()));
    }
  }

  /** A text may spell a column's name if it is only a result, or is compared with a text column. */
  private void checkQuoted(int i) {
    String text = tokens.get(i).group();
    String name = text.substring(1, text.length() - 1);
    boolean isOperand =
        SIGNS.contains(word(i - 1))
            || SIGNS.contains(word(i + 1))
            || word(i - 1).equals("case")
            || PREDICATES.contains(word(i + 1))
            || (COMPARISONS.contains(word(i + 1)) && isNoTextColumn(i + 2))
            || (COMPARISONS.contains(word(i - 1)) && isNoTextColumn(i - 2));
    refuseIf(
        isOperand && column(name).isPresent(),
        text + " is text in SQL, not the column; write " + name + " without quotes");
  }

  private boolean isNoTextColumn(int i) {
    return isNumber(i)
        || isQuoted(i)
        || column(word(i)).filter(column -> !column.type().equals(ColumnType.STRING)).isPresent();
  }

  /** Python and spreadsheets take the base last. */
  private void checkLogarithm(int call) {
    int end = call;
    for (int depth = 1; depth > 0 && ++end < tokens.size(); ) {
      depth += nesting(end);
    }
    String base = "(2|10)(\\.0*)?";
    refuseIf(
        word(end - 2).equals(",")
            && word(end - 1).matches(base)
            && !(end == call + 4 && word(call + 1).matches(base)),
        "SQL's log takes the base first; write log2(x), log10(x) or ln(x) / ln(base)");
  }

  /** SQL would compare the truth of the first comparison with the third value. */
  private void checkChains() {
    Deque<Boolean> outer = new ArrayDeque<>();
    boolean compared = false;
    for (int i = 0; i < tokens.size(); i++) {
      if (COMPARISONS.contains(word(i))) {
        refuseIf(
            compared && !word(i + 1).matches("true|false"),
            "two comparisons need AND or OR between them, as in a < b AND b < c; & and | work on"
                + " bits, and || joins texts");
        compared = true;
      }
      compared &= !SEPARATORS.contains(word(i));
      int opened = nesting(i) + (word(i).equals("case") ? 1 : word(i).equals("end") ? -1 : 0);
      for (; opened > 0; opened--) {
        outer.push(compared);
        compared = false;
      }
      if (opened < 0 && !outer.isEmpty()) {
        compared = outer.pop();
      }
    }
  }

  private int nesting(int i) {
    if (Expression.isCall(tokens.get(i)) || word(i).matches("[(\\[]")) {
      return 1;
    }
    return word(i).matches("[)\\]]") ? -1 : 0;
  }

  private Optional<Column> column(String name) {
    String plain = name.replace("`", "").replace('.', '_');
    return columns.stream().filter(column -> column.name().equalsIgnoreCase(plain)).findFirst();
  }

  private static boolean isKeyword(String word) {
    return SEPARATORS.contains(word) || PREDICATES.contains(word) || word.equals("end");
  }

  private boolean isNumber(int i) {
    return !word(i).isEmpty() && Expression.isNumber(tokens.get(i));
  }

  private boolean isQuoted(int i) {
    return word(i).matches("(?s)['\"].+");
  }

  /** Returns a token in lower case, without the parenthesis of a call; empty beyond the ends. */
  private String word(int i) {
    return i < 0 || i >= tokens.size() ? "" : word(tokens.get(i));
  }

  private static String word(MatchResult token) {
    String text = token.group().toLowerCase(Locale.ROOT);
    return Expression.isCall(token) ? text.substring(0, text.length() - 1).strip() : text;
  }

  private static void refuseIf(boolean misread, String message) {
    if (misread) {
      throw new BadInputException(message);
    }
  }
}
