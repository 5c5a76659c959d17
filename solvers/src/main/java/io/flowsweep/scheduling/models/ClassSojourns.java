package io.flowsweep.scheduling.models;

import io.flowsweep.model.Outcome;
import io.flowsweep.model.Output;
import io.flowsweep.model.Workspace;
import io.flowsweep.parameters.Caveats;
import io.flowsweep.results.Unit;
import io.flowsweep.scheduling.SojournParts;
import io.flowsweep.traffic.Traffic;
import io.flowsweep.traffic.TrafficParameters;
import io.flowsweep.traffic.recorded.SizeDetail;
import io.flowsweep.traffic.recorded.TrafficOrFlows;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The solved mean of each class under thresholds, which serve all classes alike.
 *
 * @param means null if the traffic has no classes
 * @param doubt what a row must say of them
 */
record ClassSojourns(TrafficOrFlows given, @Nullable List<Double> means, @Nullable String doubt) {

  /** The outputs by class of a search for thresholds. */
  record Outputs(
      @Output(value = Descriptions.GIVEN_CLASS_SOJOURN, unit = Unit.SECONDS, perClass = true)
          @Nullable List<Double> classSojourn,
      @Output(value = TrafficParameters.CLASS_NAME_DOC, perClass = true)
          @Nullable List<@Nullable String> className) {}

  /** Takes the solved mean over all jobs. */
  static ClassSojourns of(
      TrafficOrFlows given,
      Traffic traffic,
      double[] thresholds,
      double mean,
      Workspace workspace) {
    if (!given.hasClasses()) {
      return new ClassSojourns(given, /* means= */ null, /* doubt= */ null);
    }
    Outcome<List<Double>> solved = SojournParts.byClass(traffic, thresholds, mean, workspace);
    return new ClassSojourns(given, solved.outputs(), solved.message());
  }

  Outputs outputs() {
    return new Outputs(means, given.classNames());
  }

  /** Returns a row with what these means, and any recorded flows, have to say of it. */
  <R> Outcome<R> doubted(Outcome<R> row) {
    return given.doubted(doubt == null ? row : Caveats.added(row, List.of(doubt)), SizeDetail.FULL);
  }
}
