package io.flowsweep.traffic.recorded;

import io.flowsweep.distribution.fitting.PhaseFit;
import io.flowsweep.model.NoResultException;
import io.flowsweep.parameters.Magnitude;
import io.flowsweep.table.FlowTable;
import io.flowsweep.traffic.Traffic;
import io.flowsweep.traffic.TrafficClass;
import io.flowsweep.units.Decimals;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Recorded flows as they are offered to one link. Their own load is their bytes over the time from
 * the first start to the last, over the capacity.
 *
 * @param givenLoad the load that their starts are stretched to reach; null to leave them as they
 *     are
 * @param servers how many flows it takes to fill the link
 */
public record OfferedFlows(
    RecordedFlows flows, double capacity, @Nullable Double givenLoad, int servers) {
  /** What follows for a replay from a load of 1 or more, on any link that loses no flow. */
  public static final String PILES_UP =
      "work piles up until the last flow has started: the times hold for this list, and would grow"
          + " with a longer one";

  /** Some thousands of sizes drawn from a mixture of exponentials stray this far from it. */
  private static final double CLOSE_FIT = 0.03;

  public OfferedFlows {
    Magnitude.E100.positive("capacity", capacity);
    if (givenLoad != null) {
      Magnitude.E40.positive("load", givenLoad);
      if (flows.table().span() == 0) {
        throw NoResultException.invalid(
            "load cannot be reached by stretching the starts: in %s all are the same"
                .formatted(flows.table().name()));
      }
    }
  }

  /** Takes a link that one flow can fill. */
  public OfferedFlows(RecordedFlows flows, double capacity, @Nullable Double givenLoad) {
    this(flows, capacity, givenLoad, 1);
  }

  /** Returns the offered load; infinity if all flows start together. */
  public double load() {
    return givenLoad != null ? givenLoad : ownLoad();
  }

  private double ownLoad() {
    double span = flows.table().span();
    return span == 0 ? Double.POSITIVE_INFINITY : Traffic.rounded(flows.bytes() / span / capacity);
  }

  /** Returns the factor on the time between any two starts. */
  public double stretch() {
    return givenLoad == null ? 1 : ownLoad() / givenLoad;
  }

  /** Returns Poisson arrivals with the sizes and the mean rate of each class. */
  public Traffic asPoisson(SizeDetail detail) {
    if (flows.table().span() == 0) {
      throw NoResultException.invalid(
          "flows: all of %s start together, so they have no rate for a formula; use method: simulate"
              .formatted(flows.table().name()));
    }
    return mix(detail).withLoad(load());
  }

  /** Returns the classes with their sizes and shares, at a load that means nothing. */
  public Traffic mix(SizeDetail detail) {
    return Traffic.of(
            flows.sizes(detail).stream()
                .map(sizes -> TrafficClass.withArrivalRate(sizes.law(), sizes.flows()))
                .toList(),
            capacity)
        .withLoad(1);
  }

  /** Returns what a row must say if it comes from {@link #asPoisson}. */
  public List<String> doubtsOfFormula(SizeDetail detail) {
    List<String> doubts = new ArrayList<>();
    FlowTable table = flows.table();
    String pattern = flows.summary().unlikePoisson();
    String clock = flows.summary().coarseClock();
    if (pattern != null) {
      doubts.add(
          "the arrivals of %s are %s; %s"
              .formatted(
                  table.name(),
                  pattern,
                  clock == null
                      ? "replay them with method: simulate"
                      : "that may come from the log's clock, since the starts are " + clock));
    }
    if (detail == SizeDetail.PHASES && flows.classes() > 1) {
      addFit(doubts);
    }
    addHeldBack(doubts);
    return doubts;
  }

  private void addFit(List<String> doubts) {
    List<PhaseFit> fits =
        flows.sizes(SizeDetail.PHASES).stream()
            .map(sizes -> Objects.requireNonNull(sizes.fit()))
            .toList();
    double jobError = fits.stream().mapToDouble(PhaseFit::jobError).max().orElseThrow();
    double workError = fits.stream().mapToDouble(PhaseFit::workError).max().orElseThrow();
    if (Math.max(jobError, workError) > CLOSE_FIT) {
      doubts.add(
          ("the formula takes the sizes as mixtures of exponentials, whose CDF is off by up to %s,"
                  + " and their share of work beyond an age by up to %s; check it with method:"
                  + " simulate")
              .formatted(Decimals.rounded(jobError, 2), Decimals.rounded(workError, 2)));
    }
  }

  /** Returns what a row must say if it comes from a replay on any link. */
  public List<String> doubtsOfReplay() {
    List<String> doubts = new ArrayList<>();
    String clock = flows.summary().coarseClock();
    if (clock != null) {
      doubts.add(
          ("the starts in %s are %s; if the log's clock rounded them, the replay has bursts that"
                  + " the link did not have")
              .formatted(flows.table().name(), clock));
    }
    addHeldBack(doubts);
    return doubts;
  }

  /** Returns the same for a link on which every flow stays to its end. */
  public List<String> doubtsOfLosslessReplay() {
    List<String> doubts = doubtsOfReplay();
    if (overloads()) {
      doubts.add(
          0,
          "the flows offer a load of %s, so %s".formatted(Decimals.rounded(load(), 3), PILES_UP));
    }
    return doubts;
  }

  /** Returns whether the flows have a rate, and that is too much for the link. */
  public boolean overloads() {
    return flows.table().span() > 0 && load() >= 1;
  }

  /** Throws an unstable {@link NoResultException} if the flows overload the link. */
  public void requireStable() {
    if (overloads()) {
      throw NoResultException.unstable(
          ("the flows offer a load of %s, at which the formula's queue grows without bound; raise"
                  + " capacity, give a load under 1, or replay them with method: simulate")
              .formatted(Decimals.rounded(load(), 3)));
    }
  }

  private void addHeldBack(List<String> doubts) {
    double share = flows.summary().heldBack().shareAt(capacity / servers);
    if (share > 0.5) {
      doubts.add(
          ("by the column duration, %s%% of the bytes of %s were in flows that were held back: they"
                  + " ran at under 1/%s of capacity while the link had room. The model sends each"
                  + " flow as fast as it can, so unless a slower link held them, leave out such"
                  + " flows (videos, tunnels)")
              .formatted(Decimals.rounded(100 * share, 2), flows.table().name(), HeldBack.SLOW));
    }
  }
}
