package io.flowsweep.manual;

import static io.flowsweep.manual.ReferenceTables.code;
import static io.flowsweep.manual.ReferenceTables.escaped;
import static java.util.stream.Collectors.joining;

import io.flowsweep.binding.DeclaredModel;
import io.flowsweep.binding.RecordType;
import io.flowsweep.binding.ValueType;
import io.flowsweep.model.Model;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** The pages of the model reference, made from the models' declarations. */
final class ReferencePages {
  private static final String NOTICE =
      "<!-- Generated from the models' declarations by ModelReferenceTest. Do not edit. -->\n\n";

  private static final String INDEX =
      """
      # Model reference

      Each page has a model's assumptions, parameters and outputs, and a study to start from.
      `./flowsweep models MODEL` prints the same. Several models take the same
      [distributions](distributions.md) and [classes and arrival patterns](shared.md). Which model to pick, and where not to trust it,
      is on the page of each subject: [scheduling](../models.md), [links](../links.md), [packets](../packets.md),
      [classical queues](../queues.md) and [planning](../planning.md).

      %s
      ## Reading the tables

      - A parameter whose default is blank may be left out, unless a rule under its table asks for it.
      - The unit is the one in which a value is stored. A study may write [any of that kind](../studies.md#units).
      - An output `x` marked ± comes with `x_ci`, the half-width of its 95%% confidence interval, which is null if solved.
      - An output by class has an entry for each class, and a row for each in the [view by class](../sql.md#name_by_class).
      - An output named `range_...` has an entry for each [range of size](../simulation.md#completion-time-by-size).
      - Every row also has [`status` and `message`](../results.md#columns).
      """;

  private static final String DISTRIBUTIONS =
      """
      # Distributions

      A distribution is written `{type: NAME, ...}`. An inherited unit is that of the parameter which takes the
      distribution: bytes for a size, seconds for a time. [Models](../models.md#distributions) has the formulas.
      """;

  private static final String SHARED =
      """
      # Shared parameter types

      The nested values that more than one [model](README.md) takes.
      """;

  private final List<DeclaredModel<?, ?>> models;
  private final NestedTypes types;
  private final ReferenceTables tables;

  ReferencePages(List<DeclaredModel<?, ?>> models) {
    this.models = models;
    this.types = new NestedTypes(models);
    this.tables = new ReferenceTables(types);
  }

  Map<String, String> byFileName() {
    Map<String, String> pages = new TreeMap<>();
    pages.put("README.md", INDEX.formatted(catalogue()));
    pages.put(NestedTypes.DISTRIBUTIONS, DISTRIBUTIONS + nested(NestedTypes.DISTRIBUTIONS, "##"));
    pages.put(NestedTypes.SHARED, SHARED + nested(NestedTypes.SHARED, "##"));
    models.forEach(model -> pages.put(model.name() + ".md", page(model)));
    pages.replaceAll((name, text) -> NOTICE + text);
    return pages;
  }

  private String catalogue() {
    return ReferenceTables.headings("Model", "What it answers")
        + models.stream()
            .map(model -> ReferenceTables.row(link(model.name()), escaped(model.model().summary())))
            .collect(joining());
  }

  private String page(DeclaredModel<?, ?> declared) {
    Model<?, ?> model = declared.model();
    return """
    # %1$s

    %2$s

    ## Assumptions

    %3$s
    ## Parameters

    %4$s
    ## Outputs

    %5$s
    ## A study to start from

    ```yaml
    name: my_%6$s
    model: %1$s
    %7$s```

    [All models, and how to read these tables](README.md)
    """
        .formatted(
            model.name(),
            escaped(model.summary()),
            model.assumptions().stream()
                .map(line -> "- " + escaped(line) + "\n")
                .collect(joining()),
            tables.parameters(declared.parameters()) + nested(model.name() + ".md", "###"),
            tables.outputs(declared.outputs()),
            model.name().replace('-', '_'),
            model.example());
  }

  /** Returns a section, with a heading of the given level, for each type that a page states. */
  private String nested(String page, String level) {
    StringBuilder text = new StringBuilder();
    for (NestedTypes.Nested nested : types.statedOn(page)) {
      text.append("\n" + level + " " + types.heading(nested) + "\n\n");
      if (nested.owners().size() > 1) {
        text.append(
            nested.owners().stream()
                .map(ReferencePages::link)
                .collect(joining(", ", "Taken by ", ".\n\n")));
      }
      if (nested.type() instanceof ValueType.Variants variants) {
        text.append(choices(variants, level + "#"));
      } else {
        text.append(tables.parameters((RecordType) nested.type()));
      }
    }
    return text.toString();
  }

  private String choices(ValueType.Variants variants, String level) {
    StringBuilder text = new StringBuilder("The key `type` names one of these.\n");
    variants
        .byName()
        .forEach(
            (name, record) ->
                text.append("\n" + level + " " + code(name) + "\n\n" + tables.parameters(record)));
    return text.toString();
  }

  private static String link(String model) {
    return "[" + code(model) + "](" + model + ".md)";
  }
}
