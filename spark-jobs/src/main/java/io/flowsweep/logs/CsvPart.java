package io.flowsweep.logs;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.flowsweep.export.LineFormat;
import io.flowsweep.logs.flow.Field;
import io.flowsweep.logs.flow.Flow;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Flows as lines of CSV, with every digit of their times. */
final class CsvPart {
  /** Other programs do not write a first start with nine decimals. */
  private static final Pattern BEGINNING = Pattern.compile("start,size(,[a-z_]+)*\n0\\.0{9},");

  private static final int NANO_DIGITS = 9;

  private CsvPart() {}

  static LineFormat format(List<Field> fields) {
    return LineFormat.csv(fields.stream().map(Field::heading).toList());
  }

  /** Returns whether a text begins as a table that was written here does. */
  static boolean isOwn(String beginning) {
    return BEGINNING.matcher(beginning).lookingAt();
  }

  static void write(List<Flow> flows, List<Field> fields, long originNanos, OutputStream out)
      throws IOException {
    LineFormat format = format(fields);
    Writer text = new BufferedWriter(new OutputStreamWriter(out, UTF_8));
    List<@Nullable Object> cells = new ArrayList<>();
    for (Flow flow : flows) {
      cells.clear();
      fields.forEach(
          field ->
              cells.add(
                  switch (field) {
                    case START -> seconds(flow.timeNanos() - originNanos);
                    case DURATION ->
                        flow.durationNanos() < 0 ? null : seconds(flow.durationNanos());
                    case TIME -> Instant.ofEpochSecond(0, flow.timeNanos());
                    default -> field.of(flow, originNanos);
                  }));
      text.append(format.line(cells)).append('\n');
    }
    text.flush();
  }

  private static String seconds(long nanos) {
    return BigDecimal.valueOf(nanos, NANO_DIGITS).toPlainString();
  }
}
