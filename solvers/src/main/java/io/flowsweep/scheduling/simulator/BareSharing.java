package io.flowsweep.scheduling.simulator;

import io.flowsweep.simulation.events.EventHeap;

/**
 * Processor sharing that gives only the sum of the sojourns. It integrates the number present,
 * which needs no record of a job but its virtual end.
 */
final class BareSharing {
  private final EventHeap ends = new EventHeap();
  private double virtualTime;
  private double totalSojourn;
  private long admitted;

  void admit(double size) {
    ends.add(virtualTime + size, admitted++);
  }

  void serve(double duration) {
    double rest = duration;
    for (int present = ends.size(); present > 0; present--) {
      double step = (ends.firstKey() - virtualTime) * present;
      if (step > rest) {
        totalSojourn += rest * present;
        virtualTime += rest / present;
        return;
      }
      rest -= step;
      totalSojourn += step * present;
      virtualTime = ends.firstKey();
      ends.removeFirst();
    }
    virtualTime = 0;
  }

  /** Serves until every job has left, and returns the sum of all sojourns. */
  double drain() {
    serve(Double.POSITIVE_INFINITY);
    return totalSojourn;
  }
}
