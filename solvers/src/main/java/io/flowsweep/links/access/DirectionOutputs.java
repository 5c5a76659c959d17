package io.flowsweep.links.access;

import static java.util.Objects.requireNonNull;

import io.flowsweep.model.Estimate;
import io.flowsweep.numerics.chains.CountLaw;
import io.flowsweep.simulation.statistics.BatchMeans;
import io.flowsweep.simulation.statistics.CountHistory;
import io.flowsweep.simulation.statistics.Estimates;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * The outputs for one direction of an access line, solved or measured.
 *
 * @param slowness the mean time that a transfer takes per unit of size
 */
record DirectionOutputs(
    @Nullable Estimate traffic,
    @Nullable Estimate active,
    @Nullable Estimate idle,
    @Nullable Estimate congestion,
    List<@Nullable Estimate> occupancy,
    @Nullable Estimate transferTime,
    @Nullable Estimate slowness,
    @Nullable Estimate trafficScv,
    @Nullable Estimate rate) {

  /** Takes the mean size of the direction's files, which is not used if it has no traffic. */
  static DirectionOutputs solved(AccessLine line, CountLaw transfers, double fileSize, int upTo) {
    double traffic = transfers.expect(line::carried);
    double active = transfers.mean();
    boolean used = traffic > 0;
    // Near saturation it is the unused capacity whose deviations keep their digits.
    double origin = traffic > line.capacity() / 2 ? line.capacity() : 0;
    double centre = transfers.expect(n -> line.carried(n) - origin);
    double variance = transfers.expect(n -> Math.pow(line.carried(n) - origin - centre, 2));
    return new DirectionOutputs(
        Estimate.exact(traffic),
        Estimate.exact(active),
        Estimate.exact(transfers.probability(0)),
        Estimate.exact(transfers.atLeast(line.congested())),
        Estimates.exact(transfers.probabilities(upTo)),
        used ? Estimate.exact(fileSize * (active / traffic)) : null,
        used ? Estimate.exact(active / traffic) : null,
        used ? Estimate.exact(variance / traffic / traffic) : null,
        used ? Estimate.exact(line.transferRate(transfers)) : null);
  }

  /** Takes the transfers' history, and their total time with the number of files as its weight. */
  static DirectionOutputs measured(
      AccessLine line, CountHistory transfers, BatchMeans fileTimes, int upTo) {
    Estimate traffic = transfers.average(line::carried).estimate();

    return new DirectionOutputs(
        traffic,
        transfers.average(n -> n).estimate(),
        transfers.timeAt(0).share(),
        transfers.atLeast(line.congested()).share(),
        transfers.occupancy(upTo),
        fileTimes.estimate(),
        transfers
            .ratio(n -> n, line::carried)
            .estimateWithin(1 / line.peak(), Double.POSITIVE_INFINITY),
        traffic == null || traffic.value() == 0 ? null : scv(line, transfers, traffic.value()),
        transfers
            .ratio(n -> n == 0 ? 0 : line.carried(n) / n, n -> Math.min(n, 1))
            .estimateWithin(0, line.peak()));
  }

  /** The added linear term has mean 0, and carries the error of the mean into the interval. */
  private static @Nullable Estimate scv(AccessLine line, CountHistory transfers, double traffic) {
    IntToDoubleFunction deviation = n -> line.carried(n) / traffic - 1;
    double scv =
        requireNonNull(transfers.average(n -> Math.pow(deviation.applyAsDouble(n), 2)).estimate())
            .value();
    return transfers
        .average(n -> deviation.applyAsDouble(n) * (deviation.applyAsDouble(n) - 2 * scv))
        .estimate();
  }

  @Nullable Estimate jobTime(@Nullable Double jobSize) {
    return jobSize == null ? null : Estimates.scaled(slowness, jobSize);
  }
}
