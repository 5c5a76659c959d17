package io.flowsweep.run;

import io.flowsweep.parquet.RowWriter;
import io.flowsweep.results.Rows;
import io.flowsweep.results.Status;
import io.flowsweep.store.ResultFolder;
import java.util.ArrayList;
import java.util.List;
import org.apache.spark.api.java.JavaSparkContext;

/** The Spark job that copies stored rows into new files: a task for each group of files. */
record RewriteJob(JavaSparkContext spark, TaskEnvironment environment) {
  private static final long SMALL_BYTES = 8 << 20;
  private static final long MERGED_BYTES = 128 << 20;

  /** The most files that one task opens. */
  static final int GROUP_FILES = 256;

  /** Returns groups of small files that are each worth merging into one. */
  static List<List<String>> mergeable(List<ResultFolder.StoredFile> files) {
    List<List<String>> groups = new ArrayList<>();
    long bytes = MERGED_BYTES;
    for (ResultFolder.StoredFile file : files) {
      if (file.bytes() < SMALL_BYTES) {
        if (bytes >= MERGED_BYTES || groups.get(groups.size() - 1).size() == GROUP_FILES) {
          groups.add(new ArrayList<>());
          bytes = 0;
        }
        groups.get(groups.size() - 1).add(file.path());
        bytes += file.bytes();
      }
    }
    groups.removeIf(group -> group.size() < 2);
    return groups;
  }

  /**
   * Copies each group of files into a new staged one, and returns the names of those that have
   * rows.
   */
  List<String> rewrite(List<List<String>> groups, boolean keepFailed) {
    TaskEnvironment shared = environment;
    if (groups.isEmpty()) {
      return List.of();
    }
    return spark
        .parallelize(
            groups.stream().map(group -> group.toArray(String[]::new)).toList(), groups.size())
        .flatMap(
            group -> {
              RowWriter writer = shared.newWriter();
              try (writer) {
                for (String file : group) {
                  shared.read(
                      file,
                      row -> {
                        if (keepFailed || !Rows.is(Status.FAILED, row)) {
                          writer.write(row);
                        }
                      });
                }
              }
              return writer.written().iterator();
            })
        .collect();
  }
}
