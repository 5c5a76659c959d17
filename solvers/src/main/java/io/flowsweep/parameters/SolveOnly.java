package io.flowsweep.parameters;

import io.flowsweep.model.NoResultException;
import io.flowsweep.model.Param;

/**
 * The {@code method} of a search, or of a model with nothing random in it, so that a shared axis
 * can name it.
 */
public record SolveOnly(
    @Param(value = "Only solve: this model has no simulation.", orElse = "solve") Method method) {

  public SolveOnly {
    if (method == Method.SIMULATE) {
      throw NoResultException.invalid(
          "method must be solve: this model has no simulation; to check what a search finds,"
              + " simulate the model that it searches");
    }
  }
}
