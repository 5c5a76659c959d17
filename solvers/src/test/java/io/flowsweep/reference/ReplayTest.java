package io.flowsweep.reference;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.flowsweep.binding.Catalogue;
import io.flowsweep.simulation.statistics.Histogram;
import io.flowsweep.study.reading.SinglePoints;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The parameter {@code flows}, replayed and solved. */
class ReplayTest {
  private static final String REPLAY = "; method=simulate";

  /** Out of order, and not from time 0. They offer 7 bytes in 10 s. */
  private static final String THREE = "start,size,class\n101,2,web\n100,4,bulk\n110,1,web\n";

  @TempDir Path folder;

  private final Random random = new Random(1);
  private double clock;

  private String file(String table) throws IOException {
    return "'" + Files.writeString(Files.createTempFile(folder, "flows", ".csv"), table) + "'";
  }

  private String flows(String table) throws IOException {
    return "; flows={file: " + file(table) + "}";
  }

  private String flows(String headings, int count, IntFunction<String> row) throws IOException {
    return flows(
        IntStream.range(0, count)
            .mapToObj(row)
            .collect(Collectors.joining("\n", headings + "\n", "\n")));
  }

  private double poissonStart() {
    clock += random.nextExponential();
    return clock;
  }

  /** The sojourns are worked out by hand. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          mg1; policy=fcfs             | 4 | 5
          mg1; policy=ps               | 6 | 4
          mg1; policy=srpt             | 6 | 2
          mg1; policy=las              | 6 | 3
          mg1; policy=priority         | 4 | 5
          tlps; threshold=1            | 6 | 3
          mlps; thresholds=[0.5, 3]    | 6 | 3.5
          dps; weights=[1, 4]          | 6 | 2.5
          wfq; weights=[1, 4]          | 6 | 2.5
          admission                    | 6 | 4
          admission; servers=2         | 4 | 2
          """)
  void everyFlowIsCountedFromAnEmptyLinkToItsEnd(String model, double bulk, double firstWeb)
      throws IOException {
    Row row = Row.ok(model + flows(THREE) + REPLAY);
    assertThat(row.cell("class_name")).isEqualTo(List.of("bulk", "web"));
    assertThat(row.numbers("class_sojourn"))
        .containsExactly(new double[] {bulk, (firstWeb + 1) / 2}, within(1e-12));
    assertThat(row.number("mean_sojourn")).isCloseTo((bulk + firstWeb + 1) / 3, within(1e-12));
    assertThat(row.number("counted_jobs")).isEqualTo(3);
    assertThat(row.cell("mean_sojourn_ci")).isNull();
    assertThat(row.message()).isNull();
  }

  @Test
  void theGainIsOverAReplayOfProcessorSharing() throws IOException {
    Row row = Row.ok("mg1; policy=srpt" + flows(THREE) + REPLAY);
    assertThat(row.number("gain_over_ps")).isCloseTo(1 - 9.0 / 11, within(1e-12));
    assertThat(row.number("mean_jobs")).isCloseTo(9.0 / 11, within(1e-12));
  }

  @ParameterizedTest
  @ValueSource(strings = {"tlps; threshold=0", "tlps; threshold=.inf", "mlps; thresholds=[0]"})
  void oneLevelGainsExactlyNothing(String model) throws IOException {
    String table = flows("start,size", 500, i -> poissonStart() + "," + random.nextDouble());
    assertThat(Row.ok(model + table + REPLAY).number("gain_over_ps")).isZero();
  }

  @Test
  void aReplayIsTheSameWhateverPointsCameBefore() throws IOException {
    String table = flows("start,size", 500, i -> poissonStart() + "," + random.nextDouble());
    SinglePoints points = new SinglePoints(Catalogue.installed(), folder, remark -> {});
    for (String policy : List.of("policy=ps", "policy=las", "policy=srpt")) {
      for (String load : List.of("load=0.5", "load=0.9")) {
        List<String> point = List.of(policy, load, table.substring(2), "method=simulate");
        assertThat(points.fromArguments("mg1", point))
            .isEqualTo(Row.ok("mg1;" + String.join(";", point)).cells());
      }
    }
  }

  @Test
  void theLargestFlowsAreFoundInTheFirstAndTheLastBusyPeriod() throws IOException {
    String table = flows("start,size", 1001, i -> i + "," + (i % 500 == 0 ? 100 : 0.25));
    assertThat(Row.ok("mg1; policy=fcfs" + table + REPLAY).message())
        .contains("mean_sojourn would be 0.25 ");
  }

  @Test
  void aLoadStretchesTheStarts() throws IOException {
    // The starts become 0, 2 and 20.
    assertThat(Row.ok("mg1; policy=fcfs; load=0.35" + flows(THREE) + REPLAY).number("mean_sojourn"))
        .isCloseTo((4 + 4 + 1) / 3.0, within(1e-12));
  }

  @Test
  void theClassesFollowAGivenOrder() throws IOException {
    Row row =
        Row.ok(
            "mg1; policy=priority; flows={file: %s, classes: [web, bulk]}" + REPLAY, file(THREE));
    assertThat(row.cell("class_name")).isEqualTo(List.of("web", "bulk"));
    assertThat(row.numbers("class_sojourn")).containsExactly(new double[] {1.5, 6}, within(1e-12));
  }

  @ParameterizedTest
  @ValueSource(strings = {"Web", "web.", "\uff57eb"})
  void classesThatLookAlikeStayApartWithAWarning(String label) throws IOException {
    Row row = Row.ok("mg1; policy=ps" + flows(THREE.replace("bulk", label)) + REPLAY);
    assertThat(row.numbers("class_sojourn")).hasSize(2);
    assertThat(row.message()).contains("'" + label + "'", "are two classes");
  }

  @Test
  void aLimitRefusesAndImpatienceDropsRecordedFlows() throws IOException {
    assertThat(Row.ok("admission; limit=1" + flows(THREE) + REPLAY).number("rejection"))
        .isCloseTo(1.0 / 3, within(1e-12));
    // The second flow gives up after 3.2 s, and the first ends after 5.6 of its 6.4.
    assertThat(Row.ok("impatience; patience=1.6" + flows(THREE) + REPLAY).number("loss"))
        .isCloseTo(1.0 / 3, within(1e-12));
  }

  @Test
  void weightsRangesAndPercentilesAreThoseOfASimulationThatVisitsEveryFlow() throws IOException {
    int count = 3000;
    double[] weights = {1, 5, 2};
    // Rounding gives ties, empty flows, and sizes at the very end of a range.
    double[] starts =
        DoubleStream.generate(() -> Math.floor(10 * poissonStart())).limit(count).toArray();
    double[] sizes =
        DoubleStream.generate(() -> Math.floor(8 * random.nextExponential()))
            .limit(count)
            .toArray();
    double[] sojourns = weightedSojourns(starts, sizes, i -> weights[i % 3]);
    Row row =
        Row.ok(
            "dps; size_ranges=[4, 15]; weights="
                + Arrays.toString(weights)
                + flows("start,size,class", count, i -> starts[i] + "," + sizes[i] + "," + i % 3)
                + REPLAY);
    assertThat(row.number("gain_over_ps"))
        .isCloseTo(
            1
                - DoubleStream.of(sojourns).sum()
                    / DoubleStream.of(weightedSojourns(starts, sizes, i -> 1)).sum(),
            within(1e-9));
    double[] ends = {-1, 4, 15, Double.POSITIVE_INFINITY};
    for (int range = 0; range < 3; range++) {
      double lower = ends[range];
      double upper = ends[range + 1];
      int[] own =
          IntStream.range(0, count).filter(i -> sizes[i] > lower && sizes[i] <= upper).toArray();
      assertThat(row.numbers("range_flows")[range]).isEqualTo(own.length);
      assertThat(row.numbers("range_sojourn")[range])
          .isCloseTo(
              IntStream.of(own).mapToDouble(i -> sojourns[i]).average().orElseThrow(),
              within(1e-9));
      assertThat(row.numbers("range_sojourn_p99")[range])
          .isCloseTo(
              percentile(IntStream.of(own).mapToDouble(i -> sojourns[i])),
              withinPercentage(100 * Histogram.ERROR));
      assertThat(row.numbers("range_slowdown_p99")[range])
          .isCloseTo(
              percentile(
                  IntStream.of(own)
                      .filter(i -> sizes[i] > 0)
                      .mapToDouble(i -> sojourns[i] / sizes[i])),
              withinPercentage(100 * Histogram.ERROR));
    }
  }

  private static double percentile(DoubleStream values) {
    double[] sorted = values.sorted().toArray();
    return sorted[(int) Math.ceil(0.99 * sorted.length) - 1];
  }

  private static double[] weightedSojourns(
      double[] starts, double[] sizes, IntToDoubleFunction weight) {
    double[] left = sizes.clone();
    double[] sojourns = new double[starts.length];
    List<Integer> present = new ArrayList<>();
    double now = 0;
    for (int next = 0; next < starts.length || !present.isEmpty(); ) {
      double total = present.stream().mapToDouble(weight::applyAsDouble).sum();
      double step = next < starts.length ? starts[next] - now : Double.POSITIVE_INFINITY;
      Integer first = null;
      for (Integer i : present) {
        if (left[i] * total / weight.applyAsDouble(i) < step) {
          step = left[i] * total / weight.applyAsDouble(i);
          first = i;
        }
      }
      for (int i : present) {
        left[i] -= step * weight.applyAsDouble(i) / total;
      }
      now += step;
      if (first == null) {
        present.add(next++);
      } else {
        sojourns[first] = now - starts[first];
        present.remove(first);
      }
    }
    return sojourns;
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "mg1; policy=las",
        "mg1; policy=gittins",
        "tlps; threshold=2",
        "mlps; thresholds=[1, 3]",
        "dps; weights=[4, 1]",
        "admission; limit=4"
      })
  void poissonFlowsAreSolvedAsTheyReplayWithNoMessage(String model) throws IOException {
    String point =
        model
            + "; capacity=4"
            + flows(
                "start,size,class",
                100_000,
                i -> {
                  int k = random.nextInt(2);
                  return poissonStart() + "," + (1 + 2 * k) * random.nextExponential() + "," + k;
                });
    Row solved = Row.ok(point);
    Row replayed = Row.ok(point + REPLAY);
    assertThat(solved.message()).isNull();
    assertThat(replayed.message()).isNull();
    for (int k = 0; k < 2; k++) {
      // The standard error of such a run is under 1%.
      assertThat(replayed.numbers("class_sojourn")[k])
          .isCloseTo(solved.numbers("class_sojourn")[k], withinPercentage(4));
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "mg1; policy=ps",
        "tlps; threshold=2",
        "tlps-optimal",
        "mlps-optimal; levels=2",
        "dps; weights=[1]",
        "dps-optimal",
        "wfq; weights=[1]",
        "admission",
        "impatience; patience=5",
        "admission-optimal; patience=5"
      })
  void aFormulaSaysThatArrivalsComeInBursts(String model) throws IOException {
    String bursts =
        flows(
            "start,size",
            4000,
            i ->
                (i % 20 == 0 ? poissonStart() : clock + i % 20 * 1e-4)
                    + ","
                    + random.nextExponential());
    assertThat(Row.ok(model + "; load=0.5" + bursts).message())
        .contains("burstier than the Poisson", "method: simulate");
  }

  @Test
  void aFormulaSaysThatArrivalsAreRegular() throws IOException {
    Row row = Row.ok("mg1; policy=fcfs" + flows("start,size", 1001, i -> 2.002 * i + ",1"));
    assertThat(row.number("mean_sojourn")).as("M/D/1 at load 0.5").isCloseTo(1.5, within(1e-9));
    assertThat(row.message()).contains("more regular than the Poisson");
  }

  /** The flows take 10 s each, one after another. */
  @ParameterizedTest
  @CsvSource({"solve, 1000, true", "simulate, 1000, true", "simulate, 110, false"})
  void flowsThatLeftTheLinkIdleWereHeldBack(String method, double capacity, boolean held)
      throws IOException {
    String slow = flows("start,size,duration", 100, i -> 20 * i + ",1000,10");
    String message =
        Row.ok("mg1; policy=ps; method=" + method + "; capacity=" + capacity + slow).message();
    assertThat(String.valueOf(message).contains("held back")).as(message).isEqualTo(held);
  }

