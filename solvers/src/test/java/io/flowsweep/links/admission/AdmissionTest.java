package io.flowsweep.links.admission;

import static io.flowsweep.numerics.Closeness.assertClose;
import static org.assertj.core.api.Assertions.assertThat;

import io.flowsweep.numerics.Vectors;
import io.flowsweep.reference.Row;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class AdmissionTest {
  @Test
  void probabilitiesSumToOneAndLittlesLawHolds() {
    Random random = new Random(1);
    for (int i = 0; i < 100; i++) {
      double load = random.nextDouble(0.01, 3);
      int servers = random.nextInt(1, 40);
      Row row =
          Row.ok(
              "admission; load=%s; servers=%d; limit=%d; capacity=3; occupancy_up_to=200",
              load, servers, random.nextInt(1, 200));
      assertClose(Vectors.sum(row.numbers("occupancy")), 1, 1e-12);
      double admitted = 3 * servers * load * (1 - row.number("rejection"));
      assertClose(row.number("mean_jobs"), admitted * row.number("mean_sojourn"), 1e-11);
    }
  }

  @Test
  void aShortSimulationOfAVeryLargeLinkBeginsOnceItHasFilled() {
    String run = "admission; method=simulate; jobs=10000; ";
    Row overloaded = Row.ok(run + "load=1.2; limit=10000");
    assertClose(overloaded.number("mean_jobs"), 10000 - 1 / (1.2 - 1), 0.001);
    assertClose(overloaded.number("rejection"), 1 - 1 / 1.2, 0.2);
    assertClose(Row.ok(run + "load=0.9; servers=30000").number("mean_jobs"), 27000, 0.02);
  }

  @Test
  void asManyServersAsPlacesGiveErlangsLossFormula() {
    double erlang = 1;
    for (int n = 1; n <= 100_000; n++) {
      erlang = 95_000 * erlang / (n + 95_000 * erlang);
    }
    assertClose(
        Row.ok("admission; load=0.95; servers=100000; limit=100000").number("rejection"),
        erlang,
        1e-9);
  }

  @Test
  void noLimitJustUnderLoadOneGivesTheGeometricMean() {
    assertClose(Row.ok("admission; load=%s", 1 - 0x1p-40).number("mean_sojourn"), 0x1p40, 1e-12);
  }

  @Test
  void anEmptyLinkServesAtFullSpeed() {
    assertThat(Row.ok("admission; load=0; capacity=4").number("mean_sojourn")).isEqualTo(0.25);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "deterministic, mean: 2",
        "hyperexp2, mean: 2, scv: 6",
        "bounded_pareto, shape: 1.2, min: 1, max: 100"
      })
  void theSimulatedQueueIsInsensitiveToTheLawOfSizes(String law) {
    String point =
        "admission; load=1.1; servers=2; capacity=5; limit=7; occupancy_up_to=8; size={type: "
            + law
            + "}";
    Row.ok(point + "; method=simulate; jobs=200000").covers(Row.ok(point));
  }

  @Test
  void aJobThatNeverSharesStaysForItsOwnSize() {
    String point =
        "admission; load=2; servers=3; limit=3; capacity=2; time=0.7; method=simulate; jobs=100000";
    Row.ok(point).covers("sojourn_tail", 0, Math.exp(-1.4));
    assertThat(Row.ok(point + "; size={type: deterministic, mean: 1.4}").number("sojourn_tail"))
        .isZero();
  }

  @Test
  void aRejectionTooRareForTheRunIsStillInsideItsInterval() {
    String point = "admission; load=0.3; limit=15";
    Row.ok(point + "; method=simulate; jobs=10000")
        .covers("rejection", 0, Row.ok(point).number("rejection"));
  }
}
