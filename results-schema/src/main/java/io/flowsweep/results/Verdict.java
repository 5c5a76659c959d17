package io.flowsweep.results;

/** What is wrong with calling one of some rows the best. */
public enum Verdict {
  NULL("no best CHOICE: GOAL is null at every value tried, so it does not apply here"),
  INFINITE("no best CHOICE: GOAL is infinite at every value tried"),
  UNBOUNDED("no best CHOICE: GOAL has no bound, and is infinite at some of the values tried"),
  FLAT("no best CHOICE: GOAL is the same at every value tried"),
  CHANCE(
      "the best CHOICE may be chance: the intervals of GOAL overlap at all values tried, so"
          + " simulate for longer"),
  AT_END("the best CHOICE is at an end of the sweep, and a better one may lie beyond");

  private final String pattern;

  Verdict(String pattern) {
    this.pattern = pattern;
  }

  /** Returns whether there is a best row all the same. */
  public boolean hasBest() {
    return this == CHANCE || this == AT_END;
  }

  /** Returns the message, for the column that ranks the rows and for what they differ in. */
  public String text(String goal, String choice) {
    return pattern.replace("GOAL", goal).replace("CHOICE", choice);
  }
}
