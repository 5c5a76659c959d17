package io.flowsweep.queues.markov;

import io.flowsweep.model.Inline;
import io.flowsweep.model.Model;
import io.flowsweep.model.Outcome;
import io.flowsweep.model.Param;
import io.flowsweep.model.Workspace;
import io.flowsweep.parameters.Require;
import io.flowsweep.results.Unit;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The model {@code mmck}. */
public final class MmckModel implements Model<MmckModel.Parameters, Mmck.Result> {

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
  public String name() {
    return "mmck";
  }

  @Override
  public String summary() {
    return "The M/M/c/K queue: the loss and the waits for a given number of servers and buffer.";
  }

  @Override
  public List<String> assumptions() {
    return List.of(
        "Arrivals are Poisson, service times are exponential, and packets are served in order.",
        "With no buffer limit, a load of 1 or more is unstable.");
  }

  @Override
  public String example() {
    return """
    params:
      servers: 4
      service_rate: 1000
    sweep:
      buffer: {from: 5, to: 100, step: 5}
      load: [0.7, 0.9, 1.1]
    """;
  }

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
