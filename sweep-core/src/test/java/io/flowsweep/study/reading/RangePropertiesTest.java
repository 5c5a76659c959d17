package io.flowsweep.study.reading;

import static org.assertj.core.api.Assertions.assertThat;

import io.flowsweep.binding.ScalarType;
import io.flowsweep.document.Node;
import io.flowsweep.grid.Values;
import io.flowsweep.model.BadInputException;
import io.flowsweep.results.Unit;
import io.flowsweep.text.Location;
import io.flowsweep.units.Quantity;
import java.math.BigDecimal;
import java.util.Map;
import java.util.stream.LongStream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;

class RangePropertiesTest {
  private static final Location NOWHERE = new Location("", 0);

  private static Node.Mapping form(Map<String, String> entries) {
    Node.Mapping form = Node.Mapping.empty(NOWHERE);
    for (Map.Entry<String, String> entry : entries.entrySet()) {
      form = form.with(entry.getKey(), new Node.Scalar(NOWHERE, entry.getValue(), false));
    }
    return form;
  }

  @Provide
  Arbitrary<String> numbers() {
    return Arbitraries.oneOf(
        Arbitraries.integers().between(-3, 40).map(String::valueOf),
        Arbitraries.of(
            "0.1",
            "2.5",
            "1e-5",
            "1e15",
            "1e18",
            "9e18",
            "-9e18",
            "1e19",
            "1e30",
            "1e308",
            "-1e308",
            "1.7976931348623157e308",
            "1e-320",
            "5e-324",
            "1e-999",
            "1e999",
            "40kB",
            "3ms",
            "0,5",
            "",
            ".inf",
            "9007199254740993",
            "1.0000000000000001"));
  }

  @Property(seed = "1", tries = 30_000)
  void anyRangeGivesDistinctValuesBetweenItsEndsOrAClearError(
      @ForAll("numbers") String from,
      @ForAll("numbers") String to,
      @ForAll("numbers") String spacing,
      @ForAll boolean counted,
      @ForAll boolean logarithmic,
      @ForAll boolean whole) {
    Node.Mapping form =
        form(
            Map.of(
                "from",
                from,
                "to",
                to,
                counted ? "count" : "step",
                spacing,
                "scale",
                logarithmic ? "log" : "linear"));
    Values values;
    try {
      values = RangeReader.read(form, ScalarType.number(Unit.BYTES, whole));
    } catch (BadInputException e) {
      assertThat(e.getMessage()).matches(".{15,}").doesNotContain("Exception");
      return;
    }
    double start = Quantity.readDouble(from, Unit.BYTES);
    double end = Quantity.readDouble(to, Unit.BYTES);
    double rounding = whole ? 0.5 : 0;
    long size = values.size();
    assertThat(((Number) values.get(0)).doubleValue())
        .isBetween(start - rounding, start + rounding);
    for (long i :
        LongStream.of(0, 1, size / 2, size - 2, size - 1)
            .filter(i -> i >= 0 && i < size)
            .toArray()) {
      assertThat(((Number) values.get(i)).doubleValue())
          .isBetween(Math.min(start, end) - rounding, Math.max(start, end) + rounding);
      if (i > 0) {
        assertThat(values.get(i)).isNotEqualTo(values.get(i - 1));
      }
    }
  }

  @Property(seed = "2")
  void stepsLandOnTheNumbersThatOneWouldType(
      @ForAll @IntRange(min = -9999, max = 9999) int first,
      @ForAll @IntRange(min = 1, max = 999) int stride,
      @ForAll @IntRange(max = 30) int steps,
      @ForAll @IntRange(min = -20, max = 20) int scale) {
    Map<String, String> range =
        Map.of(
            "from", BigDecimal.valueOf(first, scale).toString(),
            "to", BigDecimal.valueOf(first + (long) steps * stride, scale).toString(),
            "step", BigDecimal.valueOf(stride, scale).toString());
    Values values = RangeReader.read(form(range), ScalarType.number(Unit.NONE, false));
    assertThat(values.size()).isEqualTo(steps + 1);
    for (int i = 0; i <= steps; i++) {
      assertThat(values.get(i)).isEqualTo(Double.parseDouble((first + i * stride) + "e" + -scale));
    }
  }
}
