package io.flowsweep.cli;

import io.flowsweep.model.Model;
import io.flowsweep.model.Outcome;
import io.flowsweep.model.Output;
import io.flowsweep.model.Param;
import io.flowsweep.model.Workspace;
import java.util.concurrent.atomic.AtomicInteger;

/** A model whose points take as long as they are told to, and which counts them. */
public final class Moody implements Model<Moody.Parameters, Moody.Result> {
  static final AtomicInteger CALLS = new AtomicInteger();

  /** The value of x at which the model spins, without ever looking up, until this changes. */
  static volatile long stuckAt = -1;

  /** The model's version, in which the points of an x from {@link #changedFrom} up changed. */
  static volatile int release = 1;

  static volatile long changedFrom;

  record Parameters(
      @Param("") long x,
      @Param(value = "", orElse = "1") long factor,
      @Param(value = "", orElse = "0") long millis) {}

  record Result(@Output("") long product) {}

  @Override
  public String name() {
    return "moody";
  }

  @Override
  public String summary() {
    return "Multiplies.";
  }

  @Override
  public String example() {
    return "params: {x: 1}\n";
  }

  @Override
  public int version() {
    return release;
  }

  @Override
  public int lastChanged(Parameters p) {
    return p.x >= changedFrom ? release : 1;
  }

  @Override
  public Outcome<Result> evaluate(Parameters p, Workspace workspace) {
    CALLS.incrementAndGet();
    long end = System.nanoTime() + p.millis * 1_000_000;
    while (p.x == stuckAt || System.nanoTime() < end) {
      Thread.onSpinWait();
    }
    return Outcome.ok(new Result(p.x * p.factor));
  }
}
