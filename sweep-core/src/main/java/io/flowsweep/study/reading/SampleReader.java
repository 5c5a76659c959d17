package io.flowsweep.study.reading;

import static java.util.Objects.requireNonNull;

import io.flowsweep.binding.ScalarType;
import io.flowsweep.document.Node;
import io.flowsweep.grid.Sampling;
import io.flowsweep.model.BadInputException;
import io.flowsweep.results.Unit;
import io.flowsweep.study.StudyKeys;
import io.flowsweep.text.Mistakes;
import java.util.List;
import java.util.Locale;

/** Reads {@code sample}. */
final class SampleReader {
  private SampleReader() {}

  /** Returns the sampling of so many dimensions, or throws {@link BadInputException}. */
  static Sampling read(Node.Mapping written, int dimensions, Mistakes mistakes) {
    written.checkKeys(List.of("method", "count", "seed"), StudyKeys.SAMPLE, mistakes);
    if (dimensions == 0 || dimensions > Sampling.MOST_DIMENSIONS) {
      throw new BadInputException(
          "it draws from the axes under sweep, of which there must be from 1 to "
              + Sampling.MOST_DIMENSIONS);
    }
    Object method =
        requireNonNull(ScalarType.of(Sampling.Method.class, Unit.NONE))
            .parse(written.has("method") ? RangeReader.text(written, "method") : "sobol");
    long seed =
        written.has("seed")
            ? (Long) ScalarType.number(Unit.NONE, true).parse(RangeReader.text(written, "seed"))
            : 1;
    int count = (int) RangeReader.count(written, "count", Integer.MAX_VALUE);
    return new Sampling(
        Sampling.Method.valueOf(method.toString().toUpperCase(Locale.ROOT)),
        count,
        seed,
        dimensions);
  }
}
