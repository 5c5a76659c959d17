package io.flowsweep.simulation;

/** The parameters of a model that takes {@code method: simulate}. */
public interface Simulated {
  SimulationParameters simulation();
}
