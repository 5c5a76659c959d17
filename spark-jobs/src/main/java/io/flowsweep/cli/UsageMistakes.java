package io.flowsweep.cli;

import io.flowsweep.spark.Secrets;
import io.flowsweep.text.Spelling;
import java.io.PrintWriter;
import java.util.Optional;
import picocli.CommandLine;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.UnmatchedArgumentException;

/** Turns a command line that does not parse into the mistake and its likely mend. */
final class UsageMistakes {
  private UsageMistakes() {}

  static int report(ParameterException mistake, PrintWriter err) {
    CommandLine command = mistake.getCommandLine();
    boolean top = command.getParent() == null;
    if (!(mistake instanceof UnmatchedArgumentException stray)) {
      err.println(Secrets.hide(String.valueOf(mistake.getMessage())));
      if (top) {
        command.usage(err);
        return Main.BAD_INPUT;
      }
    } else if (top && !stray.isUnknownOption()) {
      String word = stray.getUnmatched().get(0);
      err.println(
          "unknown command '"
              + word
              + "'; "
              + Spelling.suggest(word, command.getSubcommands().keySet()));
    } else {
      err.println(Secrets.hide(String.valueOf(stray.getMessage())));
      if (!stray.printSuggestions(err)) {
        mend(command.getCommand(), stray).ifPresent(err::println);
      }
    }
    err.println("See `" + command.getCommandSpec().qualifiedName() + " --help`.");
    return Main.BAD_INPUT;
  }

  private static Optional<String> mend(Object command, UnmatchedArgumentException stray) {
    if (stray.isUnknownOption()) {
      return command instanceof EvalCommand
          ? Optional.of("Write a parameter as PATH=VALUE, with no dashes.")
          : Optional.empty();
    }
    if (command instanceof SqlCommand) {
      return Optional.of("Put the whole query in quotes.");
    }
    String word = stray.getUnmatched().get(0);
    if (word.startsWith("spark.")) {
      return Optional.of("Write --conf before each setting.");
    }
    return (command instanceof RunCommand || command instanceof PlanCommand) && word.contains("=")
        ? Optional.of("To change the study, write --set " + word)
        : Optional.empty();
  }
}
