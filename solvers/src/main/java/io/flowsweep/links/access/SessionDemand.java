package io.flowsweep.links.access;

/** How sessions begin. */
public sealed interface SessionDemand {

  /** Sessions that arrive at a rate, whatever the state. */
  record Open(double rate) implements SessionDemand {}

  /** Users who each rest for an exponential time between their sessions. */
  record Population(int users, double idleTime) implements SessionDemand {}
}
