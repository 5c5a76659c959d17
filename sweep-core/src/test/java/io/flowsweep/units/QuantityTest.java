package io.flowsweep.units;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.flowsweep.model.BadInputException;
import io.flowsweep.results.Unit;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Chars;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.StringLength;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class QuantityTest {
  @ParameterizedTest
  @CsvSource({
    "40kB, BYTES, 40000",
    "1.5MiB, BYTES, 1572864",
    "8 bit, BYTES, 1",
    "250ms, SECONDS, 0.25",
    "2Mbps, BYTES_PER_SECOND, 250000",
    "10Gbit/s, BYTES_PER_SECOND, 1.25e9",
    "85%, RATIO, 0.85",
    "1e-5, NONE, 0.00001",
    "7, SECONDS, 7",
    "5/s, PER_SECOND, 5",
    ".inf, BYTES, Infinity",
    "1.1ms, SECONDS, 0.0011"
  })
  void unitsConvertExactly(String text, Unit unit, double expected) {
    assertThat(Quantity.readDouble(text, unit)).isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "2Mbps | BYTES | wrong unit",
        "85% | BYTES | wrong unit",
        "3ms | NONE | wrong unit",
        "40KB | BYTES | did you mean 'kB'",
        "10GBps | BYTES_PER_SECOND | ; did you mean 'GB/s' (bytes)?",
        "10mbps | BYTES_PER_SECOND | 'Mbps' (bits) or 'MB/s' (bytes)",
        "10Kbit/sec | BYTES_PER_SECOND | ; did you mean 'kbps' (bits)?",
        "10Mb | BYTES | 'Mbit' (bits) or 'MB' (bytes)",
        "10Mibit | BYTES | choose from",
        "10m | SECONDS | choose from s, ms",
        "10Ms | SECONDS | choose from s, ms",
        "0,5 | RATIO | decimal point",
        "1e999 | NONE | too large",
        "1e-999 | NONE | too small",
        ".nan | NONE | expected a plain number"
      })
  void aWrongUnitIsNamed(String text, Unit unit, String message) {
    assertThatThrownBy(() -> Quantity.readDouble(text, unit))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(message);
  }

  @Property(seed = "1")
  void aPrefixMovesTheDecimalPoint(
      @ForAll int digits,
      @ForAll @IntRange(min = -30, max = 30) int exponent,
      @ForAll @IntRange(max = 5) int prefix,
      @ForAll @Chars({' ', '\u00a0', '\u202f'}) @StringLength(max = 1) String gap) {
    String unit = List.of("B", "kB", "MB", "GB", "TB", "PB").get(prefix);
    assertThat(Quantity.readDouble(digits + "e" + exponent + gap + unit + gap, Unit.BYTES))
        .isEqualTo(Double.parseDouble(digits + "e" + (exponent + 3 * prefix)));
  }

  @Property(seed = "2", tries = 5000)
  void anyCharactersAfterANumberGiveANumberOrAClearError(
      @ForAll double number, @ForAll @StringLength(max = 4) String rest, @ForAll Unit unit) {
    try {
      assertThat(Quantity.readDouble(number + rest, unit)).isFinite();
    } catch (BadInputException e) {
      assertThat(e).hasMessageContaining(number + rest);
    }
  }

  @Property(seed = "3", tries = 5000)
  void anyTextGivesANumberOrAClearError(
      @ForAll
          @Chars({'0', '1', '9', '.', ',', '-', 'e', '_', 'k', 'B', ' ', '%'})
          @StringLength(max = 7)
          String text) {
    try {
      assertThat(Quantity.readDouble(text, Unit.BYTES)).isFinite();
    } catch (BadInputException e) {
      assertThat(e).hasMessageContaining(text);
    }
  }
}
