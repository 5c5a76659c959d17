package io.flowsweep.export;

import io.flowsweep.hadoop.Storage;
import io.flowsweep.model.BadInputException;
import io.flowsweep.spark.QueryResult;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.Serializable;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.util.Iterator;
import java.util.Set;
import java.util.TreeSet;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.mapreduce.Job;
import org.apache.hadoop.mapreduce.TaskAttemptID;
import org.apache.hadoop.mapreduce.task.TaskAttemptContextImpl;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.execution.datasources.OutputWriter;
import org.apache.spark.sql.execution.datasources.OutputWriterFactory;
import org.apache.spark.sql.execution.datasources.parquet.ParquetFileFormat;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import scala.collection.immutable.Map$;

/** Writes the rows of one partition straight to a file, on an executor. */
interface PartWriter<T> extends Serializable {
  void write(Iterator<T> rows, Path file, Configuration hadoop) throws IOException;

  static PartWriter<Row> lines(LineFormat format) {
    return (rows, file, hadoop) -> {
      try (Writer out =
          new BufferedWriter(
              new OutputStreamWriter(
                  Storage.withoutChecksums(file, hadoop).create(file), StandardCharsets.UTF_8))) {
        while (rows.hasNext()) {
          out.append(format.line(QueryResult.cells(rows.next()))).append('\n');
        }
      }
    };
  }

  /** Returns Spark's writer of Parquet, which needs what this adds to the job's configuration. */
  static PartWriter<InternalRow> parquet(SparkSession spark, Job job, StructType schema) {
    ParquetFileFormat format = new ParquetFileFormat();
    Set<String> names = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
    for (StructField field : schema.fields()) {
      if (!names.add(field.name())) {
        throw new BadInputException(
            "Parquet needs distinct column names, but two are `"
                + field.name()
                + "`; rename with AS");
      }
      if (!format.supportDataType(field.dataType())) {
        throw new BadInputException(
            "Parquet has no type %s, that of `%s`; change it with CAST"
                .formatted(field.dataType().sql(), field.name()));
      }
    }
    OutputWriterFactory factory = format.prepareWrite(spark, job, Map$.MODULE$.empty(), schema);
    return (rows, file, hadoop) -> {
      OutputWriter out =
          factory.newInstance(
              file.toString(), schema, new TaskAttemptContextImpl(hadoop, new TaskAttemptID()));
      try {
        rows.forEachRemaining(out::write);
      } finally {
        out.close();
      }
    };
  }
}