  @Test
  void flowsThatFilledTheLinkTogetherWereNotHeldBack() throws IOException {
    String crowd = flows("start,size,duration", 100, i -> 200 * (i / 20) + ",1000,20");
    assertThat(Row.ok("mg1; policy=ps; capacity=1000" + crowd + REPLAY).message()).isNull();
  }

  @Test
  void anOverloadIsReplayedWithAWordAndNotSolved() throws IOException {
    String point = "mg1; policy=fcfs; capacity=0.5" + flows(THREE);
    Row replayed = Row.ok(point + REPLAY);
    assertThat(replayed.number("mean_sojourn")).isCloseTo((8 + 11 + 4) / 3.0, within(1e-12));
    assertThat(replayed.message()).contains("a load of 1.4");
    Row.of(point).hasStatus("unstable");
  }

  @Test
  void aMeanThatIsMostlyOneFlowsDoingSaysSo() throws IOException {
    String table = flows("start,size", 1000, i -> i + "," + (i == 100 ? 200 : 0.25));
    assertThat(Row.ok("mg1; policy=fcfs" + table + REPLAY).message())
        .contains("hangs on the 3 largest of the 1000 flows", "mean_sojourn would be 0.25");
  }

  @Test
  void startsOnACoarseClockAreDoubted() throws IOException {
    String table = flows("start,size", 2000, i -> Math.floor(poissonStart() / 10) + ",0.05");
    assertThat(Row.ok("mg1; policy=ps" + table + REPLAY).message())
        .contains("whole multiples of 1 s");
  }

