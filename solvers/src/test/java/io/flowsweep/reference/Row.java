package io.flowsweep.reference;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.flowsweep.binding.Catalogue;
import io.flowsweep.study.reading.SinglePoints;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** The outputs of one point, with the assertions that tests of whole models share. */
public record Row(Map<String, Object> cells) {
  private static final Catalogue MODELS = Catalogue.installed();

  /**
   * Evaluates "MODEL; PATH=VALUE; ...", which is a format if values follow. Arrays become lists,
   * and a later argument replaces an earlier one of the same path.
   */
  public static Row of(String point, Object... values) {
    Object[] texts = Stream.of(values).map(Row::written).toArray();
    String text = values.length == 0 ? point : String.format(Locale.ROOT, point, texts);
    List<String> parts =
        Stream.of(text.split(";")).map(String::strip).filter(part -> !part.isEmpty()).toList();
    Map<String, String> byPath = new LinkedHashMap<>();
    parts.stream().skip(1).forEach(part -> byPath.put(part.substring(0, part.indexOf('=')), part));
    SinglePoints evaluator = new SinglePoints(MODELS, Path.of(""), remark -> {});
    return new Row(evaluator.fromArguments(parts.get(0), List.copyOf(byPath.values())));
  }

  private static Object written(Object value) {
    return value instanceof double[][] matrix
        ? Arrays.deepToString(matrix)
        : value instanceof double[] vector ? Arrays.toString(vector) : value;
  }

  public static Row ok(String point, Object... values) {
    return of(point, values).hasStatus("ok");
  }

  public Row hasStatus(String status) {
    assertThat(cells.get("status")).as("%s", message()).isEqualTo(status);
    return this;
  }

  public String message() {
    return (String) cells.get("message");
  }

  public Object cell(String output) {
    assertThat(cells).containsKey(output);
    return cells.get(output);
  }

  /** Refuses null, whose NaN would pass for greater than any number. */
  public double number(String output) {
    assertThat(numbers(output)[0]).as(output).isNotNaN();
    return numbers(output)[0];
  }

  /** Returns an output's numbers, with nested lists flattened and NaN for null. */
  public double[] numbers(String output) {
    return flat(cell(output)).toArray();
  }

  private static DoubleStream flat(Object cell) {
    return cell instanceof List<?> entries
        ? entries.stream().flatMapToDouble(Row::flat)
        : DoubleStream.of(cell == null ? Double.NaN : ((Number) cell).doubleValue());
  }

  /** Asserts that a simulated value has a narrow interval that covers the expected one. */
  public void covers(String output, int entry, double expected) {
    covers(output, entry, expected, 0.1 * expected + 0.02);
  }

  /** Asserts that for every output which the solved row has and which can have an interval. */
  public void covers(Row solved) {
    covers(solved, 0.02);
  }

  /** The same, where a half-width may exceed a tenth of its value by {@code leeway}. */
  public void covers(Row solved, double leeway) {
    List<String> estimates =
        cells.keySet().stream()
            .filter(name -> cells.containsKey(name + "_ci") && solved.cells.get(name) != null)
            .toList();
    assertThat(estimates).isNotEmpty();
    for (String output : estimates) {
      double[] exact = solved.numbers(output);
      for (int i = 0; i < exact.length; i++) {
        if (Double.isNaN(exact[i])) {
          assertThat(numbers(output)[i]).as("%s[%d]", output, i).isNaN();
        } else {
          covers(output, i, exact[i], 0.1 * Math.abs(exact[i]) + leeway);
        }
      }
    }
  }

  /** The same for some outputs, each with a half-width under 15% of itself however small it is. */
  public void coversClosely(Row solved, String... outputs) {
    for (String output : outputs) {
      covers(output, 0, solved.number(output), 0.15 * number(output));
    }
  }

  /** 2.5 half-widths are over five standard errors, which chance gives once in 10,000 times. */
  private void covers(String output, int entry, double expected, double widest) {
    double halfWidth = numbers(output + "_ci")[entry];
    assertThat(halfWidth).as("the interval of %s", output).isLessThan(widest);
    assertThat(numbers(output)[entry])
        .as("%s[%d]", output, entry)
        .isCloseTo(expected, within(Math.max(2.5 * halfWidth, 1e-12)));
  }
}
