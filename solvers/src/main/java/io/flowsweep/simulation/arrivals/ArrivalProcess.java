package io.flowsweep.simulation.arrivals;

import io.flowsweep.distribution.Distribution;
import io.flowsweep.distribution.Distributions;
import io.flowsweep.model.Param;
import io.flowsweep.numerics.DenseMatrices;
import io.flowsweep.numerics.chains.ChainParameters;
import io.flowsweep.parameters.Require;
import io.flowsweep.results.Unit;
import io.flowsweep.traffic.MarkovArrivals;
import io.flowsweep.traffic.OnOffSources;
import io.flowsweep.traffic.TrafficParameters;
import java.util.List;
import java.util.function.DoubleSupplier;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;

/** The pattern of a class's arrivals, whose time axis is stretched to give the class its rate. */
public sealed interface ArrivalProcess {

  /** Returns a source of gaps with the given mean. */
  Gaps gaps(double meanGap, RandomGenerator random);

  /** Returns about how many arrivals it takes the process to forget its state. */
  default double memory() {
    return this instanceof Modulated chain ? Math.max(1, chain.markovian().longestStay()) : 1;
  }

  /** Returns the variance of the number of arrivals in a long time over its mean. */
  default double dispersion() {
    return this instanceof Modulated chain ? chain.markovian().dispersion() : 1;
  }

  /** Returns a law's variance over its squared mean. */
  private static double variability(Distribution law) {
    return law.truncatedAt(Double.POSITIVE_INFINITY).secondMoment() / law.mean() / law.mean() - 1;
  }

  /** Returns the mean rate that the process has as written; null if it has none. */
  default @Nullable Double ownRate() {
    return this instanceof Modulated chain ? chain.markovian().meanRate() : null;
  }

  /** Returns the {@code arrival_rate} if one is given, and otherwise the process's own. */
  default double rateOrOwn(@Nullable Double arrivalRate) {
    return TrafficParameters.givenRate(arrivalRate != null ? arrivalRate : ownRate());
  }

  /** A process that is written as a chain of phases. */
  interface Modulated {
    MarkovArrivals markovian();
  }

  /** The times between arrivals. */
  abstract class Gaps {
    /**
     * The process whose present state the next gap starts from. It is this one, except in a branch
     * that has just been told to resume from another, and has yet to copy its state.
     */
    public Gaps phase = this;

    public abstract double next();

    /** Returns the time of the first arrival, which keeps regular classes out of step. */
    public double first() {
      return next();
    }
  }

  private static Gaps independent(Distribution law, double meanGap, RandomGenerator random) {
    DoubleSupplier gap = law.sampler(random);
    SampleBuffer later = new SampleBuffer(gap);
    double scale = meanGap / law.mean();
    return new Gaps() {
      @Override
      public double next() {
        return scale * later.next();
      }

      @Override
      public double first() {
        return scale * gap.getAsDouble() * random.nextDouble();
      }
    };
  }

  record Poisson() implements ArrivalProcess {
    @Override
    public Gaps gaps(double meanGap, RandomGenerator random) {
      return independent(Distributions.exponential(1), meanGap, random);
    }
  }

  record Renewal(
      @Param(value = "The law of the independent times between arrivals.", unit = Unit.SECONDS)
          Distribution interarrival)
      implements ArrivalProcess {
    @Override
    public Gaps gaps(double meanGap, RandomGenerator random) {
      return independent(interarrival, meanGap, random);
    }

    @Override
    public Double ownRate() {
      return 1 / interarrival.mean();
    }

    @Override
    public double dispersion() {
      return variability(interarrival);
    }

    public boolean regular() {
      return interarrival.atom(interarrival.mean()) == 1;
    }
  }

