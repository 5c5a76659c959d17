package io.flowsweep.logs.flow;

/** Keeps what a log says from acting on a terminal. */
public final class LogText {
  private static final int EXCERPT_CHARS = 60;

  private LogText() {}

  /** Writes out control characters, and those that turn the direction of text, as escapes. */
  public static String printable(String text) {
    if (text.chars().noneMatch(LogText::acts)) {
      return text;
    }
    StringBuilder shown = new StringBuilder();
    for (int i = 0; i < text.length(); i++) {
      int c = text.charAt(i);
      shown.append(acts(c) ? (c < 0x100 ? "\\x%02x" : "\\u%04x").formatted(c) : text.charAt(i));
    }
    return shown.toString();
  }

  private static boolean acts(int c) {
    return Character.isISOControl(c) || Character.getType(c) == Character.FORMAT;
  }

  /** Returns the beginning of a text, in quotes, for a message. */
  public static String quoted(String text) {
    String start = text.length() > EXCERPT_CHARS ? text.substring(0, EXCERPT_CHARS) + "..." : text;
    return "'" + printable(start.replace('\t', ' ')) + "'";
  }
}
