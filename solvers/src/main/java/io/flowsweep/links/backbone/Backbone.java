package io.flowsweep.links.backbone;

import io.flowsweep.links.access.AccessLine;
import io.flowsweep.links.access.SessionDemand;
import io.flowsweep.links.access.SessionKind;
import io.flowsweep.links.access.SessionRun;
import io.flowsweep.model.Outcome;
import io.flowsweep.results.Status;
import io.flowsweep.simulation.IntervalWarnings;
import io.flowsweep.simulation.SimulationParameters;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Access sites behind shared links (section IV). The topology has one flow for each site.
 *
 * <p>Each access line is first narrowed to the slowest link on its path. Links that can then never
 * fill are dropped, and groups of sites that share no link are solved apart. One site alone has the
 * capacity of its narrowest link, which is exact; a larger group is a {@link FixedPoint}.
 */
record Backbone(Topology topology, List<Site> sites) {

  Backbone {
    double[] traffic = sites.stream().mapToDouble(Site::traffic).toArray();
    for (int i = 0; i < traffic.length; i++) {
      AccessLine.requireRoom(
          traffic[i], sites.get(i).line().capacity(), "the access line of site " + i);
    }
    for (int link = 0; link < topology.links(); link++) {
      AccessLine.requireRoom(
          topology.total(link, traffic), topology.capacity(link), "link " + link);
    }
  }

  /** Returns some of the sites, with only the links that they can overfill. */
  private Backbone restricted(int[] chosen) {
    double[] most = new double[sites.size()];
    IntStream.of(chosen).forEach(i -> most[i] = sites.get(i).line().capacity());
    return new Backbone(
        topology.restricted(chosen, link -> topology.total(link, most) > topology.capacity(link)),
        IntStream.of(chosen).mapToObj(sites::get).toList());
  }

  /** Returns each site's solution, having solved each group that shares links on its own. */
  Outcome<List<FixedPoint.Solution>> solve(long mostRounds) {
    List<Site> narrowed =
        IntStream.range(0, sites.size())
            .mapToObj(i -> sites.get(i).narrowedTo(topology.narrowest(i)))
            .toList();
    FixedPoint.Solution[] solutions =
        narrowed.stream().map(FixedPoint.Solution::alone).toArray(FixedPoint.Solution[]::new);
    int[] used = used();
    Backbone busy = new Backbone(topology, narrowed).restricted(used);
    List<String> messages = new ArrayList<>();
    boolean converged = true;
    for (int[] group : busy.topology.groups()) {
      Backbone part = busy.restricted(group);
      Outcome<List<FixedPoint.Solution>> outcome =
          FixedPoint.solve(part.topology, part.sites, sites.size(), mostRounds);
      for (int i = 0; i < group.length; i++) {
        solutions[used[group[i]]] = outcome.outputs().get(i);
      }
      converged &= outcome.status() == Status.OK;
      String message = outcome.message();
      if (message != null) {
        messages.add(outcome.status() == Status.OK ? messages.size() : 0, message);
      }
    }
    String message = messages.stream().distinct().limit(3).collect(Collectors.joining("; "));
    return converged
        ? Outcome.ok(List.of(solutions), message.isEmpty() ? null : message)
        : Outcome.notConverged(List.of(solutions), message);
  }

  private int[] used() {
    return IntStream.range(0, sites.size()).filter(i -> sites.get(i).traffic() > 0).toArray();
  }

  /** Returns the sites that a link can hold back while they are busy, but need not. */
  int[] sometimesLimited() {
    int[] used = used();
    Topology overfilled = restricted(used).topology;
    return IntStream.range(0, used.length)
        .filter(i -> overfilled.path(i).length > 0)
        .map(i -> used[i])
        .filter(site -> sites.get(site).narrowedTo(topology.narrowest(site)).heldFrom() > 1)
        .toArray();
  }

  SessionRun simulate(SimulationParameters settings, long counted, IntervalWarnings warnings) {
    double rate = sites.stream().mapToDouble(Site::arrivalRate).sum();
    int[] all = IntStream.range(0, sites.size()).toArray();
    SessionRun run =
        new SessionRun(
            sites.stream().map(Site::line).toList(),
            IntStream.of(all)
                .mapToObj(
                    i ->
                        new SessionKind(
                            i, sites.get(i).arrivalRate() / rate, sites.get(i).session()))
                .toList(),
            new SessionDemand.Open(rate),
            new SiteSharing(restricted(all).topology, sites),
            settings,
            counted);
    for (int site : all) {
      run.warnOfQueue(warnings, "transfer_time." + site, new int[] {site}, sites.get(site).line());
    }
    Topology shared = restricted(all).topology;
    for (int link = 0; link < shared.links(); link++) {
      int[] crossing = shared.crossing(link);
      double peak =
          IntStream.of(crossing).mapToDouble(i -> sites.get(i).line().peak()).max().orElseThrow();
      double capacity = shared.capacity(link);
      run.warnOfQueue(
          warnings,
          "transfer_time of the sites that share a link with site " + crossing[0],
          crossing,
          new AccessLine(capacity, Math.min(capacity, peak)));
    }
    run.addWarnings(warnings, "mean_active");
    return run;
  }
}
