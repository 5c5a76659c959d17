package io.flowsweep.spark;

import io.flowsweep.model.BadInputException;
import io.flowsweep.results.Column;
import io.flowsweep.results.ColumnType;
import io.flowsweep.study.ExpressionChecker;
import io.flowsweep.text.Spelling;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.spark.SparkThrowable;
import org.apache.spark.sql.AnalysisException;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.catalyst.plans.logical.LeafNode;
import org.apache.spark.sql.catalyst.plans.logical.LogicalPlan;
import org.apache.spark.sql.catalyst.plans.logical.Project;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.DataType;

/**
 * Has Spark analyse a study's expressions, on the driver. A study with none does not start Spark.
 */
public final class SqlExpressions implements ExpressionChecker {
  private static final Pattern UNKNOWN_NAME =
      Pattern.compile("(?s)\\[UNRESOLVED_COLUMN.*?`([^`]*)`.*");

  private final SparkEngine engine;
  private final List<ColumnType> types = new ArrayList<>();

  public SqlExpressions(SparkEngine engine) {
    this.engine = engine;
  }

  @Override
  public ColumnType typeOf(String sql, List<Column> columns) {
    Dataset<Row> inputs =
        engine.session().createDataFrame(List.<Row>of(), SparkTypes.schema(columns));
    Dataset<Row> result;
    try {
      result = inputs.select(functions.expr(sql));
      // Spark takes a stray last word for an alias, but not inside parentheses.
      inputs.select(functions.expr("(" + sql + "\n)"));
    } catch (Exception e) { // Spark throws its checked AnalysisException without declaring it.
      throw new BadInputException(explain(e, columns));
    }
    LogicalPlan plan = result.queryExecution().analyzed();
    if (result.columns().length != 1
        || !plan.deterministic()
        || !(plan instanceof Project project && project.child() instanceof LeafNode)) {
      throw new BadInputException(
          "an expression must give one value for each point, from that point's axes alone");
    }
    DataType type = result.schema().fields()[0].dataType();
    ColumnType columnType = SparkTypes.columnType(type);
    if (columnType == null) {
      throw new BadInputException(
          "the expression gives "
              + type.simpleString()
              + "; it must give numbers, text, booleans or arrays of them");
    }
    try {
      inputs.select(Arithmetic.of(sql));
    } catch (BadInputException e) {
      throw e;
    } catch (Exception e) { // Whole constants are calculated here.
      throw new BadInputException(explain(mistakeBehind(e).orElse(e), columns));
    }
    types.add(columnType);
    return columnType;
  }

  /** Returns the types found so far, in order, for executors to rebuild the study with. */
  List<ColumnType> types() {
    return types;
  }

  private static String explain(Throwable e, List<Column> columns) {
    String message = gist(e);
    Matcher unknown = UNKNOWN_NAME.matcher(message);
    if (unknown.matches()) {
      return "'%s' is not an axis or an earlier derived value; %s"
          .formatted(
              unknown.group(1),
              Spelling.suggest(unknown.group(1), columns.stream().map(Column::name).toList()));
    }
    return message.lines().filter(line -> !line.isBlank()).findFirst().orElse(message);
  }

  /** Returns the cause of a failure that lies in the SQL or in the values that it met, if any. */
  public static Optional<Throwable> mistakeBehind(Throwable failure) {
    // The SQL standard gives errors in data the class 22; P0001 is raise_error.
    return Stream.iterate(failure, Objects::nonNull, Throwable::getCause)
        .filter(
            cause ->
                cause instanceof AnalysisException
                    || cause instanceof ArithmeticException
                    || (cause instanceof SparkThrowable error
                        && String.valueOf(error.getSqlState()).matches("22...|P0001")))
        .findFirst();
  }

  /** Returns what Spark has to say of a mistake in SQL, without its query plan. */
  public static String gist(Throwable e) {
    String message =
        e instanceof AnalysisException analysis
            ? analysis.getSimpleMessage()
            : String.valueOf(e.getMessage());
    return message.replaceAll(" SQLSTATE: \\w+", "").strip();
  }
}
