package io.flowsweep.logs.rows;

import io.flowsweep.logs.flow.Format;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** How a flow table misleads if its log was written without some of its format's columns. */
final class Omissions {
  private Omissions() {}

  static List<String> of(Columns columns) {
    Format format = columns.schema().format();
    if (format == Format.WIRESHARK && lacks(columns, Role.SRC_PORT) && !lacks(columns, Role.SRC)) {
      return List.of(
          "The table has no ports. If it is from the Ethernet or IP tab, a row holds all the"
              + " connections between two hosts as one flow; copy the TCP or UDP tab instead.");
    }
    return format == Format.AWS ? ofAws(columns) : List.of();
  }

  private static List<String> ofAws(Columns columns) {
    List<String> doubts = new ArrayList<>();
    if (lacks(columns, Role.SRC, Role.DST, Role.SRC_PORT, Role.DST_PORT)) {
      doubts.add(
          "Without addresses and ports, the records of a long flow cannot be joined, so the largest"
              + " flows are hidden. Log srcaddr, dstaddr, srcport and dstport too.");
    } else if (lacks(columns, Role.END)) {
      doubts.add(
          "Without their ends, the records of a long flow may seem too far apart to be joined."
              + " Log end too, or give --join 11m.");
    }
    if (lacks(columns, Role.EXPORTER)) {
      doubts.add(
          "Without interface-id, a flow that the interfaces at both its ends have logged counts"
              + " twice. Log that field too.");
    }
    // A transit gateway's log has no action.
    if (lacks(columns, Role.ACTION)
        && columns.names().stream().noneMatch(name -> Schema.key(name).startsWith("tgw"))) {
      doubts.add(
          "Without action, rejected packets count as flows, unless the log is of accepted"
              + " traffic only. Log that field too.");
    }
    return doubts;
  }

  private static boolean lacks(Columns columns, Role... any) {
    return Stream.of(any).anyMatch(role -> columns.of(role) < 0);
  }
}
