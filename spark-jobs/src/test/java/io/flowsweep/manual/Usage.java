package io.flowsweep.manual;

import static org.assertj.core.api.Assertions.assertThat;

import io.flowsweep.cli.Main;
import java.util.List;
import java.util.Map;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;

/** Checks a command that is not run against what the command line declares. */
final class Usage {
  private static final CommandLine FLOWSWEEP = Main.commands("");

  private Usage() {}

  /** Asserts that the subcommand and all flags exist, in square brackets or not. */
  static void check(List<String> arguments) {
    CommandSpec command = FLOWSWEEP.getCommandSpec();
    if (!arguments.isEmpty() && !arguments.get(0).startsWith("-")) {
      Map<String, CommandLine> subcommands = command.subcommands();
      assertThat(subcommands.keySet()).as("the commands").contains(arguments.get(0));
      command = subcommands.get(arguments.get(0)).getCommandSpec();
    }
    for (String argument : arguments) {
      String word = argument.replaceAll("^\\[|[\\]=].*", "");
      if (word.matches("--?[A-Za-z][\\w-]*")) {
        assertThat(command.optionsMap().keySet()).as("flags of " + command.name()).contains(word);
      }
    }
  }
}
