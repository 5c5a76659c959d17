package io.flowsweep.run;

import io.flowsweep.results.Manifest;
import io.flowsweep.store.ResultFolder;
import java.io.IOException;
import java.time.Duration;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.apache.hadoop.fs.Path;

/**
 * The files that hold a run's rows so far, committed or not. One thread may add reports while
 * another commits and a third merges, so that slow storage holds up no task.
 *
 * <p>After every 256 new files, and at the end, files under 8 MB are merged into files of up to 128
 * MB.
 */
final class FileLedger {
  private final ResultFolder folder;
  private final Manifest wanted;
  private final RewriteJob rewriteJob;
  private final Inventory inventory;
  private final Set<String> files;
  private boolean changed;
  private int addedSinceMerge;

  /** The files of the last manifest. */
  private volatile List<String> committed = List.of();

  /** Takes the files that the inventory was made from, and keeps its summaries up to date. */
  FileLedger(
      ResultFolder folder,
      Manifest wanted,
      RewriteJob rewriteJob,
      Inventory inventory,
      List<String> files) {
    this.folder = folder;
    this.wanted = wanted;
    this.rewriteJob = rewriteJob;
    this.inventory = inventory;
    this.files = new LinkedHashSet<>(files);
  }

  synchronized void add(int scenario, Chunk.Report report) {
    changed |= files.addAll(report.files());
    addedSinceMerge += report.files().size();
    inventory.summaries[scenario].merge(report.summary());
  }

  synchronized boolean isEmpty() {
    return files.isEmpty();
  }

  /** Writes these files anew, without their failed rows, and commits. */
  void begin(List<String> outdated) throws IOException {
    replace(outdated.stream().map(List::of).toList(), /* keepFailed= */ false);
    markChanged();
    commit();
  }

  /** Commits what has been added, if anything. */
  void commit() throws IOException {
    if (hasChanged()) {
      Manifest manifest = snapshot(/* whole= */ false);
      try {
        folder.commit(manifest);
        committed = manifest.files();
      } catch (IOException | RuntimeException e) {
        markChanged();
        throw e;
      }
    }
  }

  /**
   * Returns whether so many files have come that they should be merged, which a long run of dear
   * points would otherwise list by the million.
   */
  synchronized boolean claimMerge() {
    boolean due = addedSinceMerge >= RewriteJob.GROUP_FILES;
    addedSinceMerge = due ? 0 : addedSinceMerge;
    return due;
  }

  /** Merges small files that have been committed. Others may move while they are read. */
  void mergeCommitted() throws IOException {
    Set<String> settled = Set.copyOf(committed);
    merge(allFiles().stream().filter(settled::contains).toList());
  }

  /** Merges all small files, and commits the table as complete. */
  Manifest finish() throws IOException {
    try {
      boolean merged = true;
      while (merged) {
        merged = merge(allFiles());
      }
    } catch (Exception e) { // Spark throws checked exceptions without declaring them.
      salvage(e);
      throw e;
    }
    Manifest whole = snapshot(/* whole= */ true);
    folder.commit(whole);
    return whole;
  }

  /** Saves what can be saved of a run that has failed. */
  void salvage(Exception failure) {
    try {
      commit();
    } catch (IOException | RuntimeException again) {
      failure.addSuppressed(again);
    }
  }

  Duration commitPause() {
    return folder.commitPause();
  }

  /** Merges the small ones of these files, and returns whether there were any to merge. */
  private boolean merge(List<String> names) throws IOException {
    if (names.size() < 2) {
      return false;
    }
    List<List<String>> groups = RewriteJob.mergeable(folder.dataFiles(names));
    replace(groups, /* keepFailed= */ true);
    return !groups.isEmpty();
  }

  private void replace(List<List<String>> groups, boolean keepFailed) {
    List<String> rewritten = rewriteJob.rewrite(groups, keepFailed);
    synchronized (this) {
      groups.stream().flatMap(List::stream).forEach(path -> files.remove(new Path(path).getName()));
      files.addAll(rewritten);
      changed |= !groups.isEmpty();
    }
  }

  private synchronized Manifest snapshot(boolean whole) {
    changed = false;
    return wanted.holding(List.copyOf(files), inventory.rowsByStatus(), whole);
  }

  private synchronized boolean hasChanged() {
    return changed;
  }

  private synchronized void markChanged() {
    changed = true;
  }

  private synchronized List<String> allFiles() {
    return List.copyOf(files);
  }
}
