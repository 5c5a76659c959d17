package io.flowsweep.links.markmax;

import io.flowsweep.model.Output;
import io.flowsweep.numerics.Vectors;
import io.flowsweep.results.Unit;

/**
 * The bounds of section 6.4.1, of which (6.7) to (6.10) are proved for the variant {@code rate}.
 */
record FluidBounds(
    @Output(
            value = "The most that the total rate can be before a cut (6.5).",
            unit = Unit.BYTES_PER_SECOND)
        double rateBeforeMax,
    @Output(value = "The least that it can be after the cuts (6.6).", unit = Unit.BYTES_PER_SECOND)
        double rateAfterMin,
    @Output(value = "The most that it can be after one cut (6.8).", unit = Unit.BYTES_PER_SECOND)
        double rateAfterMax,
    @Output(
            value = "The least ratio of the total rate after the cuts to that before (6.7).",
            unit = Unit.RATIO)
        double cutRatioMin,
    @Output(value = "The greatest such ratio (6.7).", unit = Unit.RATIO) double cutRatioMax,
    @Output(value = "Up to this threshold, one cut always suffices (6.9).", unit = Unit.BYTES)
        double singleCutThreshold,
    @Output(
            value = "Above this threshold, the buffer never empties again (6.10).",
            unit = Unit.BYTES)
        double noUnderflowThreshold,
    @Output(
            value =
                "The backlog that could build up in the longest round trip after a mark (6.11).",
            unit = Unit.BYTES)
        double overshootBacklog) {

  static FluidBounds of(MarkMaxFluid.Setup setup, double longestRtt) {
    double capacity = setup.capacity();
    double beta = setup.beta();
    int flows = setup.slopes().size();
    double slope = Vectors.sum(Vectors.array(setup.slopes()));
    double excess = Math.sqrt(2 * slope * setup.threshold());
    double mildestCut = (flows - 1 + beta) / flows;
    double headroom = capacity * (1 - beta) / (flows - 1 + beta);
    return new FluidBounds(
        capacity + excess,
        beta * capacity,
        (capacity + excess) * mildestCut,
        beta / (1 + excess / capacity),
        mildestCut,
        headroom * headroom / (2 * slope),
        capacity * capacity * (1 - beta) / (2 * slope),
        setup.threshold() + longestRtt * (excess + slope * longestRtt / 2));
  }
}
