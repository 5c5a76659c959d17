package io.flowsweep.traffic.recorded;

import io.flowsweep.distribution.Distribution;
import io.flowsweep.distribution.fitting.PhaseFit;
import io.flowsweep.distribution.measured.TraceFiles;
import io.flowsweep.model.NoResultException;
import io.flowsweep.table.FlowTable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The sizes of one class of a table, as a law.
 *
 * @param flows how many there are
 * @param fit what the law comes from, if it is a mixture of exponentials
 */
record ClassSizes(Distribution law, int flows, @Nullable PhaseFit fit) {
  /** More phases fit no measured workload better, and the search for weights pays for each. */
  private static final int PHASES = 8;

  /**
   * Returns the laws of a table's classes. A class of which nothing is left keeps its law, with no
   * flows.
   *
   * @param leftOut the places of flows that are not to count
   * @param coarse whether to bin them for {@link SizeDetail#COARSE}
   */
  static List<ClassSizes> of(FlowTable table, List<Integer> leftOut, boolean coarse) {
    double[][] sizes = byClass(table);
    List<ClassSizes> laws = new ArrayList<>();
    for (int k = 0; k < sizes.length; k++) {
      double[] sorted = sizes[k];
      Arrays.sort(sorted);
      if (sorted[sorted.length - 1] == 0) {
        throw NoResultException.invalid(
            "flows: every size in %s is 0%s"
                .formatted(
                    table.name(),
                    sizes.length == 1 ? "" : " in the class " + table.classNames().get(k)));
      }
      int own = k;
      // Those left out are the largest of all, and so of their classes.
      int kept =
          sorted.length - (int) leftOut.stream().filter(i -> table.classOf(i) == own).count();
      boolean gone = kept == 0 || sorted[kept - 1] == 0;
      double[] rest = gone || kept == sorted.length ? sorted : Arrays.copyOf(sorted, kept);
      laws.add(new ClassSizes(TraceFiles.law(rest, coarse), gone ? 0 : kept, /* fit= */ null));
    }
    return laws;
  }

  private static double[][] byClass(FlowTable table) {
    int[] counts = new int[Math.max(1, table.classNames().size())];
    for (int i = 0; i < table.count(); i++) {
      counts[table.classOf(i)]++;
    }
    double[][] sizes = Arrays.stream(counts).mapToObj(double[]::new).toArray(double[][]::new);
    for (int i = 0; i < table.count(); i++) {
      int k = table.classOf(i);
      sizes[k][--counts[k]] = table.size(i);
    }
    return sizes;
  }

  ClassSizes fitted() {
    PhaseFit phases = PhaseFit.of(law, PHASES);
    return new ClassSizes(phases.law(), flows, phases);
  }
}