  @Test
  void theDecimalMarkCanBeGivenAndDoubtsOfTheTableReachTheRow() throws IOException {
    String table = file("start;size\n0;1,500\n10000;2,500\n");
    String point = "mg1; policy=ps; flows={file: %s, decimal_mark: %s}" + REPLAY;
    assertThat(Row.ok(point, table, "comma").number("mean_sojourn")).isEqualTo(2);
    assertThat(Row.ok(point, table, "point").number("mean_sojourn")).isEqualTo(2000);
    assertThat(
            Row.ok(
                    "mg1; policy=ps"
                        + flows("start,size,duration\n0,1,2\n5,1,long\n9,1,3\n")
                        + REPLAY)
                .message())
        .contains("the column duration was passed over");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          mg1; policy=ps; jobs=1000                             | jobs cannot be given with flows
          mg1; policy=ps; precision=1%                          | precision cannot be given with flows
          mg1; policy=ps; arrivals={type: poisson}              | their own starts
          mg1; policy=ps; job_size=1                            | give size_ranges
          dps; weights=[1, 2, 3]                                | in the order [bulk, web]
          """)
  void whatAListLeavesNoRoomForIsRefused(String model, String cause) throws IOException {
    assertThat(Row.of(model + flows(THREE) + REPLAY).hasStatus("invalid").message())
        .contains(cause);
  }
}
