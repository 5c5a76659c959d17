package io.flowsweep.simulation;

import io.flowsweep.model.NoResultException;
import io.flowsweep.model.Outcome;
import io.flowsweep.model.Param;
import io.flowsweep.parameters.Caveats;
import io.flowsweep.parameters.Method;
import io.flowsweep.parameters.Require;
import io.flowsweep.results.Unit;
import io.flowsweep.rival.RunSettings;
import io.flowsweep.simulation.arrivals.ArrivalProcess;
import io.flowsweep.simulation.arrivals.RandomStreams;
import io.flowsweep.simulation.events.JobTable;
import io.flowsweep.traffic.Traffic;
import io.flowsweep.units.Decimals;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** The parameters of every model that can be simulated. Solving passes over the run's settings. */
public record SimulationParameters(
    @Param(value = "Whether to use the formula or to simulate.", orElse = "solve") Method method,
    @Param(
            "The arrivals counted after the warm-up: 1000000 if absent. With precision, the most to"
                + " count: 100000000 if absent.")
        @Nullable Long jobs,
    @Param(
            value = "Simulates until the interval of the main output is within this share of it.",
            unit = Unit.RATIO)
        @Nullable Double precision,
    @Param(value = "Points with one seed see the same arrivals and sizes.", orElse = "1") long seed,
    @Param(
            "The pattern of each class's arrivals, stretched to any rate or load given; Poisson if"
                + " absent.")
        @Nullable ArrivalProcess arrivals,
    @Param(
            value = "The correlation between a class's successive sizes, from 0 to under 1.",
            unit = Unit.RATIO,
            orElse = "0")
        double sizeCorrelation)
    implements RunSettings {

  static final long MOST_JOBS = JobTable.MOST_ARRIVALS / 50;

  private static final long USUAL_JOBS = 1_000_000;
  private static final long USUAL_CAP = 100_000_000;
  private static final long FIRST_TRY = 100_000;

  /**
   * One run of a simulator.
   *
   * @param <R> its outputs
   */
  public interface Run<R> {
    /** Counts so many arrivals, and notes what is in doubt. */
    R outputs(long counted, IntervalWarnings warnings);
  }

  public SimulationParameters {
    if (jobs != null) {
      Require.wholeLong("jobs", jobs, 1, MOST_JOBS);
    }
    if (precision != null) {
      Require.positive("precision", precision);
    }
    if (!(sizeCorrelation >= 0 && sizeCorrelation < 1)) {
      throw NoResultException.invalid(
          "size_correlation must be from 0 to under 1, not " + sizeCorrelation);
    }
  }

  @Override
  public boolean simulates() {
    return method == Method.SIMULATE;
  }

  @Override
  public SimulationParameters solving() {
    return usual(Method.SOLVE);
  }

  /** Returns whether arrivals are Poisson and sizes independent, as most formulas assume. */
  public boolean classical() {
    return sizeCorrelation == 0 && (arrivals == null || arrivals instanceof ArrivalProcess.Poisson);
  }

  public void requireClassical() {
    Require.simulationIf(sizeCorrelation > 0, "size_correlation");
    Require.simulationIf(!classical(), "arrivals other than poisson");
  }

  /**
   * Refuses the settings that a list of flows leaves no room for, and returns what a row must say
   * of the others.
   */
  public List<String> besideFlows() {
    refuseBesideFlows(
        simulates() && jobs != null, "jobs", "a replay counts every flow of the list");
    refuseBesideFlows(
        simulates() && precision != null, "precision", "a replay is exact for its list");
    refuseBesideFlows(sizeCorrelation > 0, "size_correlation", "they have their own sizes");
    refuseBesideFlows(
        simulates() ? arrivals != null : !classical(), "arrivals", "they have their own starts");
    return simulates() && seed != 1
        ? List.of("seed has no effect, since nothing in a replay is random")
        : List.of();
  }

  private static void refuseBesideFlows(boolean given, String name, String reason) {
    if (given) {
      throw NoResultException.invalid(
          ("%s cannot be given with flows: %s. To draw new arrivals of the same sizes, give size:"
                  + " {type: samples, file: FLOWS}")
              .formatted(name, reason));
    }
  }

  /** Returns the defaults: Poisson arrivals of independent sizes. */
  public static SimulationParameters usual(Method method) {
    return new SimulationParameters(
        method,
        /* jobs= */ null,
        /* precision= */ null,
        /* seed= */ 1,
        /* arrivals= */ null,
        /* sizeCorrelation= */ 0);
  }

  public ArrivalProcess arrivalProcess() {
    return arrivals == null ? new ArrivalProcess.Poisson() : arrivals;
  }

  public RandomStreams streams() {
    return new RandomStreams(seed);
  }

  /** Runs a simulator on a whole list of flows, where no warning about an interval applies. */
  public <R> Outcome<R> replay(int flows, Run<R> simulator) {
    List<String> unused = besideFlows();
    IntervalWarnings warnings = new IntervalWarnings();
    R outputs = simulator.outputs(flows, warnings);
    return Caveats.added(Caveats.added(Outcome.ok(outputs), warnings.remarks()), unused);
  }

  /**
   * Runs a simulation for the jobs asked for. For a precision it starts over with more until that
   * is met and the run is long enough to trust, so the result is exactly that of some number of
   * jobs.
   *
   * @param spread the half-width of a result's main output, over that output
   */
  public <R> Outcome<R> run(Traffic traffic, Run<R> simulator, ToDoubleFunction<R> spread) {
    if (traffic.load() < 1e-9) {
      throw NoResultException.invalid("load must be at least 1e-9 to simulate");
    }
    return run(simulator, spread);
  }

  /** The same for a model whose arrivals no single load describes. */
  public <R> Outcome<R> run(Run<R> simulator, ToDoubleFunction<R> spread) {
    long cap = jobs != null ? jobs : precision == null ? USUAL_JOBS : USUAL_CAP;
    long count = precision == null ? cap : Math.min(cap, FIRST_TRY);
    while (true) {
      IntervalWarnings warnings = new IntervalWarnings();
      R outputs = simulator.outputs(count, warnings);
      String message = warnings.message();
      if (precision == null) {
        return Outcome.ok(outputs, message);
      }
      if (warnings.enoughJobs() > count && warnings.enoughJobs() <= cap) {
        count = warnings.enoughJobs();
        continue;
      }
      double reached = spread.applyAsDouble(outputs);
      if (reached <= precision) {
        return Outcome.ok(outputs, message);
      }
      if (count == cap) {
        String caveat = message == null ? "" : "; " + message;
        return Outcome.notConverged(
            outputs,
            "the precision is "
                + Decimals.rounded(reached, 2)
                + " after "
                + cap
                + " jobs; raise jobs"
                + caveat);
      }
      // Aiming well past the goal spares a further round, and makes a lucky stop rare.
      double shortfall = reached / precision;
      count =
          (long)
              Math.min(
                  (double) cap,
                  (double) count * Math.max(2, Math.min(100, 1.5 * shortfall * shortfall)));
    }
  }
}
