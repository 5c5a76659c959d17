package io.flowsweep.queues.diffserv;

import io.flowsweep.model.NoResultException;
import io.flowsweep.queues.markov.Mmck;
import io.flowsweep.traffic.Saturation;

/**
 * Two classes at one exponential server under preemptive priority. In sees an M/M/1/K queue of its
 * own. An Out packet is served only while that is empty, and first waits for it to clear.
 *
 * <p>With only In packets, in overload, the busy period and Out's sojourn are infinite once they
 * pass the range of a double.
 */
final class ExpeditedQueue {
  private ExpeditedQueue() {}

  static ExpeditedModel.Result solve(
      double inLoad, double outLoad, int buffer, double serviceRate) {
    Mmck inQueue = new Mmck(1, serviceRate, inLoad);
    double[] law = inQueue.law(buffer);
    if (outLoad > 0 && Saturation.reached(outLoad, law[0])) {
      throw NoResultException.unstable(
          "Out needs all the time that In leaves, so its queue grows without bound");
    }
    // In service times: descent is the mean time that In takes from j packets down to j - 1.
    double descent = 0;
    double atLeast = 0;
    double clearing = 0;
    for (int j = buffer; j >= 1; j--) {
      descent = 1 + inLoad * descent;
      atLeast += law[j];
      clearing += descent * atLeast;
    }
    double outServices = (1 / law[0] + clearing) / (outLoad == 0 ? 1 : 1 - outLoad / law[0]);
    Mmck.Result in = inQueue.limited(buffer, 0);
    return new ExpeditedModel.Result(
        in.lossProbability(),
        in.throughput(),
        in.meanNumber(),
        in.meanSojourn(),
        descent / serviceRate,
        outServices / serviceRate,
        outLoad == 0 ? 0 : outLoad * outServices);
  }
}
