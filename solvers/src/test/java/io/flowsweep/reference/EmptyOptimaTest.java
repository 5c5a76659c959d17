package io.flowsweep.reference;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

/** The optimising models of links and planning say when their answer is no true optimum. */
class EmptyOptimaTest {
  private static final String FEC =
      "fec; buffer=20; block=16; tagged_fraction=0.6; load=%s; max_redundancy=%s";

  @Test
  void aRedundancyAtTheEndOfItsSearchSaysSo() {
    Row wide = Row.ok(FEC, 0.6, 12);
    assertThat(wide.number("best_redundancy")).isBetween(2.0, 11.0);
    assertThat(wide.message()).isNull();
    assertThat(Row.ok(FEC, 0.6, 1).message()).contains("is at max_redundancy");
  }

  @Test
  void aSimulatedLimitIsBestOnlyIfTheLossesDiffer() {
    String point =
        "admission-optimal; method=simulate; load=%s; patience=%s; max_limit=%s; jobs=%s";
    // At this load 20 jobs gather once in 1e26 arrivals, so no limit ever acts.
    assertThat(Row.ok(point, 0.05, 20, 22, 20_000).message()).contains("no best limit");
    // The true losses at the limits 3, 4 and 5 are 0.0191, 0.0114 and 0.0130.
    assertThat(Row.ok(point, 0.3, 3.9, 5, 500).message()).contains("may be chance");
    assertThat(Row.ok(point, 0.3, 3.9, 5, 300_000).message()).isNull();
  }

  @Test
  void withNoTrafficNoRedundancyOrLimitIsBest() {
    assertThat(Row.ok("admission-optimal; load=0; patience=5").message())
        .startsWith("no best limit");
    assertThat(Row.ok(FEC, 0, 12).message()).startsWith("no best redundancy");
  }
}
