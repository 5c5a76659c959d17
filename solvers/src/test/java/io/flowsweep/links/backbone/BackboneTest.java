package io.flowsweep.links.backbone;

import static io.flowsweep.numerics.Closeness.assertClose;
import static org.assertj.core.api.Assertions.assertThat;

import io.flowsweep.numerics.Univariate;
import io.flowsweep.numerics.Vectors;
import io.flowsweep.reference.Row;
import java.util.Collections;
import java.util.Locale;
import java.util.Random;
import java.util.function.DoubleFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class BackboneTest {
  private static String site(double capacity, double peak, double traffic, String path) {
    return String.format(
        Locale.ROOT,
        "{capacity: %s, peak: %s, arrival_rate: %s, path: %s, size: {type: exponential, mean: 1}}",
        capacity,
        peak,
        traffic,
        path);
  }

  private static final String BRUN = site(20, 3, 10, "[0]") + ", " + site(10, 6, 6, "[0]");

  @Test
  void atTheFixedPointEverySiteCarriesItsTraffic() {
    Random random = new Random(6);
    for (int trial = 0; trial < 12; trial++) {
      double[] lines = random.doubles(2, 12, 20).toArray();
      double[] peaks = random.doubles(2, 1, 12).toArray();
      double[] traffic = random.doubles(2, 1, 8).toArray();
      double link = (traffic[0] + traffic[1]) / random.nextDouble(0.7, 0.95);
      Row row =
          Row.ok(
              "backbone; links=[%s]; occupancy_up_to=799; sites=[%s, %s]",
              link,
              site(lines[0], peaks[0], traffic[0], "[0]"),
              site(lines[1], peaks[1], traffic[1], "[0]"));
      double[] laws = row.numbers("occupancy");
      assertClose(Vectors.sum(laws), 2, 1e-9);
      for (int own = 0; own < 2; own++) {
        int other = 1 - own;
        double carried = 0;
        double active = 0;
        for (int n = 1; n < 800; n++) {
          active += n * laws[800 * own + n];
          for (int m = 0; m < 800; m++) {
            double offered =
                Math.max(link * n / (n + m), link - Math.min(m * peaks[other], lines[other]));
            carried +=
                laws[800 * own + n]
                    * laws[800 * other + m]
                    * Math.min(offered, Math.min(n * peaks[own], lines[own]));
          }
        }
        assertClose(carried, traffic[own], 1e-7);
        assertClose(row.numbers("mean_active")[own], active, 1e-7);
        assertClose(
            row.numbers("mean_active")[own],
            traffic[own] * row.numbers("transfer_time")[own],
            1e-12);
      }
    }
  }

  /**
   * With no peaks the link is busy unless all sites are idle, so the idle probabilities multiply.
   */
  @ParameterizedTest
  @CsvSource({"3, 1e-6", "4, 0.01", "20, 0.01"})
  void equalSitesWithNoPeaksShareTheLinksIdleProbability(int count, double tolerance) {
    String sites = String.join(", ", Collections.nCopies(count, site(10, 10, 8.0 / count, "[0]")));
    Row row = Row.ok("backbone; links=[10]; sites=[%s]", sites);
    for (double mean : row.numbers("mean_active")) {
      assertClose(mean, Math.pow(0.2, -1.0 / count) - 1, tolerance);
    }
    assertThat(String.valueOf(row.message()).contains("sampled")).isEqualTo(count > 3);
  }

  @ParameterizedTest
  @ValueSource(ints = {3, 6})
  void accessLinesFarFasterThanTheLinkChangeNothingButLimited(int count) {
    DoubleFunction<Row> behind =
        line ->
            Row.ok(
                "backbone; links=[10]; sites=[%s]",
                String.join(", ", Collections.nCopies(count, site(line, line, 1.5, "[0]"))));
    Row fast = behind.apply(1e12);
    assertThat(fast.numbers("mean_active"))
        .containsExactly(behind.apply(10).numbers("mean_active"));
    assertThat(fast.numbers("limited")).containsOnly(1);
  }

  /**
   * Each site is busy with some probability q. The link of 29.3 withholds 0.7 when all are, so they
   * carry 30 q - 0.7 q^3 together.
   */
  @Test
  void threeLinesNearSaturationAreSummed() {
    Row row =
        Row.ok(
            "backbone; links=[29.3]; sites=[%s]",
            String.join(", ", Collections.nCopies(3, site(10, 10, 9.5, "[0]"))));
    double busy = Univariate.root(q -> 30 * q - 0.7 * q * q * q - 28.5, 0.9, 1, 1e-15);

    assertThat(row.message()).isNull();
    for (double mean : row.numbers("mean_active")) {
      assertClose(mean, busy / (1 - busy), 1e-6);
    }
  }

  @Test
  void aGroupWithTooManyStatesToSumMayBeSampledInANetworkOfMoreThanThreeSites() {
    String group = String.join(", ", Collections.nCopies(3, site(10, 10, 9.99, "[0]")));
    Row row =
        Row.ok("backbone; links=[29.99999, 10]; sites=[%s, %s]", group, site(10, 10, 5, "[1]"));
    assertThat(row.message()).contains("sampled");
    // The link withholds next to nothing, so each site is an M/M/1 queue at load 0.999.
    assertClose(row.numbers("mean_active")[0], 999, 0.02);
  }

  @Test
  void aSiteTooRareForAnySampleStillSeesTheOthers() {
    // Its one transfer gets 10 / (1 + N), and N, the sum of three geometric counts, is negative
    // binomial.
    String busy = String.join(", ", Collections.nCopies(3, site(10, 10, 2, "[0]")));
    double idle = Math.cbrt(0.4);
    double share = idle * (1 - idle * idle) / (2 * (1 - idle));
    Row row = Row.ok("backbone; links=[10]; sites=[%s, %s]", site(10, 10, 1e-9, "[0]"), busy);
    assertClose(row.number("transfer_time"), 1 / (10 * share), 0.01);
  }

  @Test
  void groupsThatShareOnlyALinkThatCannotFillAreSolvedApartAndExactly() {
    String second = site(20, 3, 10, "[1, 2]") + ", " + site(10, 6, 6, "[1, 2]");
    Row both =
        Row.ok(
            "backbone; links=[18, 18, 60]; sites=[%s, %s, %s]",
            BRUN.replace("[0]", "[0, 2]"), second, site(9, 1, 0, "[0, 1]"));
    double[] one = Row.ok("backbone; links=[18]; sites=[%s]", BRUN).numbers("mean_active");
    assertThat(both.numbers("mean_active")).containsExactly(one[0], one[1], one[0], one[1], 0);
    assertThat(both.message()).isNull();
  }

  @Test
  void aSiteAloneHasItsNarrowestLinkAsItsAccessLine() {
    String point =
        "backbone; links=[30, 7]; occupancy_up_to=5; sites=["
            + site(20, 3, 5, "[0, 1]")
            + "]; sites.0.pages=1.1; sites.0.think_time=3";
    Row solved = Row.ok(point);
    assertThat(solved.number("virtual_capacity")).isEqualTo(7);
    Row.ok(point + "; method=simulate; jobs=300000").covers(solved);
  }

  @Test
  void simulatedSitesWithNoPeaksAreClassesOfProcessorSharingForAnyLaw() {
    Row row =
        Row.ok(
            "backbone; links=[10]; method=simulate; jobs=200000; sites=[%s, %s]",
            site(10, 10, 2, "[0]").replace("exponential", "deterministic"),
            site(10, 10, 5, "[0]").replace("exponential", "hyperexp2, scv: 4"));
    row.covers("mean_active", 0, 2.0 / 3);
    row.covers("mean_active", 1, 5.0 / 3);
  }

  @Test
  void itSettlesInFewRoundsWhereThePrintedIterationDiverges() {
    // The values come from solving one site at a time, by full sums.
    Row row = Row.ok("backbone; links=[16.5]; max_iterations=20; sites=[%s]", BRUN);
    assertClose(row.numbers("mean_active")[0], 12.564178, 1e-6);
    assertClose(row.numbers("mean_active")[1], 8.830582, 1e-6);
  }

  @Test
  void tooFewRoundsAreNotConvergedAndGiveTheResidual() {
    Row row =
        Row.of("backbone; links=[16.5]; max_iterations=3; sites=[%s]", BRUN)
            .hasStatus("not_converged");
    assertThat(row.message()).contains("residual");
    assertThat(row.numbers("virtual_capacity")[0]).isBetween(10.0, 20.0);
  }
}
