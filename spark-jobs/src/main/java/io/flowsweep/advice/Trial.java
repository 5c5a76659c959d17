package io.flowsweep.advice;

import java.util.List;

/** What one queue does under each form of the traffic. */
record Trial(Effect usual, Effect heavier, List<Effect> halves) {
  /** A smaller gain is too near the model's own error to be worth a change on a router. */
  static final double LEAST_GAIN = 0.1;

  /** A smaller loss is none that a user would notice. */
  private static final double LEAST_HARM = 0.02;

  /** Whether it is worth setting up, and if not, why. */
  enum Worth {
    WORTH_IT,
    TOO_SMALL,
    UNSURE,
    FAILS_WITH_MORE_LOAD,
    FAILS_ON_A_HALF
  }

  Worth worth() {
    if (usual.gain() + usual.gainCi() < LEAST_GAIN) {
      return Worth.TOO_SMALL;
    }
    if (usual.gain() <= usual.gainCi()) {
      return Worth.UNSURE;
    }
    if (usual.gain() < LEAST_GAIN) {
      return Worth.TOO_SMALL;
    }
    if (heavier.gain() <= 0) {
      return Worth.FAILS_WITH_MORE_LOAD;
    }
    // A half in which the link is idle gains nothing, and that is no reason against a change.
    return halves.stream().anyMatch(half -> half.gain() < -LEAST_HARM)
        ? Worth.FAILS_ON_A_HALF
        : Worth.WORTH_IT;
  }

  boolean isWorthIt() {
    return worth() == Worth.WORTH_IT;
  }
}
