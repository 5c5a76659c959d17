package io.flowsweep.spark;

import static java.util.Objects.requireNonNull;

import io.flowsweep.model.BadInputException;
import io.flowsweep.results.Column;
import io.flowsweep.results.ColumnType;
import io.flowsweep.results.Views;
import io.flowsweep.study.Expression;
import io.flowsweep.study.Scenario;
import io.flowsweep.study.Study;
import io.flowsweep.study.evaluation.GridCursor;
import java.io.Serializable;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.lang3.stream.Streams;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.function.MapPartitionsFunction;
import org.apache.spark.sql.AnalysisException;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Encoders;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.functions;
import org.jspecify.annotations.Nullable;

/**
 * A study's points on Spark, with no shuffle: a task decodes them from their indices, and Spark SQL
 * derives and filters if the study asks for it.
 */
public final class Sweep {
  private static final Column INDEX = new Column("_index", ColumnType.BIGINT, "", "", false);
  private static final long MOST_COUNTED = 5_000_000;
  private static final long SAMPLED_POINTS = 20_000;

  private final SparkEngine engine;
  private final Study study;
  private final List<ColumnType> expressionTypes;
  private @Nullable Shipment shipped;

  /** A point that {@code where} keeps, with its derived cells. */
  public record Point(long index, List<@Nullable Object> derived) {
    /** Returns a point of a scenario that derives nothing. */
    public static Point at(long index) {
      return new Point(index, List.of());
    }
  }

  public Sweep(SparkEngine engine, Study study, SqlExpressions expressions) {
    this.engine = engine;
    this.study = study;
    this.expressionTypes = expressions.types();
  }

  /** Gives the indices of a task, on its executor. A negative one is a mark that passes through. */
  public interface Indices extends Serializable {
    Iterator<Long> of(int task);
  }

  /** Broadcasts the study on first use, so that planning one with no SQL starts no Spark. */
  public synchronized Shipment shipped() {
    if (shipped == null) {
      shipped = Shipment.of(engine.context(), new ShippedStudy(study, expressionTypes));
    }
    return shipped;
  }

  public Study study() {
    return study;
  }

  public static boolean needsSql(Scenario scenario) {
    return scenario.where() != null || !scenario.derived().isEmpty();
  }

  /** Returns how many points of a scenario {@code where} keeps. This passes over its whole grid. */
  public long count(Scenario scenario) {
    IndexSlices all =
        IndexSlices.all(scenario.grid().points(), engine.context().defaultParallelism());
    return blamingExpressions(candidates(scenario, all)::count);
  }

  /** Returns the share of a scenario's grid that {@code where} keeps, in a scattered sample. */
  public double keptShare(Scenario scenario) {
    IndexSlices sample = IndexSlices.scattered(scenario.grid().points(), SAMPLED_POINTS, 1);
    return blamingExpressions(candidates(scenario, sample)::count) / (double) sample.count(0);
  }

  /** Returns short runs of consecutive points from all over a scenario's grid. */
  public List<Point> sample(Scenario scenario, int runs, int length) {
    IndexSlices sample = IndexSlices.scattered(scenario.grid().points(), runs, length);
    if (!needsSql(scenario)) {
      return Streams.of(sample.indices(0)).map(Point::at).toList();
    }
    return blamingExpressions(candidates(scenario, sample)::collectAsList).stream()
        .map(Sweep::point)
        .toList();
  }

  /** Returns the points that {@code where} keeps of each task's indices, with no shuffle. */
  public JavaRDD<Point> points(Scenario scenario, int tasks, Indices indices) {
    if (needsSql(scenario)) {
      return candidates(scenario, tasks, indices).javaRDD().map(Sweep::point);
    }
    return engine
        .context()
        .parallelize(IntStream.range(0, tasks).boxed().toList(), tasks)
        .mapPartitions(task -> mapped(indices.of(task.next()), Point::at));
  }

  /** Returns whether the grid is small enough to try {@code where} on every point beforehand. */
  public static boolean countable(Study study) {
    return study.gridPoints() <= MOST_COUNTED;
  }

  /** Throws {@link BadInputException} if the grid is countable and {@code where} leaves nothing. */
  public void requirePoints() {
    if (countable(study)
        && study.scenarios().stream().allMatch(scenario -> scenario.where() != null)
        && study.scenarios().stream().allMatch(scenario -> count(scenario) == 0)) {
      throw emptyGrid(study);
    }
  }

