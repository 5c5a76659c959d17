package io.flowsweep.parameters;

/** How a model gets its outputs. */
public enum Method {
  SOLVE,
  SIMULATE
}
