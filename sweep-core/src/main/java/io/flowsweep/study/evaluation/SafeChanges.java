package io.flowsweep.study.evaluation;

import io.flowsweep.document.Node;
import io.flowsweep.results.Manifest;
import io.flowsweep.study.Study;
import io.flowsweep.study.StudyKeys;
import java.util.List;
import java.util.stream.Stream;

/** Tells which changes to a study leave the rows of the points that it had as they were. */
public final class SafeChanges {
  private static final List<String> BESIDE_THE_ROWS =
      List.of(StudyKeys.TIME_LIMIT, StudyKeys.CHARTS, StudyKeys.BASELINE, StudyKeys.CHOOSE);

  private SafeChanges() {}

  /**
   * Returns whether a change can at most add or remove points. Whether it removes any shows only
   * when the stored rows are looked for in the new grid.
   */
  public static boolean keepsRows(Manifest.Difference change, Study study) {
    List<String> path = change.path();
    if (!path.isEmpty() && BESIDE_THE_ROWS.contains(path.get(0))) {
      return true;
    }
    Node.Mapping document = study.document();
    Node.Mapping scenarios = document.section(StudyKeys.SCENARIOS);
    List<Node.Mapping> layers =
        scenarios.entries().keySet().stream().map(scenarios::section).toList();
    if (path.size() > 1 && path.get(0).equals(StudyKeys.SCENARIOS)) {
      if (path.size() == 2) {
        return change.added();
      }
      layers = List.of(scenarios.section(path.get(1)));
      path = path.subList(2, path.size());
    }
    List<Node.Mapping> samples =
        Stream.concat(Stream.of(document), layers.stream())
            .filter(layer -> layer.has(StudyKeys.SAMPLE))
            .map(layer -> layer.section(StudyKeys.SAMPLE))
            .toList();
    if (path.equals(List.of(StudyKeys.SAMPLE, "count"))) {
      // The strata of a Latin hypercube all move with its size.
      return samples.stream()
          .noneMatch(
              sample ->
                  sample.get("method") instanceof Node.Scalar method
                      && method.text().equals("lhs"));
    }
    if (path.size() < 2 || !path.get(0).equals(StudyKeys.SWEEP) || !samples.isEmpty()) {
      return false;
    }
    if (path.size() > 2 && path.get(2).equals("named")) {
      // A row has only the label, so the value under an old label must stay.
      return path.size() == 4 && change.added();
    }
    boolean wholeAxis = path.size() == 2;
    return !wholeAxis
        || Stream.of(change.was(), change.now())
            .allMatch(axis -> axis.isContainerNode() && !axis.has("named"));
  }
}
