package io.flowsweep.logs.flow;

/** Why a record gave no flow, or what else is worth counting on the way. */
public enum Finding {
  NO_PAYLOAD(Kind.NO_FLOW, "row(s) with no payload"),
  NO_BYTES(Kind.NO_FLOW, "row(s) with a size of 0, or none"),
  NO_DATA(Kind.NO_FLOW, "NODATA row(s)"),
  SKIPPED_DATA(Kind.NO_FLOW, "SKIPDATA row(s)"),
  REJECTED(Kind.NO_FLOW, "REJECT row(s)"),
  MANAGEMENT(Kind.NO_FLOW, "management row(s)"),
  OTHER_TABLE(Kind.NO_FLOW, "row(s) of another kind of log or table"),
  ABOVE_HEADING(Kind.NO_FLOW, "line(s) above the heading"),
  WRAPPING(Kind.NO_FLOW, "line(s) with no flow record in them"),
  PAST_COUNT(Kind.NO_FLOW, "row(s) past the count on the first line"),
  NOT_IP(Kind.NO_FLOW, "packet(s) without IP"),
  NOT_TCP_OR_UDP(Kind.NO_FLOW, "packet(s) of neither TCP nor UDP"),
  EMPTY_CONNECTION(Kind.NO_FLOW, "connection(s) with no payload"),
  SEEN_TWICE(Kind.NO_FLOW, "record(s) of a flow that another interface logged too"),
  FILTERED(Kind.NO_FLOW, "flow(s) not picked by --where"),
  EMPTY_FILE(Kind.NO_FLOW, "empty file(s)"),

  UNKNOWN_FILE(Kind.LOST, "file(s) of another format"),
  BROKEN_FILE(Kind.LOST, "file(s) cut off or damaged, from that point on"),

  WRONG_WIDTH(Kind.DAMAGED, "damaged row(s) with too few or too many fields"),
  MALFORMED(Kind.DAMAGED, "damaged or cut-off line(s)"),
  BAD_TIME(Kind.DAMAGED, "damaged row(s) with no readable time"),
  BAD_SIZE(Kind.DAMAGED, "damaged row(s) with a size that is no count of bytes"),
  BAD_DURATION(Kind.DAMAGED, "damaged row(s) with an impossible duration"),
  BAD_PORT(Kind.DAMAGED, "damaged row(s) with an impossible port"),
  MISSING_ROWS(Kind.DAMAGED, "missing row(s) that the first line counts"),
  CUT_PACKET(Kind.DAMAGED, "packet(s) cut off by the end of the file"),
  CUT_HEADERS(Kind.DAMAGED, "packet(s) whose headers the snap length cut off"),
  BAD_PACKET(Kind.DAMAGED, "damaged packet(s) with impossible lengths or headers"),
  UNTIMED_PACKET(Kind.DAMAGED, "packet(s) with no usable time"),
  UNKNOWN_LINK(Kind.DAMAGED, "packet(s) of a link type that is not read"),
  OPAQUE_WIFI(Kind.DAMAGED, "encrypted or bundled Wi-Fi frame(s)"),
  LONE_FRAGMENT(Kind.DAMAGED, "fragmented packet(s) whose first fragment is missing"),

  RECORDS(Kind.MEASURE, "rows or packets"),
  JOINED(Kind.MEASURE, "records that went into an earlier one"),
  JOINED_BYTES(Kind.MEASURE, "bytes of joined flows, beyond their largest records"),
  ROUNDED_SIZE(Kind.MEASURE, "sizes such as 12 kB"),
  NAMED_PORT(Kind.MEASURE, "ports given by an unknown name"),
  INFLATED_SIZE(Kind.MEASURE, "sizes far above the bytes of their packets"),
  TUNNELLED(Kind.MEASURE, "connections within a tunnel"),
  UNCAPTURED_BYTES(Kind.MEASURE, "bytes known from sequence numbers alone"),
  CAPTURED_BYTES(Kind.MEASURE, "bytes of flows whose packets were captured"),
  WRAPPED_CLOCK(Kind.MEASURE, "passings of midnight or New Year");

  /** How a finding bears on the flow table. */
  public enum Kind {
    /** Sound records that are left out. */
    NO_FLOW,
    /** Records that may have held flows. */
    DAMAGED,
    /** Files, or their ends, with any number of flows. */
    LOST,
    /** Nothing is left out. */
    MEASURE
  }

  private final Kind kind;
  private final String words;

  Finding(Kind kind, String words) {
    this.kind = kind;
    this.words = words;
  }

  public Kind kind() {
    return kind;
  }

  public String counted(long count) {
    return count + " " + words.replace("(s)", count == 1 ? "" : "s");
  }
}
