package io.flowsweep.grid;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.math.BigDecimal;
import java.math.MathContext;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;

class DecimalArithmeticTest {
  @Property(seed = "1")
  void shortDecimalsGiveTheDoubleNearestToTheExactResult(
      @ForAll @IntRange(min = -9_999_999, max = 9_999_999) int first,
      @ForAll @IntRange(min = 1, max = 9_999_999) int second,
      @ForAll @IntRange(max = 8) int firstPlaces,
      @ForAll @IntRange(max = 8) int secondPlaces) {
    BigDecimal a = BigDecimal.valueOf(first, firstPlaces);
    BigDecimal b = BigDecimal.valueOf(second, secondPlaces);
    double x = a.doubleValue();
    double y = b.doubleValue();
    assertThat(DecimalArithmetic.add(x, y)).isEqualTo(a.add(b).doubleValue());
    assertThat(DecimalArithmetic.multiply(x, y)).isEqualTo(a.multiply(b).doubleValue());
    assertThat(DecimalArithmetic.divide(x, y))
        .isEqualTo(a.divide(b, MathContext.DECIMAL128).doubleValue());
    assertThat(DecimalArithmetic.remainder(x, y)).isEqualTo(a.remainder(b).doubleValue());
    assertThat(DecimalArithmetic.compare(x, y)).isEqualTo(a.compareTo(b));
  }

  @Property(seed = "1")
  void otherNumbersKeepFourteenDigits(
      @ForAll @DoubleRange(min = -300, max = 300) double first,
      @ForAll @DoubleRange(min = -300, max = 300) double second) {
    double x = Math.exp(first);
    double y = Math.exp(second);
    assertThat(DecimalArithmetic.add(x, y) / (x + y)).isCloseTo(1, within(1e-14));
    assertThat(DecimalArithmetic.multiply(x, y) / (x * y)).isCloseTo(1, within(1e-14));
    assertThat(DecimalArithmetic.divide(x, y) / (x / y)).isCloseTo(1, within(1e-14));
  }
}
