package io.flowsweep.logs;

import io.flowsweep.hadoop.SharedStorage;
import io.flowsweep.hadoop.Storage;
import io.flowsweep.logs.flow.Field;
import io.flowsweep.parquet.ColumnFile;
import io.flowsweep.spark.Packed;
import java.io.IOException;
import java.io.Serializable;
import java.util.Iterator;
import java.util.List;
import java.util.TreeMap;
import java.util.UUID;
import java.util.stream.IntStream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.jspecify.annotations.Nullable;

/** Sorts flows by time, and has each task write one stretch of them to a scratch folder. */
record TableWriting(
    List<Field> fields,
    boolean csv,
    Path scratch,
    @Nullable String mark,
    long originNanos,
    double meanGapNanos,
    Tasks.Settings hadoop)
    implements Serializable {

  /** The names of the files in their order, and the profile of all flows. */
  record Written(TreeMap<Integer, String> files, Profile profile) implements Serializable {
    Written merge(Written other) {
      files.putAll(other.files);
      return new Written(files, profile.merge(other.profile));
    }
  }

  static Written write(Spool flows, List<Field> fields, TableOut out) throws IOException {
    Tasks tasks = flows.tasks();
    Survey survey = flows.survey();
    double meanGap = (survey.lastNanos - survey.firstNanos) / Math.max(1.0, survey.records - 1.0);
    String mark = tasks.isOnOneMachine() ? null : out.leaveMark();
    TableWriting writing =
        new TableWriting(
            fields, out.isCsv(), out.scratch(), mark, survey.firstNanos, meanGap, tasks.hadoop());
    List<Survey.Place> cuts = survey.cuts(flows.parts());
    Parts stretches =
        flows.dealt(
            cuts.size() + 1,
            bytes -> {
              FlowBlock block = new FlowBlock(bytes);
              return Spool.deal(
                  IntStream.range(0, block.count()).boxed().toList(),
                  row -> stretchOf(block, row, cuts),
                  block::select);
            });
    return Progress.watch(
        tasks,
        survey.records,
        "flows",
        flows.parts() > 2,
        progress ->
            stretches
                .map(
                    (number, blocks) ->
                        List.of(Packed.of(writing.write(number, blocks, progress))).iterator())
                .merged(Written::merge));
  }

  private static int stretchOf(FlowBlock block, int row, List<Survey.Place> cuts) {
    int low = 0;
    for (int high = cuts.size(); low < high; ) {
      int middle = (low + high) >>> 1;
      if (cuts.get(middle)
          .isAfter(block.longAt(row, FlowBlock.TIME), block.longAt(row, FlowBlock.RANK))) {
        high = middle;
      } else {
        low = middle + 1;
      }
    }
    return low;
  }

  private Written write(int number, Iterator<byte[]> blocks, Progress progress) throws IOException {
    Stretch flows = new Stretch(blocks);
    Written written = new Written(new TreeMap<>(), new Profile(flows, meanGapNanos));
    if (flows.isEmpty()) {
      return written;
    }
    Configuration settings = hadoop.get();
    if (mark != null) {
      SharedStorage.require(mark, settings);
    }
    // Spark may run a task twice at once.
    Path file = new Path(scratch, UUID.randomUUID().toString());
    if (csv) {
      Storage.inTask(file, settings)
          .put(file, out -> CsvPart.write(flows, fields, originNanos, out));
    } else {
      writeParquet(flows, file, settings);
    }
    written.files().put(number, file.getName());
    progress.add(flows.size());
    return written;
  }

  private void writeParquet(Stretch flows, Path path, Configuration settings) throws IOException {
    try (ColumnFile file =
        new ColumnFile(path, settings, TableSchema.forParquet(fields), flows.size())) {
      for (Field field : fields) {
        flows.addColumn(field, originNanos, file);
      }
      file.finish();
    }
  }
}
