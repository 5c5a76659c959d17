package io.flowsweep.logs.rows;

import io.flowsweep.logs.flow.Clock;
import io.flowsweep.logs.flow.Format;
import java.io.Serializable;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;

/**
 * The names that a format gives its columns. Names are compared by their letters and digits alone,
 * so that {@code id.orig_h} is {@code idorigh} and {@code Bytes A → B} is {@code bytesab}. An arrow
 * to the left is turned round, so that {@code Bytes A ← B} is {@code bytesba}.
 *
 * @param clock of the starts, if they are numbers
 * @param signature columns of which a log has at least one, besides a start and a size
 * @param measures the ways that it may give sizes, the best first
 */
record Schema(
    Format format,
    Clock clock,
    List<String> signature,
    Map<Role, List<String>> names,
    List<Measure> measures)
    implements Serializable {

  /**
   * The columns of bytes from the source and back to it.
   *
   * @param total of both, from which the bytes back follow if they have no column
   */
  record Measure(String meaning, List<String> forward, List<String> reverse, List<String> total)
      implements Serializable {
    static Measure of(String meaning, String forward, String reverse, String total) {
      return new Measure(meaning, words(forward), words(reverse), words(total));
    }
  }

  static final String PAYLOAD = "payload";
  static final String IP_BYTES = "IP bytes, with headers";
  static final String FRAME_BYTES = "bytes of frames, with headers";

  private static final Pattern PUNCTUATION = Pattern.compile("[^a-z0-9]");
  private static final Pattern LEFT_ARROW = Pattern.compile("\\b([ab])\\h*(?:←|<-)\\h*([ab])$");

  /** From base/protocols/conn/main.zeek. */
  static final Schema ZEEK =
      of(
          Format.ZEEK,
          Clock.DATED,
          "ts",
          "START ts, DURATION duration, PROTO proto, SRC idorigh, SRC_PORT idorigp, DST idresph,"
              + " DST_PORT idrespp, FORWARD_BOUND origipbytes, REVERSE_BOUND respipbytes,"
              + " MISSED missedbytes, LOG path, TUNNEL tunnelparents",
          Measure.of(PAYLOAD, "origbytes", "respbytes", ""),
          Measure.of(IP_BYTES, "origipbytes", "respipbytes", ""));

  /** A flow table, and what is taken along from a table of the user's own. */
  static final Schema TABLE =
      of(
          Format.TABLE,
          Clock.RELATIVE,
          "start",
          "START start, DURATION duration, PROTO proto, SRC src, SRC_PORT srcport, DST dst,"
              + " DST_PORT dstport, CLASS class",
          Measure.of("column 'size'", "size", "", ""));

  static final List<Schema> ALL =
      List.of(
          ZEEK,
          // From output_csv.c of nfdump, before and after 1.7.5.
          of(
              Format.NFDUMP,
              Clock.DATED,
              "ibyt firstseen",
              "START ts firstseen, END te lastseen, DURATION td duration, PROTO pr proto,"
                  + " SRC sa srcaddr, SRC_PORT sp srcport, DST da dstaddr, DST_PORT dp dstport,"
                  + " EXPORTER ra routerip",
              Measure.of(IP_BYTES, "ibyt inbytes bytes", "obyt outbytes", "")),
          // As ra(1) heads its columns, and as its -s names them.
          of(
              Format.ARGUS,
              Clock.DATED,
              "starttime stime",
              "START starttime stime, END lasttime ltime, DURATION dur, PROTO proto,"
                  + " SRC srcaddr saddr, SRC_PORT sport, DST dstaddr daddr, DST_PORT dport,"
                  + " EXPORTER srcid",
              Measure.of(PAYLOAD, "sappbytes", "dappbytes", "totappbyte appbytes"),
              Measure.of(FRAME_BYTES, "srcbytes sbytes", "dstbytes dbytes", "totbytes bytes")),
          // From "Flow log records", in the user guide of Amazon VPC.
          of(
              Format.AWS,
              Clock.DATED,
              "srcaddr pktsrcaddr logstatus interfaceid",
              "START start, END end, PROTO protocol, SRC srcaddr pktsrcaddr, SRC_PORT srcport, DST"
                  + " dstaddr pktdstaddr, DST_PORT dstport, EXPORTER interfaceid tgwattachmentid"
                  + " flowdirection instanceid, STATUS logstatus, ACTION action,"
                  + " PACKETS presumedpackets",
              Measure.of(IP_BYTES, "bytes", "", "")),
          // From Wireshark's ConversationDataModel.
          of(
              Format.WIRESHARK,
              Clock.RELATIVE,
              "relstart relativestart absstart",
              "START relstart relativestart absstart, DURATION duration, SRC addressa, SRC_PORT"
                  + " porta, DST addressb, DST_PORT portb",
              Measure.of(FRAME_BYTES, "bytesab", "bytesba", "bytes")),
          TABLE);

  /** Takes the names of the columns as entries such as {@code START ts firstseen}, with commas. */
  private static Schema of(
      Format format, Clock clock, String signature, String columns, Measure... measures) {
    Map<Role, List<String>> names = new EnumMap<>(Role.class);
    for (String entry : columns.split(", ", -1)) {
      List<String> words = words(entry);
      names.put(Role.valueOf(words.get(0)), List.copyOf(words.subList(1, words.size())));
    }
    return new Schema(format, clock, words(signature), names, List.of(measures));
  }

  private static List<String> words(String text) {
    return text.isEmpty() ? List.of() : List.of(text.split(" ", -1));
  }

  static String key(String name) {
    String turned = LEFT_ARROW.matcher(name.toLowerCase(Locale.ROOT)).replaceFirst("$2$1");
    return PUNCTUATION.matcher(turned).replaceAll("");
  }

  /** Returns the column of the first of some names that a heading has, or -1. */
  static int find(List<String> wanted, List<String> keys) {
    return wanted.stream().mapToInt(keys::indexOf).filter(i -> i >= 0).findFirst().orElse(-1);
  }

  int find(Role role, List<String> keys) {
    return find(names.getOrDefault(role, List.of()), keys);
  }
}
