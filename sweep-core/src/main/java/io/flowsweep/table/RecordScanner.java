package io.flowsweep.table;

import io.flowsweep.model.BadInputException;
import io.flowsweep.text.Location;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Finds where each record of a table begins and ends, and passes over comments. A CSV parser cannot
 * be left to do this: it knows one comment mark only, and a title need not be valid CSV.
 */
final class RecordScanner {
  private static final Pattern COMMENT = Pattern.compile("(?is)\\s*(#|//|%|\"# |\"?sep=).*");

  /** What a spreadsheet writes for a failed formula. It begins like a comment, but is a row. */
  private static final Pattern FAILED_FORMULA =
      Pattern.compile("(?s)\\s*#(N/[ABD]|NV|[\u00a1\u00bf]?[\\p{Lu}/0]{3,}[!?])([\\s,;|].*)?");

  /**
   * A record without its comment.
   *
   * @param quoted whether it has quoted cells, all well formed
   */
  record Span(int start, String text, boolean quoted) {}

  private final String name;
  private final String text;
  private final Dialect dialect;
  private final Predicate<String> markedRow;
  private int position;

  RecordScanner(String name, String text, Dialect dialect, int start, Predicate<String> markedRow) {
    this.markedRow = markedRow;
    this.name = name;
    this.text = text;
    this.dialect = dialect;
    this.position = start;
  }

  /** Returns the next record, which may be blank; null at the end. */
  @Nullable Span next() {
    while (position < text.length() && isComment()) {
      position = endOfLine(position) + 1;
    }
    if (position >= text.length()) {
      return null;
    }
    int start = position;
    int end = start;
    boolean atCellStart = true;
    boolean quoted = false;
    boolean wellFormed = true;
    for (; end < text.length() && text.charAt(end) != '\n' && !beginsRemark(end); end++) {
      char c = text.charAt(end);
      if (c == '"' && atCellStart) {
        end = closingQuote(end);
        quoted = true;
        wellFormed &= endsCell(end + 1);
      }
      atCellStart = dialect.dividesAt(c) || (atCellStart && Character.isWhitespace(c));
    }
    String record = text.substring(start, end);
    if (!wellFormed && record.contains("\n")) {
      throw unpaired(start);
    }
    position = endOfLine(end) + 1;
    return new Span(start, record, quoted && wellFormed);
  }

  private boolean isComment() {
    int first = position;
    while (first + 1 < text.length() && isBlank(text.charAt(first))) {
      first++;
    }
    char c = text.charAt(first);
    boolean mayBe =
        c == '#'
            || c == '/'
            || c == '%'
            || text.startsWith("\"# ", first)
            || text.regionMatches(true, c == '"' ? first + 1 : first, "sep=", 0, 4);
    if (!mayBe) {
      return false;
    }
    String line = text.substring(position, endOfLine(position));
    boolean runsOn = c == '"' && line.chars().filter(each -> each == '"').count() % 2 == 1;
    return !runsOn
        && COMMENT.matcher(line).matches()
        && !FAILED_FORMULA.matcher(line).matches()
        && !markedRow.test(line);
  }

  private boolean beginsRemark(int at) {
    return text.charAt(at) == '#'
        && at > 0
        && isBlank(text.charAt(at - 1))
        && text.startsWith(" ", at + 1);
  }

  private int closingQuote(int opening) {
    int at = text.indexOf('"', opening + 1);
    while (at >= 0 && text.startsWith("\"", at + 1)) {
      at = text.indexOf('"', at + 2);
    }
    if (at < 0) {
      throw unpaired(opening);
    }
    return at;
  }

  private boolean endsCell(int from) {
    for (int at = from; at < text.length(); at++) {
      char c = text.charAt(at);
      if (!isBlank(c) || dialect.dividesAt(c)) {
        return c == '\n' || dialect.dividesAt(c) || beginsRemark(at);
      }
    }
    return true;
  }

  private int endOfLine(int from) {
    int end = text.indexOf('\n', from);
    return end < 0 ? text.length() : end;
  }

  private static boolean isBlank(char c) {
    return c == ' ' || c == '\t';
  }

  BadInputException unpaired(int at) {
    return new BadInputException(
        Location.of(name, text, at) + ": its quotation marks do not pair up");
  }
}
