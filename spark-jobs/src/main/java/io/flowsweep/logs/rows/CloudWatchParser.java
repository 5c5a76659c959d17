package io.flowsweep.logs.rows;

import io.flowsweep.logs.flow.Damage;
import io.flowsweep.logs.flow.Finding;
import io.flowsweep.logs.flow.Flow;
import io.flowsweep.logs.flow.Format;
import io.flowsweep.logs.flow.Tally;
import io.flowsweep.logs.flow.Traits;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * AWS's flow records as messages within other text: CloudWatch's CSV downloads, what {@code aws
 * logs} prints, and the JSON of subscriptions, with many records on a line.
 */
final class CloudWatchParser implements LineParser {
  private static final String START = "(?<![\\w.:-])";
  private static final Pattern WHOLE = Pattern.compile(START + KnownRow.AWS_ROW + "\\b");

  /** A whole record, or else the beginning of a damaged one. */
  private static final Pattern RECORD =
      Pattern.compile(START + "(?:(?<whole>" + KnownRow.AWS_ROW + ")\\b|\\d\\d? \\w+ eni-)");

  private final Layout layout;

  private CloudWatchParser(Layout layout) {
    this.layout = layout;
  }

  static @Nullable CloudWatchParser recognise(Head head, Hints hints) {
    if (!hints.allow(Format.AWS) || KnownRow.firstTelling(head, WHOLE.asPredicate()) < 0) {
      return null;
    }
    List<String> fields = List.of(KnownRow.AWS_FIELDS.split(" ", -1));
    Layout layout = Layout.of(fields, List::of, hints, false);
    return layout == null ? null : new CloudWatchParser(layout);
  }

  @Override
  public Traits traits(boolean splittable) {
    return layout.traits(splittable);
  }

  @Override
  public boolean read(Lines line, Consumer<Flow> flows, Tally tally) throws Damage {
    String text = line.text();
    Matcher record = RECORD.matcher(text);
    boolean any = false;
    while (record.find()) {
      any = true;
      tally.add(Finding.RECORDS);
      try {
        if (record.group("whole") == null) {
          throw new Damage(Finding.MALFORMED);
        }
        layout.read(Head.cells(record.group(), (byte) ' ', false), flows, tally);
      } catch (Damage e) {
        tally.add(e.finding(), () -> "in the line at byte " + line.offset());
      }
    }
    if (!any && (text.contains("ACCEPT") || text.contains("REJECT"))) {
      throw new Damage(Finding.MALFORMED);
    }
    tally.add(Finding.WRAPPING, any || text.isBlank() ? 0 : 1);
    return false;
  }
}
