package io.flowsweep.search;

import io.flowsweep.grid.Grid;
import io.flowsweep.grid.Sampling;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.exception.TooManyEvaluationsException;
import org.apache.commons.math3.optim.InitialGuess;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.SimpleBounds;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.nonlinear.scalar.ObjectiveFunction;
import org.apache.commons.math3.optim.nonlinear.scalar.noderiv.CMAESOptimizer;
import org.apache.commons.math3.random.Well19937c;

/**
 * Minimises a function that may jump, be constrained or be undefined in places, using only the
 * order of its values. The whole box is scanned, the best places are refined, and the result is
 * deterministic.
 *
 * <p>Few whole values are all tried. One variable is refined by halving steps, which on a
 * constraint is bisection. Several are refined by CMA-ES, which can follow a constraint that runs
 * aslant.
 *
 * <p>Few means up to 512 combinations. The scan has 64 or more points a variable, and its three
 * best places are refined to 1e-9 of their values.
 */
public final class BlackBoxSearch {
  private static final int MOST_ENUMERATED = 512;
  private static final int SCAN_POINTS = 64;
  private static final int STARTS = 3;
  private static final int MOST_GUESSES = 16;
  private static final double ACCURACY = 1e-9;

  /** Ends the refinement of a value of 0, beside which no step is small. */
  private static final double SMALLEST_STEP = 1e-24;

  private final List<Variable> variables;
  private final Function<List<Double>, Merit> function;
  private final Consumer<Supplier<List<List<Double>>>> forecasts;
  private final Map<List<Double>, Merit> tried = new HashMap<>();
  private List<Double> best = List.of();

  private BlackBoxSearch(
      List<Variable> variables,
      Function<List<Double>, Merit> function,
      Consumer<Supplier<List<List<Double>>>> forecasts) {
    this.forecasts = forecasts;
    this.variables = variables;
    this.function = function;
  }

  /** Returns the best values found, feasible or not. */
  public static List<Double> minimize(
      List<Variable> variables, Function<List<Double>, Merit> function) {
    return minimize(variables, function, forecast -> {});
  }

  /**
   * Returns the same, and tells {@code forecasts} now and then how to find the values that it is
   * likely to try next. Finding them changes nothing.
   */
  public static List<Double> minimize(
      List<Variable> variables,
      Function<List<Double>, Merit> function,
      Consumer<Supplier<List<List<Double>>>> forecasts) {
    BlackBoxSearch search = new BlackBoxSearch(variables, function, forecasts);
    if (variables.stream().mapToDouble(Variable::choices).reduce(1, (a, b) -> a * b)
        <= MOST_ENUMERATED) {
      search.enumerate();
    } else {
      search.scanAndRefine();
    }
    return search.best;
  }

  private Merit merit(List<Double> values) {
    Merit merit = tried.get(values);
    if (merit == null) {
      merit = function.apply(values);
      if (best.isEmpty() || merit.compareTo(merit(best)) < 0) {
        best = values;
      }
      tried.put(values, merit);
    }
    return merit;
  }

  private void expect(Supplier<List<List<Double>>> trials) {
    forecasts.accept(
        () -> trials.get().stream().filter(values -> !tried.containsKey(values)).toList());
  }

  private List<Double> valuesAt(double[] positions) {
    return IntStream.range(0, positions.length)
        .mapToObj(i -> variables.get(i).at(positions[i]))
        .toList();
  }

  private void enumerate() {
    Grid grid =
        new Grid(variables.stream().mapToLong(variable -> (long) variable.choices()).toArray());
    List<List<Double>> all =
        grid.positions()
            .map(
                steps ->
                    IntStream.range(0, steps.length)
                        .mapToObj(i -> variables.get(i).from() + (double) steps[i])
                        .toList())
            .toList();
    expect(() -> all);
    all.forEach(this::merit);
  }

  private void scanAndRefine() {
    int n = variables.size();
    List<List<Double>> scan = new ArrayList<>();
    Sampling scatter = new Sampling(Sampling.Method.SOBOL, SCAN_POINTS * n, 0, n);
    for (int i = 0; i <= SCAN_POINTS; i++) {
      // The diagonal holds both corners, where the only feasible points often are.
      double[] diagonal = new double[n];
      Arrays.fill(diagonal, i / (double) SCAN_POINTS);
      scan.add(valuesAt(diagonal));
    }
    IntStream.range(0, n == 1 ? 0 : scatter.count())
        .forEach(i -> scan.add(valuesAt(scatter.point(i))));
    expect(() -> scan);
    List<List<Double>> starts =
        IntStream.range(0, scan.size())
            .filter(i -> n > 1 || isDip(scan, i))
            .mapToObj(scan::get)
            .distinct()
            .sorted(Comparator.comparing(this::merit))
            .limit(STARTS)
            .toList();
    for (int i = 0; i < starts.size() && !merit(starts.get(i)).equals(Merit.NONE); i++) {
      halveSteps(n == 1 ? starts.get(i) : evolve(starts.get(i), i));
    }
  }

  private boolean isDip(List<List<Double>> line, int i) {
    Merit here = merit(line.get(i));
    return (i == 0 || here.compareTo(merit(line.get(i - 1))) <= 0)
        && (i == line.size() - 1 || here.compareTo(merit(line.get(i + 1))) <= 0);
  }

