package io.flowsweep.logs.flow;

/** What a log's times are counted from. Logs can be merged only if they agree in this. */
public enum Clock {
  DATED("full dates"),
  /** Counted from 1 January of a leap year. */
  YEARLESS("dates with no year"),
  /** Counted from midnight. */
  DATELESS("times with no date"),
  RELATIVE("times counted from its own start");

  private final String description;

  Clock(String description) {
    this.description = description;
  }

  public String description() {
    return description;
  }

  public boolean wraps() {
    return this == YEARLESS || this == DATELESS;
  }
}
