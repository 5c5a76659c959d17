package io.flowsweep.advice;

import io.flowsweep.document.JsonWriter;
import io.flowsweep.units.Decimals;
import java.util.List;
import java.util.Map;

/** Flows with the sizes of a CDF and Poisson arrivals. Each seed draws others. */
final class DrawnTraffic {
  private static final int LOADS = 2;

  /** The share of a run in which the link fills, and which is not counted. */
  private static final double WARMUP = 0.1;

  private DrawnTraffic() {}

  static Traffic of(Map<String, Object> sizes, double meanSize, double load, Link link) {
    double heavier = Double.parseDouble(Decimals.rounded(load * Traffic.growth(load), 3));
    double flowsARun = Effort.PACKETS / (LOADS * Effort.MOST_SEEDS) / Effort.ofFlow(meanSize);
    double seconds = flowsARun * meanSize / (load * link.capacity());
    return new Traffic(
        sizes,
        load,
        Math.round(Effort.MOST_SEEDS * flowsARun * (1 - WARMUP)),
        Effort.MOST_SEEDS,
        "  size: %s\n  duration: %ss\n  warmup: %ss\n"
            .formatted(
                JsonWriter.line(sizes),
                Decimals.rounded(seconds, 2),
                Decimals.rounded(WARMUP * seconds, 2)),
        "  load: [%s, %s]".formatted(load, heavier),
        "load",
        new Traffic.Settings(load, heavier, heavier, List.of()),
        List.of(
            "The CDF gives a mean size of %s; if it counts packets, give --size-unit 1460B. Its flows are taken to arrive at random, and real ones come in bursts, so a log tells more."
                .formatted(AdviceText.size(meanSize))));
  }
}
