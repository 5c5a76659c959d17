package io.flowsweep.table;

import io.flowsweep.model.BadInputException;
import io.flowsweep.model.Cancellation;
import io.flowsweep.table.RecordScanner.Span;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.jspecify.annotations.Nullable;

/**
 * Divides a text into {@link TableRow}s as they are asked for, so that only a few are ever kept.
 */
final class RowScanner {
  /** How many rows show the layout of a table. */
  private static final int SAMPLE = 400;

  /** Records are divided in blocks, because a CSV parser for each would take most of the time. */
  private static final int LARGEST_BLOCK = 1024;

  private final Dialect dialect;
  private final RecordScanner scanner;
  private final Deque<TableRow> ready = new ArrayDeque<>();
  private int block = 1;
  private boolean afterBlank;

  RowScanner(String name, String text, Dialect dialect, int start) {
    this(name, text, dialect, start, line -> false);
  }

  /** Takes a test of whether a line that begins like a comment is a row. */
  RowScanner(String name, String text, Dialect dialect, int start, Predicate<String> markedRow) {
    this.dialect = dialect;
    this.scanner = new RecordScanner(name, text, dialect, start, markedRow);
  }

  /** Returns the next row; null at the end. */
  @Nullable TableRow next() {
    boolean more = true;
    while (ready.isEmpty() && more) {
      more = readBlock();
    }
    return ready.poll();
  }

  /** Returns the first rows. It stops short of a broken one, which a full reading reports. */
  List<TableRow> sample() {
    try {
      do {
        block = 1;
      } while (ready.size() < SAMPLE && readBlock());
    } catch (BadInputException broken) {
      if (ready.stream().noneMatch(TableRow::hasNumber)) {
        throw broken;
      }
    }
    return List.copyOf(ready);
  }

  private boolean readBlock() {
    Cancellation.check();
    List<Span> spans = new ArrayList<>(block);
    for (Span span; spans.size() < block && (span = scanner.next()) != null; ) {
      spans.add(span);
    }
    block = Math.min(2 * block, LARGEST_BLOCK);
    Iterator<CSVRecord> parsed = parse(spans.stream().filter(Span::quoted).toList());
    for (Span span : spans) {
      List<String> cells = span.quoted() ? parsed.next().toList() : dialect.split(span.text());
      add(span, dialect.tidy(cells));
    }
    return !spans.isEmpty();
  }

  private Iterator<CSVRecord> parse(List<Span> quoted) {
    if (quoted.isEmpty()) {
      return Collections.emptyIterator();
    }
    String joined = quoted.stream().map(Span::text).collect(Collectors.joining("\n", "", "\n"));
    List<CSVRecord> records = new ArrayList<>();
    try (CSVParser parser = CSVParser.parse(dialect.withPlainBlanks(joined), dialect.format())) {
      parser.forEach(records::add);
    } catch (IOException | UncheckedIOException e) {
      throw scanner.unpaired(quoted.get(Math.min(records.size(), quoted.size() - 1)).start());
    }
    if (records.size() != quoted.size()) {
      throw scanner.unpaired(quoted.get(0).start());
    }
    return records.iterator();
  }

  private void add(Span span, List<String> cells) {
    int filled = cells.size();
    while (filled > 0 && cells.get(filled - 1).isEmpty()) {
      filled--;
    }
    if (filled > 0) {
      List<String> kept = filled == cells.size() ? cells : cells.subList(0, filled);
      ready.add(new TableRow(span.start(), span.text(), kept, cells.size(), afterBlank));
    }
    afterBlank = filled == 0;
  }
}
