package io.flowsweep.cli;

import io.flowsweep.model.BadInputException;
import io.flowsweep.results.Unit;
import io.flowsweep.units.Quantity;
import java.util.function.Function;

/** Reads the values of options, and names the option in a complaint. */
final class Flags {
  private Flags() {}

  static <T> T read(String option, String text, Function<String, T> reader) {
    try {
      return reader.apply(text);
    } catch (BadInputException e) {
      throw new BadInputException(option + ": " + e.getMessage());
    }
  }

  static double number(String option, String text, Unit unit) {
    return read(option, text, written -> Quantity.read(written, unit).doubleValue());
  }

  /** A bare number would be bytes a second or seconds to a study, and not so to tc or ping. */
  static double withUnit(String option, String text, Unit unit) {
    Quantity written = Quantity.parse(text);
    if (written != null && written.unit() == Unit.NONE) {
      throw new BadInputException(
          "%s: '%s' needs a unit, as in %s"
              .formatted(option, text, unit == Unit.SECONDS ? "20ms" : "95Mbps or 10MB/s"));
    }
    return number(option, text, unit);
  }
}
