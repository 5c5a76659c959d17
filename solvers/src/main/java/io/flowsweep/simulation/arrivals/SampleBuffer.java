package io.flowsweep.simulation.arrivals;

import java.util.function.DoubleSupplier;

/**
 * A sampler's values in their order, drawn a block at a time: in a loop of its own, the path to the
 * generator is followed once and not for each job. Nothing else may draw on its stream meanwhile.
 */
public final class SampleBuffer {
  private static final int BLOCK = 256;

  private final DoubleSupplier sampler;
  private final double[] block = new double[BLOCK];
  private int next = BLOCK;

  public SampleBuffer(DoubleSupplier sampler) {
    this.sampler = sampler;
  }

  public double next() {
    if (next == BLOCK) {
      refill();
    }
    return block[next++];
  }

  private void refill() {
    for (int i = 0; i < BLOCK; i++) {
      block[i] = sampler.getAsDouble();
    }
    next = 0;
  }
}