  /** Runs a job, and throws what {@link #blame} makes of its failure. */
  public <T> T blamingExpressions(Supplier<T> job) {
    try {
      return job.get();
    } catch (Exception e) { // Spark throws checked exceptions without declaring them.
      throw blame(e);
    }
  }

  /**
   * Returns what to throw for a failed job: SQL that fails on some point is the study's mistake.
   */
  public RuntimeException blame(Exception failure) {
    List<String> places =
        study.scenarios().stream()
            .flatMap(
                scenario ->
                    Stream.concat(
                        scenario.derived().stream().map(Scenario.Derived::expression),
                        Stream.ofNullable(scenario.where())))
            .map(expression -> expression.at().toString())
            .distinct()
            .toList();
    Optional<Throwable> mistake =
        SqlExpressions.mistakeBehind(failure)
            .filter(cause -> !(cause instanceof AnalysisException));
    return mistake.isPresent() && !places.isEmpty()
        ? new BadInputException(
            String.join(" or ", places)
                + ": the expression fails at some point: "
                + SqlExpressions.gist(mistake.get()))
        : new IllegalStateException(failure);
  }

  public static BadInputException emptyGrid(Study study) {
    return new BadInputException(
        requireNonNull(study.scenarios().get(0).where()).at()
            + ": where: no point meets the condition, so the grid is empty");
  }

  private Dataset<Row> candidates(Scenario scenario, IndexSlices slices) {
    return candidates(scenario, slices.tasks(), slices::indices);
  }

  /** Returns the index and the derived values of each point that {@code where} keeps. */
  private Dataset<Row> candidates(Scenario scenario, int tasks, Indices indices) {
    int number = study.scenarios().indexOf(scenario);
    Shipment source = shipped();
    MapPartitionsFunction<Row, Row> decode =
        input -> {
          GridCursor cursor = new GridCursor(source.value().study().scenarios().get(number));
          return mapped(
              indices.of(TaskContext.getPartitionId()),
              index -> {
                @Nullable Object[] cells = new Object[1 + cursor.width()];
                cells[0] = index;
                if (index >= 0) {
                  cursor.moveTo(index);
                  for (int i = 1; i < cells.length; i++) {
                    cells[i] = cursor.cell(i - 1);
                  }
                }
                return SparkTypes.row(cells);
              });
        };
    List<Column> decoded =
        Stream.concat(Stream.of(INDEX), scenario.gridColumns().stream()).toList();
    Dataset<Row> points =
        engine
            .session()
            .range(0, tasks, 1, tasks)
            .toDF()
            .mapPartitions(decode, Encoders.row(SparkTypes.schema(decoded)));
    var isPoint = functions.col(INDEX.name()).geq(0);
    for (Scenario.Derived derived : scenario.derived()) {
      var value =
          Arithmetic.of(derived.expression().sql())
              .cast(SparkTypes.dataType(derived.column().type()));
      points = points.withColumn(derived.column().name(), functions.when(isPoint, value));
    }
    Expression where = scenario.where();
    return (where == null
            ? points
            : points.filter(functions.not(isPoint).or(Arithmetic.of(where.sql()))))
        .select(
            INDEX.name(),
            scenario.derived().stream()
                .map(derived -> Views.quote(derived.column().name()))
                .toArray(String[]::new));
  }

  private static Point point(Row candidate) {
    @Nullable Object[] derived = new Object[candidate.length() - 1];
    for (int i = 0; i < derived.length; i++) {
      derived[i] = withoutNaN(SparkTypes.fromSpark(candidate.get(i + 1)));
    }
    return new Point(candidate.getLong(0), Arrays.asList(derived));
  }

  private static @Nullable Object withoutNaN(@Nullable Object cell) {
    if (cell instanceof Double number) {
      return number.isNaN() ? null : number;
    }
    return cell instanceof List<?> list ? list.stream().map(Sweep::withoutNaN).toList() : cell;
  }

  static <A, B> Iterator<B> mapped(Iterator<A> source, Function<A, B> step) {
    return new Iterator<>() {
      @Override
      public boolean hasNext() {
        return source.hasNext();
      }

      @Override
      public B next() {
        return step.apply(source.next());
      }
    };
  }
}
