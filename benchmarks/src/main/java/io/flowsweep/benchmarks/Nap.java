package io.flowsweep.benchmarks;

import io.flowsweep.model.Model;
import io.flowsweep.model.Outcome;
import io.flowsweep.model.Output;
import io.flowsweep.model.Param;
import io.flowsweep.model.Workspace;

/** A model whose points sleep, so that two cores can stand in for many. */
public final class Nap implements Model<Nap.Parameters, Nap.Result> {
  record Parameters(@Param("Which point.") long point, @Param("How long it takes.") long millis) {}

  record Result(@Output("The point again.") long echo) {}

  @Override
  public String name() {
    return "nap";
  }

  @Override
  public String summary() {
    return "Sleeps.";
  }

  @Override
  public String example() {
    return "params: {point: 1, millis: 1}\n";
  }

  @Override
  public Outcome<Result> evaluate(Parameters parameters, Workspace workspace) {
    try {
      Thread.sleep(parameters.millis);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new IllegalStateException(e);
    }
    return Outcome.ok(new Result(parameters.point));
  }
}
