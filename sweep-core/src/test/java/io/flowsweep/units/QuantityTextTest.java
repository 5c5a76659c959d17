package io.flowsweep.units;

import static org.assertj.core.api.Assertions.assertThat;

import io.flowsweep.results.Unit;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class QuantityTextTest {
  @ParameterizedTest
  @CsvSource({
    "100000, BYTES, 100 kB",
    "999.99, BYTES, 1 kB",
    "0, BYTES, 0 B",
    "1e30, BYTES, 1e30 B",
    "Infinity, BYTES, Infinity",
    "0.0579, SECONDS, 57.9 ms",
    "-0.000109, SECONDS, -109 us",
    "0, SECONDS, 0 s",
    "7200, SECONDS, 7200 s",
    "1e-20, SECONDS, 1e-20 s",
    "12500000, BYTES_PER_SECOND, 100 Mbps",
    "125, BYTES_PER_SECOND, 1 kbps",
    "250.5, PER_SECOND, 250.5/s",
    "0.025, RATIO, 2.5%",
    "1e-9, RATIO, 1e-9",
    "0.999999, RATIO, 99.9999%",
    "0.9999999999999999, RATIO, 100%",
    "NaN, RATIO, NaN",
    "100000, NONE, 100000"
  })
  void aValueIsWrittenInTheUnitThatSuitsIt(double value, Unit unit, String text) {
    assertThat(QuantityText.of(value, unit, 4)).isEqualTo(text);
  }

  @ParameterizedTest
  @EnumSource(Unit.class)
  void withEnoughDigitsTheTextReadsBackAsTheValue(Unit unit) {
    Random random = new Random(1);
    for (int i = 0; i < 2000; i++) {
      double value = random.nextGaussian() * Math.pow(10, random.nextInt(-30, 30));
      assertThat(Quantity.readDouble(QuantityText.of(value, unit, 18), unit)).isEqualTo(value);
    }
  }
}
