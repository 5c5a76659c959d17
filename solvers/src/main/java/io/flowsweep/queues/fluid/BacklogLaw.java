package io.flowsweep.queues.fluid;

import static io.flowsweep.numerics.DenseMatrices.part;
import static io.flowsweep.numerics.DenseMatrices.product;
import static io.flowsweep.numerics.DenseMatrices.sum;

import io.flowsweep.numerics.DenseMatrices;
import io.flowsweep.numerics.Vectors;
import io.flowsweep.numerics.chains.MarkovChain;
import io.flowsweep.numerics.chains.TransientLaw;
import io.flowsweep.queues.markov.QbdBlocks;
import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * The stationary backlog of a stable Markov fluid queue, as a phase-type law over the states in
 * which it rises. Only the spare capacity comes from a subtraction.
 *
 * <p>T is the generator per unit of level, with the states of no drift censored. Psi is the law of
 * the state in which the backlog first returns to a level. The flux up through level x is then f
 * exp(K x), where K = T(rise, rise) + Psi T(fall, rise). Reversed in time, K is the generator of a
 * chain that ends.
 */
final class BacklogLaw {
  /** A state this rare changes no probability above 1e-200, and cannot be divided by. */
  private static final double RAREST = 1e-280;

  private final double[] start;
  private final double[][] rates;
  private final double[] exits;

  private BacklogLaw(double[] start, double[][] rates, double[] exits) {
    this.start = start;
    this.rates = rates;
    this.exits = exits;
  }

  static BacklogLaw of(MarkovFluid input, double capacity) {
    double[] drifts = input.drifts(capacity);
    Arrays.setAll(drifts, i -> input.law[i] < RAREST ? 0 : drifts[i]);
    int[] rising = states(drifts.length, i -> drifts[i] > 0);
    if (rising.length == 0) {
      return new BacklogLaw(new double[0], new double[0][], new double[0]);
    }
    int[] moving =
        IntStream.concat(
                IntStream.of(rising), IntStream.of(states(drifts.length, i -> drifts[i] < 0)))
            .toArray();
    int[] still = states(drifts.length, i -> drifts[i] == 0);

    // The time that a unit of level takes in each state, with the pauses that follow it.
    double[] times = new double[moving.length];
    Arrays.fill(times, 1);
    double[][] perLevel = part(input.moves, moving, moving);
    if (still.length > 0) {
      double[][] resuming = part(input.moves, still, moving);
      double[][] pauses =
          product(
              part(input.moves, moving, still),
              DenseMatrices.occupation(
                  part(input.moves, still, still), DenseMatrices.rowSums(resuming)));
      perLevel = DenseMatrices.offDiagonal(sum(perLevel, product(pauses, resuming)));
      Vectors.addTo(times, 1, DenseMatrices.rowSums(pauses));
    }
    double[] flux = new double[moving.length];
    for (int i = 0; i < moving.length; i++) {
      double speed = Math.abs(drifts[moving[i]]);
      perLevel[i] = DenseMatrices.scaled(perLevel[i], 1 / speed);
      times[i] /= speed;
      flux[i] = input.law[moving[i]] * speed / capacity;
    }
    return reversed(
        perLevel,
        rising.length,
        flux,
        DenseMatrices.scaled(times, capacity),
        1 - input.meanRate() / capacity);
  }

  /** Takes the rising states first, and fluxes as shares of the capacity. */
  private static BacklogLaw reversed(
      double[][] perLevel, int rising, double[] flux, double[] times, double spare) {
    int[] rise = states(flux.length, i -> i < rising);
    int[] fall = states(flux.length, i -> i >= rising);
    double[][] returns = part(asLevels(perLevel, rising).firstDescent(), rise, fall);
    double[][] turning = part(perLevel, fall, rise);
    double[][] whileEmpty = sum(part(perLevel, fall, fall), product(turning, returns));
    double[] empty = MarkovChain.longRun("generator", whileEmpty);
    double[] leavingEmpty = product(empty, turning);
    double[][] climbing = sum(part(perLevel, rise, rise), product(returns, turning));
    double[] returnTimes = product(returns, part(times, fall));

    BacklogLaw law =
        new BacklogLaw(new double[rising], new double[rising][rising], new double[rising]);
    for (int i = 0; i < rising; i++) {
      law.start[i] = flux[i] * (times[i] + returnTimes[i]);
      law.exits[i] = spare * leavingEmpty[i] / flux[i];
      for (int j = 0; j < rising; j++) {
        law.rates[i][j] = i == j ? 0 : flux[j] / flux[i] * climbing[j][i];
      }
    }
    return law;
  }

  /**
   * Returns the quasi-birth-death process whose G holds Psi (Ramaswami, 1999). Its equation for G
   * is the Riccati equation for Psi, uniformised, so logarithmic reduction solves that by doubling.
   */
  private static QbdBlocks asLevels(double[][] perLevel, int rising) {
    int states = perLevel.length;
    double uniform = 2 * DenseMatrices.norm(perLevel);
    double[][] up = new double[states][states];
    double[][] local = new double[states][states];
    double[][] down = new double[states][states];
    for (int i = 0; i < states; i++) {
      System.arraycopy(perLevel[i], 0, local[i], 0, rising);
      System.arraycopy(perLevel[i], rising, down[i], rising, states - rising);
      if (i < rising) {
        up[i][i] = uniform;
      } else {
        down[i][i] = uniform - Vectors.sum(perLevel[i]);
      }
    }
    return new QbdBlocks(up, local, down);
  }

  private static int[] states(int count, IntPredicate wanted) {
    return IntStream.range(0, count).filter(wanted).toArray();
  }

  double mean() {
    return Vectors.dot(start, DenseMatrices.rowSums(DenseMatrices.occupation(rates, exits)));
  }

  /** Returns the probability that the backlog exceeds a level. */
  double tail(double level) {
    int ended = start.length;
    double[][] chain = new double[ended + 1][ended + 1];
    for (int i = 0; i < ended; i++) {
      System.arraycopy(rates[i], 0, chain[i], 0, ended);
      chain[i][ended] = exits[i];
    }
    double[] law = TransientLaw.afterTime(Arrays.copyOf(start, ended + 1), chain, level);
    return Math.min(1, Vectors.sum(Arrays.copyOf(law, ended)));
  }
}
