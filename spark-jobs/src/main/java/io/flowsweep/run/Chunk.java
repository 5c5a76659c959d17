package io.flowsweep.run;

import java.io.Serializable;
import java.util.List;
import java.util.stream.Stream;

/**
 * A task's orders: the grid indices of one scenario from {@code from} to before {@code to}, of
 * which it does as many as it can in so many milliseconds.
 */
record Chunk(int scenario, long from, long to, long millis) implements Serializable {

  static Chunk parse(String text) {
    long[] parts = Stream.of(text.split(" ", -1)).mapToLong(Long::parseLong).toArray();
    return new Chunk((int) parts[0], parts[1], parts[2], parts[3]);
  }

  String format() {
    return scenario + " " + from + " " + to + " " + millis;
  }

  /**
   * What the task reports. Only the attempt whose report arrives first has its file committed.
   *
   * @param reached the first index that it did not get to
   * @param passed how many of the indices before that had no row
   */
  record Report(
      Chunk orders,
      long reached,
      long passed,
      long nanos,
      List<String> files,
      ScenarioSummary summary)
      implements Serializable {}
}
