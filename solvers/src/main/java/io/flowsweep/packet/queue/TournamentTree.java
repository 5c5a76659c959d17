package io.flowsweep.packet.queue;

import java.util.Arrays;

/** The flow with the highest score, or of those the first entered. A change costs O(log flows). */
final class TournamentTree {
  private double[] scores = new double[1];
  private long[] entered = new long[1];

  /** A binary tree from index 1, whose second half are the flows. Each node holds its winner. */
  private int[] winners = new int[2];

  private long entries;

  /** Makes a flow the latest entered. Its score must be 0. */
  void enter(int flow) {
    while (flow >= scores.length) {
      grow();
    }
    entered[flow] = ++entries;
  }

  void add(int flow, int change) {
    set(flow, scores[flow] + change);
  }

  void set(int flow, double score) {
    scores[flow] = score;
    for (int node = (scores.length + flow) / 2; node > 0; node /= 2) {
      play(node);
    }
  }

  /** Means nothing while all scores are 0. */
  int leader() {
    return winners[1];
  }

  double highestScore() {
    return scores[leader()];
  }

  private void play(int node) {
    int left = winners[2 * node];
    int right = winners[2 * node + 1];
    boolean leftWins =
        scores[left] == scores[right]
            ? entered[left] < entered[right]
            : scores[left] > scores[right];
    winners[node] = leftWins ? left : right;
  }

  private void grow() {
    int flows = 2 * scores.length;
    scores = Arrays.copyOf(scores, flows);
    entered = Arrays.copyOf(entered, flows);
    winners = new int[2 * flows];
    for (int flow = 0; flow < flows; flow++) {
      winners[flows + flow] = flow;
    }
    for (int node = flows - 1; node > 0; node--) {
      play(node);
    }
  }
}
