package io.flowsweep.rival;

/** The parameters that say whether a point is simulated, which is too costly to do twice. */
public interface RunSettings {

  boolean simulates();

  /** Returns the settings that ask for the model's formula, with its own assumptions. */
  RunSettings solving();
}
