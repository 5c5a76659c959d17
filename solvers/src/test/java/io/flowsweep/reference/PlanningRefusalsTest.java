package io.flowsweep.reference;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/** Each case spoils one parameter of a point that is ok. */
class PlanningRefusalsTest {

  /**
   * Takes the good point's arguments with semicolons between, and lines of an argument, the status
   * and the start of the message with bars between.
   */
  private Stream<DynamicTest> refusals(String model, String good, String cases) {
    String point = model + "; " + good;
    Row.ok(point);
    return cases
        .lines()
        .map(line -> line.split(" \\| ", -1))
        .map(
            cells ->
                DynamicTest.dynamicTest(
                    cells[0],
                    () ->
                        assertThat(Row.of(point + "; " + cells[0]).hasStatus(cells[1]).message())
                            .startsWith(cells[2])));
  }

  @TestFactory
  Stream<DynamicTest> aNetworkNamesItsBadRowOrNode() {
    return refusals(
        "queue-network",
        "service_rates=[9, 9, 9]; arrival_rates=[1, 0, 0]; routing=[[0.1, 0.2, 0.7], [0, 0, 1], [0,"
            + " 0, 0]]",
        """
        routing.1=[0, 1] | invalid | routing row 1
        routing.2=[0.5, 0.6, 0] | invalid | routing row 2
        routing.0=[-0.1, 0, 0] | invalid | routing row 0
        routing=[[0, 0, 0]] | invalid | routing
        routing.2=[0.7, 0.2, 0.1] | unstable | some traffic
        service_rates=[] | invalid | service_rates
        service_rates.1=Infinity | invalid | service_rates.1
        arrival_rates=[0, 0, 0] | invalid | arrival_rates
        delays=[1, 1] | invalid | delays
        scale=-1 | invalid | scale
        scale=8.1 | unstable | the load at node 0
        """);
  }

  @TestFactory
  Stream<DynamicTest> aCapacityPlanNeedsPricesAndSpareBudget() {
    return refusals(
        "capacity-plan",
        "costs=[0.1, 0.7]; budget=2; routes=[{path: [0, 1], arrival_rate: 1}]",
        """
        costs.0=0 | invalid | costs.0
        budget=-1 | invalid | budget
        budget=0.8 | infeasible | budget
        routes=[] | invalid | routes
        routes.0.path=[] | invalid | routes.0.path
        routes.0.path=[-1] | invalid | routes.0.path
        """);
  }

  @TestFactory
  Stream<DynamicTest> aRoutePlanNamesItsBadDemand() {
    return refusals(
        "route-plan",
        "service_rates=[2, 2]; demands=[{arrival_rate: 1, paths: [[0], [1]]}, {arrival_rate: 0,"
            + " paths: [[0], [1]]}]",
        """
        demands=[] | invalid | demands
        demands.0.arrival_rate=0 | invalid | demands
        demands.1.arrival_rate=-1 | invalid | demands.1.arrival_rate
        demands.1.paths=[] | invalid | demands.1.paths
        demands.0.paths=[[0], [2]] | invalid | demands.0.paths.1
        delays=[0, -1] | invalid | delays.1
        max_branches=0 | invalid | max_branches
        scale=4 | infeasible | every routing
        """);
  }

  @TestFactory
  Stream<DynamicTest> curvesMustBeConcaveAndServersFastEnough() {
    return refusals(
        "network-calculus",
        "flows=[{burst: 4, rate: 2}]; nodes=[{rate: 3}]",
        """
        flows=[] | invalid | flows
        flows.0.packet=5 | invalid | flows.0.packet
        flows.0.peak_rate=1 | invalid | flows.0.peak_rate
        flows.0.count=-1 | invalid | flows.0.count
        flows.0.burst=1e300 | invalid | flows.0.burst
        nodes=[] | invalid | nodes
        nodes.0.rate=0 | invalid | nodes.0.rate
        nodes.0.latency=-1 | invalid | nodes.0.latency
        shaper={burst: -1, rate: 2} | invalid | shaper.burst
        shaper={burst: 1, rate: 1.9} | unstable | the flows' rate
        """);
  }

  @TestFactory
  Stream<DynamicTest> lossesMustBeThoseOfSomeProcess() {
    return refusals(
        "tcp-throughput",
        "rtt=0.1; loss_probability=1; interval_scv=1",
        """
        rtt=0 | invalid | rtt
        loss_probability=1.01 | invalid | loss_probability
        ack_every=0 | invalid | ack_every
        interval_scv=-1 | invalid | interval_scv
        interval_correlations=[1.5] | invalid | interval_correlations
        interval_correlations=[-0.9, -0.9] | invalid | interval_correlations
        window=-2 | invalid | window
        """);
  }

  @TestFactory
  Stream<DynamicTest> aCodeNeedsABlockAndABuffer() {
    return refusals(
        "fec",
        "load=0.5; buffer=3; block=4",
        """
        load=-1 | invalid | load
        buffer=0 | invalid | buffer
        buffer=2000000000 | invalid | buffer
        block=0 | invalid | block
        redundancy=-1 | invalid | redundancy
        max_redundancy=2000000000 | invalid | max_redundancy
        tagged_fraction=0 | invalid | tagged_fraction
        tagged_fraction=1.1 | invalid | tagged_fraction
        """);
  }

  @TestFactory
  Stream<DynamicTest> statisticsNeedCountsAndScales() {
    return refusals(
        "traffic-stats",
        "values=[1, 2]",
        """
        values=[] | invalid | values
        values=[1, -2] | invalid | values.1
        values=[1, Infinity] | invalid | values.1
        max_lag=-1 | invalid | max_lag
        min_scale=0 | invalid | min_scale
        min_blocks=1 | invalid | min_blocks
        """);
  }
}
