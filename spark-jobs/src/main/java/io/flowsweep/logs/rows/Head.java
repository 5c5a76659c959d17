package io.flowsweep.logs.rows;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** The first lines of a file, from which its format is recognised. */
final class Head {
  private static final int MOST_LINES = 300;
  private static final int MOST_LINES_ABOVE_HEADING = 40;

  private final List<String> lines = new ArrayList<>();
  private final List<Long> offsets = new ArrayList<>();

  Head(byte[] bytes) throws IOException {
    Lines each = new Lines(new ByteArrayInputStream(bytes), 0);
    while (lines.size() < MOST_LINES && each.next()) {
      if (!each.text().isBlank()) {
        lines.add(each.text());
        offsets.add(each.offset());
      }
    }
  }

  List<String> lines() {
    return lines;
  }

  String line(int index) {
    return lines.get(index);
  }

  long offset(int index) {
    return offsets.get(index);
  }

  int possibleHeadings() {
    return Math.min(lines.size(), MOST_LINES_ABOVE_HEADING);
  }

  /** Returns the rows from a line on that are wide enough for a heading. */
  List<Cells> rows(int from, byte separator, boolean quoting, int width) {
    return lines.stream()
        .skip(from)
        .filter(line -> !line.startsWith("#"))
        .map(line -> cells(line, separator, quoting))
        .filter(row -> row.count() >= width)
        .toList();
  }

  static Cells cells(String line, byte separator, boolean quoting) {
    byte[] bytes = line.getBytes(UTF_8);
    Cells cells = new Cells();
    cells.split(bytes, 0, bytes.length, separator, quoting);
    return cells;
  }
}
