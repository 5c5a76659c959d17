package io.flowsweep.queues.markov;

import io.flowsweep.model.Output;
import io.flowsweep.numerics.chains.BirthDeath;
import io.flowsweep.numerics.chains.PoissonLaw;
import io.flowsweep.results.Unit;
import io.flowsweep.traffic.Saturation;

/** The M/M/c queue, with or without a limit on the packets present. */
public final class Mmck {

  /** The waits and sojourns are those of accepted packets. */
  public record Result(
      @Output(
              value = "The share of packets that find the buffer full.",
              unit = Unit.RATIO,
              headline = true)
          double lossProbability,
      @Output(value = "Packets served per unit time.", unit = Unit.PER_SECOND) double throughput,
      @Output(value = "The share of time for which a server is busy.", unit = Unit.RATIO)
          double utilization,
      @Output("The mean number of packets present, those in service included.") double meanNumber,
      @Output(
              value = "The mean time from arrival to departure of an accepted packet.",
              unit = Unit.SECONDS,
              headline = true)
          double meanSojourn,
      @Output(
              value = "The mean time before an accepted packet's service starts.",
              unit = Unit.SECONDS)
          double meanWait,
      @Output(value = "The share of accepted packets that wait.", unit = Unit.RATIO)
          double waitProbability,
      @Output(
              value = "The share of accepted packets that wait longer than wait_limit.",
              unit = Unit.RATIO)
          double waitTail) {}

  private final int servers;
  private final double serviceRate;
  private final double load;

  /** Takes the load of each server. */
  public Mmck(int servers, double serviceRate, double load) {
    this.servers = servers;
    this.serviceRate = serviceRate;
    this.load = load;
  }

  /** Returns the law of the number present. */
  public double[] law(int buffer) {
    return BirthDeath.stationary(buffer, n -> load * servers, n -> Math.min(n, servers));
  }

  /** Erlang's delay formula, from his loss formula. */
  Result unlimited(double waitLimit) {
    Saturation.requireStable(load);
    double blocking = law(servers)[servers];
    double waiting = blocking / (1 - load + load * blocking);
    double decay = servers * serviceRate * (1 - load);
    return result(0, 1, waiting / decay, waiting, waiting * Math.exp(-decay * waitLimit));
  }

  /** A packet that finds n present waits for n - c + 1 departures from c busy servers. */
  public Result limited(int buffer, double waitLimit) {
    double[] law = law(buffer);
    double[] departures = new double[buffer - servers];
    PoissonLaw.addTo(departures, servers * serviceRate * waitLimit, 1, Double.MIN_NORMAL);
    double accepted = 0;
    double waiting = 0;
    double awaited = 0;
    double tooFew = 0;
    double late = 0;
    for (int n = 0; n < buffer; n++) {
      accepted += law[n];
      if (n >= servers) {
        waiting += law[n];
        awaited += law[n] * (n - servers + 1);
        tooFew += departures[n - servers];
        late += law[n] * Math.min(1, tooFew);
      }
    }
    return result(
        law[buffer],
        Math.min(1, accepted),
        awaited / accepted / (servers * serviceRate),
        waiting / accepted,
        late / accepted);
  }

  private Result result(double loss, double accepted, double wait, double waiting, double late) {
    double utilization = Math.min(1, load * accepted);
    double throughput = utilization * servers * serviceRate;
    double sojourn = wait + 1 / serviceRate;
    return new Result(
        loss, throughput, utilization, throughput * sojourn, sojourn, wait, waiting, late);
  }
}
