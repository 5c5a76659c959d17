package io.flowsweep.advice;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Map;
import org.apache.commons.text.StringSubstitutor;

/** The study and the questions to formulas that are shipped with the models which they name. */
final class Templates {
  private Templates() {}

  /** No value may hold text from a log. */
  static String fill(String name, Map<String, Object> values) {
    try (InputStream text = requireNonNull(Templates.class.getResourceAsStream(name), name)) {
      return new StringSubstitutor(values)
          .setEnableUndefinedVariableException(true)
          .replace(new String(text.readAllBytes(), UTF_8));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
