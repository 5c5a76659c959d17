package io.flowsweep.reference;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.flowsweep.binding.Catalogue;
import io.flowsweep.document.JsonWriter;
import io.flowsweep.study.reading.SinglePoints;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/**
 * Values from the papers' tables and from independent computations; each case names its source. An
 * output whose tolerance would let 0 pass for one of its values needs floors, under {@code
 * at_least}.
 */
class ReferenceCasesTest {
  private static final ObjectMapper JSON = new ObjectMapper();
  private static final Path CASES = Path.of("src/test/resources/reference");

  /** An expected value this small is a 0 with its rounding error. */
  private static final double ROUNDING = 1e-15;

  @TestFactory
  List<DynamicTest> everyCaseHolds() throws IOException {
    SinglePoints points = new SinglePoints(Catalogue.installed(), CASES, remark -> {});
    List<DynamicTest> tests = new ArrayList<>();
    List<String> lines = new ArrayList<>();
    try (Stream<Path> files = Files.list(CASES)) {
      for (Path file : files.filter(Files::isRegularFile).sorted().toList()) {
        lines.addAll(Files.readAllLines(file));
      }
    }
    for (String line : lines) {
      JsonNode reference = JSON.readTree(line);
      tests.add(
          DynamicTest.dynamicTest(
              reference.get("id").asText(),
              () -> check(reference, JSON.readTree(JsonWriter.line(points.fromJson(line))))));
    }
    assertThat(tests).isNotEmpty();
    return tests;
  }

  private static void check(JsonNode reference, JsonNode result) {
    JsonNode expected = reference.get("expect");
    assertThat(result.get("status").asText())
        .as("%s", result.get("message"))
        .isEqualTo(expected.path("status").asText("ok"));
    for (Map.Entry<String, JsonNode> output : expected.properties()) {
      String name = output.getKey();
      String place = reference.get("id").asText() + " " + name;
      double relative = tolerance(reference.path("rtol"), name);
      double absolute = tolerance(reference.path("atol"), name);
      compare(place, result.path(name), output.getValue(), relative, absolute);
      if (!reference.path("at_least").has(name)) {
        assertThat(numbersIn(output.getValue()).map(Math::abs).filter(size -> size > ROUNDING))
            .as("%s: values for which 0 would pass", place)
            .noneMatch(size -> absolute + relative * size >= size);
      }
    }
    for (Map.Entry<String, JsonNode> floors : reference.path("at_least").properties()) {
      assertThat(numbersIn(result.path(floors.getKey())))
          .as("%s %s", reference.get("id").asText(), floors.getKey())
          .zipSatisfy(
              numbersIn(floors.getValue()).toList(),
              (got, floor) -> assertThat(got).isGreaterThanOrEqualTo(floor));
    }
  }

  private static Stream<Double> numbersIn(JsonNode node) {
    return node.isNumber()
        ? Stream.of(node.asDouble())
        : StreamSupport.stream(node.spliterator(), false).flatMap(ReferenceCasesTest::numbersIn);
  }

  private static double tolerance(JsonNode given, String output) {
    return (given.isObject() ? given.path(output) : given).asDouble();
  }

  private static void compare(
      String name, JsonNode got, JsonNode want, double relative, double absolute) {
    if (want.isArray()) {
      assertThat(got.size()).as(name).isEqualTo(want.size());
      for (int i = 0; i < want.size(); i++) {
        compare(name, got.get(i), want.get(i), relative, absolute);
      }
    } else if (want.isNumber() && got.isNumber()) {
      assertThat(got.asDouble())
          .as(name)
          .isCloseTo(want.asDouble(), within(absolute + relative * Math.abs(want.asDouble())));
    } else {
      assertThat(got.toString()).as(name).isEqualTo(want.toString());
    }
  }
}
