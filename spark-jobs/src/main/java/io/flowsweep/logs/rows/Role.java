package io.flowsweep.logs.rows;

/** What a column of a log says. */
enum Role {
  START,
  END,
  DURATION,
  PROTO,
  SRC,
  SRC_PORT,
  DST,
  DST_PORT,
  /** The router or interface that made the record. */
  EXPORTER,
  /** AWS's log-status and action. */
  STATUS,
  ACTION,
  CLASS,
  /** What AWS's default order makes the packets; with no heading, they may be the bytes. */
  PACKETS,
  /** Which of Zeek's logs a row is of, where they share a stream. */
  LOG,
  /** The tunnels in which Zeek found a connection. */
  TUNNEL,
  /** Zeek's counts of IP bytes and of missed ones, which bound a payload. */
  FORWARD_BOUND,
  REVERSE_BOUND,
  MISSED
}
