package io.flowsweep.run;

import static org.assertj.core.api.Assertions.assertThat;

import io.flowsweep.binding.Catalogue;
import io.flowsweep.parquet.RowWriter;
import io.flowsweep.results.Manifest;
import io.flowsweep.spark.SparkEngine;
import io.flowsweep.spark.SqlExpressions;
import io.flowsweep.spark.Sweep;
import io.flowsweep.store.ResultFolder;
import io.flowsweep.study.Study;
import io.flowsweep.study.reading.StudyReader;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.stream.LongStream;
import org.apache.hadoop.fs.LocalFileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.RawLocalFileSystem;
import org.apache.hadoop.fs.permission.FsPermission;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FileLedgerTest {
  private static final int LATE_FILES = 3;

  @TempDir java.nio.file.Path root;

  /** The local disk, on which something else happens during each rename. */
  public static final class BusyDisk extends LocalFileSystem {
    static final Queue<Runnable> MEANWHILE = new ConcurrentLinkedQueue<>();

    public BusyDisk() {
      super(
          new RawLocalFileSystem() {
            @Override
            public boolean rename(Path from, Path to) throws IOException {
              Runnable next = MEANWHILE.poll();
              if (next != null) {
                next.run();
              }
              return super.rename(from, to);
            }

            @Override
            public void setPermission(Path file, FsPermission permission) {
              // Hadoop would start a process for each file.
            }
          });
    }
  }

  private static Chunk.Report computed(TaskEnvironment setting, long index) throws IOException {
    Study study = setting.study();
    Object[] row = setting.shipped().value().borrow(0).row(index, List.of());
    ScenarioSummary summary = new ScenarioSummary(study, study.scenarios().get(0));
    summary.add(row);
    try (RowWriter writer = setting.newWriter()) {
      writer.write(row);
      return new Chunk.Report(
          new Chunk(0, index, index + 1, 1), index + 1, 1, 1, writer.written(), summary);
    }
  }

  @Test
  void filesThatComeDuringACommitAreKeptOnceAndLeaveNothingStaged() throws IOException {
    int points = RewriteJob.GROUP_FILES + LATE_FILES;
    var file =
        Files.writeString(
            root.resolve("t.yaml"),
            "model: moody\nsweep: {x: {from: 1, to: %d, step: 1}}".formatted(points));
    try (SparkEngine engine = SparkEngine.forStudy("local[1]")) {
      engine.context().hadoopConfiguration().set("fs.file.impl", BusyDisk.class.getName());
      engine.context().hadoopConfiguration().setBoolean("fs.file.impl.disable.cache", true);
      SqlExpressions expressions = new SqlExpressions(engine);
      Study study = new StudyReader(Catalogue.installed(), expressions).read(file, List.of());
      ResultFolder folder = engine.store(root.toString()).folder("t");
      TaskEnvironment setting =
          TaskEnvironment.of(engine.context(), new Sweep(engine, study, expressions), folder);
      FileLedger ledger =
          new FileLedger(
              folder,
              Manifest.starting("1", "{}", Map.of(), Map.of(), study.columns(), study.outline()),
              new RewriteJob(engine.context(), setting),
              new Inventory(study),
              List.of());
      for (int index = 0; index < points; index++) {
        Chunk.Report report = computed(setting, index);
        if (index < LATE_FILES) {
          BusyDisk.MEANWHILE.add(() -> ledger.add(0, report));
        } else {
          ledger.add(0, report);
        }
      }

      ledger.commit();
      ledger.mergeCommitted();
      ledger.mergeCommitted(); // The merged files are still in the last manifest.
      ledger.commit();

      assertThat(root.resolve("t/_staging")).isEmptyDirectory();
      Manifest manifest = folder.manifest().orElseThrow();
      assertThat(manifest.files()).hasSize(1 + LATE_FILES);
      assertThat(manifest.rowCount()).isEqualTo(points);
      List<Long> stored = new ArrayList<>();
      for (ResultFolder.StoredFile each : folder.dataFiles(manifest.files())) {
        setting.read(each.path(), row -> stored.add((Long) row[study.columnIndex("x")]));
      }
      assertThat(stored)
          .containsExactlyInAnyOrderElementsOf(LongStream.rangeClosed(1, points).boxed().toList());
    }
  }
}
