package io.flowsweep.spark;

import io.flowsweep.grid.DecimalArithmetic;
import io.flowsweep.model.BadInputException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.DoubleBinaryOperator;
import java.util.function.LongBinaryOperator;
import java.util.function.UnaryOperator;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.api.java.UDF1;
import org.apache.spark.sql.api.java.UDF2;
import org.apache.spark.sql.api.java.UDF3;
import org.apache.spark.sql.catalyst.expressions.AttributeReference;
import org.apache.spark.sql.catalyst.expressions.BinaryComparison;
import org.apache.spark.sql.catalyst.expressions.Cast;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.catalyst.expressions.Literal;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.IntegralType;
import org.apache.spark.sql.types.NumericType;
import org.apache.spark.sql.types.StringType;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;
import scala.Function1;

/**
 * Makes a study's SQL calculate as a person does: in decimal, and with no whole number wrapping
 * around. An SQL function is handed the expression once Spark has typed it, and replaces each
 * operation by one of the same type. The replacements are written in SQL, since the constructors of
 * Spark's expressions, and every method with a Seq, differ between its versions.
 *
 * <p>That is exact up to 15 digits. Longer numbers, such as thirds, are equal if they differ by
 * under 2e-15 of their size. FLOAT and a bare DECIMAL mean DOUBLE, and a comparison with null or
 * NaN does not hold.
 */
final class Arithmetic {
  private static final String PREFIX = "flowsweep_";
  private static final String FUNCTION = PREFIX + "arithmetic";

  private interface OnDoubles extends DoubleBinaryOperator, Serializable {}

  private interface OnWholes extends LongBinaryOperator, Serializable {}

  /** By the name of Spark's class for the operation. */
  private static final Map<String, OnDoubles> DECIMAL =
      Map.of(
          "Add", DecimalArithmetic::add,
          "Subtract", (a, b) -> DecimalArithmetic.add(a, -b),
          "Multiply", DecimalArithmetic::multiply,
          "Divide", DecimalArithmetic::divide,
          "Remainder", DecimalArithmetic::remainder,
          "Pmod", DecimalArithmetic::positiveRemainder);

  private static final Set<String> DIVISIONS = Set.of("Divide", "Remainder", "Pmod");
  private static final Map<String, OnWholes> EXACT =
      Map.of(
          "Add", Math::addExact, "Subtract", Math::subtractExact, "Multiply", Math::multiplyExact);
  private static final Set<String> TIDIED =
      Set.of("Pow", "Sqrt", "Cbrt", "Exp", "Logarithm", "Log2", "Log10");

  private final SparkSession session;
  private final Map<List<Object>, Expression> analysed = new HashMap<>();

  private Arithmetic(SparkSession session) {
    this.session = session;
  }

  /** Returns a study's expression, for a session that {@link #install} has prepared. */
  static Column of(String sql) {
    return functions.expr(FUNCTION + "(" + sql + "\n)");
  }

  @SuppressWarnings({"unchecked", "rawtypes"}) // The argument's class differs with Scala's version.
  static void install(SparkSession session) {
    DECIMAL.forEach((name, operation) -> register(session, name, operation));
    register(session, "compare", DecimalArithmetic::compare);
    EXACT.forEach(
        (name, operation) -> {
          UDF3<Long, Long, Double, @Nullable Long> exact =
              (a, b, limit) -> a == null || b == null ? null : exactly(operation, a, b, limit);
          session.udf().register(PREFIX + "whole" + name, exact, DataTypes.LongType);
        });
    UDF1<Double, @Nullable Double> tidy = x -> x == null ? null : DecimalArithmetic.tidy(x);
    session.udf().register(PREFIX + "tidy", tidy, DataTypes.DoubleType);
    UDF2<Double, Double, @Nullable Double> fitting =
        (x, limit) -> x == null || x.isNaN() ? null : fitting(x, limit);
    session.udf().register(PREFIX + "fitting", fitting, DataTypes.DoubleType);
    Arithmetic arithmetic = new Arithmetic(session);
    Function1<scala.collection.Iterable<Expression>, Expression> builder =
        arguments -> arithmetic.corrected(arguments.iterator().next());
    session
        .sessionState()
        .functionRegistry()
        .createOrReplaceTempFunction(FUNCTION, (Function1) builder, "java_udf");
  }

  /**
   * As in SQL, a division by zero is null. So is a comparison with NaN, which SQL ranks highest.
   */
  private static void register(SparkSession session, String name, OnDoubles operation) {
    boolean divides = DIVISIONS.contains(name);
    boolean compares = !DECIMAL.containsKey(name);
    UDF2<Double, Double, @Nullable Double> function =
        (a, b) ->
            a == null || b == null || (divides && b == 0) || (compares && (a.isNaN() || b.isNaN()))
                ? null
                : operation.applyAsDouble(a, b);
    session.udf().register(PREFIX + name, function, DataTypes.DoubleType);
  }

