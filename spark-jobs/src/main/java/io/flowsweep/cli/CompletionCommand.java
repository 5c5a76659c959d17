package io.flowsweep.cli;

import io.flowsweep.binding.Catalogue;
import io.flowsweep.model.Model;
import java.util.Iterator;
import picocli.AutoComplete;
import picocli.CommandLine.Command;

/** {@code flowsweep completion}. */
@Command(
    name = "completion",
    description = "Prints a completion script for bash and zsh: source <(flowsweep completion)")
final class CompletionCommand extends Subcommand {
  @Override
  public Integer call() {
    out().print(AutoComplete.bash("flowsweep", spec().root().commandLine()));
    return 0;
  }

  /** The candidates for a MODEL. They are looked up only when the script is made. */
  static final class ModelNames implements Iterable<String> {
    @Override
    public Iterator<String> iterator() {
      return Catalogue.installed().models().stream().map(Model::name).iterator();
    }
  }
}
