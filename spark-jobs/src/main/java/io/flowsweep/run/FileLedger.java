package io.flowsweep.run;

import io.flowsweep.results.Manifest;
import io.flowsweep.store.ResultFolder;
import java.io.IOException;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.apache.hadoop.fs.Path;

/**
 * The files that hold a run's rows so far, committed or not. One thread may add reports while
 * another commits, so that slow storage holds up no task.
 */
final class FileLedger {
  private final ResultFolder folder;
  private final Manifest wanted;
  private final RewriteJob rewriteJob;
  private final Inventory inventory;
  private final Set<String> files;
  private boolean changed;
  private int addedSinceMerge;

  /** The files of the last manifest. Only the thread that commits uses this. */
  private List<String> committed = List.of();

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
   * Commits, and merges small files once many have come. A long run of dear points would otherwise
   * list millions. Only committed files are merged: others would stay in the staging folder, which
   * every commit lists.
   */
  void keepUp() throws IOException {
    commit();
    if (claimMerge()) {
      merge(committed);
    }
  }

  /** Merges all small files, and commits the table as complete. */
  Manifest finish() throws IOException {
    commit();
    boolean merged = true;
    while (merged) {
      merged = merge(allFiles());
    }
    Manifest whole = snapshot(/* whole= */ true);
    if (folder.dataFiles(whole.files()).size() < whole.files().size()) {
      throw new IOException(
          "the driver cannot see what the executors wrote to "
              + folder
              + "; --results must be storage that they share");
    }
    folder.commit(whole);
    return whole;
  }

  /** Merges the small ones of these files, and returns whether there were any to merge. */
  private boolean merge(List<String> names) throws IOException {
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

  private synchronized boolean claimMerge() {
    boolean due = addedSinceMerge >= RewriteJob.GROUP_FILES;
    addedSinceMerge = due ? 0 : addedSinceMerge;
    return due;
  }

  private synchronized List<String> allFiles() {
    return List.copyOf(files);
  }
}
