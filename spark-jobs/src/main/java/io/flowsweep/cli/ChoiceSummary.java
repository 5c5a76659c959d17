package io.flowsweep.cli;

import io.flowsweep.decision.Change;
import io.flowsweep.decision.Choice;
import io.flowsweep.decision.ChoiceText;
import io.flowsweep.decision.Outcome;
import io.flowsweep.results.Manifest;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;

/** What a run says of its choice. */
record ChoiceSummary(Choice choice, Manifest manifest) {
  private static final int MOST_SETTINGS = 12;
  private static final String INDENT = "  ";

  void print(PrintWriter out) {
    ChoiceText text = new ChoiceText(choice, manifest);
    out.println();
    out.println(text.headline());
    text.reasons().forEach(reason -> out.println(INDENT + reason));
    text.doubts().forEach(doubt -> out.println(INDENT + "Note: " + doubt));
    if (!choice.outcomes().isEmpty()) {
      out.println();
      printOutcomes(text, out);
    }
  }

  private void printOutcomes(ChoiceText text, PrintWriter out) {
    boolean compared = manifest.outline().question().hasBaseline() && !text.isBaseline();
    List<String> headings = new ArrayList<>(choice.asked().settings());
    headings.add(choice.asked().objective().toString());
    if (compared) {
      headings.add("baseline");
    }
    boolean shares = text.hasShares();
    if (shares) {
      headings.add("change");
    }
    TextTable table = TextTable.withHeadings(headings);
    for (Outcome outcome : choice.outcomes().stream().limit(MOST_SETTINGS).toList()) {
      List<String> cells = new ArrayList<>();
      outcome.setting().forEach((axis, value) -> cells.add(text.value(axis, value)));
      Change objective = outcome.objective();
      cells.add(text.objective(objective.value()));
      if (compared) {
        cells.add(text.objective(objective.baseline()));
      }
      if (shares) {
        cells.add(ChoiceText.change(objective));
      }
      table.add(cells);
    }
    table.print(INDENT, out);
    if (choice.settingCount() > MOST_SETTINGS) {
      out.println(
          INDENT + "Shown: " + MOST_SETTINGS + " of " + choice.settingCount() + " settings.");
    }
  }
}
