package io.flowsweep.logs.rows;

import io.flowsweep.logs.flow.Damage;
import io.flowsweep.logs.flow.Finding;
import io.flowsweep.logs.flow.Flow;
import io.flowsweep.logs.flow.Format;
import io.flowsweep.logs.flow.Tally;
import io.flowsweep.logs.flow.Traits;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Rows of cells under a heading, which may come again or change where files were joined. */
final class DelimitedParser implements LineParser {
  private static final String ZEEK_HEADING = "#fields";
  private static final int MOST_LINES_IN_A_CELL = 100;
  private static final byte[] SEPARATORS = {'\t', ',', ';', '|', ' '};

  /** The lines in which a Zeek log says how it is written. */
  private static final Pattern ZEEK_SEPARATOR =
      Pattern.compile("#separator (?:\\\\x([0-7]\\p{XDigit})|(\\p{Graph}))");

  private static final String ZEEK_UNSET = "#unset_field";
  private static final String ZEEK_EMPTY = "#empty_field";

  /** What nfdump prints after its rows. */
  private static final Pattern FOOTER =
      Pattern.compile(
          "(?s)\"?(Summary|flows\"?[,;\\t]\"?bytes|No match|Time window|Total |Sys:).*"
              + "|(\"?\\d+\"?[,;\\t]){5}\"?\\d+\"?[,;\\t\"]*");

  /** Zeek's packages for long connections log early accounts of what conn has too. */
  private static final Pattern ZEEK_PATH = Pattern.compile("#path.(?:(conn_long|open_conn)|.*)");

  private final Hints hints;
  private final Layout first;
  private final boolean quoting;
  private final long bodyOffset;
  private final Cells row = new Cells();
  private @Nullable Layout layout;
  private byte separator;
  private String unset = "-";
  private String empty = Cells.ZEEK_EMPTY;
  private boolean earlyAccounts;
  private boolean headed;
  private boolean needsWholeFile;

  private DelimitedParser(
      Hints hints, Layout layout, byte separator, boolean quoting, long bodyOffset) {
    this.hints = hints;
    this.first = layout;
    this.layout = layout;
    this.separator = separator;
    this.quoting = quoting;
    this.bodyOffset = bodyOffset;
  }

  static @Nullable DelimitedParser recognise(Head head, Hints hints) {
    byte[] separators = SEPARATORS;
    for (int i = 0; i < head.possibleHeadings(); i++) {
      int declared = declaredSeparator(head.line(i));
      separators = declared < 0 ? separators : new byte[] {(byte) declared};
      for (byte separator : separators) {
        List<String> names = heading(head.line(i), separator);
        DelimitedParser parser =
            names.size() < 2 || isRowOfNumberedColumns(names, hints)
                ? null
                : under(names, head, i, i + 1, separator, hints);
        if (parser != null) {
          return parser;
        }
      }
    }
    for (KnownRow known : KnownRow.ALL) {
      int line = hints.allow(known.format()) ? known.firstIn(head) : -1;
      if (line >= 0) {
        List<String> names = numbered(head, line, known.separator());
        IntStream.range(0, known.fields().size())
            .forEach(at -> names.set(at, known.fields().get(at)));
        return under(names, head, 0, 0, known.separator(), hints);
      }
    }
    // With no heading, --start and --size give the columns' numbers.
    int top = HpccParser.resembles(head) ? 1 : 0;
    byte separator = likeliestSeparator(head.line(top));
    return hints.size() == null
        ? null
        : under(numbered(head, top, separator), head, top, top, separator, hints);
  }

  /** A row that happens to hold the columns' numbers is no heading, unless it counts them off. */
  private static boolean isRowOfNumberedColumns(List<String> cells, Hints hints) {
    if (!(hints.start() + " " + hints.size()).matches("\\d+ \\d+")) {
      return false;
    }
    List<String> named = cells.get(0).isEmpty() ? cells.subList(1, cells.size()) : cells;
    int from = named.get(0).equals("0") ? 0 : 1;
    return IntStream.range(0, named.size())
        .anyMatch(i -> !named.get(i).equals(String.valueOf(from + i)));
  }

  private static List<String> numbered(Head head, int line, byte separator) {
    int count = Head.cells(head.line(line), separator, true).filled();
    return IntStream.rangeClosed(1, count)
        .mapToObj(String::valueOf)
        .collect(Collectors.toCollection(ArrayList::new));
  }

  private static @Nullable DelimitedParser under(
      List<String> names, Head head, int heading, int body, byte separator, Hints hints) {
    boolean quoting = !head.line(heading).startsWith(ZEEK_HEADING);
    Layout layout =
        Layout.of(
            names,
            () -> head.rows(body, separator, quoting, names.size()),
            hints,
            separator == ';');
    // In aligned columns an empty cell cannot be told from a missing one.
    boolean aligned = layout != null && separator == ' ' && layout.format() == Format.ARGUS;
    if (layout == null || aligned) {
      return null;
    }
    DelimitedParser parser =
        new DelimitedParser(hints, layout, separator, quoting, head.offset(heading));
    parser.headed = body > heading;
    head.lines().subList(0, heading).forEach(parser::takeDirective);
    return parser;
  }

