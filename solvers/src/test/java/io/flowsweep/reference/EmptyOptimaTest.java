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
  void withNoTrafficNoRedundancyOrLimitIsBest() {
    assertThat(Row.ok("admission-optimal; load=0; patience=5").message())
        .startsWith("no best limit");
    assertThat(Row.ok(FEC, 0, 12).message()).startsWith("no best redundancy");
  }
}
