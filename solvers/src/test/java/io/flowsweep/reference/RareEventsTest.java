package io.flowsweep.reference;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Collections;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A simulated share that rests on a handful of events is named in the row; an exact one is not. */
class RareEventsTest {
  private static final String UNIT = "size: {type: exponential, mean: 1}";
  private static final String RUN = "; method=simulate; jobs=100000";
  private static final String ACCESS = "access-link; applications=[{kind: download, " + UNIT + "}]";
  private static final String SITE = "{path: [0], arrival_rate: %s, " + UNIT + "}";
  private static final String BACKBONE = "backbone; sites=[" + SITE + ", " + SITE + "]; links=[%s]";
  private static final String TCP = "tcp-link; capacity=1Mbps; buffer=500; duration=20s; ";
  private static final String FLOWS = "size={type: exponential, mean: 5kB}; rtt=10ms; ";

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          admission; load=0.3; limit=15                  | rejection is too small
          admission; load=0.3; time=60                   | sojourn_tail is too small
          admission; load=0.3; time=1e-6                 | sojourn_tail is too near 1
          admission; load=1e5; limit=2                   | rejection is too near 1
          impatience; load=0.2; patience=12              | loss is too small
          impatience; load=0.2; patience=12              | reneging is too small
          impatience; load=0.2; patience=12              | occupancy_tail is too small
          admission-optimal; load=0.2; patience=9        | best_loss is too small
          admission-optimal; load=0.2; patience=9        | unlimited_loss is too small
          fifo-queue; size={type: exponential, mean: 1}; load=1e-5; wait_limit=1 | wait_probability is too small
          rio; load=0.3; buffer=20; in_fraction=0.5      | in_loss is too small
          """)
  void aShareOfTooFewEventsIsNamed(String point, String finding) {
    assertThat(Row.ok(point + RUN).message()).contains(finding + " for this run to measure");
  }

  /** At load 0.1, about 90 of 100000 arrivals raise the count to 4, and 9 to 5. */
  @Test
  void theMessageSaysWhereTheOccupancyEnds() {
    Row row = Row.ok("admission; load=0.1" + RUN);

    assertThat(row.numbers("occupancy_ci")[20]).isZero();
    assertThat(row.message()).isEqualTo("occupancy above 4 is too small for this run to measure");
    assertThat(Row.ok("admission; load=0.1; occupancy_up_to=4" + RUN).message()).isNull();
  }

  @Test
  void aCrowdedLinkIsSeldomNearlyEmpty() {
    assertThat(Row.ok("admission; load=0.5; servers=60; occupancy_up_to=90" + RUN).message())
        .containsPattern("occupancy below 1\\d and above [45]\\d is too small");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          admission; load=0.9; limit=4; time=0
          admission; load=0.9; limit=4; time=5; size={type: deterministic, mean: 1}
          impatience; load=0.9; limit=4; patience=10
          """)
  void whatCannotHappenGetsNoWarning(String point) {
    assertThat(Row.ok(point + RUN).message()).isNull();
  }

  @Test
  void anAccessLineThatNeverFilledSaysSoOfTheDirectionInUse() {
    Row row = Row.ok(ACCESS + "; arrival_rate=0.1; peak_down=0.05" + RUN);

    assertThat(row.number("down_congestion_ci")).isZero();
    assertThat(row.message())
        .contains("down_congestion is too small", "down_occupancy above", "app_occupancy.0 above")
        .doesNotContain("up_", "down_idle");
  }

  @Test
  void aPopulationGetsNoWarningAtCountsThatItCannotHave() {
    String few = ACCESS + "; population=3; peak_down=0.2; idle_time=%s" + RUN;

    assertThat(Row.ok(few, 5).message()).isNull();
    assertThat(Row.ok(few, 0).message()).isNull();
  }

  @Test
  void aWarningDoesNotHideTheRemarkOnPages() {
    Row row = Row.ok(ACCESS + "; arrival_rate=0.1; applications.0.pages=3" + RUN);

    assertThat(row.message()).contains("pages and think_time", "down_occupancy above");
  }

  @Test
  void limitedGetsAWarningOnlyWhereALinkMayOrMayNotHoldASiteBack() {
    String point = BACKBONE + "; occupancy_up_to=1" + RUN;

    assertThat(Row.ok(point, 1e-5, 1e-5, 1.5).message())
        .contains("limited.0 is too small", "limited.1");
    assertThat(Row.ok(point, 1e-5, 1e-5, 2).message()).isNull();
    assertThat(Row.ok(point, 1e-5, 1e-5, 0.5).message()).isNull();
    assertThat(Row.ok(point, 0.3, 0.3, 1.5).message()).isNull();
  }

  @Test
  void manySitesDoNotMakeALongMessage() {
    String sites = String.join(", ", Collections.nCopies(30, SITE.formatted(0.1)));

    assertThat(Row.ok("backbone; links=[30]; sites=[" + sites + "]" + RUN).message())
        .contains("occupancy.7 above")
        .doesNotContain("occupancy.8")
        .endsWith("further outputs also rest on too few events");
  }

  @Test
  void packetRunsNameTheCountsThatAreTooSmallForAnInterval() {
    assertThat(Row.ok(TCP + FLOWS + "runs=3; load=0.3").message())
        .contains("loss_rate is too small")
        .doesNotContain("marks", "class_completed");
    assertThat(
            Row.ok(TCP + FLOWS + "runs=3; load=0.005; queue=markmax-b; mark_threshold=400")
                .message())
        .contains("marks is too small", "class_completed.0 is too small");
  }

  @Test
  void packetRunsWithNoIntervalOrNoChanceGetNoWarning() {
    assertThat(Row.ok(TCP + FLOWS + "load=0.3; size.mean=50kB; duration=2000").message()).isNull();
    assertThat(Row.ok(TCP + "runs=3; rtts=[10ms]; max_window=8").message()).isNull();
  }
}