  /**
   * Steps along each variable while that helps, then by half as much; a whole one by at least 1.
   */
  private void halveSteps(List<Double> start) {
    List<Double> current = start;
    int movesAtThisStep = 0;
    for (double step = 0.5 / SCAN_POINTS; isCoarse(step, current); ) {
      List<Double> before = current;
      for (int move = 0; move < 2 * variables.size(); move++) {
        expectSteps(current, step, move);
        List<Double> trial = neighbour(current, step, move);
        current = merit(trial).compareTo(merit(current)) < 0 ? trial : current;
      }
      if (current.equals(before) || ++movesAtThisStep > SCAN_POINTS) {
        step /= 2;
        movesAtThisStep = 0;
      }
    }
  }

  /** Each variable has two moves: down, then up. */
  private List<Double> neighbour(List<Double> values, double step, int move) {
    Variable variable = variables.get(move / 2);
    double sign = move % 2 == 0 ? -1 : 1;
    double value = values.get(move / 2);
    double next = variable.moved(value, sign * step);
    List<Double> neighbour = new ArrayList<>(values);
    neighbour.set(
        move / 2,
        variable.whole() && next == value
            ? Math.max(variable.from(), Math.min(variable.to(), value + sign))
            : next);
    return neighbour;
  }

  /** Expects the trials that follow if no move helps, as most do not. */
  private void expectSteps(List<Double> current, double firstStep, int firstMove) {
    expect(
        () -> {
          List<List<Double>> trials = new ArrayList<>();
          int moves = 2 * variables.size();
          for (double step = firstStep;
              trials.size() < MOST_GUESSES && isCoarse(step, current);
              step /= 2) {
            for (int move = step == firstStep ? firstMove : 0; move < moves; move++) {
              trials.add(neighbour(current, step, move));
            }
          }
          return trials;
        });
  }

  /**
   * Returns whether the step before this one still moved some value by a share of itself that
   * matters.
   */
  private boolean isCoarse(double step, List<Double> values) {
    return step > SMALLEST_STEP
        && IntStream.range(0, values.size())
            .anyMatch(
                i -> {
                  double value = values.get(i);
                  double reach =
                      Math.max(
                          variables.get(i).moved(value, 2 * step) - value,
                          value - variables.get(i).moved(value, -2 * step));
                  return step > 1e-3
                      || reach > (variables.get(i).whole() ? 0 : ACCURACY * Math.abs(value));
                });
  }

  private List<Double> evolve(List<Double> start, int seed) {
    List<List<Double>> asked = new ArrayList<>();
    runCmaEs(
        start,
        seed,
        values -> {
          // The start is asked for first, and then whole generations.
          int before = asked.size();
          if (before % population() == 1) {
            expect(() -> generationAfter(before, start, seed));
          }
          asked.add(values);
          return merit(values);
        });
    return asked.stream().reduce(start, (a, b) -> merit(b).compareTo(merit(a)) < 0 ? b : a);
  }

  /**
   * CMA-ES draws a generation at once, but shows it only one by one. So it is run again on the
   * merits that are known, up to that generation's end.
   */
  private List<List<Double>> generationAfter(int known, List<Double> start, int seed) {
    List<List<Double>> asked = new ArrayList<>();
    runCmaEs(
        start,
        seed,
        values -> {
          asked.add(values);
          if (asked.size() == known + population()) {
            throw new TooManyEvaluationsException(asked.size()); // It ends the run quietly.
          }
          return tried.getOrDefault(values, Merit.NONE);
        });
    return asked.subList(known, asked.size());
  }

  private int population() {
    return 8 + (int) (6 * Math.log(variables.size()));
  }

  private void runCmaEs(List<Double> start, int seed, Function<List<Double>, Merit> merits) {
    int n = variables.size();
    double reference = merit(start).objective();
    double scale = reference == 0 || Double.isInfinite(reference) ? 1 : Math.abs(reference);
    new CMAESOptimizer(
            150 * n, Double.NEGATIVE_INFINITY, true, 0, 0, new Well19937c(seed), false, null)
        .optimize(
            MaxEval.unlimited(),
            new ObjectiveFunction(
                positions -> {
                  Merit merit = merits.apply(valuesAt(positions));
                  double outside =
                      DoubleStream.of(positions)
                          .map(p -> Math.max(0, Math.max(-p, p - 1)))
                          .map(p -> p * p)
                          .sum();
                  return ordered(merit, scale) + outside;
                }),
            GoalType.MINIMIZE,
            SimpleBounds.unbounded(n),
            new InitialGuess(
                IntStream.range(0, n)
                    .mapToDouble(i -> variables.get(i).positionOf(start.get(i)))
                    .toArray()),
            new CMAESOptimizer.Sigma(DoubleStream.generate(() -> 0.15).limit(n).toArray()),
            new CMAESOptimizer.PopulationSize(population()));
  }

  /** Maps merits to finite numbers in the same order. */
  private static double ordered(Merit merit, double scale) {
    double value = merit.feasible() ? merit.objective() / scale : merit.violation();
    double squeezed = Math.copySign(Math.min(800, StrictMath.log1p(Math.abs(value))), value);
    return merit.feasible() ? squeezed : 1000 + squeezed;
  }
}
