package io.flowsweep.logs;

import io.flowsweep.logs.flow.Field;
import io.flowsweep.logs.flow.Finding;
import io.flowsweep.logs.flow.Flow;
import io.flowsweep.logs.flow.LogText;
import io.flowsweep.logs.flow.Source;
import io.flowsweep.model.BadInputException;
import io.flowsweep.spark.SqlExpressions;
import java.sql.Timestamp;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.catalyst.plans.logical.LogicalPlan;
import org.apache.spark.sql.catalyst.plans.logical.Project;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.jspecify.annotations.Nullable;

/** Gives flows their classes and picks among them, by the user's expressions in Spark SQL. */
final class Selection {
  private static final String PACKED = "_flow";
  private static final String CLASS = Field.CLASS.heading();

  private final SparkSession session;
  private final List<Field> fields;
  private final @Nullable String label;
  private final @Nullable String where;

  /** Throws {@link BadInputException} for a mistake in an expression, before any log is read. */
  Selection(
      SparkSession session, List<Field> fields, @Nullable String label, @Nullable String where) {
    this.session = session;
    this.fields = fields;
    this.label = label;
    this.where = where;
    Dataset<Row> none = session.createDataFrame(List.<Row>of(), TableSchema.forSpark(fields));
    if (label != null) {
      check("--class", label, none);
      none = labelled(none);
    }
    if (where != null && !check("--where", where, none).equals(DataTypes.BooleanType)) {
      throw new BadInputException(
          "--where must be true or false for a flow, as in \"dst_port = 443\"");
    }
  }

  private static DataType check(String flag, String sql, Dataset<Row> flows) {
    Dataset<Row> result;
    try {
      // Spark takes a stray last word for an alias, but not inside parentheses.
      flows.select(functions.expr(sql));
      result = flows.select(functions.expr("(" + sql + "\n)"));
    } catch (Exception e) { // Spark throws its checked AnalysisException without declaring it.
      String gist = firstLine(e);
      throw new BadInputException(
          flag
              + ": "
              + (gist.startsWith("[UNRESOLVED_COLUMN") && gist.contains("`")
                  ? "this log has no column '%s'; it has %s. Text goes in single quotes"
                      .formatted(gist.split("`", -1)[1], String.join(", ", flows.columns()))
                  : gist));
    }
    LogicalPlan plan = result.queryExecution().analyzed();
    if (result.columns().length != 1
        || !plan.deterministic()
        || !(plan instanceof Project project
            && project.child().equals(flows.queryExecution().analyzed()))) {
      throw new BadInputException(
          flag
              + " must give one value for each flow, from that flow's columns alone and the same"
              + " each time");
    }
    return result.schema().fields()[0].dataType();
  }

  private static String firstLine(Throwable e) {
    return LogText.printable(SqlExpressions.gist(e).lines().findFirst().orElse(""));
  }

  private Dataset<Row> labelled(Dataset<Row> flows) {
    return label == null
        ? flows
        : flows.withColumn(CLASS, functions.expr(label).cast(DataTypes.StringType));
  }

  /** The expressions see starts that count from the first of all these flows. */
  Spool apply(Spool flows, SparkTasks spark) {
    List<Field> columns = fields;
    long origin = flows.survey().firstNanos;
    JavaRDD<Row> rows =
        flows
            .blocks()
            .onSpark()
            .flatMap(
                block ->
                    FlowBlock.unpack(block).stream()
                        .map(flow -> row(flow, columns, origin))
                        .iterator());
    Dataset<Row> table =
        labelled(
            session.createDataFrame(
                rows, TableSchema.forSpark(fields).add(PACKED, DataTypes.BinaryType)));
    Dataset<Row> picked = where == null ? table : table.where(where);
    boolean relabelled = label != null;
    JavaRDD<Row> kept =
        (relabelled ? picked.select(PACKED, CLASS) : picked.select(PACKED)).javaRDD();
    try {
      Spool spool =
          Spool.of(
              kept,
              spark,
              (input, out) ->
                  Source.over(
                      input,
                      row -> {
                        Flow flow = FlowBlock.unpack((byte[]) row.get(0)).get(0);
                        out.add(
                            relabelled
                                ? flow.labelled(
                                    row.isNullAt(1) ? null : LogText.printable(row.getString(1)))
                                : flow);
                      }));
      spool.survey().tally.add(Finding.FILTERED, flows.survey().records - spool.survey().records);
      return spool;
    } catch (Exception e) { // As above.
      Optional<Throwable> mistake = SqlExpressions.mistakeBehind(e);
      if (mistake.isPresent()) {
        throw new BadInputException(
            (label == null ? "--where" : where == null ? "--class" : "--where or --class")
                + ": "
                + firstLine(mistake.get()));
      }
      throw e;
    }
  }

  private static Row row(Flow flow, List<Field> fields, long originNanos) {
    @Nullable Object[] cells = new Object[fields.size() + 1];
    for (int i = 0; i < fields.size(); i++) {
      Field field = fields.get(i);
      cells[i] =
          field == Field.TIME
              ? Timestamp.from(Instant.ofEpochSecond(0, flow.timeNanos()))
              : field.of(flow, originNanos);
    }
    cells[fields.size()] = FlowBlock.pack(List.of(flow));
    return RowFactory.create(cells);
  }
}
