package io.flowsweep.manual;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * One command of a shell script.
 *
 * @param written its words with their quotes
 */
record ShellLine(List<String> written) {
  private static final Pattern QUOTED = Pattern.compile("'([^']*)'|\"([^\"]*)\"");
  private static final Pattern TOKEN =
      Pattern.compile("\\\\\n|#.*|(\n)|((?:'[^']*'|\"[^\"]*\"|\\S)++)");

  /** An optional part, or a word in capitals that stands for a value. */
  private static final Pattern PLACEHOLDER = Pattern.compile("\\[.*|[A-Z][A-Z_=]+(\\.\\.\\.)?");

  static List<ShellLine> split(String script) {
    List<ShellLine> lines = new ArrayList<>();
    List<String> words = new ArrayList<>();
    for (Matcher token = TOKEN.matcher(script + "\n"); token.find(); ) {
      if (token.group(2) != null) {
        words.add(token.group(2));
      } else if (token.group(1) != null && !words.isEmpty()) {
        lines.add(new ShellLine(List.copyOf(words)));
        words.clear();
      }
    }
    return lines;
  }

  String program() {
    return written.get(0);
  }

  /** Returns the words after the program, as it receives them. */
  List<String> arguments() {
    int end = redirects() ? written.size() - 2 : written.size();
    return written.subList(1, end).stream()
        .map(word -> QUOTED.matcher(word).replaceAll("$1$2"))
        .toList();
  }

  /** Returns whether the line ends with {@code > FILE}. */
  boolean redirects() {
    return written.size() > 2 && written.get(written.size() - 2).equals(">");
  }

  String lastWord() {
    return written.get(written.size() - 1);
  }

  boolean isTemplate() {
    return written.stream().anyMatch(word -> PLACEHOLDER.matcher(word).matches());
  }

  /** Returns whether a shell would do more than split the words and redirect the output. */
  boolean needsAShell() {
    String line = String.join(" ", written.subList(0, written.size() - (redirects() ? 2 : 0)));
    String bare =
        QUOTED
            .matcher(line)
            .replaceAll(part -> part.group().matches("(?s)\".*[$`\\\\].*") ? "\\$" : "");
    return Pattern.compile("[|&;<>()$`\\\\*?{\\['\"]").matcher(bare).find();
  }

  @Override
  public String toString() {
    return String.join(" ", written);
  }
}
