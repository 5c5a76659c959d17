package io.flowsweep.table;

import io.flowsweep.model.DataFile;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.nio.charset.Charset;
import java.text.DecimalFormat;
import java.text.DecimalFormatSymbols;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;

/** A random table of sizes and shares, saved in a random mix of the ways that people have. */
final class SavedTable {
  final List<BigDecimal> sizes = new ArrayList<>();
  final List<BigDecimal> shares = new ArrayList<>();
  final DecimalMark mark;
  final boolean headed;
  final String text;

  private final Random random;
  private final String separator;
  private final boolean quoteAll;
  private final String margin;
  private final String padding;
  private final String charset;

  SavedTable(Random random) {
    this.random = random;
    this.mark = random.nextBoolean() ? DecimalMark.POINT : DecimalMark.COMMA;
    this.separator = pick(",", ", ", ";", "\t", "|", " ", "   ");
    this.quoteAll = random.nextInt(4) == 0;
    this.headed = random.nextBoolean();
    this.charset =
        pick("UTF-8", "UTF-16", "UTF-16LE", "UTF-16BE", "x-UTF-16LE-BOM", "windows-1252");
    boolean blanks = separator.startsWith(" ");
    this.margin = random.nextInt(5) == 0 ? separator : "";
    this.padding = separator.repeat(random.nextInt(3));
    List<String> lines = new ArrayList<>();
    if (!blanks && random.nextInt(5) == 0) {
      lines.add("sep=" + separator.charAt(0));
    }
    if (random.nextBoolean()) {
      lines.add(headed ? title() + padding : "Web search, as measured" + "\n");
    }
    if (headed) {
      lines.add(line(pick("Flow Größe", "FLOW\ngrößE"), pick("cdf", "P(X ≤ x)", "% of\n\"all\"")));
    }
    DecimalFormat size = format(pick("0.###", "#,##0.###", "#,##0.00", "0.#########E0"));
    DecimalFormat share = format(pick("0.####", "0.0000", "0.##%", "0.00\u00a0%", "0.####E0"));
    for (int rows = 1 + random.nextInt(12); rows > 0; rows--) {
      long digits = random.nextInt((int) Math.pow(10, 1 + random.nextInt(9)));
      sizes.add(BigDecimal.valueOf(digits, random.nextInt(4) == 0 ? 2 : 0));
      shares.add(BigDecimal.valueOf(random.nextInt(10_001), 4));
      int last = sizes.size() - 1;
      String remark = random.nextInt(12) == 0 ? " # a 5\" disk, 2" : "";
      lines.add(line(size.format(sizes.get(last)), share.format(shares.get(last))) + remark);
      if (random.nextInt(6) == 0) {
        lines.add(pick("", "  ", separator, "# 1,2;3 \"", "// 7", "% 8 9"));
      }
    }
    String joined = String.join("\n", lines) + pick("", "\n", "\n\n");
    this.text = joined.replace("\n", pick("\n", "\r\n", "\r"));
  }

  private String title() {
    return pick(
        "Measured in 2024",
        "2024 web search",
        "Trace 7",
        "Run 3, rack 12; 10 Gbit/s",
        "\"Flows\" of day 2",
        "\"Site 4,\nweek 9\"",
        "Year" + separator + "2024 (UTC)");
  }

  private DecimalFormat format(String pattern) {
    DecimalFormatSymbols symbols = new DecimalFormatSymbols(Locale.ROOT);
    symbols.setDecimalSeparator(mark.symbol());
    String thin = charset.startsWith("windows") ? "\u00a0" : pick("\u202f", "\u2009");
    symbols.setGroupingSeparator(
        pick(String.valueOf(mark.other().symbol()), " ", "\u00a0", thin, "'", "\u2019").charAt(0));
    return new DecimalFormat(pattern, symbols);
  }

  private String line(String... cells) {
    return Stream.of(cells)
        .map(this::quoted)
        .collect(Collectors.joining(separator, margin, padding));
  }

  private String quoted(String cell) {
    return quoteAll || cell.contains(separator.substring(0, 1)) || cell.contains("\n")
        ? '"' + cell.replace("\"", "\"\"") + '"'
        : cell;
  }

  private String pick(String... choices) {
    return choices[random.nextInt(choices.length)];
  }

  DataFile file() {
    String mark = charset.equals("UTF-8") && random.nextBoolean() ? "\uFEFF" : "";
    byte[] bytes = (mark + text).getBytes(Charset.forName(charset));
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(packed)) {
      out.write(bytes);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return new DataFile("t", random.nextInt(4) == 0 ? packed.toByteArray() : bytes);
  }
}
