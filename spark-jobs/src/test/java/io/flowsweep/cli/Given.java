package io.flowsweep.cli;

import io.flowsweep.model.Estimate;
import io.flowsweep.model.Model;
import io.flowsweep.model.Outcome;
import io.flowsweep.model.Output;
import io.flowsweep.model.Param;
import io.flowsweep.model.Workspace;
import io.flowsweep.results.Unit;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A model whose outputs are given to it, so that a test can derive any table. */
public final class Given implements Model<Given.Parameters, Given.Result> {
  record Parameters(
      @Param("") @Nullable Double y,
      @Param("") @Nullable List<@Nullable Double> ys,
      @Param("") @Nullable Double reach,
      @Param(value = "", orElse = "true") boolean stable,
      @Param(value = "", unit = Unit.BYTES) @Nullable Double knob,
      @Param(value = "", unit = Unit.BYTES) @Nullable List<Double> knobs,
      @Param(value = "", orElse = "1") double load,
      @Param(value = "", orElse = "1") long seed) {}

  record Result(
      @Output(value = "", unit = Unit.SECONDS) @Nullable Estimate time,
      @Output(value = "", unit = Unit.SECONDS) @Nullable List<@Nullable Double> times) {}

  @Override
  public String name() {
    return "given";
  }

  @Override
  public String summary() {
    return "Repeats.";
  }

  @Override
  public String example() {
    return "params: {y: 1}\n";
  }

  @Override
  public Outcome<Result> evaluate(Parameters p, Workspace workspace) {
    Result result = new Result(p.y == null ? null : new Estimate(p.y, p.reach), p.ys);
    return p.stable ? Outcome.ok(result) : Outcome.notConverged(result, "as told");
  }
}
