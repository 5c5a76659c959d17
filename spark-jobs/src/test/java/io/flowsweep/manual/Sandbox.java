package io.flowsweep.manual;

import static org.assertj.core.api.Assertions.assertThat;

import io.flowsweep.cli.Invocation;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.spi.ToolProvider;

/**
 * A folder that stands for the reader's checkout. Commands run in this JVM, which cannot change its
 * working folder, so their paths are made absolute on the way in and relative on the way out.
 */
final class Sandbox {
  static final String LAUNCHER = "./flowsweep";
  static final Set<String> JDK_TOOLS = Set.of("javac", "jar");

  private static final String BUILT_JAR = "spark-jobs/target/flowsweep.jar";
  private static final Set<String> STORE_COMMANDS = Set.of("run", "sql", "report");
  private static final Set<String> OUTPUT_FLAGS = Set.of("--results", "--out", "-d", "-cf");
  private static final Pattern DATA_FILE = Pattern.compile("\\bfile(: |=)");

  private final Path folder;
  private String printed = "";

  Sandbox(Path folder) throws IOException {
    this.folder = folder.toRealPath();
    for (String part : List.of("configs", "examples")) {
      for (Path file : Project.filesUnder(part)) {
        Path copy = folder.resolve(Project.ROOT.relativize(file));
        Files.createDirectories(copy.getParent());
        Files.copy(file, copy);
      }
    }
  }

  void save(String name, String text) throws IOException {
    Files.writeString(folder.resolve(name), text);
  }

  /** Returns the standard output of the last command. */
  String printed() {
    return printed;
  }

  /** Runs a command of flowsweep or of the JDK, which must succeed. */
  void run(ShellLine line) throws IOException {
    if (line.program().equals(LAUNCHER)) {
      flowsweep(line.arguments());
    } else {
      jdkTool(line.program(), line.arguments());
    }
    if (line.redirects()) {
      save(line.lastWord(), printed);
      printed = "";
    }
  }

  /** Runs flowsweep, which must succeed, and compute no point that is invalid. */
  void flowsweep(List<String> arguments) {
    String command = arguments.get(0);
    List<String> all = new ArrayList<>(arguments);
    if (STORE_COMMANDS.contains(command) && !all.contains("--results")) {
      all.addAll(List.of("--results", "results"));
    }
    if (command.equals("advise") && !all.contains("--out")) {
      all.addAll(List.of("--out", "advice"));
    }
    if (command.equals("eval")) {
      String prefix = "$0" + Matcher.quoteReplacement(folder + "/");
      all.replaceAll(argument -> DATA_FILE.matcher(argument).replaceAll(prefix));
    }
    printed =
        Invocation.of(located(all).toArray())
            .succeeded()
            .out()
            .replace(folder + "/", "")
            .replace(" --results 'results'", "");
    assertThat(printed).doesNotContain("is left at its default");
    if (command.equals("run")) {
      assertThat(printed).matches("(?s)[^\n]*: \\d+ ok(, \\d+ (unstable|infeasible))*\n.*");
    } else if (command.equals("eval")) {
      assertThat(printed).contains("\"status\":\"ok\"");
    }
  }

  private void jdkTool(String name, List<String> arguments) {
    StringWriter said = new StringWriter();
    PrintWriter out = new PrintWriter(said, true);
    String[] located = located(arguments).toArray(String[]::new);
    int status = ToolProvider.findFirst(name).orElseThrow().run(out, out, located);
    assertThat(status).as(said.toString()).isZero();
    printed = said.toString();
  }

  private List<String> located(List<String> arguments) {
    List<String> located = new ArrayList<>();
    for (int i = 0; i < arguments.size(); i++) {
      String argument = arguments.get(i);
      boolean output = i > 0 && OUTPUT_FLAGS.contains(arguments.get(i - 1));
      boolean insideAnother = i > 1 && arguments.get(i - 2).equals("-C");
      if (argument.equals(BUILT_JAR)) {
        // The jar is packaged after the tests, from these classes.
        located.add(System.getProperty("java.class.path"));
      } else if (output || (!insideAnother && folder.resolve(argument).toFile().exists())) {
        located.add(folder.resolve(argument).toString());
      } else {
        located.add(argument);
      }
    }
    return located;
  }
}
