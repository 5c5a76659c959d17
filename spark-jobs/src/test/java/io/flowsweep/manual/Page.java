package io.flowsweep.manual;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A Markdown page: its fenced blocks, and the links, headings and code spans between them. */
record Page(Path file, String text) {
  private static final Pattern BLOCK =
      Pattern.compile("(?ms)(?:^ *<!--([^\n]*)-->\n+)?^( *)(```|~~~)([^\n]*)\n(.*?)^ *\\3 *$");
  private static final Pattern CODE_SPAN = Pattern.compile("(?<!\\\\)`([^`]+)`");
  private static final Pattern LINK = Pattern.compile("]\\(([^)\\s]+)[^)]*\\)");
  private static final Pattern HEADING = Pattern.compile("(?m)^#+ (.*)");

  static Page of(Path file) {
    return new Page(file, Project.read(file));
  }

  /** Returns the README and every page under docs. */
  static List<Page> all() {
    return Stream.concat(
            Stream.of(Project.ROOT.resolve("README.md")), Project.filesUnder("docs").stream())
        .filter(file -> file.toString().endsWith(".md"))
        .map(Page::of)
        .toList();
  }

  /** Returns the anchor that GitHub gives a heading. */
  static String anchor(String heading) {
    return heading.toLowerCase(Locale.ROOT).replaceAll("[^\\p{L}\\p{N} _-]", "").replace(' ', '-');
  }

  List<Block> blocks() {
    return BLOCK.matcher(text).results().map(this::block).toList();
  }

  private Block block(MatchResult match) {
    long line = text.substring(0, match.start(2)).lines().count() + 1;
    return new Block(
        this + ":" + line,
        match.group(4).strip(),
        match.group(5).indent(-match.group(2).length()),
        Objects.requireNonNullElse(match.group(1), "").strip());
  }

  List<String> codeSpans() {
    return found(CODE_SPAN, prose()).map(span -> span.replace('\n', ' ')).toList();
  }

  /** Returns the targets of the links and images that stay inside the project. */
  List<String> relativeLinks() {
    return found(LINK, CODE_SPAN.matcher(prose()).replaceAll(""))
        .filter(target -> !target.matches("[a-z]+:.*"))
        .toList();
  }

  /** Returns the file or folder that a link of this page leads to. */
  Path target(String link) {
    String path = link.replaceAll("#.*", "");
    return path.isEmpty() ? file : file.resolveSibling(path).normalize();
  }

  List<String> anchors() {
    Map<String, Integer> seen = new HashMap<>();
    List<String> anchors = new ArrayList<>();
    for (String anchor : found(HEADING, prose()).map(Page::anchor).toList()) {
      int earlier = seen.merge(anchor, 1, Integer::sum) - 1;
      anchors.add(earlier == 0 ? anchor : anchor + "-" + earlier);
    }
    return anchors;
  }

  private String prose() {
    return BLOCK.matcher(text).replaceAll("");
  }

  private static Stream<String> found(Pattern pattern, String text) {
    return pattern.matcher(text).results().map(match -> match.group(1));
  }

  @Override
  public String toString() {
    return Project.ROOT.relativize(file).toString();
  }
}
