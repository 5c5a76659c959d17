package io.flowsweep.parameters;

import io.flowsweep.model.Outcome;
import io.flowsweep.results.Status;
import java.util.List;

/** Adds to what a row says. */
public final class Caveats {
  private Caveats() {}

  /** Returns an outcome with the same status, whose message goes on with these remarks. */
  public static <R> Outcome<R> added(Outcome<R> outcome, List<String> remarks) {
    if (remarks.isEmpty()) {
      return outcome;
    }
    String before = outcome.message() == null ? "" : outcome.message() + "; ";
    String message = before + String.join("; ", remarks);
    return outcome.status() == Status.OK
        ? Outcome.ok(outcome.outputs(), message)
        : Outcome.notConverged(outcome.outputs(), message);
  }
}
