package io.flowsweep.links.admission;

import io.flowsweep.simulation.Crowding;
import io.flowsweep.traffic.Traffic;
import java.util.Collections;
import java.util.List;

/**
 * A link to simulate.
 *
 * @param offered has the speed of all servers together as its capacity
 * @param weights one for each class, beside a permanent job that weighs 1
 * @param levels the cycle of a fluctuating capacity; empty for a steady one
 */
record Link(
    LinkTraffic offered,
    ServersAndLimit places,
    Patience patience,
    List<Double> weights,
    List<CapacityLevel> levels) {

  /** Returns a link of steady capacity on which all jobs weigh the same. */
  static Link plain(LinkTraffic offered, ServersAndLimit places, Patience patience) {
    return new Link(
        offered, places, patience, Collections.nCopies(offered.laws().classes(), 1.0), List.of());
  }

  Traffic traffic() {
    return offered.laws();
  }

  boolean weighted() {
    return weights.stream().anyMatch(weight -> weight != 1);
  }

  /** Returns false where even the slowest service meets every deadline. */
  boolean mayRenege() {
    double slowest = levels.stream().mapToDouble(CapacityLevel::factor).min().orElse(1);
    double crowding = Math.max(1, (double) places.most() / places.servers());
    return patience.factor() < Double.POSITIVE_INFINITY
        && (weighted()
            || patience.exponent() < 1
            || crowding > patience.factor() * slowest * (1 + 1e-15));
  }

  /** Returns whether the capacity differs from one level to another. */
  boolean fluctuates() {
    return levels.stream().anyMatch(level -> level.factor() != levels.get(0).factor());
  }

  /** Impatience bounds the crowd much as a limit does. */
  Crowding crowding() {
    double offset = patience.offset() * traffic().capacity() / traffic().meanSize();
    double tolerated = places.servers() * patience.factor() + offset;
    double most = places.limit() == null ? tolerated : Math.min(tolerated, (double) places.most());
    return new Crowding(traffic().load(), places.servers(), most);
  }

  /** Returns about how many jobs gather: those in service, or in overload all that will stay. */
  double crowd() {
    double load = traffic().load();
    return Math.min(
        (double) places.most(), places.servers() * load * (load > 1 ? patience.factor() : 1));
  }

  /** Returns about how many arrivals it takes the excess of an overload to pile up. */
  double arrivalsToFill() {
    double load = traffic().load();
    double pile = Math.min((double) places.most(), places.servers() * patience.factor());
    // Just above load 1 it is chance that fills the link, and sooner than the excess would.
    return load > 1 ? pile * Math.min(pile, load / (load - 1)) : 0;
  }

  /** Returns the mean number of arrivals during one cycle of the levels. */
  double arrivalsPerCycle() {
    return levels.stream().mapToDouble(CapacityLevel::meanDuration).sum()
        * (traffic().load() * traffic().capacity() / traffic().meanSize());
  }
}
