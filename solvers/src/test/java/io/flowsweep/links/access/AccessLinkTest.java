package io.flowsweep.links.access;

import static io.flowsweep.numerics.Closeness.assertClose;
import static org.assertj.core.api.Assertions.assertThat;

import io.flowsweep.numerics.Vectors;
import io.flowsweep.reference.Row;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AccessLinkTest {
  private static String mix(String law) {
    return "access-link; capacity=10; peak_up=4; peak_down=3; job_size=7; applications=["
        + "{kind: upload, size: {type: LAW, mean: 12}}, {kind: download, share: 2, size: {type: LAW, mean: 5}},"
            .replace("LAW", law)
        + " {kind: interactive, size: {type: LAW, mean: 2}, pages: 3, think_time: 4}]"
            .replace("LAW", law);
  }

  @Test
  void probabilitiesSumToOneAndLittlesLawHolds() {
    Random random = new Random(4);
    for (int i = 0; i < 40; i++) {
      String demand =
          i % 2 == 0
              ? "arrival_rate=" + random.nextDouble(0.01, 2.2)
              : "population=" + random.nextInt(1, 300) + "; idle_time=" + random.nextDouble(0, 100);
      Row row = Row.ok("%s; %s; occupancy_up_to=400", mix("exponential"), demand);
      assertClose(Vectors.sum(row.numbers("up_occupancy")), 1, 1e-12);
      assertClose(Vectors.sum(row.numbers("down_occupancy")), 1, 1e-12);
      assertClose(Vectors.sum(row.numbers("app_occupancy")), 3, 1e-12);
      double sessions = row.number("session_rate");
      assertClose(row.number("up_active"), sessions / 4 * row.number("up_transfer_time"), 1e-11);
      assertClose(
          row.number("down_active"), sessions * 5 / 4 * row.number("down_transfer_time"), 1e-11);
    }
  }

  @ParameterizedTest
  @CsvSource({"1, 5", "30, 0", "30, 20", "100000, 40000", "100000, 39000", "100000, 1e6"})
  void everyUserIsTransferringPausingOrResting(int users, double idleTime) {
    Row row = Row.ok("%s; population=%d; idle_time=%s", mix("exponential"), users, idleTime);
    double resting = row.number("session_rate") * idleTime;
    assertClose(
        Vectors.sum(row.numbers("app_active")) + Vectors.sum(row.numbers("app_thinking")) + resting,
        users,
        1e-11);
    assertClose(row.number("up_traffic") / 3, row.number("down_traffic") / 4, 1e-11);
  }

  @Test
  void usersWhoNeverMeetAreIndependent() {
    Row row =
        Row.ok(
            "access-link; capacity=100000; peak_up=1; peak_down=1; population=100000; idle_time=1;"
                + " applications=[{kind: upload, size: {type: exponential, mean: 2}}, {kind:"
                + " download, size: {type: exponential, mean: 4}}]");
    assertClose(row.number("up_active"), 25_000, 1e-11);
    assertClose(row.number("down_traffic_scv"), 1e-5, 1e-9);
  }

  @Test
  void aLineWithNoPeakHasTheLogarithmicMeanRateEvenJustUnderSaturation() {
    double slack = 0x1p-35;
    Row row =
        Row.ok(
            "access-link; arrival_rate=%s; applications=[{kind: download, size: {type: exponential,"
                + " mean: 1}}]",
            1 - slack);
    assertClose(row.number("down_rate"), -slack * Math.log(slack) / (1 - slack), 1e-11);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "deterministic | arrival_rate=1.6",
        "hyperexp2, scv: 4 | arrival_rate=1.6",
        "deterministic | population=12; idle_time=3",
        "hyperexp2, scv: 4 | population=6; idle_time=0"
      })
  void simulatedSessionsAreInsensitiveToTheLawOfSizes(String law, String demand) {
    String point = mix(law) + "; occupancy_up_to=4; " + demand;
    Row.ok(point + "; method=simulate; jobs=150000").covers(Row.ok(point));
  }

  @Test
  void pagesOfADownloadAreSaidNotToCount() {
    Row row =
        Row.ok(
            "access-link; arrival_rate=0.5; applications=[{kind: download, pages: 9, size: {type:"
                + " exponential, mean: 1}}]");
    assertClose(row.number("down_traffic"), 0.5, 1e-14);
    assertThat(row.message()).contains("pages");
  }
}
