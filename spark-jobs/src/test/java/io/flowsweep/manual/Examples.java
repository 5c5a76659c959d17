package io.flowsweep.manual;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.fail;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * The steps by which a reader follows a page. What cannot be run is checked while the page is read,
 * and a block that is neither run nor checked is refused. Its language sets the rule:
 *
 * <ul>
 *   <li>{@code sh}: a line of {@code ./flowsweep}, {@code javac} or {@code jar} is run. It must
 *       succeed, with no invalid or unconverged point and no default that clashes with its units.
 *       There is no shell: only quotes, a backslash at a line's end and {@code > FILE}.
 *   <li>{@code sh} that is not run: a line with a {@code PLACEHOLDER} or an {@code [--option]}, or
 *       of {@code spark-submit}, has its flags checked, and {@code benchmarks/run} its benchmark's
 *       name. {@code mvn} is passed over.
 *   <li>{@code sql} goes to {@code ./flowsweep sql}, and must find a row.
 *   <li>{@code text} is the standard output of the command before it. A line {@code ...} stands for
 *       any lines, and {@code ...} at a line's end for its rest.
 *   <li>{@code yaml} that begins with {@code # NAME.yaml} is saved under that name. Any other is
 *       run as a study, unless it is all comment.
 *   <li>{@code java} must be part of a file under {@code examples/} or of the tests of {@code
 *       solvers}, and {@code json} must parse.
 * </ul>
 *
 * <p>A comment on the line above a block changes this. {@code <!-- with: model: tlps; params:
 * {load: 0.5} -->} adds those keys to a fragment of a study. After {@code <!-- not run: REASON -->}
 * only the flags of commands are checked.
 */
final class Examples {
  private static final String NOT_RUN = "not run";
  private static final String GAP = "...";
  private static final String HOW_TO_MARK =
      "; if it cannot run in a test, put <!-- not run: REASON --> above it";
  private static final Pattern FILE_NAME = Pattern.compile("# (\\S+\\.yaml)\n");
  private static final List<String> COMPILED_EXAMPLES =
      List.of("examples", "solvers/src/test/java");

  private interface Action {
    void perform(Sandbox sandbox) throws IOException;
  }

  private record Step(Block block, Action action) {}

  private final List<Step> steps = new ArrayList<>();
  private boolean afterCommand;

  Examples(Page page) {
    for (Block block : page.blocks()) {
      try {
        read(block);
      } catch (AssertionError | IOException e) {
        throw located(block, e);
      }
    }
  }

  boolean isEmpty() {
    return steps.isEmpty();
  }

  void follow(Sandbox sandbox) {
    for (Step step : steps) {
      try {
        step.action.perform(sandbox);
      } catch (AssertionError | IOException e) {
        throw located(step.block, e);
      }
    }
  }

  private static AssertionError located(Block block, Throwable cause) {
    return new AssertionError(block.place() + ": " + cause.getMessage(), cause);
  }

  private void read(Block block) throws IOException {
    boolean mayBeOutput = afterCommand;
    afterCommand = false;
    if (block.mark(NOT_RUN).filter(reason -> !reason.isEmpty()).isPresent()) {
      if (block.language().equals("sh")) {
        ShellLine.split(block.text()).forEach(Examples::checkUsage);
      }
      return;
    }
    switch (block.language()) {
      case "sh" -> ShellLine.split(block.text()).forEach(line -> readCommand(block, line));
      case "sql" -> addCommand(block, sandbox -> query(sandbox, block.text()));
      case "yaml" -> readStudy(block);
      case "java" -> checkExcerpt(block.text());
      case "json" -> new ObjectMapper().readTree(block.text());
      case "text" -> {
        assertThat(mayBeOutput).as("it follows a command that is run" + HOW_TO_MARK).isTrue();
        steps.add(new Step(block, sandbox -> compare(block.text(), sandbox.printed())));
      }
      default -> fail("no test knows the language '" + block.language() + "'" + HOW_TO_MARK);
    }
  }

  private void addCommand(Block block, Action action) {
    steps.add(new Step(block, action));
    afterCommand = true;
  }

  private void readCommand(Block block, ShellLine line) {
    checkUsage(line);
    String program = line.program();
    boolean launcher = program.equals(Sandbox.LAUNCHER);
    if (List.of("mvn", "spark-submit", "benchmarks/run").contains(program)
        || (launcher && line.isTemplate())) {
      return;
    }
    if (line.needsAShell() || !(launcher || Sandbox.JDK_TOOLS.contains(program))) {
      fail("no test can run `" + line + "`" + HOW_TO_MARK);
    }
    addCommand(block, sandbox -> sandbox.run(line));
  }

  /** Checks the flags that a line gives to flowsweep, or the benchmark that it names. */
  static void checkUsage(ShellLine line) {
    List<String> arguments = line.arguments();
    if (line.program().matches("(.*/)?flowsweep")) {
      Usage.check(arguments.stream().takeWhile(word -> !word.matches("[|;&]+")).toList());
    } else if (line.program().equals("spark-submit") && line.toString().contains("flowsweep.jar")) {
      Usage.check(
          arguments.stream().dropWhile(word -> !word.endsWith("flowsweep.jar")).skip(1).toList());
    } else if (line.program().equals("benchmarks/run")
        && !arguments.isEmpty()
        && arguments.get(0).matches("[a-z-]+")) {
      assertThat(Project.read(Project.ROOT.resolve(line.program())))
          .containsPattern("(?m)^all=.*\\b" + arguments.get(0) + "\\b");
    }
  }

  private static void query(Sandbox sandbox, String statement) {
    sandbox.flowsweep(List.of("sql", statement));
    assertThat(sandbox.printed().lines()).as("the headings and a row").hasSizeGreaterThan(1);
  }

  private void readStudy(Block block) {
    Matcher named = FILE_NAME.matcher(block.text());
    if (named.lookingAt()) {
      String name = named.group(1);
      steps.add(new Step(block, sandbox -> sandbox.save(name, block.text())));
    } else if (!block.text().lines().allMatch(line -> line.startsWith("#"))) {
      String name = "study_" + steps.size() + ".yaml";
      String rest = block.mark("with").orElse("").replace("; ", "\n");
      steps.add(
          new Step(
              block,
              sandbox -> {
                sandbox.save(name, block.text() + rest);
                sandbox.flowsweep(List.of("run", name, "--no-report"));
              }));
    }
  }

  private static void checkExcerpt(String code) {
    String excerpt = withoutSpace(code);
    assertThat(
            COMPILED_EXAMPLES.stream()
                .flatMap(folder -> Project.filesUnder(folder).stream())
                .filter(file -> file.toString().endsWith(".java"))
                .anyMatch(file -> withoutSpace(Project.read(file)).contains(excerpt)))
        .as("it is an excerpt of a file under " + COMPILED_EXAMPLES)
        .isTrue();
  }

  private static String withoutSpace(String code) {
    return code.replaceAll("\\s", "");
  }

  private static void compare(String shown, String printed) {
    String pattern = lines(shown).map(Examples::pattern).collect(joining());
    String actual = lines(printed).map(line -> line + "\n").collect(joining());
    if (!actual.matches(pattern)) {
      fail("the page shows\n" + shown + "but the command printed\n" + actual);
    }
  }

  /** Three dots stand for any lines, or for the rest of the line that they end. */
  private static String pattern(String line) {
    if (line.equals(GAP)) {
      return "(?s:.*\n)?";
    }
    return line.endsWith(GAP)
        ? Pattern.quote(line.substring(0, line.length() - GAP.length())) + ".*\n"
        : Pattern.quote(line) + "\n";
  }

  private static Stream<String> lines(String text) {
    return text.lines().map(String::stripTrailing);
  }
}