  private static long exactly(OnWholes operation, long a, long b, double limit) {
    try {
      long result = operation.applyAsLong(a, b);
      if (limit >= 0x1p63 || (-limit <= (double) result && (double) result < limit)) {
        return result;
      }
    } catch (ArithmeticException beyondLongs) {
      // It gets the same words as the overflow of a shorter type.
    }
    throw new ArithmeticException(
        "whole numbers overflow at %s and %s; write one of them with an exponent, as in 1e0 * %s"
            .formatted(a, b, a));
  }

  private static double fitting(double value, double limit) {
    if (Double.isFinite(value) && (value < -limit || value >= limit)) {
      throw new ArithmeticException(
          value + " is too large for that type of whole number; round() gives a double");
    }
    return value;
  }

  private Expression corrected(Expression written) {
    Expression node = mapChildren(written, this::corrected);
    List<Expression> operands = children(node);
    String name = node.getClass().getSimpleName();
    if (node instanceof BinaryComparison comparison && !name.equals("EqualNullSafe")) {
      // To compare the label '2.5' with a whole number, SQL would cut it down to 2.
      List<Expression> uncut = operands.stream().map(Arithmetic::uncut).toList();
      return uncut.stream()
              .anyMatch(side -> isDouble(side) || isText(side) != isText(operands.get(0)))
          ? sql(call("compare", "double(a), double(b)") + comparison.symbol() + " 0", uncut)
          : node;
    }
    if (operands.isEmpty() || !(node.dataType() instanceof NumericType)) {
      return node;
    }
    if (node instanceof Cast
        && operands.get(0) instanceof Literal text
        && isText(text)
        && node.eval(null) == null) {
      throw new BadInputException(
          "'" + text + "' is text, where a number is needed; write a name without quotes");
    }
    if (isDouble(node)) {
      if (DECIMAL.containsKey(name)) {
        return sql(call(name, "a, b"), operands);
      }
      return TIDIED.contains(name) ? sql(call("tidy", "a"), List.of(node)) : node;
    }
    Expression checked = node.dataType() instanceof IntegralType ? checked(node, name) : node;
    // Some functions insist on a constant, and SQL takes no call of ours for one.
    return checked != node && node.foldable()
        ? new Literal(checked.eval(null), node.dataType())
        : checked;
  }

  /** Returns an operation that gives a whole number, made to fail where the number does not fit. */
  private Expression checked(Expression node, String name) {
    List<Expression> operands = children(node);
    DataType type = node.dataType();
    String limit = Math.scalb(1.0, Byte.SIZE * type.defaultSize() - 1) + "D";
    if (EXACT.containsKey(name)) {
      String exact = call("whole" + name, "bigint(a), bigint(b), " + limit);
      return sql("CAST(" + exact + " AS " + type.sql() + ")", operands);
    }
    boolean narrows =
        node.prettyName().equals("cast") || name.equals("Floor") || name.equals("Ceil");
    Expression operand = operands.get(0);
    if (narrows
        && (isDouble(operand)
            || (operand.dataType() instanceof IntegralType from
                && from.defaultSize() > type.defaultSize()))) {
      String fitting = call("fitting", "double(a), " + limit);
      Expression guarded =
          sql("CAST(" + fitting + " AS " + operand.dataType().sql() + ")", operands);
      return mapChildren(node, child -> guarded);
    }
    return node;
  }

  private static String call(String function, String arguments) {
    return PREFIX + function + "(" + arguments + ")";
  }

  /** Returns the expression that some SQL makes of the operands a and b. */
  private Expression sql(String template, List<Expression> operands) {
    StructType columns = new StructType();
    for (Expression operand : operands) {
      columns = columns.add(columns.fields().length == 0 ? "a" : "b", operand.dataType());
    }
    StructType schema = columns;
    Expression form =
        analysed.computeIfAbsent(
            List.of(template, schema),
            key -> {
              List<Expression> aliases = new ArrayList<>();
              session
                  .createDataFrame(List.<Row>of(), schema)
                  .select(functions.expr(template).as("result"))
                  .queryExecution()
                  .analyzed()
                  .mapExpressions(
                      alias -> {
                        aliases.add(alias);
                        return alias;
                      });
              return children(aliases.get(0)).get(0);
            });
    return filled(form, operands);
  }

  private static Expression filled(Expression form, List<Expression> operands) {
    return form instanceof AttributeReference column
        ? operands.get(column.name().equals("a") ? 0 : 1)
        : mapChildren(form, child -> filled(child, operands));
  }

  private static Expression uncut(Expression side) {
    return side instanceof Cast cast
            && isText(cast.child())
            && cast.dataType() instanceof NumericType
        ? cast.child()
        : side;
  }

  private static boolean isDouble(Expression node) {
    return node.dataType().equals(DataTypes.DoubleType);
  }

  private static boolean isText(Expression node) {
    return node.dataType() instanceof StringType;
  }

  private static List<Expression> children(Expression node) {
    List<Expression> children = new ArrayList<>();
    mapChildren(
        node,
        child -> {
          children.add(child);
          return child;
        });
    return children;
  }

  private static Expression mapChildren(Expression node, UnaryOperator<Expression> step) {
    return node.mapChildren(step::apply);
  }
}
