package io.flowsweep.distribution.measured;

import static io.flowsweep.numerics.Closeness.assertClose;
import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.flowsweep.binding.Catalogue;
import io.flowsweep.distribution.Distribution;
import io.flowsweep.distribution.Distributions;
import io.flowsweep.distribution.RecordedRemarks;
import io.flowsweep.model.DataFile;
import io.flowsweep.study.reading.SinglePoints;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.DoubleStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/**
 * Binning keeps a trace's mean, and its mean sojourns at load 0.9 to 0.1% under two levels, both
 * threshold searches, FCFS, LAS and SRPT. The errors that a row's message gives are of the law, and
 * are no bounds on a sojourn.
 */
class BinningTest {
  private static final double ROUNDING = 1e-11;

  @TempDir Path folder;

  enum Shape {
    LOGNORMAL,
    PARETO,
    UNIFORM,
    TWO_CLUSTERS,
    WHOLE_BYTES_WITH_ATOMS;

    double draw(Random random) {
      double u = random.nextDouble();
      double lognormal = Math.exp(9 + 2.2 * random.nextGaussian());
      return switch (this) {
        case LOGNORMAL -> lognormal;
        case PARETO -> 1000 * Math.pow(1 - u, -1 / 1.1);
        case UNIFORM -> 1e5 * u;
        case TWO_CLUSTERS -> (u < 0.9 ? 100 : 1e6) + random.nextDouble();
        case WHOLE_BYTES_WITH_ATOMS ->
            u < 0.02 ? 0 : u < 0.3 ? 1460 : u < 0.305 ? 65536 : Math.rint(lognormal);
      };
    }

    double[] trace(int count, Random random) {
      return DoubleStream.generate(() -> draw(random)).limit(count).sorted().toArray();
    }
  }

  @Property(seed = "1", tries = 300)
  void theStatedErrorsHoldAndTheMeanAndHeavyAtomsAreExact(
      @ForAll Shape shape,
      @ForAll @IntRange(min = 20, max = 5000) int count,
      @ForAll @IntRange(min = 10, max = 300) int points,
      @ForAll long seed) {
    double[] sizes = shape.trace(count, new Random(seed));
    Distribution exact = Distributions.samples(sizes);
    Trace trace = Binning.fit(sizes, points, points);
    Distribution binned = trace.law(1);
    assertThat(binned.knots().length).isLessThanOrEqualTo(points);
    assertClose(binned.mean(), DoubleStream.of(sizes).sum() / count, ROUNDING);
    double cdfError = 0;
    double workError = 0;
    for (int i = 0; i < count; i++) {
      double size = sizes[i];
      double between = (size + sizes[Math.max(0, i - 1)]) / 2;
      double after = binned.tail(size) - exact.tail(size);
      double before = after + binned.atom(size) - exact.atom(size);
      cdfError = Math.max(cdfError, Math.max(Math.abs(before), Math.abs(after)));
      for (double age : new double[] {size, between}) {
        workError =
            Math.max(
                workError,
                Math.abs(binned.truncatedAt(age).excess() - exact.truncatedAt(age).excess()));
      }
      if (exact.atom(size) > 4.0 / points + ROUNDING) {
        assertThat(binned.atom(size)).isEqualTo(exact.atom(size));
      }
    }
    // The centre of a bin is rounded to a double, which tells in a bin 1e-8 as wide as its sizes.
    assertThat(cdfError).isCloseTo(trace.errors().cdf(), within(1e-8));
    assertThat(workError / exact.mean()).isLessThanOrEqualTo(trace.errors().work() + ROUNDING);
    double squares = DoubleStream.of(sizes).map(size -> size * size).sum() / count;
    assertThat(Math.abs(binned.truncatedAt(Double.POSITIVE_INFINITY).secondMoment() / squares - 1))
        .isCloseTo(trace.errors().secondMoment(), within(ROUNDING));
  }

  private void write(double[] sizes) throws IOException {
    Files.write(
        folder.resolve("t.txt"), DoubleStream.of(sizes).mapToObj(Double::toString).toList());
  }

  private Map<String, Object> evaluate(String point, String option) {
    List<String> words = new ArrayList<>(List.of(point.split(" ")));
    words.add("size={type: samples, file: t.txt" + option + "}");
    Map<String, Object> result =
        new SinglePoints(Catalogue.installed(), folder, remark -> {})
            .fromArguments(words.get(0), words.subList(1, words.size()));
    assertThat(result.get("status")).as("%s: %s", point, result.get("message")).isEqualTo("ok");
    return result;
  }

  private static double sojourn(Map<String, Object> result) {
    return (Double) result.get("mean_sojourn");
  }

  @ParameterizedTest
  @EnumSource(
      names = "TWO_CLUSTERS",
      mode = EnumSource.Mode.EXCLUDE) // Unbinned, its search is slow.
  void meanSojournsAreWithinATenthOfAPercentOfTheUnbinnedTrace(Shape shape) throws IOException {
    write(shape.trace(12_000, new Random(1)));
    Map<String, Double> unbinned = new HashMap<>();
    for (String point :
        List.of(
            "tlps load=0.9 threshold=100.5",
            "tlps load=0.9 threshold=30000",
            "tlps-optimal load=0.9",
            "mlps-optimal load=0.9 levels=3",
            "mg1 load=0.9 policy=fcfs",
            "mg1 load=0.9 policy=las",
            "mg1 load=0.9 policy=srpt")) {
      Map<String, Object> binned = evaluate(point, ", max_points: 2000");
      Map<String, Object> exact = evaluate(point, ", max_points: 12000");
      assertThat((String) binned.get("message")).contains("were binned", "the mean is exact");
      assertThat(String.valueOf(exact.get("message"))).doesNotContain("binned");
      assertClose(sojourn(binned), sojourn(exact), 1e-3);
      unbinned.put(point, sojourn(exact));
    }
    // Gittins' policy cannot be solved unbinned, but lies between SRPT and every blind policy.
    assertThat(sojourn(evaluate("mg1 load=0.9 policy=gittins", ", max_points: 2000")))
        .isGreaterThan(requireNonNull(unbinned.get("mg1 load=0.9 policy=srpt")))
        .isLessThan(1.001 * requireNonNull(unbinned.get("mlps-optimal load=0.9 levels=3")));
  }

  @Test
  void twentyThousandDistinctSizesStayExact() throws IOException {
    double[] sizes = Shape.PARETO.trace(20_000, new Random(2));
    write(sizes);
    RecordedRemarks remarks = new RecordedRemarks();
    DataFile file = new DataFile("t.txt", Files.readAllBytes(folder.resolve("t.txt")));
    Distribution law =
        MeasuredFiles.trace(file, new TraceFiles.Request(null, null, null), 1.0, remarks);
    assertThat(law)
        .usingRecursiveComparison()
        .ignoringFields("rival")
        .withEqualsForType(Arrays::equals, double[].class)
        .isEqualTo(Distributions.samples(sizes));
    assertThat(remarks.all).singleElement().asString().doesNotContain("binned");
  }

  @Test
  void oneMoreIsBinnedToWhatGittinsTakes() throws IOException {
    write(Shape.PARETO.trace(20_001, new Random(2)));
    assertThat((String) evaluate("mg1 load=0.5 policy=gittins", "").get("message"))
        .contains("20001 distinct sizes were binned");
  }

  @Test
  void aFileThatChangesUnderOneNameIsReadAgain() throws IOException {
    for (double size : new double[] {1, 3}) {
      write(new double[] {size});
      assertClose(sojourn(evaluate("mg1 load=0.5 policy=ps", "")), 2 * size, 1e-15);
    }
  }
}
