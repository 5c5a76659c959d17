package io.flowsweep.table;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVFormat;

/** How the records of a table divide into cells. */
enum Dialect {
  SEMICOLONS(';'),
  BARS('|'),
  TABS('\t'),
  COMMAS(','),
  SPACES(' '),
  /** A cell a record. Its separator is one that {@code TextFiles} removes from every text. */
  UNDIVIDED('\u001A');

  private static final Pattern INVISIBLE = Pattern.compile("\\p{Cf}");
  private static final Pattern BLANKS = Pattern.compile("[\\h\\v]+");

  private final char separator;

  Dialect(char separator) {
    this.separator = separator;
  }

  boolean dividesAt(char c) {
    return c == separator || (this == SPACES && c == '\t');
  }

  /** Returns whether the separator also occurs inside numbers. */
  boolean maySplitNumbers() {
    return this == COMMAS || this == SPACES;
  }

  CSVFormat format() {
    return CSVFormat.RFC4180
        .builder()
        .setDelimiter(separator)
        .setIgnoreSurroundingSpaces(true)
        .get();
  }

  String withPlainBlanks(String text) {
    return this == SPACES ? text.replace('\t', ' ') : text;
  }

  /** Divides a record that has no quoted cells. */
  List<String> split(String record) {
    String text = withPlainBlanks(record);
    List<String> cells = new ArrayList<>(4);
    for (int start = 0, end; start <= text.length(); start = end + 1) {
      end = text.indexOf(separator, start);
      end = end < 0 ? text.length() : end;
      cells.add(text.substring(start, end));
    }
    return cells;
  }

  /** Returns the cells stripped, on one line each, and with ASCII blanks, digits and signs. */
  List<String> tidy(List<String> cells) {
    List<String> tidy = new ArrayList<>(cells.size());
    for (String written : cells) {
      String cell = (isPlain(written) ? written : plain(written)).strip();
      int last = tidy.size() - 1;
      if (this == SPACES && cell.equals("%") && last >= 0 && Numerals.isNumber(tidy.get(last))) {
        tidy.set(last, tidy.get(last) + cell);
      } else if (this != SPACES || !cell.isEmpty()) {
        tidy.add(cell);
      }
    }
    return tidy;
  }

  private static boolean isPlain(String cell) {
    for (int i = 0; i < cell.length(); i++) {
      if (cell.charAt(i) < ' ' || cell.charAt(i) > '~') {
        return false;
      }
    }
    return true;
  }

  private static String plain(String cell) {
    // Two lines of digits must not become the groups of one number.
    String blank =
        cell.strip().contains("\n") && cell.chars().noneMatch(Character::isLetter) ? " / " : " ";
    StringBuilder plain = new StringBuilder(cell.length());
    BLANKS
        .matcher(INVISIBLE.matcher(cell).replaceAll(""))
        .replaceAll(blank)
        .chars()
        .forEach(c -> plain.append(ascii((char) c)));
    return plain.toString();
  }

  private static char ascii(char c) {
    return switch (c) {
      case '\u2212', '\uff0d' -> '-';
      case '\u2019', '\u02bc', '\u066c' -> '\'';
      case '\uff0e', '\u066b' -> '.';
      case '\uff05', '\u066a' -> '%';
      default -> Character.isDigit(c) ? (char) ('0' + Character.digit(c, 10)) : c;
    };
  }
}
