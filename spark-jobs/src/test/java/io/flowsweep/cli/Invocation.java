package io.flowsweep.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** A finished command. */
public record Invocation(int status, String out, String err) {

  /** Runs a command in this JVM. */
  public static Invocation of(Object... arguments) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    int status =
        Main.execute(
            Stream.of(arguments).map(String::valueOf).toArray(String[]::new),
            new PrintWriter(out),
            new PrintWriter(err));
    return new Invocation(status, out.toString(), err.toString());
  }

  static List<JsonNode> query(Path results, String sql) {
    return of("sql", sql, "--results", results, "--format", "json").succeeded().objects();
  }

  public Invocation succeeded() {
    assertThat(status).as(err).isZero();
    return this;
  }

  /** Asserts bad input, reported with no stack trace, and returns the report. */
  public String refusal() {
    assertThat(status).as(err).isEqualTo(2);
    assertThat(out).isEmpty();
    assertThat(err).doesNotContain("\tat ");
    return err;
  }

  List<JsonNode> objects() {
    try {
      return new ObjectMapper().readerFor(JsonNode.class).<JsonNode>readValues(out).readAll();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
