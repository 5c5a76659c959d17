package io.flowsweep.simulation;

import io.flowsweep.parameters.AnnotatedModel;

/**
 * A model that can be solved or simulated. All of them share the simulator's intervals, and so its
 * version, which does not outdate their solved rows.
 *
 * @param <P> the parameter record
 * @param <R> the result record
 */
public interface SimulatedModel<P extends Record & Simulated, R extends Record>
    extends AnnotatedModel<P, R> {

  /** The intervals of version 1 do not allow for skew. */
  @Override
  default int version() {
    return 2;
  }

  @Override
  default int lastChanged(P parameters) {
    return parameters.simulation().simulates() ? version() : 1;
  }
}
