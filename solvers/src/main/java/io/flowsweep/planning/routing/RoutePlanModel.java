package io.flowsweep.planning.routing;

import io.flowsweep.model.Inline;
import io.flowsweep.model.Outcome;
import io.flowsweep.model.Output;
import io.flowsweep.model.Param;
import io.flowsweep.model.Workspace;
import io.flowsweep.numerics.Vectors;
import io.flowsweep.parameters.AnnotatedModel;
import io.flowsweep.parameters.AnnotatedModel.About;
import io.flowsweep.parameters.Require;
import io.flowsweep.parameters.SolveOnly;
import io.flowsweep.planning.productform.NodeParameters;
import io.flowsweep.results.Unit;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The model {@code route-plan}, after Jean-Marie (2000, part VII). */
@About(
    name = "route-plan",
    summary = "Which paths give a network its least mean delay, and what selfish routing costs.",
    assumptions = {
      NodeParameters.INDEPENDENCE,
      "Only the listed paths are used, and a shared demand picks one at random for each packet.",
      "The point is infeasible if every allowed routing saturates a node."
    },
    example =
        """
        params:
          service_rates: [1000, 600, 800]
          delays: [1ms, 10ms, 2ms]
          demands:
            - {arrival_rate: 500, paths: [[0], [1]]}
            - {arrival_rate: 300, paths: [[0, 2], [1]]}
        sweep:
          scale: {from: 0.2, to: 1.8, step: 0.2}
          policy: [split, unsplit, selfish]
        """)
public final class RoutePlanModel
    implements AnnotatedModel<RoutePlanModel.Parameters, RoutePlanModel.Result> {

  enum Policy {
    SPLIT,
    UNSPLIT,
    SELFISH
  }

  record Parameters(
      @Param(value = NodeParameters.SERVICE_RATES, unit = Unit.PER_SECOND)
          List<Double> serviceRates,
      @Param(value = NodeParameters.DELAYS, unit = Unit.SECONDS) @Nullable List<Double> delays,
      @Param(value = NodeParameters.SCALE, unit = Unit.RATIO, orElse = "1") double scale,
      @Param("The traffic to be routed.") List<RoutingProblem.Demand> demands,
      @Param(
              value =
                  "split shares each demand among its paths for the least mean sojourn; unsplit"
                      + " does so with one path each; under selfish no packet has a faster path.",
              orElse = "split")
          Policy policy,
      @Param("The partial choices after which unsplit gives up; by default, some seconds' worth.")
          @Nullable Integer maxBranches,
      @Inline SolveOnly method) {}

  record Result(
      @Output(
              value = NodeParameters.MEAN_SOJOURN,
              unit = Unit.SECONDS,
              headline = true,
              goal = Output.Goal.MINIMIZE)
          double meanSojourn,
      @Output(
              value = "The rate on each path, by demand; other rates may do as well.",
              unit = Unit.PER_SECOND,
              decision = true)
          List<List<Double>> pathRates,
      @Output("Each demand's path, counted from 0; null unless the policy is unsplit.")
          @Nullable List<Integer> chosenPaths,
      @Output(value = NodeParameters.NODE_RATES, unit = Unit.PER_SECOND) List<Double> nodeRates,
      @Output(
              value = "The mean time of a visit to each node, with propagation.",
              unit = Unit.SECONDS)
          List<Double> linkMetric,
      @Output(value = "That, plus what the visit costs other packets.", unit = Unit.SECONDS)
          List<Double> marginalMetric) {}

  @Override
  public Outcome<Result> evaluate(Parameters parameters, Workspace workspace) {
    RoutingProblem problem =
        new RoutingProblem(
            parameters.serviceRates, parameters.delays, parameters.scale, parameters.demands);
    int mostBranches =
        parameters.maxBranches == null
            ? UnsplitSearch.defaultBranches(problem)
            : Require.whole("max_branches", parameters.maxBranches, 1, Integer.MAX_VALUE);
    if (parameters.policy == Policy.UNSPLIT) {
      return UnsplitSearch.solve(problem, mostBranches).map(paths -> unsplit(problem, paths));
    }
    return PathEqualization.solve(
            problem, parameters.policy == Policy.SPLIT ? NodeLength.MARGINAL : NodeLength.LINK)
        .map(pathRates -> result(problem, pathRates, /* chosenPaths= */ null));
  }

  private static Result unsplit(RoutingProblem problem, int[] paths) {
    return result(
        problem,
        problem.pathRates(paths),
        IntStream.range(0, paths.length).mapToObj(d -> paths[d] - problem.firstPath[d]).toList());
  }

  private static Result result(
      RoutingProblem problem, double[] pathRates, @Nullable List<Integer> chosenPaths) {
    double[] nodeRates = problem.nodeRates(pathRates);
    int[] first = problem.firstPath;
    return new Result(
        problem.meanSojourn(nodeRates),
        IntStream.range(0, problem.demands())
            .mapToObj(d -> Vectors.list(Arrays.copyOfRange(pathRates, first[d], first[d + 1])))
            .toList(),
        chosenPaths,
        Vectors.list(nodeRates),
        lengths(problem, NodeLength.LINK, nodeRates),
        lengths(problem, NodeLength.MARGINAL, nodeRates));
  }

  private static List<Double> lengths(
      RoutingProblem problem, NodeLength nodeLength, double[] nodeRates) {
    return IntStream.range(0, nodeRates.length)
        .mapToObj(node -> problem.length(nodeLength, node, nodeRates[node]))
        .toList();
  }
}
