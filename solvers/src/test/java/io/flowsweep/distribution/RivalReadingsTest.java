package io.flowsweep.distribution;

import static org.assertj.core.api.Assertions.assertThat;

import io.flowsweep.binding.Catalogue;
import io.flowsweep.model.Workspace;
import io.flowsweep.reference.Row;
import io.flowsweep.results.ColumnType;
import io.flowsweep.scheduling.Tlps;
import io.flowsweep.study.Study;
import io.flowsweep.study.evaluation.RowComputer;
import io.flowsweep.study.reading.StudyReader;
import io.flowsweep.traffic.Traffic;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Answers that come from a table's interpolation, or from a few flows of a trace, say so. */
class RivalReadingsTest {
  private static final String FEW = "hangs on the 3 largest";
  private static final String SMOOTH = "`interpolation: smooth`";
  private static final String THRESHOLD_SEARCH =
      "model: tlps\n"
          + "params: {load: 0.7, size: %s}\n"
          + "optimize: {minimize: mean_sojourn, over: {threshold: {from: 1e3, to: 1e8, scale:"
          + " log}}}";

  @TempDir Path folder;

  private static String table(int perDecade) {
    double[][] rows = SmoothCdfTest.rows(Distributions.lognormal(1e5, 20), 300, perDecade);
    return "{type: empirical, points: " + Arrays.deepToString(rows) + "}";
  }

  private String trace(DoubleStream sizes) throws IOException {
    Path file = Files.createTempFile(folder, "trace", ".txt");
    Files.write(file, sizes.mapToObj(size -> String.valueOf((long) Math.ceil(size))).toList());
    return "{type: samples, file: '" + file + "'}";
  }

  /** Quantiles of an exponential law of mean 1000, to the nearest 50. */
  private static DoubleStream mice(int count) {
    return IntStream.range(0, count)
        .mapToDouble(i -> 50 * Math.rint(-20 * Math.log((i + 0.5) / count)));
  }

  private String withElephants() throws IOException {
    return trace(DoubleStream.concat(mice(5000), DoubleStream.of(1e6, 2e6, 5e6)));
  }

  private static String message(String point, String size) {
    return String.valueOf(Row.ok(point.replace("SIZE", size)).message());
  }

  private List<Object> rows(String text) throws IOException {
    Study study =
        new StudyReader(Catalogue.installed(), (sql, columns) -> ColumnType.DOUBLE)
            .read(Files.writeString(folder.resolve("study.yaml"), text), List.of());
    RowComputer computer = new RowComputer(study, study.scenarios().get(0));
    return IntStream.range(0, (int) study.gridPoints())
        .mapToObj(index -> computer.row(index, List.of())[study.columnIndex("message")])
        .toList();
  }

