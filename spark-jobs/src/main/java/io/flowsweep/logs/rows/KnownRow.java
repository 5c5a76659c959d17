package io.flowsweep.logs.rows;

import io.flowsweep.logs.flow.Format;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * A row that shows its format with no heading.
 *
 * @param fields the names of its first cells
 */
record KnownRow(Format format, byte separator, Pattern pattern, List<String> fields) {
  /** The default fields, which those of later versions may follow. */
  static final String AWS_ROW =
      "\\d\\d? \\S+ (eni-\\S+|-)( \\S*[-.:]\\S*){2}( (\\d+|-)){7} (ACCEPT|REJECT|-)"
          + " (OK|NODATA|SKIPDATA)";

  static final String AWS_FIELDS =
      "version account-id interface-id srcaddr dstaddr srcport dstport protocol"
          + " presumed-packets bytes start end action log-status";

  /** The first columns of a conn log have never moved. */
  private static final String ZEEK_ROW =
      "[^\t]+\t\\w+(\t[\\da-f.:]+\t\\d+){2}\t\\w+\t[^\t]+(\t[-\\d.]+){3}"
          + "\t(S[0-3FH]|SHR|REJ|RST\\w+|OTH)";

  private static final String ZEEK_FIELDS =
      "ts uid id.orig_h id.orig_p id.resp_h id.resp_p proto service duration orig_bytes"
          + " resp_bytes conn_state";

  static final List<KnownRow> ALL =
      List.of(
          of(Format.AWS, ' ', AWS_ROW, AWS_FIELDS),
          // As CloudWatch exports them to S3.
          of(Format.AWS, ' ', "\\d{4}-\\S+ " + AWS_ROW, "logged " + AWS_FIELDS),
          of(
              Format.ZEEK,
              '\t',
              ZEEK_ROW + "(\t[-TF]){2}\t\\d+\t[^\t]+(\t(\\d+|-)){4}\t[^\t]+",
              ZEEK_FIELDS
                  + " local_orig local_resp missed_bytes history orig_pkts orig_ip_bytes"
                  + " resp_pkts resp_ip_bytes tunnel_parents"),
          of(Format.ZEEK, '\t', ZEEK_ROW, ZEEK_FIELDS));

  private static final Pattern NO_TRAFFIC = Pattern.compile(" (NO|SKIP)DATA\\b");

  private static KnownRow of(Format format, char separator, String row, String fields) {
    Pattern pattern = Pattern.compile(row + "(" + separator + ".*)?");
    return new KnownRow(format, (byte) separator, pattern, List.of(fields.split(" ", -1)));
  }

  /** Returns the first line that is such a row, or -1. */
  int firstIn(Head head) {
    return firstTelling(head, pattern.asMatchPredicate());
  }

  /** The dashes of AWS's rows with no traffic fit any order of fields, so others come first. */
  static int firstTelling(Head head, Predicate<String> fits) {
    boolean traffic = head.lines().stream().anyMatch(line -> line.contains(" OK"));
    return IntStream.range(0, head.lines().size())
        .filter(
            i ->
                !traffic
                    || head.line(i).contains(" OK")
                    || !NO_TRAFFIC.matcher(head.line(i)).find())
        .filter(i -> fits.test(head.line(i)))
        .findFirst()
        .orElse(-1);
  }
}
