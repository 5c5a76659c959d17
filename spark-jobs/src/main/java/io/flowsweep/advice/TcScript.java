package io.flowsweep.advice;

import static java.util.Objects.requireNonNull;

import io.flowsweep.model.BadInputException;
import io.flowsweep.units.Decimals;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * Writes the shell script that gives a Linux interface the queues of {@code tcp-link}. It takes
 * numbers only, so no text from a log or a study can become code. What Linux cannot be given is
 * refused with a {@link BadInputException}.
 *
 * @param capacity bytes a second, counting Ethernet's header
 * @param buffer the packets that can wait in each queue
 */
public record TcScript(double capacity, int buffer) {
  public static final int DEFAULT_BUFFER = 250;

  /** htb has eight priorities. */
  public static final int MOST_THRESHOLDS = 7;

  /** Keeps a round's bytes within htb's 31 bits at any MTU. */
  private static final double MOST_WEIGHT_RATIO = 10_000;

  /** The script's weight for one packet a round. */
  private static final int UNIT_WEIGHT = 1000;

  private static final int FIRST_CLASS = 10;
  private static final double BURST_SECONDS = 1.0 / 3000;
  private static final int LEAST_BURST_BYTES = 1600;

  public TcScript {
    if (!(capacity >= 1000 && capacity <= 125e9)) {
      throw new BadInputException(
          "the capacity must lie between 8kbps and 1Tbps, found "
              + Decimals.brief(8 * capacity)
              + "bps");
    }
    if (buffer < 1) {
      throw new BadInputException("the buffer must hold at least 1 packet, found " + buffer);
    }
  }

  /**
   * Returns the script for {@code queue: priority}.
   *
   * @param thresholds bytes, IP headers included. An infinite one gets no queue.
   */
  public String priority(List<Double> thresholds) {
    double before = 0;
    for (double threshold : thresholds) {
      if (!(threshold >= before)) {
        throw new BadInputException(
            "thresholds must be at least 0 and must not fall, found " + listed(thresholds));
      }
      before = threshold;
    }
    // Counts are whole, so being over a threshold is being over its whole part.
    List<Long> bytes = thresholds.stream().filter(Double::isFinite).map(Double::longValue).toList();
    if (bytes.size() > MOST_THRESHOLDS) {
      throw new BadInputException(
          "Linux's htb has priorities for at most "
              + MOST_THRESHOLDS
              + " thresholds, found "
              + bytes.size());
    }
    List<Queue> queues = new ArrayList<>();
    queues.add(new Queue("every flow at first", 0, UNIT_WEIGHT, List.of()));
    for (long threshold : bytes) {
      List<String> matches =
          List.of(
              "ct direction original ct original bytes > " + threshold,
              "ct direction reply ct reply bytes > " + threshold);
      queues.add(new Queue("beyond " + threshold + " bytes", queues.size(), UNIT_WEIGHT, matches));
    }
    return text(
        """
        Queues in strict priority. A packet is filed by the bytes that its connection has sent in
        its direction, IP headers included. Connections that are already open may go uncounted.\
        """,
        "flowsweep_bytes",
        queues,
        0);
  }

  /**
   * Returns the script for {@code queue: drr}.
   *
   * @param marks one for each weight. The last queue takes what is left over, and so needs none.
   */
  public String weighted(List<Double> weights, List<Dscp> marks) {
    if (weights.isEmpty() || !weights.stream().allMatch(w -> w > 0 && Double.isFinite(w))) {
      throw new BadInputException("weights must be finite and above 0, found " + listed(weights));
    }
    double least = Collections.min(weights);
    if (Collections.max(weights) / least > MOST_WEIGHT_RATIO) {
      throw new BadInputException(
          "the largest weight may be at most %s times the smallest, found %s"
              .formatted(Decimals.brief(MOST_WEIGHT_RATIO), listed(weights)));
    }
    int last = weights.size() - 1;
    if (marks.size() != last && marks.size() != last + 1) {
      throw new BadInputException(
          "give a DSCP for each weight, or for all but the last; found %s for %s weights"
              .formatted(marks.size(), weights.size()));
    }
    if (Set.copyOf(marks).size() < marks.size()) {
      throw new BadInputException("a DSCP is given twice, but a packet can join only one queue");
    }
    List<Queue> queues = new ArrayList<>();
    for (int i = 0; i <= last; i++) {
      String takes = i < marks.size() ? "DSCP " + marks.get(i).value() : "";
      List<String> matches = List.of();
      if (i < last) {
        matches = List.of("ip dscp " + marks.get(i).value(), "ip6 dscp " + marks.get(i).value());
      } else {
        takes += takes.isEmpty() ? "all else" : " and all else";
      }
      long weight = Math.round(weights.get(i) / least * UNIT_WEIGHT);
      queues.add(
          new Queue("weight " + Decimals.brief(weights.get(i)) + ", " + takes, 0, weight, matches));
    }
    return text(
        "Queues that share the link by weight. A packet is filed by its DSCP.",
        "flowsweep_dscp",
        queues,
        last);
  }

  /** A packet joins the last queue of which one of nft's {@code matches} holds. */
  private record Queue(String about, int priority, long weight, List<String> matches) {}

  private String text(String about, String chain, List<Queue> queues, int fallback) {
    long bitRate = 8 * Math.round(capacity);
    List<String> heading = new ArrayList<>(about.lines().toList());
    heading.add("Together they send " + Decimals.brief(bitRate / 1e6) + " Mb/s.");
    List<String> calls = new ArrayList<>();
    List<String> rules = new ArrayList<>();
    for (int i = 0; i < queues.size(); i++) {
      Queue queue = queues.get(i);
      int minor = FIRST_CLASS + i;
      heading.add("  class f5:" + minor + "  " + queue.about());
      calls.add("queue " + minor + " " + queue.priority() + " " + queue.weight());
      queue.matches().forEach(match -> rules.add(match + " meta priority set f5:" + minor));
    }
    long burst = Math.max(LEAST_BURST_BYTES, Math.round(capacity * BURST_SECONDS));
    return template()
        .replace("@ABOUT@", lines("# ", heading))
        .replace("@RATE@", Long.toString(bitRate))
        .replace("@BURST@", Long.toString(burst))
        .replace("@BUFFER@", Integer.toString(buffer))
        .replace("@DEFAULT@", Integer.toString(FIRST_CLASS + fallback))
        .replace("@QUEUES@", lines("  ", calls))
        .replace("@CHAIN@", chain)
        .replace("@RULES@", lines("    ", rules));
  }

  private static String lines(String prefix, List<String> lines) {
    return lines.stream().map(line -> prefix + line).collect(Collectors.joining("\n"));
  }

  private static String listed(List<Double> values) {
    return values.stream().map(Decimals::brief).toList().toString();
  }

  private static String template() {
    try (InputStream in = requireNonNull(TcScript.class.getResourceAsStream("apply.sh.template"))) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8).replace("\r\n", "\n");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
