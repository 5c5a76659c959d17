package io.flowsweep.study;

import io.flowsweep.model.BuiltFrom;
import io.flowsweep.model.DataFile;
import io.flowsweep.model.Estimate;
import io.flowsweep.model.Inline;
import io.flowsweep.model.Model;
import io.flowsweep.model.NoResultException;
import io.flowsweep.model.OneOf;
import io.flowsweep.model.Outcome;
import io.flowsweep.model.Output;
import io.flowsweep.model.Param;
import io.flowsweep.model.Recipe;
import io.flowsweep.model.Remarks;
import io.flowsweep.model.SharedWork;
import io.flowsweep.model.Workspace;
import io.flowsweep.results.Unit;
import io.flowsweep.table.Table;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/** A model that uses every kind of declaration, and whose outputs show what it was given. */
final class EchoModel implements Model<EchoModel.Parameters, EchoModel.Result> {
  enum Method {
    SOLVE,
    SIMULATE
  }

  @BuiltFrom(ShapeRecipe.class)
  record Shape(double area) {}

  sealed interface ShapeRecipe extends Recipe<Shape> {}

  record Square(@Param(value = "", inheritsUnit = true) double side) implements ShapeRecipe {
    @Override
    public Shape build(Remarks remarks) {
      if (side < 0) {
        throw NoResultException.invalid("side is negative");
      }
      return new Shape(side * side);
    }
  }

  record Stored(@Param("") DataFile file, @Param(value = "", orElse = "1") int copies)
      implements ShapeRecipe {
    @Override
    public Shape build(Remarks remarks) {
      remarks.note("read " + file.name());
      return new Shape(copies * Table.read(file).number(0, 0, Unit.NONE));
    }
  }

  record Flow(
      @Param("") @Nullable String name, @Param(value = "", unit = Unit.SECONDS) double rtt) {}

  @OneOf(
      value = {"weights", "flows"},
      required = false)
  record Sharing(
      @Param(value = "", perClass = true, decision = true) @Nullable List<Double> weights,
      @Param("") @Nullable List<Flow> flows) {}

  record Parameters(
      @Param(value = "The load.", unit = Unit.RATIO, cheap = true) double load,
      @Param(value = "", unit = Unit.BYTES, orElse = "0") double threshold,
      @Param(value = "", unit = Unit.BYTES) @Nullable Shape shape,
      @Inline Sharing sharing,
      @Param(value = "", orElse = "solve") Method method,
      @Param(value = "", orElse = "1") long seed) {}

  record Result(
      @Output("") Estimate total,
      @Output("") @Nullable Double area,
      @Output(value = "", perClass = true) List<Estimate> shares,
      @Output("") long draw) {}

  final AtomicInteger computations = new AtomicInteger();

  private record Doubled(double threshold, AtomicInteger counter) implements SharedWork<Double> {
    @Override
    public Double compute() {
      counter.incrementAndGet();
      return 2 * threshold;
    }

    @Override
    public int keep() {
      return 1;
    }
  }

  @Override
  public String name() {
    return "echo";
  }

  @Override
  public String summary() {
    return "Echoes.";
  }

  @Override
  public Outcome<Result> evaluate(Parameters p, Workspace workspace) {
    if (p.load == 1) {
      throw NoResultException.unstable("full");
    }
    if (p.load == 2) {
      throw new IllegalStateException("broken");
    }
    Double width = p.method == Method.SIMULATE ? 0.5 : null;
    List<Double> shares =
        p.sharing.flows != null
            ? p.sharing.flows.stream().map(Flow::rtt).toList()
            : Objects.requireNonNullElse(p.sharing.weights, List.of());
    double total =
        p.load == 3
            ? Double.NaN
            : p.load + workspace.shared(new Doubled(p.threshold, computations));
    return Outcome.ok(
        new Result(
            new Estimate(total, width),
            p.shape == null ? null : p.shape.area,
            shares.stream().map(share -> new Estimate(share, width)).toList(),
            p.seed));
  }
}
