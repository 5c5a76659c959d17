package io.flowsweep.advice;

import io.flowsweep.table.FlowTable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A sample of a log that is too long to replay. The log is cut into windows of about equal effort,
 * where the link has no work left, and no flow is cut. The sample is of windows at even steps from
 * the quietest to the busiest, so each flow has about the same chance to be in it.
 */
final class Windows {
  /** With more, the busiest weighs less, but more bursts are cut in two. */
  private static final int WANTED = 24;

  /** A window must outlast what TCP does in it. */
  private static final int LEAST_ROUND_TRIPS = 100;

  /** A window of a link that stays busy is ended at so many times its usual length. */
  private static final int LONGEST = 3;

  /**
   * The flows from one index to before another.
   *
   * @param seconds from its first start to that of the next window
   */
  record Window(int from, int to, double seconds, double bytes, double effort) {}

  private Windows() {}

  /**
   * Returns windows in order of time, or the whole log as one if it needs no more than the effort.
   *
   * @param stretch what the log's times are multiplied by
   */
  static List<Window> sample(FlowTable log, double stretch, Link link, double effort) {
    double total =
        IntStream.range(0, log.count()).mapToDouble(i -> Effort.ofFlow(log.size(i))).sum();
    Window whole = new Window(0, log.count(), stretch * log.span(), log.totalSize(), total);
    if (total <= effort) {
      return List.of(whole);
    }
    double leastBytes = LEAST_ROUND_TRIPS * link.rtt() * link.payloadRate();
    double each = Math.min(effort / 4, Math.max(effort / WANTED, Effort.ofFlow(leastBytes)));
    List<Window> all = cut(log, stretch, link, each);
    int count = Math.max(2, (int) (all.size() * effort / total));
    if (count >= all.size()) {
      return List.of(whole);
    }
    all.sort(Comparator.comparingDouble(window -> window.bytes() / window.seconds()));
    return IntStream.range(0, count)
        .mapToObj(
            i -> all.get(i == count - 1 ? all.size() - 1 : (int) ((i + 0.5) * all.size() / count)))
        .sorted(Comparator.comparingInt(Window::from))
        .toList();
  }

  private static List<Window> cut(FlowTable log, double stretch, Link link, double effortEach) {
    List<Window> windows = new ArrayList<>();
    int from = 0;
    double bytes = 0;
    double effort = 0;
    double largest = 0;
    double idleAt = 0;
    for (int flow = 0; flow < log.count(); flow++) {
      double now = stretch * log.start(flow);
      double seconds = now - stretch * log.start(from);
      double usual = Math.max(largest, effortEach * Link.PAYLOAD_BYTES) / link.payloadRate();
      if (effort >= effortEach && (now >= idleAt || seconds >= LONGEST * usual)) {
        windows.add(new Window(from, flow, seconds, bytes, effort));
        from = flow;
        bytes = 0;
        effort = 0;
        largest = 0;
      }
      idleAt = Math.max(idleAt, now) + log.size(flow) / link.payloadRate();
      bytes += log.size(flow);
      effort += Effort.ofFlow(log.size(flow));
      largest = Math.max(largest, log.size(flow));
    }
    // What is left is too short to have a rate of its own, and joins the window before it.
    Window before =
        windows.isEmpty() ? new Window(0, 0, 0, 0, 0) : windows.remove(windows.size() - 1);
    double seconds = stretch * (log.span() - log.start(before.from()));
    windows.add(
        new Window(
            before.from(), log.count(), seconds, before.bytes() + bytes, before.effort() + effort));
    return windows;
  }
}
