package io.flowsweep.scheduling.models;

/** Descriptions that several models share. */
final class Descriptions {
  static final String MEAN_SOJOURN = "The mean time from arrival to departure, over all jobs.";
  static final String GAIN =
      "1 minus mean_sojourn over the formula for processor sharing: mean service time / (1 - load)."
          + " That takes Poisson arrivals and independent sizes, so with other traffic compare"
          + " against a simulated row of processor sharing. A replay does that itself, on the same"
          + " flows.";
  static final String CLASS_SOJOURN = "The mean sojourn of each class.";

  static final String GIVEN_CLASS_SOJOURN =
      "The mean sojourn of each class; null if the traffic has no classes.";
  static final String CONDITIONAL_SOJOURN =
      "The mean sojourn of a job of job_size; null without it.";

  static final String POISSON = "The formulas take Poisson arrivals and independent sizes.";
  static final String ERGODIC =
      "Arrivals and sizes are stationary and ergodic, with any law of sizes.";
  static final String PATIENT = "No job gives up, and the outputs are long-run rates.";
  static final String LEVELS =
      "A job drops a level each time that its service passes a threshold, and the first occupied"
          + " level shares the server equally. Classes are served alike.";
  static final String STABLE = "The load is below 1; otherwise the point is unstable.";
  static final String STABLE_OR_REPLAYED =
      "The load is below 1; otherwise the point is unstable, unless it replays flows.";
  static final String TWO_LEVELS =
      "Jobs that have received less than the threshold share the server equally. The others share"
          + " it when there is no such job. Classes are served alike.";
  static final String WEIGHTED =
      "Each job is served at a rate in proportion to its class's weight.";
  static final String EXPONENTIAL_MIXTURES =
      "For the formula, sizes are mixtures of exponentials: exponential, the hyperexponentials,"
          + " lomax, and gamma or weibull of shape up to 1. The sizes of flows are fitted by such a"
          + " mixture.";

  private Descriptions() {}
}