  /** Behind the table is a law on which 3 MB gains 10%, and the best threshold 20.5%. */
  @Test
  void aCoarseTableSaysWhatItsThresholdWouldGain() {
    Row row = Row.ok("tlps-optimal; load=0.7; size=" + table(1));

    assertThat(row.number("threshold")).isEqualTo(3e6);
    assertThat(row.message()).contains(SMOOTH).containsPattern("10\\.\\d% of a possible 20\\.5%");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "tlps-optimal; load=0.7; size=SIZE",
        "mlps-optimal; levels=3; load=0.7; size=SIZE",
        "mg1; policy=gittins; load=0.7; size=SIZE",
        "mg1; policy=gittins; load=0.7; size=SIZE; method=simulate; jobs=1000",
        "tlps-optimal; classes=[{load: 0.1, size: {type: exponential, mean: 1e4}},"
            + " {load: 0.6, size: SIZE}]",
        "dps-optimal; classes=[{load: 0.3, size: {type: exponential, mean: 5e4}},"
            + " {load: 0.4, size: {type: fit_hyperexp, phases: 3, of: SIZE}}]"
      })
  void everyOptimumDoubtsACoarseTableAndNoFineOne(String point) {
    assertThat(message(point, table(1))).contains(SMOOTH);
    assertThat(message(point, table(10))).doesNotContain(SMOOTH);
  }

  @Test
  void aTableIsNotDoubtedWhereNothingIsChosenOrItListsItsSizes() {
    assertThat(Row.ok("mg1; policy=las; load=0.7; size=" + table(1)).message()).isNull();
    for (String sizes :
        List.of(
            "interpolation: step, points: [[1, 0.99], [100, 1]]",
            "points: [[1, 0.9], [5, 0.9], [5, 0.95], [9, 0.95], [9, 0.99], [99, 0.99], [99, 1]]")) {
      assertThat(Row.ok("tlps-optimal; load=0.7; size={type: empirical, " + sizes + "}").message())
          .isNull();
    }
  }

  @Test
  void aStudysOwnSearchIsRepeatedUnderTheRival() throws IOException {
    assertThat(rows(THRESHOLD_SEARCH.formatted(table(1))).get(0))
        .asString()
        .contains(SMOOTH, "threshold would be", "worse than the best");
    assertThat(rows(THRESHOLD_SEARCH.formatted(table(10))).get(0)).isNull();
    assertThat(rows(THRESHOLD_SEARCH.formatted(withElephants())).get(0)).asString().contains(FEW);
  }

  /** By Pollaczek and Khinchine, sizes of 10 wait 5 at load 0.5. */
  @Test
  void aTraceGivesTheAnswerWithoutItsLargestFlows() throws IOException {
    String size =
        trace(
            DoubleStream.concat(
                DoubleStream.generate(() -> 10).limit(97), DoubleStream.of(500, 600, 700)));

    assertThat(message("mg1; policy=fcfs; load=0.5; size=SIZE", size))
        .contains("the 3 largest of the 100 values", "mean_sojourn would be 15 (not 228)");
    Row overloaded = Row.of("mg1; policy=ps; arrival_rate=0.05; size=" + size);
    assertThat(overloaded.hasStatus("unstable").message()).contains("mean_sojourn would be 20");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "tlps-optimal; load=0.7; size=SIZE",
        "tlps; threshold=5000; load=0.7; size=SIZE",
        "mg1; policy=fcfs; load=0.7; size=SIZE",
        "mg1; policy=ps; arrival_rate=0.0003; size=SIZE",
        "mg1; policy=fcfs; load=0.7; size=SIZE; method=simulate; jobs=1000",
        "fifo-queue; load=0.7; size=SIZE",
        "mg1; policy=las; classes=[{load: 0.1, size: SIZE}, {load: 0.6, size: {type: exponential,"
            + " mean: 1e4}}]",
        "dps; weights=[2, 1]; classes=[{load: 0.3, size: {type: exponential, mean: 500}},"
            + " {load: 0.4, size: {type: fit_hyperexp, phases: 3, of: SIZE}}]",
        "tcp-link; capacity=10Mbps; rtt=10ms; buffer=50; duration=1s; load=0.3; size=SIZE"
      })
  void everyModelDoubtsElephantsAndATinyTraceButNoSoundOne(String point) throws IOException {
    assertThat(message(point, withElephants())).contains(FEW);
    assertThat(message(point, trace(mice(30)))).contains(FEW);
    assertThat(message(point, trace(mice(5000)))).doesNotContain("hangs");
  }

  @Test
  void eachRowOfASweepIsJudgedByItsOwnAnswer() throws IOException {
    // These three carry 3% of the work and over 40% of the second moment.
    String size = trace(DoubleStream.concat(mice(5000), DoubleStream.of(4e4, 5e4, 6e4)));
    List<Object> messages =
        rows(
            "model: mg1\nparams: {load: 0.7, size: "
                + size
                + "}\nsweep: {policy: [ps, fcfs, srpt]}");

    assertThat(messages).map(message -> message != null).containsExactly(false, true, false);
  }

  @Test
  void binningHidesNoElephant() throws IOException {
    String size = withElephants().replace("}", ", max_points: 20}");

    assertThat(message("tlps-optimal; load=0.7; size=SIZE", size)).contains(FEW, "binned");
  }

  @Test
  void aTraceWithNothingButItsLargestFlowsIsDoubtedAsAWhole() throws IOException {
    for (String size :
        List.of(trace(DoubleStream.of(7)), trace(DoubleStream.of(0, 0, 0, 0, 5, 9)))) {
      assertThat(message("mg1; policy=ps; load=0.5; size=SIZE", size)).contains("hangs on those");
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "tlps-optimal; load=0.7; size=SIZE",
        "mlps-optimal; levels=3; load=0.7; size=SIZE",
        "dps-optimal; classes=[{load: 0.3, size: {type: exponential, mean: 1}}, {load: 0.4, size:"
            + " SIZE}]"
      })
  void anOptimumThatGainsNothingSaysSo(String point) {
    assertThat(message(point, "{type: exponential, mean: 1}")).contains("processor sharing");
    assertThat(message(point, "{type: hyperexp2, mean: 9, scv: 10}")).isEqualTo("null");
  }

  /** Prints the figures that docs/data-files.md sums up. */
  @Tag("slow")
  @Test
  void wrongAnswersFromTracesAreDoubtedAndRightOnesAreNot() throws IOException {
    List<Distribution> laws =
        List.of(
            Distributions.exponential(1e4),
            Distributions.lognormal(1e4, 4),
            Distributions.lognormal(1e4, 20),
            Distributions.balancedHyperexponential(1e4, 10),
            Distributions.lomax(1.5, 1e4));
    SplittableRandom random = new SplittableRandom(1);
    int[] total = new int[4];
    for (int length : new int[] {10, 30, 100, 1000, 10_000, 100_000}) {
      // Wrong, and of those silent; right, and of those doubted.
      int[] counts = new int[4];
      for (Distribution law : laws) {
        Workspace workspace = new Workspace();
        Traffic traffic = Traffic.of(law, 0.7);
        Tlps.Optimum best = Tlps.optimize(traffic, workspace).outputs();
        for (int i = 0; i < 20; i++) {
          String size = trace(DoubleStream.generate(law.sampler(random)).limit(length));
          Row row =
              Row.of("tlps-optimal; load=0.7; size=" + size.replace("}", ", max_points: 100}"));
          double gain =
              Tlps.solve(traffic, row.number("threshold"), workspace).outputs().gainOverPs();
          double points =
              Math.max(best.gainOverPs() - gain, Math.abs(row.number("gain_over_ps") - gain));
          double error = Math.abs(row.number("mean_sojourn") / best.meanSojourn() - 1);
          boolean doubted = String.valueOf(row.message()).contains(FEW);
          if (error > 0.2 || points > 0.06) {
            counts[0]++;
            counts[1] += doubted ? 0 : 1;
          } else if (error < 0.05 && points < 0.015) {
            counts[2]++;
            counts[3] += doubted ? 1 : 0;
          }
        }
      }
      System.out.printf(
          "| %d | %d | %d | %d | %d |%n", length, counts[0], counts[1], counts[2], counts[3]);
      Arrays.setAll(total, k -> total[k] + counts[k]);
    }
    assertThat(total[1]).isLessThan(total[0] / 20);
    assertThat(total[3]).isLessThan(total[2] / 5);
  }
}
