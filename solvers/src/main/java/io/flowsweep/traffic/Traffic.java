package io.flowsweep.traffic;

import static java.util.Objects.requireNonNull;

import io.flowsweep.distribution.Distribution;
import io.flowsweep.distribution.Distributions;
import io.flowsweep.model.NoResultException;
import io.flowsweep.model.SharedWork;
import io.flowsweep.model.Workspace;
import io.flowsweep.numerics.Vectors;
import io.flowsweep.parameters.Magnitude;
import io.flowsweep.parameters.Require;
import java.util.List;

/**
 * Classes of jobs that arrive, each as a Poisson stream, at a server of some capacity. Immutable.
 */
public final class Traffic {
  /** A computed load this close to 1 is 1: 0.1 + 0.2 + 0.7 must not pass for stable. */
  private static final double ROUNDING = 2e-15;

  private final List<Distribution> sizes;
  private final double[] jobShares;
  private final double[] workShares;
  private final double meanSize;
  private final double load;
  private final double capacity;

  private Traffic(
      List<Distribution> sizes,
      double[] jobShares,
      double[] workShares,
      double meanSize,
      double load,
      double capacity) {
    this.sizes = sizes;
    this.jobShares = jobShares;
    this.workShares = workShares;
    this.meanSize = meanSize;
    this.load = load;
    this.capacity = capacity;
  }

  /** Returns one class at the given load on a server of capacity 1. */
  public static Traffic of(Distribution size, double load) {
    return of(List.of(TrafficClass.withLoad(size, 1)), 1).withLoad(load);
  }

  /**
   * Returns the classes together on a server that does {@code capacity} units of size per unit
   * time.
   *
   * @throws NoResultException if there is no class, or several with no arrivals at all
   */
  public static Traffic of(List<TrafficClass> classes, double capacity) {
    Require.positive("capacity", capacity);
    Distribution[] sizes = new Distribution[classes.size()];
    double[] rates = new double[sizes.length];
    double[] loads = new double[sizes.length];
    for (int k = 0; k < sizes.length; k++) {
      TrafficClass given = classes.get(k);
      sizes[k] = given.size();
      Magnitude.E40.requireMean("size", sizes[k].mean()); // Second moments need the room.
      double service = sizes[k].mean() / capacity;
      Double rate = given.arrivalRate();
      loads[k] = rate != null ? rate * service : requireNonNull(given.load());
      rates[k] = rate != null ? rate : loads[k] / service;
    }
    double total = Require.finite("the total load", Vectors.sum(loads));
    double load = rounded(total);
    if (sizes.length == 1) {
      return new Traffic(
          List.of(sizes), new double[] {1}, new double[] {1}, sizes[0].mean(), load, capacity);
    }
    if (total == 0) {
      throw NoResultException.invalid("classes must hold at least one class with arrivals");
    }
    double[] jobShares = Vectors.normalized(rates);
    double meanSize = 0;
    for (int k = 0; k < sizes.length; k++) {
      meanSize += jobShares[k] * sizes[k].mean();
    }
    return new Traffic(
        List.of(sizes), jobShares, Vectors.normalized(loads), meanSize, load, capacity);
  }

  /** Returns a computed load, as exactly 1 if only rounding keeps it from that. */
  public static double rounded(double load) {
    return Math.abs(load - 1) < ROUNDING ? 1 : load;
  }

  /** Returns this traffic with every class's rate scaled by one factor, to reach a total load. */
  public Traffic withLoad(double newLoad) {
    return new Traffic(
        sizes, jobShares, workShares, meanSize, Require.atLeast("load", newLoad, 0), capacity);
  }

  public int classes() {
    return sizes.size();
  }

  public Distribution size(int k) {
    return sizes.get(k);
  }

  public double capacity() {
    return capacity;
  }

  /** Returns the mean size over all jobs. */
  public double meanSize() {
    return meanSize;
  }

  public double load() {
    return load;
  }

  public double load(int k) {
    return load * workShares[k];
  }

  public double arrivalRate(int k) {
    return load(k) * capacity / size(k).mean();
  }

  /** Returns the arrival rate of class k in the time that one unit of size takes to serve. */
  public double ratePerSize(int k) {
    return load(k) / size(k).mean();
  }

  /** Returns the fraction of all jobs that are of class k. */
  public double jobShare(int k) {
    return jobShares[k];
  }

  /**
   * Returns the law of a job of any class. With one workspace, equal mixes give the same object.
   */
  public Distribution mixedSize(Workspace workspace) {
    return classes() == 1 ? size(0) : workspace.shared(new Mix(sizes, Vectors.list(jobShares)));
  }

  /**
   * Returns the mean sojourn under processor sharing, which every gain is measured against.
   *
   * @throws NoResultException if the load is 1 or more
   */
  public double sharedSojourn() {
    requireStable();
    return meanSize / capacity / (1 - load);
  }

  /** Throws an unstable {@link NoResultException} if the load is 1 or more. */
  public void requireStable() {
    if (load >= 1) {
      throw NoResultException.unstable("the load is 1 or more, so the queue grows without bound");
    }
  }

  private record Mix(List<Distribution> laws, List<Double> shares)
      implements SharedWork<Distribution> {
    @Override
    public Distribution compute() {
      return Distributions.mixture(laws, Vectors.array(shares));
    }
  }
}
