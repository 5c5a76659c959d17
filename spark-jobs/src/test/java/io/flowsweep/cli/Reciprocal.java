package io.flowsweep.cli;

import io.flowsweep.model.Model;
import io.flowsweep.model.Outcome;
import io.flowsweep.model.Output;
import io.flowsweep.model.Param;
import io.flowsweep.model.Workspace;

/** A model whose goal can be infinite, in the good direction or the bad one. */
public final class Reciprocal implements Model<Reciprocal.Parameters, Reciprocal.Result> {
  record Parameters(@Param("") double top, @Param(value = "", decision = true) double bottom) {}

  record Result(@Output(value = "", goal = Output.Goal.MAXIMIZE) double quotient) {}

  @Override
  public String name() {
    return "reciprocal";
  }

  @Override
  public String summary() {
    return "Divides.";
  }

  @Override
  public String example() {
    return "params: {top: 1, bottom: 2}\n";
  }

  @Override
  public Outcome<Result> evaluate(Parameters p, Workspace workspace) {
    return Outcome.ok(new Result(p.top / p.bottom));
  }
}