  record Mmpp(
      @Param(value = "The generator of the chain that modulates the rate.", unit = Unit.PER_SECOND)
          List<List<Double>> generator,
      @Param(value = "The arrival rate in each state.", unit = Unit.PER_SECOND) List<Double> rates)
      implements ArrivalProcess, Modulated {

    @Override
    public MarkovArrivals markovian() {
      double[][] moves = ChainParameters.generator("arrivals.generator", generator);
      double[] arriving = ChainParameters.rates("arrivals.rates", rates, moves.length);
      MarkovArrivals process =
          new MarkovArrivals("arrivals.generator", moves, DenseMatrices.diagonal(arriving));
      Require.positive("the mean of arrivals.rates", process.meanRate());
      return process;
    }

    @Override
    public Gaps gaps(double meanGap, RandomGenerator random) {
      return new MarkovGaps("arrivals.generator", markovian(), meanGap, random);
    }
  }

  record Map(
      @Param(
              value = "The rates of the moves between phases with no arrival.",
              unit = Unit.PER_SECOND)
          List<List<Double>> d0,
      @Param(
              value = "The rates of the moves with an arrival; the rows of d0 + d1 sum to 0.",
              unit = Unit.PER_SECOND)
          List<List<Double>> d1)
      implements ArrivalProcess, Modulated {

    @Override
    public MarkovArrivals markovian() {
      double[][] silent = ChainParameters.square("arrivals.d0", d0, /* signedDiagonal= */ true);
      Require.onePer("state", "arrivals.d1", d1.size(), silent.length);
      double[][] arriving = ChainParameters.square("arrivals.d1", d1, /* signedDiagonal= */ false);
      ChainParameters.requireRowSums("arrivals.d0 + d1", 0, silent, arriving);
      MarkovArrivals process = new MarkovArrivals("arrivals.d0 + d1", silent, arriving);
      Require.positive("the mean rate of arrivals.d1", process.meanRate());
      return process;
    }

    @Override
    public Gaps gaps(double meanGap, RandomGenerator random) {
      return new MarkovGaps("arrivals.d0", markovian(), meanGap, random);
    }
  }

  /** How a source's packets lie in its on time. */
  enum Spacing {
    CONSTANT,
    POISSON
  }

  record OnOff(
      @Param(value = "The number of independent sources, up to 100000.", orElse = "1") long sources,
      @Param(value = "The law of a source's on periods.", unit = Unit.SECONDS)
          Distribution onPeriod,
      @Param(value = "The law of its off periods.", unit = Unit.SECONDS) Distribution offPeriod,
      @Param(value = "Its packets per unit of on time.", unit = Unit.PER_SECOND) double peakRate,
      @Param(value = "Whether those are evenly spaced or Poisson.", orElse = "constant")
          Spacing spacing)
      implements ArrivalProcess {

    private static final int MOST_SOURCES = 100_000;

    public OnOffSources checked() {
      int count = Require.whole("arrivals.sources", sources, 1, MOST_SOURCES);
      Require.positive("arrivals.peak_rate", peakRate);
      Require.that(peakRate <= 1e100, "arrivals.peak_rate", "be at most 1e100", peakRate);
      return new OnOffSources(count, peakRate, onPeriod, offPeriod);
    }

    @Override
    public Double ownRate() {
      return checked().meanRate();
    }

    /** Periods of infinite variance make the process long-range dependent: it never forgets. */
    @Override
    public double memory() {
      return Math.max(1, ownRate() * Math.max(remainder(onPeriod), remainder(offPeriod)));
    }

    /** By the central limit theorem for the time that an alternating renewal process is on. */
    @Override
    public double dispersion() {
      double offShare = 1 - checked().onShare();
      double periods = variability(onPeriod) + variability(offPeriod);
      return (spacing == Spacing.POISSON ? 1 : 0)
          + peakRate * onPeriod.mean() * offShare * offShare * periods;
    }

    /** Returns the mean of what is left of a period at a random moment. */
    private static double remainder(Distribution period) {
      return period.truncatedAt(Double.POSITIVE_INFINITY).secondMoment() / (2 * period.mean());
    }

    @Override
    public Gaps gaps(double meanGap, RandomGenerator random) {
      return new OnOffGaps(checked(), spacing == Spacing.CONSTANT, meanGap, random);
    }
  }
}
