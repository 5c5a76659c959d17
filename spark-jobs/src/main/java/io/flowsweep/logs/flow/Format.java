package io.flowsweep.logs.flow;

import io.flowsweep.model.BadInputException;
import io.flowsweep.text.Spelling;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** The formats of logs, under the names that {@code --format} takes. */
public enum Format {
  CAPTURE("packet capture", "pcap pcapng"),
  ZEEK("Zeek conn log", "zeek zeek-json"),
  NFDUMP("nfdump CSV", "nfdump"),
  ARGUS("Argus CSV", "argus"),
  AWS("AWS VPC flow log", "aws aws-vpc vpc"),
  WIRESHARK("Wireshark conversations", "wireshark"),
  ACCESS("access log", "access apache nginx"),
  HPCC("HPCC flow file", "hpcc"),
  TABLE("table", "csv json jsonl parquet");

  private final String title;
  private final String names;

  Format(String title, String names) {
    this.title = title;
    this.names = names;
  }

  public String title() {
    return title;
  }

  /** Returns whether its records may be parts of longer flows. */
  public boolean cutsFlows() {
    return this == NFDUMP || this == ARGUS || this == AWS;
  }

  /** Throws {@link BadInputException} for an unknown name. */
  public static Format named(String name) {
    List<String> known = new ArrayList<>();
    for (Format format : values()) {
      known.addAll(List.of(format.names.split(" ", -1)));
      if (known.contains(name.toLowerCase(Locale.ROOT))) {
        return format;
      }
    }
    throw new BadInputException(
        "--format " + name + ": unknown format; " + Spelling.suggest(name, known));
  }
}
