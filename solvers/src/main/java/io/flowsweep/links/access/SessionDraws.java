package io.flowsweep.links.access;

import io.flowsweep.distribution.Samplers;
import io.flowsweep.simulation.SimulationParameters;
import io.flowsweep.simulation.arrivals.RandomStreams;
import java.util.function.DoubleSupplier;
import java.util.random.RandomGenerator;

/** What is random in the sessions of one kind, each thing from a stream of its own. */
final class SessionDraws {
  private final Session session;
  private final DoubleSupplier sizes;
  private final DoubleSupplier pauses;
  private final RandomGenerator pages;
  private final RandomGenerator repeats;
  private final double correlation;
  private double size;

  SessionDraws(Session session, int kind, SimulationParameters settings) {
    RandomStreams streams = settings.streams();
    this.session = session;
    this.sizes = session.size().sampler(streams.of(RandomStreams.Purpose.SIZES, kind));
    this.pauses = Samplers.exponential(streams.of(RandomStreams.Purpose.PAUSES, kind));
    this.pages = streams.of(RandomStreams.Purpose.PAGES, kind);
    this.repeats = streams.of(RandomStreams.Purpose.REPEATS, kind);
    this.correlation = settings.sizeCorrelation();
    this.size = sizes.getAsDouble();
  }

  double size() {
    if (correlation == 0 || repeats.nextDouble() >= correlation) {
      size = sizes.getAsDouble();
    }
    return size;
  }

  double pause() {
    return session.thinkTime() == 0 ? 0 : session.thinkTime() * pauses.getAsDouble();
  }

  /** Returns whether a session goes on to another file. */
  boolean continues() {
    return session.pages() > 1 && pages.nextDouble() * session.pages() >= 1;
  }
}
