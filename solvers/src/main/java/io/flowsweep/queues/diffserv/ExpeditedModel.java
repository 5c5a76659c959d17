package io.flowsweep.queues.diffserv;

import io.flowsweep.model.Inline;
import io.flowsweep.model.Outcome;
import io.flowsweep.model.Output;
import io.flowsweep.model.Param;
import io.flowsweep.model.Workspace;
import io.flowsweep.parameters.AnnotatedModel;
import io.flowsweep.parameters.AnnotatedModel.About;
import io.flowsweep.parameters.Require;
import io.flowsweep.queues.markov.ExponentialService;
import io.flowsweep.results.Unit;

@About(
    name = "expedited",
    summary =
        "Expedited forwarding: the delay of a priority class with a small buffer, and what it"
            + " costs the rest.",
    assumptions = {
      "Arrivals are Poisson and service times exponential. In preempts Out, whose buffer is"
          + " unlimited.",
      "The point is unstable if Out needs all the time that In leaves, so a load above 1 may be"
          + " stable."
    },
    example =
        """
        params:
          service_rate: 1000
          buffer: 10
        sweep:
          load: {from: 0.1, to: 0.95, step: 0.05}
          in_fraction: [0.1, 0.5, 0.9]
        """)
public final class ExpeditedModel
    implements AnnotatedModel<ExpeditedModel.Parameters, ExpeditedModel.Result> {

  record Parameters(
      @Inline ExponentialService traffic,
      @Param(value = RioModel.IN_FRACTION, unit = Unit.RATIO) double inFraction,
      @Param("The most In packets present, the one in service included.") long buffer) {}

  record Result(
      @Output(value = RioModel.IN_LOSS, unit = Unit.RATIO, headline = true) double inLoss,
      @Output(value = RioModel.IN_THROUGHPUT, unit = Unit.PER_SECOND) double inThroughput,
      @Output("The mean number of In packets present.") double inNumber,
      @Output(value = RioModel.IN_SOJOURN, unit = Unit.SECONDS, headline = true) double inSojourn,
      @Output(
              value = "The mean length of a stretch for which In holds the server.",
              unit = Unit.SECONDS)
          double busyPeriod,
      @Output(value = RioModel.OUT_SOJOURN, unit = Unit.SECONDS, headline = true) double outSojourn,
      @Output("The mean number of Out packets present.") double outNumber) {}

  @Override
  public Outcome<Result> evaluate(Parameters given, Workspace workspace) {
    int buffer = Require.count("buffer", given.buffer, 1);
    double load = given.traffic.loadOn(1);
    double inLoad = load * Require.fraction("in_fraction", given.inFraction);
    double outLoad = load * (1 - given.inFraction);

    return Outcome.ok(ExpeditedQueue.solve(inLoad, outLoad, buffer, given.traffic.serviceRate()));
  }
}
