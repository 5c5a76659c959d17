package io.flowsweep.logs.rows;

import io.flowsweep.logs.flow.BrokenFile;
import io.flowsweep.logs.flow.Damage;
import io.flowsweep.logs.flow.Finding;
import io.flowsweep.logs.flow.Flow;
import io.flowsweep.logs.flow.Format;
import io.flowsweep.logs.flow.LogText;
import io.flowsweep.logs.flow.Source;
import io.flowsweep.logs.flow.Tally;
import io.flowsweep.logs.flow.Traits;
import io.flowsweep.model.BadInputException;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A log in one of the text formats. One instance reads one stretch of its file. */
public final class TextLog {
  /** So many of a file's first bytes are enough to recognise it. */
  public static final int HEAD_BYTES = 1 << 17;

  private final LineParser parser;

  private TextLog(LineParser parser) {
    this.parser = parser;
  }

  /** Returns null if the first bytes of a file hold nothing but blanks. */
  public static @Nullable TextLog recognise(byte[] first, Hints hints) throws IOException {
    Head head = new Head(first);
    if (head.lines().isEmpty()) {
      return null;
    }
    List<BiFunction<Head, Hints, @Nullable LineParser>> formats =
        List.of(
            JsonLineParser::recognise,
            AccessLogParser::recognise,
            HpccParser::recognise,
            TsharkTableParser::recognise,
            DelimitedParser::recognise,
            CloudWatchParser::recognise);
    for (BiFunction<Head, Hints, @Nullable LineParser> format : formats) {
      LineParser parser = format.apply(head, hints);
      if (parser != null) {
        return new TextLog(parser);
      }
    }
    throw unknown(head, hints);
  }

  private static UnknownFormat unknown(Head head, Hints hints) {
    String text = String.join("", head.lines());
    if (text.chars().filter(c -> c == '\ufffd' || c < '\t').count() > text.length() / 20) {
      return new UnknownFormat(
          "it is neither text, a pcap or pcapng capture, nor Parquet. Print nfdump's own files with"
              + " nfdump -o csv, and those of Argus with ra -c ,");
    }
    if (hints.allow(Format.HPCC) && HpccParser.resembles(head)) {
      return new UnknownFormat(
          "it begins as HPCC's flow file does, but its rows, such as "
              + LogText.quoted(head.line(1))
              + ", do not seem to be src dst priority dport bytes start. Give the numbers of"
              + " its columns, as in --start 5 --size 4, if one counts bytes and not packets");
    }
    List<String> keys = JsonLineParser.keys(head);
    if (keys.isEmpty() && text.matches("(?s)\\s*(\\[\\s*)?\\{.*")) {
      return new UnknownFormat(
          "its JSON does not have an object on each line; jq -c '.[]' makes that of an array");
    }
    if (hints.allow(Format.AWS) && head.line(0).matches("(.* )?eni-\\p{XDigit}+( .*)?")) {
      return new UnknownFormat(
          "it seems to be an AWS VPC flow log with fields in an order of its own, and no heading."
              + " Put the names of its fields on a first line, with blanks between them");
    }
    return UnknownFormat.ofColumns(
        keys.isEmpty() ? DelimitedParser.likeliestHeading(head) : keys, hints);
  }

  /** Throws {@link BadInputException} if the columns that the user named cannot be meant. */
  public Traits traits(boolean splittable) {
    return parser.traits(splittable);
  }

  /** Returns whether the stretch that was read makes it wrong to read later ones by themselves. */
  public boolean needsWholeFile() {
    return parser.needsWholeFile();
  }

  /**
   * Reads the lines that begin after one offset and at or before another, and the very first.
   *
   * @param in the file from the offset {@code from} on
   */
  public Source read(
      InputStream in, String name, long from, long to, Consumer<Flow> flows, Tally tally)
      throws IOException {
    Lines lines = new Lines(in, from);
    if (from > 0) {
      lines.skipPart();
    }
    return () -> {
      if (lines.next() && lines.beginning() <= to) {
        readLine(lines, name, flows, tally);
        return true;
      }
      parser.finish(tally);
      try {
        lines.checkEnd();
      } catch (BrokenFile e) {
        tally.add(Finding.BROKEN_FILE, () -> name + ": " + e.getMessage());
      }
      return false;
    };
  }

  private void readLine(Lines lines, String name, Consumer<Flow> flows, Tally tally)
      throws IOException {
    try {
      if (lines.isCutOff()) {
        throw new Damage(Finding.MALFORMED);
      }
      tally.add(Finding.RECORDS, parser.read(lines, flows, tally) ? 1 : 0);
    } catch (Damage e) {
      if (!lines.text().isBlank()) {
        tally.add(Finding.RECORDS);
        tally.add(
            e.finding(),
            () -> name + ", byte " + lines.offset() + ": " + LogText.quoted(lines.text()));
      }
    }
  }
}
