package io.flowsweep.cli;

import io.flowsweep.binding.Catalogue;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** {@code flowsweep models}. All that it prints comes from the models' declarations. */
@Command(
    name = "models",
    description = "Lists the models, or describes one and gives a study to start from.")
final class ModelsCommand extends Subcommand {
  @Parameters(
      arity = "0..1",
      paramLabel = "MODEL",
      completionCandidates = CompletionCommand.ModelNames.class,
      description = "The model to describe.")
  private @Nullable String name;

  @Mixin private ModelJars jars = new ModelJars();

  @Override
  public Integer call() {
    Catalogue catalogue = jars.load();
    if (name == null) {
      TextTable table = TextTable.withoutHeadings(2);
      catalogue.models().forEach(model -> table.add(List.of(model.name(), model.summary())));
      table.print("", out());
    } else {
      new ModelHelp(out()).print(catalogue.get(name));
    }
    return 0;
  }
}
