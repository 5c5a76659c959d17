package io.flowsweep.cli;

import static java.util.Objects.requireNonNull;

import io.flowsweep.binding.ResultLayout;
import io.flowsweep.decision.Choice;
import io.flowsweep.results.Column;
import io.flowsweep.results.Manifest;
import io.flowsweep.results.Question;
import io.flowsweep.results.Rows;
import io.flowsweep.results.Status;
import io.flowsweep.results.Verdict;
import io.flowsweep.results.Views;
import io.flowsweep.run.BestRow;
import io.flowsweep.run.ScenarioSummary;
import io.flowsweep.run.StudyRun;
import io.flowsweep.study.Scenario;
import io.flowsweep.study.Study;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.text.WordUtils;
import org.jspecify.annotations.Nullable;

/** What a run ends with: counts by status, the choice or the best rows, and where the files are. */
record RunSummary(Study study, StudyRun.Report report, Optional<Choice> choice) {
  private static final int DIGITS = 6;
  private static final int LINE = 96;

  void print(String folder, String results, PrintWriter out) {
    Manifest manifest = report.manifest();
    List<Status> present =
        Stream.of(Status.values()).filter(status -> manifest.count(status) > 0).toList();
    out.printf(
        Locale.ROOT,
        "%s: %d rows%s: %s%n",
        study.name(),
        manifest.rowCount(),
        report.kept() == 0
            ? ""
            : report.computed() == 0
                ? ", already computed"
                : ", " + report.computed() + " of them new",
        present.stream()
            .map(status -> manifest.count(status) + " " + status.label())
            .collect(Collectors.joining(", ")));
    for (Status status : present) {
      String lead =
          status == Status.OK ? "a caveat in the column message" : status.label() + ", for example";
      report.summaries().stream()
          .flatMap(summary -> summary.message(status).stream())
          .findFirst()
          .ifPresent(message -> out.println("  " + lead + ": " + message));
    }
    choice.ifPresent(made -> new ChoiceSummary(made, manifest).print(out));
    Question question = study.question();
    for (int i = 0; i < study.scenarios().size(); i++) {
      Scenario scenario = study.scenarios().get(i);
      // The best row at each setting knows no constraint, and would contradict the choice.
      if (!question.choose().scenarios().contains(Objects.toString(scenario.label(), ""))) {
        out.println();
        printRows(scenario, report.summaries().get(i), out);
      }
    }
    out.println();
    out.println("Results: " + folder);
    out.println("Query:   " + query("", results));
    if (question.hasChoice()) {
      out.println("         " + query(Views.CHOICE_SUFFIX, results));
    }
    if (question.hasBaseline()) {
      out.println("         " + query(Views.VS_BASELINE_SUFFIX, results));
    }
  }

  private String query(String suffix, String results) {
    String name = study.name() + suffix;
    return "flowsweep sql 'SELECT * FROM "
        + (name.matches("[A-Za-z]\\w*") ? name : Views.quote(name))
        + "'"
        + (results.equals("results") ? "" : " --results '" + results + "'");
  }

  private void printRows(Scenario scenario, ScenarioSummary summary, PrintWriter out) {
    out.println(title(scenario, summary));
    List<@Nullable Object[]> rows = summary.bestRows().stream().map(BestRow::row).toList();
    if (rows.isEmpty()) {
      return;
    }
    List<String> shown = shownColumns(scenario, rows);
    TextTable table = TextTable.of(study, scenario, shown, DIGITS);
    Set<String> chosen =
        scenario.decisions().stream()
            .flatMap(axis -> axis.tracks().stream())
            .map(track -> track.column().name())
            .collect(Collectors.toSet());
    for (BestRow bestRow : summary.bestRows()) {
      @Nullable Object[] row = bestRow.row();
      boolean ranked = bestRow.hasBest();
      table.add(
          shown.stream()
              .map(name -> ranked || !chosen.contains(name) ? row[study.columnIndex(name)] : null)
              .toList());
    }
    table.print("", out);
    printVerdicts(scenario, summary.bestRows(), out);
    long all = Stream.of(Status.values()).mapToLong(summary::count).sum();
    if (all > rows.size()) {
      out.println("Shown: " + rows.size() + " of " + all + " rows; the query below gives all.");
    }
    for (Column output : scenario.headlineColumns()) {
      // Simulated traffic need not be that of the baseline's formula.
      if (GainColumns.isGain(output.name()) && anyValue(rows, output.name() + Column.INTERVAL)) {
        out.println(
            WordUtils.wrap(output.name() + ": " + output.description(), LINE, "\n  ", false));
      }
    }
  }

  private static void printVerdicts(Scenario scenario, List<BestRow> bestRows, PrintWriter out) {
    for (Verdict verdict : Verdict.values()) {
      long count = bestRows.stream().filter(bestRow -> bestRow.verdict() == verdict).count();
      if (count > 0) {
        String where =
            count == bestRows.size()
                ? "Note: "
                : "Note, on " + count + " of these " + bestRows.size() + " rows: ";
        String goal = requireNonNull(scenario.goal()).column().name();
        out.println(where + verdict.text(goal, choice(scenario)));
      }
    }
  }

  private static String choice(Scenario scenario) {
    return scenario.decisions().stream()
        .map(axis -> axis.path().toString())
        .collect(Collectors.joining(" and "));
  }

  private static String title(Scenario scenario, ScenarioSummary summary) {
    String title =
        (scenario.label() == null ? "" : "Scenario " + scenario.label() + ", ")
            + scenario.model().name();
    ResultLayout.Entry goal = scenario.goal();
    if (goal != null && !scenario.decisions().isEmpty()) {
      title += ": the best swept " + choice(scenario) + ", by " + goal.column().name();
    }
    int rows = summary.bestRows().size();
    return title
        + (summary.truncated() ? " (the first " + rows + " rows)" : "")
        + (rows == 0 ? ": no point meets `where`" : "");
  }

  private List<String> shownColumns(Scenario scenario, List<@Nullable Object[]> rows) {
    List<String> shown = new ArrayList<>();
    scenario.inputColumns().stream()
        .filter(column -> !column.equals(Column.SCENARIO))
        .forEach(column -> shown.add(column.name()));
    scenario.headlineColumns().stream()
        .map(Column::name)
        .filter(name -> anyValue(rows, name))
        .forEach(shown::add);

    if (rows.stream().anyMatch(row -> !Rows.is(Status.OK, row))) {
      shown.add(Column.STATUS.name());
    }
    return shown;
  }

  private boolean anyValue(List<@Nullable Object[]> rows, String column) {
    int index = study.columnIndex(column);
    return index >= 0 && rows.stream().anyMatch(row -> row[index] != null);
  }
}
