package io.flowsweep.benchmarks;

import io.flowsweep.binding.Catalogue;
import io.flowsweep.results.ColumnType;
import io.flowsweep.search.SpareCores;
import io.flowsweep.study.Study;
import io.flowsweep.study.evaluation.RowComputer;
import io.flowsweep.study.reading.StudyReader;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * {@code benchmarks/run search}: one simulated search on two cores against one, with no Spark.
 *
 * <p>Every trial of the scan is known in advance. In the halving steps after it, a step that helps
 * makes the trials begun beyond it useless.
 */
public final class SearchRatios {
  private record Timed(List<@Nullable Object> row, double seconds) {}

  private SearchRatios() {}

  public static void main(String[] arguments) {
    search(2, List.of("jobs=50000")); // Warms the JIT compiler.
    Timed one = search(1, List.of());
    Timed two = search(2, List.of());
    if (!one.row.contains("ok") || !one.row.equals(two.row)) {
      throw new IllegalStateException("one core gave " + one.row + ", and two " + two.row);
    }
    Ratios.print("a simulated search on 1 core", one.seconds, 1, "the baseline");
    Ratios.print("the same on 2 cores", two.seconds, one.seconds / two.seconds, "times as fast");
  }

  private static Timed search(int cores, List<String> changes) {
    Study study =
        new StudyReader(Catalogue.installed(), (sql, columns) -> ColumnType.DOUBLE)
            .read(Commands.ROOT.resolve("benchmarks/searched.yaml"), changes);
    RowComputer computer = new RowComputer(study, study.scenarios().get(0));
    SpareCores spare = new SpareCores(() -> cores - 1, job -> new Thread(job).start());
    long start = System.nanoTime();
    List<@Nullable Object> row = Arrays.asList(computer.row(0, List.of(), spare));
    return new Timed(row, (System.nanoTime() - start) / 1e9);
  }
}
