package io.flowsweep.advice;

import io.flowsweep.document.JsonWriter;
import io.flowsweep.model.BadInputException;
import io.flowsweep.units.Decimals;
import java.util.List;
import java.util.Map;

/**
 * Flows with the sizes of a CDF and Poisson arrivals. Each seed draws others.
 *
 * <p>A load that would fill the link once headers and SYNs are added is refused: above 0.93, or far
 * less for tiny flows.
 */
final class DrawnTraffic {
  private static final int LOADS = 2;

  /** The share of a run in which the link fills, and which is not counted. */
  private static final double WARMUP = 0.1;

  private DrawnTraffic() {}

  /**
   * @param unit the bytes that the CDF's sizes count
   * @throws BadInputException if the link could not carry the flows. A run would then count only
   *     those that end, which flatters a queue that starves the large ones.
   */
  static Traffic of(
      Map<String, Object> sizes, double unit, double meanSize, double load, Link link) {
    double mostLoad = Math.floor(1000 * Link.fullLoad(meanSize) / Traffic.LEAST_GROWTH - 1) / 1000;
    if (load > mostLoad) {
      throw new BadInputException(
          "--load can be at most %s for this CDF: it counts payload, and with headers and SYNs more would leave the link no room. %s."
              .formatted(Decimals.brief(mostLoad), mean(meanSize, unit)));
    }
    double heavier = Double.parseDouble(Decimals.rounded(load * Traffic.growth(load, meanSize), 3));
    double flowsARun = Effort.ofRun(LOADS * Effort.MOST_SEEDS, meanSize) / Effort.ofFlow(meanSize);
    double seconds = flowsARun * meanSize / (load * link.capacity());
    return new Traffic(
        sizes,
        load,
        Math.round(Effort.MOST_SEEDS * flowsARun * (1 - WARMUP)),
        /* whole= */ false,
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
            mean(meanSize, unit)
                + ". Its flows are taken to arrive at random, and real ones come in bursts, so a"
                + " log tells more."));
  }

  private static String mean(double meanSize, double unit) {
    return "The CDF gives a mean size of "
        + AdviceText.size(meanSize)
        + (unit == 1 ? "; if it counts packets, give --size-unit 1460B" : "");
  }
}
