package io.flowsweep.scheduling.gittins;

import static io.flowsweep.numerics.Closeness.assertClose;

import io.flowsweep.distribution.Distribution;
import io.flowsweep.distribution.RandomLaws;
import io.flowsweep.model.Workspace;
import io.flowsweep.traffic.Traffic;
import io.flowsweep.traffic.TrafficClass;
import java.util.List;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.statistics.Statistics;
import net.jqwik.api.statistics.StatisticsReport;

class RankScaleTest {
  @StatisticsReport(onFailureOnly = true)
  @Property(seed = "43", tries = 30)
  void jobsThatShareTheServerHaveNearlyTheSameRank(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    List<Distribution> laws =
        List.of(RandomLaws.exponentialMixture(random, 1), RandomLaws.exponentialMixture(random, 1));
    RankScale scale =
        new RankScale(
            RankCurve.of(
                Traffic.of(laws.stream().map(law -> TrafficClass.withLoad(law, 0.4)).toList(), 1),
                new Workspace()),
            0);
    int compared = 0;
    for (int trial = 0; trial < 200; trial++) {
      double age = laws.get(0).mean() * RandomLaws.logUniform(random, 1e-3, 30);
      double otherAge = scale.age(1, scale.position(0, 0, age));
      // Otherwise the second class has not joined yet, or is out of the way.
      if (otherAge > 1e-6 * laws.get(1).mean() && laws.get(1).tail(otherAge) > 1e-15) {
        assertClose(laws.get(1).hazard(otherAge), laws.get(0).hazard(age), 3e-3);
        compared++;
      }
    }
    Statistics.collect(compared > 0);
    Statistics.coverage(trials -> trials.check(true).percentage(share -> share >= 30));
  }
}
