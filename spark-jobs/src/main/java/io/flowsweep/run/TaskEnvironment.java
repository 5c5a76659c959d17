package io.flowsweep.run;

import io.flowsweep.binding.Cells;
import io.flowsweep.parquet.RowReader;
import io.flowsweep.parquet.RowWriter;
import io.flowsweep.results.Column;
import io.flowsweep.results.ColumnType;
import io.flowsweep.spark.ShippedStudy;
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

/** What every task of a run needs: the study, the file system's settings, and where to write. */
record TaskEnvironment(
    Broadcast<ShippedStudy> shipped,
    Broadcast<SerializableConfiguration> hadoop,
    String staging,
    String sparkSchema)
    implements Serializable {

  static TaskEnvironment of(JavaSparkContext spark, Sweep sweep, ResultFolder folder) {
    return new TaskEnvironment(
        sweep.shipped(),
        spark.broadcast(new SerializableConfiguration(spark.hadoopConfiguration())),
        folder.staging(),
        SparkTypes.schema(sweep.study().columns()).json());
  }

  Study study() {
    return shipped.value().study();
  }

  RowWriter newWriter() {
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
