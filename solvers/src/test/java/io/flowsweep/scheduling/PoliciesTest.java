package io.flowsweep.scheduling;

import static io.flowsweep.numerics.Closeness.assertClose;
import static org.assertj.core.api.Assertions.assertThat;

import io.flowsweep.distribution.Distribution;
import io.flowsweep.distribution.Distributions;
import io.flowsweep.distribution.RandomLaws;
import io.flowsweep.model.Workspace;
import io.flowsweep.numerics.Vectors;
import io.flowsweep.reference.Row;
import io.flowsweep.traffic.Traffic;
import io.flowsweep.traffic.TrafficClass;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.Test;

class PoliciesTest {
  private static double mean(Traffic traffic, Policy policy) {
    return Mg1.solve(traffic, policy, new Workspace()).outputs().meanSojourn();
  }

  @Property(seed = "40", tries = 25)
  void srptBeatsGittinsWhichBeatsEveryBlindPolicy(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    List<TrafficClass> classes =
        Stream.generate(() -> TrafficClass.withLoad(RandomLaws.any(random, 1), 1))
            .limit(random.nextInt(1, 3))
            .toList();
    Traffic traffic = Traffic.of(classes, 1).withLoad(random.nextDouble(0.1, 0.95));
    double gittins = mean(traffic, Policy.GITTINS);
    assertThat(mean(traffic, Policy.SRPT)).isLessThan(gittins * (1 + 1e-8));
    for (Policy blind : List.of(Policy.FCFS, Policy.PS, Policy.LAS, Policy.PRIORITY)) {
      assertThat(mean(traffic, blind)).isGreaterThan(gittins * (1 - 1e-8));
    }
    assertThat(Tlps.optimize(traffic, new Workspace()).outputs().meanSojourn())
        .isGreaterThan(gittins * (1 - 1e-8));
  }

  @Property(seed = "41", tries = 20)
  void gittinsIsLasForAFallingHazardAndFcfsForARisingOne(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    Traffic falling = Traffic.of(RandomLaws.exponentialMixture(random, 1), 0.8);
    assertClose(mean(falling, Policy.GITTINS), mean(falling, Policy.LAS), 1e-9);
    Traffic rising = Traffic.of(Distributions.gamma(random.nextDouble(1.1, 20), 2), 0.8);
    assertClose(mean(rising, Policy.GITTINS), mean(rising, Policy.FCFS), 1e-9);
  }

  @Test
  void theTableOfYieldingHasOsipovasThreshold() {
    Distribution twoPhases =
        Distributions.hyperexponential(new double[] {0.9, 0.1}, new double[] {1, 0.5});
    Traffic traffic =
        Traffic.of(
            List.of(
                TrafficClass.withLoad(Distributions.exponential(1 / 0.6), 0.1),
                TrafficClass.withLoad(twoPhases, 0.8)),
            1);
    List<List<Double>> ages = Mg1.gittinsYieldAges(traffic, new Workspace());
    assertThat(ages.get(0).get(1)).isZero();
    assertClose(ages.get(1).get(0), 2 * Math.log(36), 1e-9); // 7.167, where the hazard is 0.6
  }

  @Property(seed = "42", tries = 12)
  void moreLevelsAreNeverWorseAndNoNearbyOrRandomThresholdsAreBetter(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    Distribution law =
        random.nextBoolean() ? RandomLaws.table(random, 1, 1e3) : RandomLaws.any(random, 1);
    Traffic traffic = Traffic.of(law, random.nextDouble(0.5, 0.95));
    Workspace workspace = new Workspace();
    List<Mlps.Solution> best =
        IntStream.rangeClosed(1, 4)
            .mapToObj(levels -> Mlps.optimize(traffic, levels, workspace).outputs())
            .toList();
    assertThat(best)
        .extracting(Mlps.Solution::meanSojourn)
        .isSortedAccordingTo(Comparator.reverseOrder());
    assertThat(Mlps.optimize(traffic, 4, new Workspace()).outputs()).isEqualTo(best.get(3));
    for (int trial = 0; trial < 150; trial++) {
      double[] thresholds = Vectors.array(best.get(3).thresholds());
      int changed = random.nextInt(3);
      thresholds[changed] =
          trial % 2 == 0
              ? thresholds[changed] * random.nextDouble(0.97, 1.03)
              : law.mean() * RandomLaws.logUniform(random, 0.01, 1000);
      Arrays.sort(thresholds);
      assertThat(Mlps.solve(traffic, thresholds, workspace).outputs().meanSojourn())
          .isGreaterThan(best.get(3).meanSojourn() * (1 - 3e-7));
    }
  }

  @Test
  void manyFineLevelsApproachLas() {
    Traffic traffic = Traffic.of(Distributions.lognormal(1, 4), 0.8);
    double[] thresholds = IntStream.range(-300, 300).mapToDouble(i -> Math.exp(i / 40.0)).toArray();
    assertClose(
        Mlps.solve(traffic, thresholds, new Workspace()).outputs().meanSojourn(),
        mean(traffic, Policy.LAS),
        1e-4);
  }

  @Test
  void eightLevelsBeatThePiasThresholdsOnWebSearch() {
    String folder = System.getenv("FLOWSWEEP_WORKLOADS");
    Assumptions.assumeTrue(folder != null, "FLOWSWEEP_WORKLOADS is not set");
    String traffic =
        "; load=0.8; size.type=empirical; size.file=" + Path.of(folder, "pfabric_websearch.txt");
    assertThat(Row.ok("mlps-optimal; levels=8" + traffic).number("mean_sojourn"))
        .isLessThan(
            Row.ok("mlps; thresholds=[909, 1329, 1648, 1960, 2143, 2337, 2484]" + traffic)
                .number("mean_sojourn"));
  }
}
