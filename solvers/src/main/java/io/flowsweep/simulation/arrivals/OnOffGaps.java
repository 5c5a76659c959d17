package io.flowsweep.simulation.arrivals;

import io.flowsweep.distribution.Distribution;
import io.flowsweep.distribution.Samplers;
import io.flowsweep.model.Cancellation;
import io.flowsweep.model.NoResultException;
import io.flowsweep.numerics.Univariate;
import io.flowsweep.simulation.events.EventHeap;
import io.flowsweep.traffic.OnOffSources;
import java.util.function.DoubleSupplier;
import java.util.random.RandomGenerator;

/** The gaps between the packets of on/off sources, each of which starts stationary. */
final class OnOffGaps extends ArrivalProcess.Gaps {
  /** The clock is set back after this many packets a source, so that gaps keep their digits. */
  private static final double PACKETS_PER_EPOCH = 1_000;

  /** No run outlasts this multiple of a mean period. */
  private static final double LONGEST_PERIOD = 1e100;

  private final DoubleSupplier onPeriod;
  private final DoubleSupplier offPeriod;

  /** The on time between two packets of a source. */
  private final DoubleSupplier spacing;

  private final double scale;
  private final double epoch;

  /** For each source, the time of its next packet, and what is then left of its on period. */
  private double[] due;

  private double[] onLeft;
  private EventHeap upcoming = new EventHeap();
  private double clock;

  OnOffGaps(OnOffSources sources, boolean regular, double meanGap, RandomGenerator random) {
    double interval = 1 / sources.peakRate();
    if (2 * interval > MarkovGaps.MOST_SWITCHES_PER_ARRIVAL * sources.on().mean()) {
      throw NoResultException.invalid(
          "arrivals.peak_rate is so low that a source switches over 1000 times a packet");
    }
    DoubleSupplier exponential = Samplers.exponential(random);
    onPeriod = sources.on().sampler(random);
    offPeriod = sources.off().sampler(random);
    spacing = regular ? () -> interval : () -> interval * exponential.getAsDouble();
    scale = meanGap * sources.meanRate();
    epoch = PACKETS_PER_EPOCH * sources.count() / sources.meanRate();
    due = new double[sources.count()];
    onLeft = new double[sources.count()];
    for (int source = 0; source < due.length; source++) {
      Cancellation.check();
      if (random.nextDouble() < sources.onShare()) {
        onLeft[source] = excess(sources.on(), random);
      } else {
        due[source] = excess(sources.off(), random);
        onLeft[source] = onPeriod.getAsDouble();
      }
      schedule(source, regular ? interval * random.nextDouble() : spacing.getAsDouble());
    }
  }

  /** Draws what is left of a period at a random moment, by inversion. */
  private static double excess(Distribution period, RandomGenerator random) {
    double beyond = (1 - random.nextDouble()) * period.mean();
    return Univariate.crossing(
        x -> beyond - period.truncatedAt(x).excess(),
        0,
        LONGEST_PERIOD * period.mean(),
        period.mean());
  }

  private void schedule(int source, double onTime) {
    double needed = onTime;
    while (needed > onLeft[source]) {
      Cancellation.check();
      needed -= onLeft[source];
      due[source] += onLeft[source] + offPeriod.getAsDouble();
      onLeft[source] = onPeriod.getAsDouble();
    }
    onLeft[source] -= needed;
    due[source] += needed;
    upcoming.add(due[source], source);
  }

  @Override
  public double next() {
    if (phase != this) {
      resumeFrom((OnOffGaps) phase);
    }
    int source = (int) upcoming.removeFirst();
    double gap = due[source] - clock;
    clock = due[source];
    if (clock > epoch) {
      setBack(source);
    }
    schedule(source, spacing.getAsDouble());
    return scale * gap;
  }

  private void setBack(int sending) {
    upcoming = new EventHeap();
    for (int source = 0; source < due.length; source++) {
      due[source] -= clock;
      if (source != sending) {
        upcoming.add(due[source], source);
      }
    }
    clock = 0;
  }

  private void resumeFrom(OnOffGaps other) {
    due = other.due.clone();
    onLeft = other.onLeft.clone();
    upcoming = other.upcoming.copy();
    clock = other.clock;
    phase = this;
  }
}
