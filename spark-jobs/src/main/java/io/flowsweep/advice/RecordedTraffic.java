package io.flowsweep.advice;

import io.flowsweep.advice.Windows.Window;
import io.flowsweep.model.BadInputException;
import io.flowsweep.table.FlowTable;
import io.flowsweep.units.Decimals;
import java.io.IOException;
import java.io.Writer;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Writes the flow tables that the study replays: a log or a sample of it, its halves, and more
 * load.
 */
final class RecordedTraffic {
  private static final String USUAL = "usual";
  private static final String HEAVIER = "more load";
  private static final String FIRST = "first half";
  private static final String SECOND = "second half";

  /** Each seed replays the flows whole, in halves, and with more load. */
  private static final int REPLAYS = 3;

  /**
   * A log's last flows end after its last start, so it may show somewhat more than its link
   * carried.
   */
  private static final double MOST_LOAD = 1.5;

  private static final int POINTS_FOR_FORMULAS = 200;

  private final FlowTable log;
  private final AdviceFolder folder;
  private final int[] rows;
  private final double[] starts;

  private RecordedTraffic(
      FlowTable log, double stretch, List<Window> windows, AdviceFolder folder) {
    this.log = log;
    this.folder = folder;
    this.rows = new int[windows.stream().mapToInt(window -> window.to() - window.from()).sum()];
    this.starts = new double[rows.length];
    int filled = 0;
    double origin = 0;
    for (Window window : windows) {
      for (int flow = window.from(); flow < window.to(); flow++, filled++) {
        rows[filled] = flow;
        starts[filled] = origin + stretch * (log.start(flow) - log.start(window.from()));
      }
      origin += window.seconds();
    }
  }

  /** With a {@code load}, the starts are stretched to reach it. */
  static Traffic write(FlowTable log, @Nullable Double load, Link link, AdviceFolder folder)
      throws IOException {
    double own = log.totalSize() / log.span() / link.capacity();
    if (load != null && log.span() == 0) {
      throw new BadInputException(
          "--load cannot be reached, since all the flows start at the same moment");
    }
    if (load == null && own > MOST_LOAD && log.count() >= Advice.LEAST_FLOWS) {
      throw new BadInputException(
          (log.span() == 0
              ? "all the flows start at the same moment, so the log does not show how busy the link"
                  + " is"
              : "the log carries %s times --capacity, so it is not of this link; check the capacity, pick one direction with --where, or give --load to spread its flows out"
                  .formatted(Decimals.rounded(own, 2))));
    }
    double stretch = load == null ? 1 : own / load;
    List<Window> windows =
        Windows.sample(
            log,
            stretch,
            link,
            Effort.ofRun(REPLAYS * Effort.LEAST_SEEDS, log.totalSize() / log.count()));
    folder.clear();
    return new RecordedTraffic(log, stretch, windows, folder).write(own / stretch, link, windows);
  }

  private Traffic write(double logLoad, Link link, List<Window> windows) throws IOException {
    boolean whole = rows.length == log.count();
    double bytes = windows.stream().mapToDouble(Window::bytes).sum();
    double load = whole ? logLoad : bytes / starts[rows.length - 1] / link.capacity();
    double growth = Traffic.growth(load, bytes / rows.length);
    int half = rows.length / 2;
    List<String> axis = new ArrayList<>(List.of("  flows:", "    named:"));
    axis.add(entry(USUAL, 0, rows.length, 1));
    axis.add(entry(HEAVIER, 0, rows.length, 1 / growth));
    if (half > 0) {
      axis.add(entry(FIRST, 0, half, 1));
      axis.add(entry(SECOND, half, rows.length, 1));
    }
    double effort = REPLAYS * windows.stream().mapToDouble(Window::effort).sum();
    return new Traffic(
        Map.of(
            "type",
            "samples",
            "file",
            file(USUAL),
            "column",
            FlowTable.SIZE,
            "decimal_mark",
            "point",
            "max_points",
            POINTS_FOR_FORMULAS),
        load,
        rows.length,
        whole,
        (int) Math.max(Effort.LEAST_SEEDS, Math.min(Effort.MOST_SEEDS, Effort.PACKETS / effort)),
        "",
        String.join("\n", axis),
        "flows",
        new Traffic.Settings(
            USUAL, HEAVIER, growth * load, half > 0 ? List.of(FIRST, SECOND) : List.of()),
        whole
            ? List.of()
            : List.of(
                "The log is too long to replay whole. This rests on a sample: %s of its %s flows, in %s windows that range from quiet to the busiest. The whole log has a load of %s."
                    .formatted(
                        rows.length, log.count(), windows.size(), AdviceText.percent(logLoad))));
  }

  private static String file(String label) {
    return AdviceFolder.TRAFFIC + "/" + label.replace(' ', '-') + ".csv";
  }

  /**
   * Writes some of the flows, with their gaps times a factor, and returns their line in the study.
   */
  private String entry(String label, int from, int to, double factor) throws IOException {
    try (Writer out = Files.newBufferedWriter(folder.path().resolve(file(label)))) {
      out.write(FlowTable.START + "," + FlowTable.SIZE);
      out.write(log.hasDuration() ? "," + FlowTable.DURATION : "");
      out.write('\n');
      for (int i = from; i < to; i++) {
        out.write(cell(factor * (starts[i] - starts[from])) + "," + cell(log.size(rows[i])));
        out.write(log.hasDuration() ? "," + cell(log.duration(rows[i])) : "");
        out.write('\n');
      }
    }
    return "      %s: {file: %s, decimal_mark: point}".formatted(label, file(label));
  }

  private static String cell(double value) {
    return Double.isNaN(value)
        ? ""
        : BigDecimal.valueOf(value)
            .setScale(9, RoundingMode.HALF_EVEN)
            .stripTrailingZeros()
            .toPlainString();
  }
}