  /** Returns the separator that a line of Zeek's declares, or -1. */
  private static int declaredSeparator(String line) {
    Matcher declared = ZEEK_SEPARATOR.matcher(line);
    if (!declared.matches()) {
      return -1;
    }
    return declared.group(1) == null
        ? declared.group(2).charAt(0)
        : Integer.parseInt(declared.group(1), 16);
  }

  /** Returns whether a line of Zeek's changes how the rows after it are read. */
  private boolean takeDirective(String line) {
    List<Object> before = List.of(unset, empty, earlyAccounts);
    Matcher path = ZEEK_PATH.matcher(line);
    if (line.startsWith(ZEEK_UNSET + (char) separator)) {
      unset = line.substring(ZEEK_UNSET.length() + 1);
    } else if (line.startsWith(ZEEK_EMPTY + (char) separator)) {
      empty = line.substring(ZEEK_EMPTY.length() + 1);
    } else if (path.matches()) {
      earlyAccounts = path.group(1) != null && first.format() == Format.ZEEK;
    }
    row.unsetAre(unset, empty);
    return !before.equals(List.of(unset, empty, earlyAccounts));
  }

  /** Returns the names in the line that is most like a heading, for a message. */
  static List<String> likeliestHeading(Head head) {
    return IntStream.range(0, head.possibleHeadings())
        .mapToObj(head::line)
        .filter(line -> !line.startsWith("#") || line.startsWith(ZEEK_HEADING))
        .map(line -> heading(line, likeliestSeparator(line)))
        .findFirst()
        .orElse(List.of());
  }

  private static byte likeliestSeparator(String line) {
    for (byte separator : SEPARATORS) {
      if (line.indexOf(separator) >= 0) {
        return separator;
      }
    }
    return ',';
  }

  private static List<String> heading(String line, byte separator) {
    List<String> names = Head.cells(line, separator, true).names();
    boolean marked =
        !names.isEmpty() && List.of(ZEEK_HEADING, "#", "#Fields:").contains(names.get(0));
    return marked && (separator == ' ' || !names.get(0).equals("#"))
        ? names.subList(1, names.size())
        : names;
  }

  @Override
  public Traits traits(boolean splittable) {
    return first.traits(splittable);
  }

  @Override
  public boolean needsWholeFile() {
    return needsWholeFile;
  }

  @Override
  public boolean read(Lines line, Consumer<Flow> flows, Tally tally) throws Damage, IOException {
    boolean comment = line.bytes()[line.start()] == '#';
    if (line.offset() < bodyOffset) {
      tally.add(Finding.ABOVE_HEADING, comment ? 0 : 1);
      return false;
    }
    if (headed && line.offset() == bodyOffset) {
      return false;
    }
    if (comment && (!quoting || !split(line) || !fits(first))) {
      takeHeading(line.text());
      return false;
    }
    try {
      return readRow(line, flows, tally);
    } catch (Damage e) {
      line.shorten();
      String text = line.text();
      if (takeHeading(text)
          || comment
          || (first.format() == Format.NFDUMP && FOOTER.matcher(text).matches())) {
        return false;
      }
      throw e;
    }
  }

  private boolean readRow(Lines line, Consumer<Flow> flows, Tally tally)
      throws Damage, IOException {
    for (int more = 0; !split(line); more++) {
      needsWholeFile = true;
      if (more == MOST_LINES_IN_A_CELL || !line.extend()) {
        throw new Damage(Finding.MALFORMED);
      }
    }
    if (row.filled() == 0) {
      return false;
    }
    if (layout == null || earlyAccounts) {
      tally.add(Finding.OTHER_TABLE);
      return true;
    }
    if (!fits(layout)) {
      throw new Damage(Finding.WRONG_WIDTH);
    }
    layout.read(row, flows, tally);
    return true;
  }

  private boolean split(Lines line) {
    return row.split(line.bytes(), line.start(), line.end(), separator, quoting);
  }

  private boolean fits(Layout expected) {
    int width = expected.names().size();
    return row.count() >= width && row.filled() <= width;
  }

  private boolean takeHeading(String line) {
    int declared = declaredSeparator(line);
    if (declared >= 0 && declared != separator) {
      separator = (byte) declared;
      needsWholeFile = true;
    }
    needsWholeFile |= takeDirective(line);
    List<String> names = heading(line, separator);
    if (names.equals(first.names())) {
      layout = first;
      return true;
    }
    Layout next = first.under(names, hints);
    if (next == null && !line.startsWith(ZEEK_HEADING)) {
      return false;
    }
    layout = next;
    needsWholeFile = true;
    return true;
  }
}
