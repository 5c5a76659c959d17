package io.flowsweep.logs.rows;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.flowsweep.logs.flow.LogText;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** The cells of one row, as ranges of bytes. A column of -1 is one that the log lacks. */
public final class Cells {
  /** What {@link #digits} gives for any other cell. */
  static final long NO_NUMBER = -1;

  static final String ZEEK_EMPTY = "(empty)";

  /** Longer text is no address, and not worth keeping. */
  private static final int LONGEST_TEXT = 256;

  private static final int MOST_DIGITS = 18;
  private static final Pattern NULL_WORDS =
      Pattern.compile("(?i)|-|null|none|nan|n/?a|\\(empty\\)|\\\\N");

  private byte[] bytes = new byte[0];
  private int[] from = new int[64];
  private int[] to = new int[64];
  private int count;
  private int used;
  private byte[] unset = new byte[0];
  private byte[] empty = ZEEK_EMPTY.getBytes(UTF_8);

  /** Takes these texts for unset cells, besides the usual ones. */
  void unsetAre(String one, String other) {
    unset = one.getBytes(UTF_8);
    empty = other.getBytes(UTF_8);
  }

  /** Empties the row, for {@link #set} to fill. Do not use with a row that is ever split. */
  public void clear(int columns) {
    for (count = 0, used = 0; count < columns; ) {
      add(0, 0);
    }
  }

  public void set(int column, String text) {
    byte[] encoded = text.getBytes(UTF_8);
    if (used + encoded.length > bytes.length) {
      bytes = Arrays.copyOf(bytes, 2 * (used + encoded.length));
    }
    System.arraycopy(encoded, 0, bytes, used, encoded.length);
    from[column] = used;
    used += encoded.length;
    to[column] = used;
  }

  /**
   * Splits a line, in which a space as the separator stands for any run of blanks. Returns false if
   * it ends within quotes.
   */
  boolean split(byte[] line, int start, int end, byte separator, boolean quoting) {
    bytes = line;
    count = 0;
    boolean blanks = separator == ' ';
    byte other = blanks ? (byte) '\t' : separator;
    for (int at = start; at <= end; at++) {
      while (at < end && (line[at] == ' ' || (blanks && line[at] == '\t'))) {
        at++;
      }
      int first = at;
      int closing = -1;
      if (quoting && at < end && line[at] == '"') {
        closing = closingQuote(at, end);
        if (closing == end) {
          return false;
        }
        at = closing;
      }
      while (at < end && line[at] != separator && line[at] != other) {
        at++;
      }
      int last = at;
      while (last > first && line[last - 1] == ' ') {
        last--;
      }
      if (closing == last - 1 && closing >= 0) {
        addTrimmed(first + 1, closing);
      } else if (!blanks || last > first) {
        add(first, last);
      }
    }
    return true;
  }

  private int closingQuote(int opening, int end) {
    int at = opening + 1;
    while (at < end && (bytes[at] != '"' || (at + 1 < end && bytes[at + 1] == '"'))) {
      at += bytes[at] == '"' ? 2 : 1;
    }
    return at;
  }

  private void addTrimmed(int start, int end) {
    int first = start;
    int last = end;
    while (first < last && bytes[first] == ' ') {
      first++;
    }
    while (last > first && bytes[last - 1] == ' ') {
      last--;
    }
    add(first, last);
  }

  private void add(int start, int end) {
    if (count == from.length) {
      from = Arrays.copyOf(from, 2 * count);
      to = Arrays.copyOf(to, 2 * count);
    }
    from[count] = start;
    to[count++] = end;
  }

  int count() {
    return count;
  }

  /** Returns the number of cells, less the empty ones at the end. */
  int filled() {
    int filled = count;
    while (filled > 0 && from[filled - 1] == to[filled - 1]) {
      filled--;
    }
    return filled;
  }

  boolean isUnset(int column) {
    if (column < 0 || from[column] == to[column]) {
      return true;
    }
    if (holds(column, unset) || holds(column, empty)) {
      return true;
    }
    byte first = bytes[from[column]];
    if (to[column] - from[column] == 1) {
      return first == '-';
    }
    boolean mayBeWord = first == 'n' || first == 'N' || first == '(' || first == '\\';
    return mayBeWord && NULL_WORDS.matcher(raw(column)).matches();
  }

  private boolean holds(int column, byte[] text) {
    return to[column] - from[column] == text.length
        && Arrays.equals(bytes, from[column], to[column], text, 0, text.length);
  }

  /** Returns a cell that is safe to print; empty if it is unset. */
  String text(int column) {
    if (isUnset(column)) {
      return "";
    }
    for (int i = from[column]; i < to[column]; i++) {
      if (bytes[i] < ' ' || bytes[i] == '"' || bytes[i] == 0x7f) {
        return LogText.printable(raw(column).replace("\"\"", "\""));
      }
    }
    return raw(column);
  }

  private String raw(int column) {
    return new String(
        bytes, from[column], Math.min(LONGEST_TEXT, to[column] - from[column]), UTF_8);
  }

  /** Returns the cells as they are written, up to the last that is filled. */
  List<String> names() {
    return IntStream.range(0, filled()).mapToObj(this::raw).toList();
  }

  boolean is(int column, String ascii) {
    if (column < 0 || to[column] - from[column] != ascii.length()) {
      return false;
    }
    for (int i = 0; i < ascii.length(); i++) {
      if (bytes[from[column] + i] != ascii.charAt(i)) {
        return false;
      }
    }
    return true;
  }

  /**
   * Returns a plain decimal times a power of ten, cut to a whole number. With a power of 0 it must
   * have no point.
   */
  long digits(int column, int power) {
    long value = 0;
    int wholeDigits = 0;
    int at = from[column];
    int end = to[column];
    for (; at < end && isDigit(bytes[at]); at++, wholeDigits++) {
      value = 10 * value + (bytes[at] - '0');
    }
    boolean fits =
        wholeDigits + power <= MOST_DIGITS
            || (wholeDigits + power == MOST_DIGITS + 1 && bytes[from[column]] < '9');
    if (wholeDigits == 0 || !fits || (at < end && (power == 0 || bytes[at++] != '.'))) {
      return NO_NUMBER;
    }
    for (int place = 0; place < power || at < end; place++, at++) {
      if (at < end && !isDigit(bytes[at])) {
        return NO_NUMBER;
      }
      value = place < power ? 10 * value + (at < end ? bytes[at] - '0' : 0) : value;
    }
    return value;
  }

  private static boolean isDigit(byte character) {
    return character >= '0' && character <= '9';
  }
}
