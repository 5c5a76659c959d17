package io.flowsweep.run;

import io.flowsweep.binding.Cells;
import io.flowsweep.hadoop.SharedStorage;
import io.flowsweep.parquet.RowReader;
import io.flowsweep.parquet.RowWriter;
import io.flowsweep.results.Column;
import io.flowsweep.results.ColumnType;
import io.flowsweep.spark.Shipment;
import io.flowsweep.spark.SparkTypes;
import io.flowsweep.spark.Sweep;
import io.flowsweep.store.ResultFolder;
import io.flowsweep.study.Study;
import java.io.IOException;
import java.io.Serializable;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.hadoop.fs.Path;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.util.SerializableConfiguration;
import org.jspecify.annotations.Nullable;

/**
 * What every task of a run needs: the study, the file system's settings, and where to write.
 *
 * @param mark a file that the driver has written beside the rows; null if tasks run in its JVM
 */
record TaskEnvironment(
    Shipment shipped,
    Broadcast<SerializableConfiguration> hadoop,
    String staging,
    @Nullable String mark,
    String sparkSchema)
    implements Serializable {

  static TaskEnvironment of(JavaSparkContext spark, Sweep sweep, ResultFolder folder)
      throws IOException {
    return new TaskEnvironment(
        sweep.shipped(),
        spark.broadcast(new SerializableConfiguration(spark.hadoopConfiguration())),
        folder.staging(),
        spark.isLocal() ? null : folder.leaveMark(),
        SparkTypes.schema(sweep.study().columns()).json());
  }

  Study study() {
    return shipped.value().study();
  }

  private void requireSharedStorage() throws IOException {
    if (mark != null) {
      SharedStorage.require(mark, hadoop.value().value());
    }
  }

  RowWriter newWriter() throws IOException {
    requireSharedStorage();
    Set<String> outputs =
        study().scenarios().stream()
            .flatMap(scenario -> scenario.outputColumns().stream())
            .map(Column::name)
            .collect(Collectors.toSet());
    return new RowWriter(
        new Path(staging, ResultFolder.newFileName()),
        hadoop.value().value(),
        study().columns(),
        outputs,
        sparkSchema);
  }

  void read(String file, RowReader.Visitor visitor) throws IOException {
    requireSharedStorage();
    List<Column> columns = study().columns();
    // Only an axis or a derived value can have been stored as a whole number and be a double now.
    int[] widened =
        study().scenarios().stream()
            .flatMap(scenario -> scenario.inputColumns().stream())
            .mapToInt(column -> study().columnIndex(column.name()))
            .distinct()
            .filter(i -> columns.get(i).type().scalar() == ColumnType.Scalar.DOUBLE)
            .toArray();
    RowReader.read(
        new Path(file),
        hadoop.value().value(),
        columns,
        row -> visitor.visit(Cells.widen(row, widened)));
  }
}
