package io.flowsweep.queues.markov;

import io.flowsweep.model.Inline;
import io.flowsweep.model.Outcome;
import io.flowsweep.model.Param;
import io.flowsweep.model.Workspace;
import io.flowsweep.parameters.AnnotatedModel;
import io.flowsweep.parameters.AnnotatedModel.About;
import io.flowsweep.parameters.Require;
import io.flowsweep.results.Unit;
import org.jspecify.annotations.Nullable;

@About(
    name = "mmck",
    summary = "The M/M/c/K queue: the loss and the waits for a given number of servers and buffer.",
    assumptions = {
      "Arrivals are Poisson, service times are exponential, and packets are served in order.",
      "With no buffer limit, a load of 1 or more is unstable."
    },
    example =
        """
        params:
          servers: 4
          service_rate: 1000
        sweep:
          buffer: {from: 5, to: 100, step: 5}
          load: [0.7, 0.9, 1.1]
        """)
public final class MmckModel implements AnnotatedModel<MmckModel.Parameters, Mmck.Result> {

  record Parameters(
      @Inline ExponentialService traffic,
      @Param(value = "The number of servers.", orElse = "1") long servers,
      @Param(
              "The most packets present, those in service included: at least servers. Unlimited if"
                  + " absent.")
          @Nullable Long buffer,
      @Param(value = "The wait that wait_tail is about.", unit = Unit.SECONDS, orElse = "0")
          double waitLimit) {}

  @Override
  public Outcome<Mmck.Result> evaluate(Parameters parameters, Workspace workspace) {
    int servers = Require.count("servers", parameters.servers, 1);
    double waitLimit = Require.atLeast("wait_limit", parameters.waitLimit, 0);
    Mmck queue =
        new Mmck(servers, parameters.traffic.serviceRate(), parameters.traffic.loadOn(servers));
    return Outcome.ok(
        parameters.buffer == null
            ? queue.unlimited(waitLimit)
            : queue.limited(Require.count("buffer", parameters.buffer, servers), waitLimit));
  }
}
