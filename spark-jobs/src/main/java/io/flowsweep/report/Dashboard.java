package io.flowsweep.report;

import static java.util.Objects.requireNonNull;

import io.flowsweep.decision.Decisions;
import io.flowsweep.hadoop.StorageFault;
import io.flowsweep.model.BadInputException;
import io.flowsweep.results.Manifest;
import io.flowsweep.run.Workloads;
import io.flowsweep.spark.SparkEngine;
import io.flowsweep.store.ResultFolder;
import io.flowsweep.store.ResultStore;
import io.flowsweep.text.Spelling;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.apache.commons.codec.digest.DigestUtils;
import org.apache.commons.lang3.exception.ExceptionUtils;

/** Writes {@code report.html} for the studies of a results folder. */
public final class Dashboard {
  /** A run reads no more rows than this of another study, which may be a far larger one. */
  private static final long MOST_ROWS_IN_PASSING = 200_000;

  private final SparkEngine engine;
  private final String location;
  private final ResultStore store;
  private final Consumer<String> warnings;
  private final HtmlPage page = new HtmlPage();
  private final List<String> excerpts = new ArrayList<>();
  private final List<String> omissions = new ArrayList<>();

  public Dashboard(SparkEngine engine, String location, Consumer<String> warnings)
      throws IOException {
    this.engine = engine;
    this.location = location;
    this.store = engine.store(location);
    this.warnings = warnings;
  }

  /**
   * Shows the named studies, or all if none is named, from their rows. Returns where the page is.
   */
  public String write(List<String> names) throws IOException {
    return store.publish(page(names));
  }

  /** Returns the page that {@link #write} would write. */
  public byte[] page(List<String> names) throws IOException {
    if (names.isEmpty()) {
      store.folders().forEach(folder -> addIfReadable(folder, /* inPassing= */ false));
    } else {
      addNamed(names);
    }
    if (excerpts.isEmpty()) {
      throw omissions.isEmpty()
          ? noResults()
          : new BadInputException("no study in " + location + " can be read");
    }
    return page.html(excerpts, omissions);
  }

  /** Shows a study that has just run, and after it the others that are quick to add. */
  public String writeAfterRun(ResultFolder folder, Manifest manifest) throws IOException {
    if (!addKept(folder, manifest)) {
      add(folder, manifest);
    }
    store.folders().stream()
        .filter(other -> !other.name().equals(folder.name()))
        .forEach(other -> addIfReadable(other, /* inPassing= */ true));
    return store.publish(page.html(excerpts, omissions));
  }

  private void addNamed(List<String> names) throws IOException {
    Map<String, ResultFolder> studies = studies();
    if (studies.isEmpty()) {
      throw noResults();
    }
    List<String> unknown =
        names.stream()
            .filter(name -> !studies.containsKey(name))
            .map(
                name ->
                    "there is no study '%s' in %s; %s"
                        .formatted(name, location, Spelling.suggest(name, studies.keySet())))
            .toList();
    if (!unknown.isEmpty()) {
      throw new BadInputException(unknown);
    }
    for (String name : new LinkedHashSet<>(names)) {
      ResultFolder folder = requireNonNull(studies.get(name));
      add(folder, folder.manifest().orElseThrow());
    }
  }

  private BadInputException noResults() {
    return new BadInputException(
        "there are no results in " + location + "; run a study first, or give --results");
  }

  private Map<String, ResultFolder> studies() throws IOException {
    Map<String, ResultFolder> studies = new TreeMap<>();
    for (ResultFolder folder : store.folders()) {
      try {
        folder.manifest().ifPresent(manifest -> studies.put(folder.name(), folder));
      } catch (BadInputException | IOException damaged) { // Reported if it comes to be shown.
        studies.put(folder.name(), folder);
      }
    }
    return studies;
  }

  /** Passes over a folder that is no study, and warns of one that is damaged. */
  private void addIfReadable(ResultFolder folder, boolean inPassing) {
    try {
      Manifest manifest = folder.manifest().orElse(null);
      if (manifest == null || (inPassing && addKept(folder, manifest))) {
        return;
      }
      if (inPassing && manifest.rowCount() > MOST_ROWS_IN_PASSING) {
        omissions.add(
            folder.name() + " is left out because it is large; “flowsweep report” includes it.");
      } else {
        add(folder, manifest);
      }
    } catch (Exception e) { // Spark throws checked exceptions without declaring them.
      Throwable cause = ExceptionUtils.getRootCause(e);
      String reason = StorageFault.behind(e).map(Throwable::getMessage).orElse(cause.getMessage());
      warnings.accept("warning: the dashboard leaves out " + folder.name() + ": " + reason);
      omissions.add(folder.name() + " is left out because its folder could not be read.");
    }
  }

  private void add(ResultFolder folder, Manifest manifest) throws IOException {
    for (int attempt = 1; ; attempt++) {
      ResultFolder.Table table = folder.table(manifest);
      try {
        add(folder, table.manifest(), table.files());
        return;
      } catch (Exception e) { // Spark throws checked exceptions without declaring them.
        if (attempt == ResultFolder.LOOKS || !folder.hasMoved(table)) {
          throw e;
        }
      }
    }
  }

  private void add(ResultFolder folder, Manifest manifest, List<ResultFolder.StoredFile> files)
      throws IOException {
    String excerpt =
        Excerpt.json(
            new ExcerptBuilder(engine.context(), manifest, files)
                .excerpt(
                    folder.name(),
                    Workloads.of(folder, manifest),
                    Decisions.of(engine, folder),
                    ExcerptBuilder.USUAL_BYTES));
    excerpts.add(excerpt);
    if (!manifest.complete()) {
      warnings.accept(
          "warning: the study " + folder.name() + " is incomplete: its run has not finished");
    }
    byte[] sealed =
        (seal(folder, manifest, excerpt) + "\n" + excerpt).getBytes(StandardCharsets.UTF_8);
    try {
      if (manifest.complete() && !Arrays.equals(sealed, folder.excerpt())) {
        folder.keepExcerpt(sealed);
      }
    } catch (IOException readOnly) {
      // The excerpt is made again when it is next needed.
    }
  }

  private boolean addKept(ResultFolder folder, Manifest manifest) throws IOException {
    String[] kept = new String(folder.excerpt(), StandardCharsets.UTF_8).split("\n", 2);
    return kept.length == 2
        && !kept[1].contains("<")
        && kept[0].equals(seal(folder, manifest, kept[1]))
        && excerpts.add(kept[1]);
  }

  /** Ties an excerpt to the rows that it was made from, and to the scripts that can read it. */
  private String seal(ResultFolder folder, Manifest manifest, String excerpt) throws IOException {
    Manifest canonical =
        manifest.holding(manifest.files(), new TreeMap<>(manifest.rows()), manifest.complete());
    return DigestUtils.sha256Hex(
        folder.name()
            + new String(canonical.toJson(), StandardCharsets.UTF_8)
            + Workloads.of(folder, manifest)
            + page.script()
            + excerpt);
  }
}
