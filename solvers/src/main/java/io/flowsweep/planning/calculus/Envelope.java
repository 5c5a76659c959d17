package io.flowsweep.planning.calculus;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/**
 * A concave arrival curve on t > 0, kept as the least of some lines. Every bound follows from
 * {@link #burstAt}, which interpolates between two lines and so never forms a corner's time.
 */
final class Envelope {
  /** Rates within this share of each other are equal, as 3 × 0.1 and 0.3 are. */
  private static final double SAME_RATE = 1e-12;

  /** The line burst + rate × t. */
  record Line(double burst, double rate) {
    Line plus(Line other) {
      return new Line(burst + other.burst, rate + other.rate);
    }

    /** Returns when a flatter line with a larger burst comes to lie below this one. */
    double meets(Line flatter) {
      return (flatter.burst - burst) / (rate - flatter.rate);
    }
  }

  /** The lines that are lowest somewhere, in order of time: bursts rise and rates fall. */
  private final List<Line> lines = new ArrayList<>();

  /** Makes the least of one or more lines. */
  Envelope(List<Line> candidates) {
    List<Line> sorted = new ArrayList<>(candidates);
    sorted.sort(Comparator.comparingDouble(Line::burst).thenComparingDouble(Line::rate));
    for (Line line : sorted) {
      if (lines.isEmpty() || line.rate < last().rate) {
        while (lines.size() > 1
            && last().meets(line) <= lines.get(lines.size() - 2).meets(last())) {
          lines.remove(lines.size() - 1);
        }
        lines.add(line);
      }
    }
  }

  static boolean exceeds(double rate, double other) {
    return rate > other * (1 + SAME_RATE);
  }

  /** Adds curves of one or two lines each, in O(n log n) and with no subtraction. */
  static Envelope sum(List<Envelope> buckets) {
    List<Envelope> byCorner = new ArrayList<>(buckets);
    byCorner.sort(
        Comparator.comparingDouble(
            bucket -> bucket.lines.size() == 1 ? 0 : bucket.first().meets(bucket.last())));
    int count = byCorner.size();
    Line[] beforeCorner = new Line[count + 1];
    beforeCorner[count] = new Line(0, 0);
    for (int i = count - 1; i >= 0; i--) {
      beforeCorner[i] = beforeCorner[i + 1].plus(byCorner.get(i).first());
    }
    List<Line> sums = new ArrayList<>(List.of(beforeCorner[0]));
    Line pastCorner = new Line(0, 0);
    for (int i = 0; i < count; i++) {
      pastCorner = pastCorner.plus(byCorner.get(i).last());
      sums.add(pastCorner.plus(beforeCorner[i + 1]));
    }
    return new Envelope(sums);
  }

  Envelope min(Envelope other) {
    return new Envelope(Stream.concat(lines.stream(), other.lines.stream()).toList());
  }

  /**
   * Returns the least b for which this curve is under b + rate × t. The curve's long-run rate must
   * not exceed {@code rate}.
   */
  double burstAt(double rate) {
    int index = 0;
    while (index < lines.size() - 1 && exceeds(lines.get(index).rate, rate)) {
      index++;
    }
    Line flat = lines.get(index);
    if (index == 0 || flat.rate >= rate) {
      return flat.burst;
    }
    Line steep = lines.get(index - 1);
    return steep.burst + (steep.rate - rate) * steep.meets(flat);
  }

  /** Returns the largest vertical distance down to a shaper's curve, or 0. */
  double backlogBehind(Envelope shaper) {
    return shaper.lines.stream().mapToDouble(this::excessOver).max().orElseThrow();
  }

  /** Returns the largest horizontal distance to a shaper's curve, or 0. */
  double delayBehind(Envelope shaper) {
    return shaper.lines.stream()
        .mapToDouble(line -> excessOver(line) == 0 ? 0 : excessOver(line) / line.rate)
        .max()
        .orElseThrow();
  }

  private double excessOver(Line line) {
    return Math.max(0, burstAt(line.rate) - line.burst);
  }

  /** Returns the curve of what leaves a server: this one deconvolved by the service curve. */
  Envelope after(RateLatency server) {
    List<Line> output = new ArrayList<>();
    output.add(new Line(burstAt(server.rate()) + server.rate() * server.latency(), server.rate()));
    for (Line line : lines) {
      if (line.rate < server.rate()) {
        output.add(new Line(line.burst + line.rate * server.latency(), line.rate));
      }
    }
    return new Envelope(output);
  }

  /** Returns the largest vertical distance to a service curve: the output curve's value at 0. */
  double backlogAt(RateLatency server) {
    return after(server).first().burst;
  }

  /** Returns the largest horizontal distance to a service curve. */
  double delayAt(RateLatency server) {
    return isSilent() ? 0 : server.latency() + burstAt(server.rate()) / server.rate();
  }

  /** Returns the last time at which this curve is above a service curve. */
  double busyPeriodAt(RateLatency server) {
    if (isSilent()) {
      return 0;
    }
    double end = Double.POSITIVE_INFINITY;
    for (Line line : lines) {
      double lead = line.burst + server.rate() * server.latency();
      if (exceeds(server.rate(), line.rate)) {
        end = Math.min(end, lead / (server.rate() - line.rate));
      } else if (lead == 0 && !exceeds(line.rate, server.rate())) {
        return 0;
      }
    }
    return end;
  }

  private boolean isSilent() {
    return first().burst == 0 && first().rate == 0;
  }

  private Line first() {
    return lines.get(0);
  }

  private Line last() {
    return lines.get(lines.size() - 1);
  }
}
