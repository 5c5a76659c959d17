package io.flowsweep.report;

import static java.util.Objects.requireNonNull;

import io.flowsweep.binding.Cells;
import io.flowsweep.parquet.RowReader;
import io.flowsweep.results.Column;
import io.flowsweep.results.ColumnType;
import io.flowsweep.results.Manifest;
import io.flowsweep.spark.FileTasks;
import io.flowsweep.spark.Packed;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.lang3.SerializationUtils;
import org.apache.hadoop.fs.Path;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.util.SerializableConfiguration;

/**
 * Passes over a stored table on the executors, with no shuffle. Only the summaries reach the
 * driver.
 */
final class TableScan {
  private final JavaSparkContext spark;
  private final Broadcast<SerializableConfiguration> hadoop;
  private final Manifest manifest;
  private final List<String> files;

  TableScan(JavaSparkContext spark, Manifest manifest, List<String> files) {
    this.spark = spark;
    this.hadoop = spark.broadcast(new SerializableConfiguration(spark.hadoopConfiguration()));
    this.manifest = manifest;
    this.files = files;
  }

  /** Returns a copy of each scenario's empty fold that has seen these columns of all its rows. */
  <T extends RowFold<T>> Map<String, T> fold(Map<String, T> empty, Stream<String> columns) {
    if (files.isEmpty() || empty.isEmpty()) {
      return empty;
    }
    Broadcast<byte[]> start = spark.broadcast(Packed.of(new HashMap<>(empty)));
    Broadcast<SerializableConfiguration> settings = hadoop;
    List<String> names = manifest.columns().stream().map(Column::name).toList();
    Set<String> wanted =
        Stream.concat(columns, Stream.of(Column.SCENARIO.name(), Column.STATUS.name()))
            .collect(Collectors.toSet());
    int scenario = names.indexOf(Column.SCENARIO.name());
    // A run that is cut short while an axis turns from whole numbers to doubles leaves files of
    // both.
    int[] widened =
        manifest.complete()
            ? new int[0]
            : IntStream.range(0, names.size())
                .filter(i -> manifest.columns().get(i).type().scalar() == ColumnType.Scalar.DOUBLE)
                .toArray();
    JavaRDD<byte[]> parts =
        FileTasks.of(spark, files)
            .mapPartitions(
                paths -> {
                  HashMap<String, T> folds = SerializationUtils.deserialize(start.value());
                  while (paths.hasNext()) {
                    RowReader.read(
                        new Path(paths.next()),
                        settings.value().value(),
                        names,
                        wanted,
                        row -> {
                          T fold = folds.get(scenario < 0 ? "" : row[scenario]);
                          if (fold != null) {
                            fold.add(Cells.widen(row, widened));
                          }
                        });
                  }
                  return List.of(Packed.of(folds)).iterator();
                });
    return Packed.<HashMap<String, T>>merged(
        parts,
        (ours, theirs) -> {
          ours.forEach((label, fold) -> fold.merge(requireNonNull(theirs.get(label))));
          return ours;
        });
  }
}
