package io.flowsweep.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.flowsweep.binding.Catalogue;
import io.flowsweep.document.JsonWriter;
import io.flowsweep.document.Node;
import io.flowsweep.model.BadInputException;
import io.flowsweep.study.reading.SinglePoints;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A study that can be read in two ways is refused, and its plain neighbours are not. */
class AmbiguityTest extends StudyFixture {
  private static final String FLOWS =
      "model: echo\nparams: {load: 0.5, flows: [{name: %s, rtt: 1}, {name: %s, rtt: 2}]}\n";
  private static final String LOADED = "model: echo\nparams: {load: 0.5}\n";

  private final SinglePoints points =
      new SinglePoints(new Catalogue(List.of(echo)), Path.of(""), remark -> {});

  @ParameterizedTest
  @ValueSource(
      strings = {
        "sweep: {flows.1.rtt: [5]}",
        "sweep:\n  flows[1].rtt: [5]",
        "derive: {flows.1.rtt: 5}",
        "scenarios: {a: {sweep: {flows.1.rtt: [5]}}}",
        "optimize: {minimize: total, over: {flows.1.rtt: {from: 1, to: 2}}}"
      })
  void aNumberThatNamesOneEntryAndIndexesAnotherIsRefused(String use) {
    assertThatThrownBy(() -> read(FLOWS.formatted(1, 2) + use))
        .hasMessageContaining("'1' is ambiguous");
  }

  @Test
  void soItIsOnTheCommandLine() {
    assertThatThrownBy(
            () -> read(FLOWS.formatted(1, "b") + "sweep: {flows.b.rtt: [5]}", "flows.1.rtt=3"))
        .hasMessageContaining("'1' is ambiguous");
    assertThatThrownBy(
            () ->
                points.fromArguments(
                    "echo", List.of("load=1", "flows=[{name: 1}, {name: 2}]", "flows.1.rtt=3")))
        .hasMessageContaining("'1' is ambiguous");
  }

  @ParameterizedTest
  @CsvSource({"443, 80, 443, 0", "1, 2, 2, 1", "1, 2, 0, 0", "0, 1, 1, 1"})
  void aNumberWithOneMeaningFindsItsEntry(int first, int second, int segment, int index) {
    Study study = read(FLOWS.formatted(first, second), "flows." + segment + ".rtt=9");
    assertThat(ParameterPath.parse("params.flows").find(study.document()))
        .isInstanceOfSatisfying(
            Node.Sequence.class,
            flows -> assertThat(JsonWriter.line(flows.items().get(index))).contains("\"rtt\":9"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "[1,500, 20,000]",
        "[1,500, 2,500]",
        "[500, 1,500kB]",
        "[0,5, 0,7]",
        "[1, 1,5, 2]",
        "[1, 0,5]",
        "[500, 1,500]",
        "[1,000, 0]",
        "[155,52Mbps]",
        "[1,000,2,000]",
        "[2,5MB]",
        "[\n  1,500,\n  2,500]",
        "{from: 1,500, to: 2000, step: 100}",
        "{named: {low: 0,5}}"
      })
  void aCommaInsideANumberIsRefused(String axis) {
    String mend = "no thousands separator";
    assertThatThrownBy(() -> read(LOADED + "sweep:\n threshold: " + axis))
        .hasMessageContaining(mend);
    assertThatThrownBy(() -> read(LOADED, "sweep.threshold=" + axis)).hasMessageContaining(mend);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "[1,2,3] | 3",
        "[100,200,500] | 3",
        "[0.5,0.7, 0.9] | 3",
        "[1,2,3, 4] | 4",
        "[1,2, 3] | 3",
        "[10,20, 30] | 3",
        "[100, 200,300] | 3",
        "[40,30, 20,10] | 4",
        "[64,1500,9kB] | 3",
        "[0,5kB,1e3] | 3",
        "[1, 500] | 2"
      })
  void aCommaBetweenNumbersPartsThem(String axis, int values) {
    assertThat(read(LOADED + "sweep: {threshold: " + axis + "}").gridPoints()).isEqualTo(values);
  }

  @Test
  void jsonIsRefusedOnlyWhereItsBlanksShowASplitNumber() {
    String point = "{\"model\":\"echo\",\"params\":{\"load\":0.5,\"weights\":%s}}";
    assertThat(points.fromJson(point.formatted("[1,500, 2,500]")).get("message"))
        .asString()
        .contains("'1,500'");
    for (String list : List.of("[1,500,2,500]", "[1, 500, 2]", "[ 1, 500 ]", "[\n1,\n500\n]")) {
      assertThat(points.fromJson(point.formatted(list))).containsEntry("status", "ok");
    }
    assertThat(read(LOADED + "sweep: {weights: [[100,0],[400,0.6], [1,500]]}").gridPoints())
        .isEqualTo(3);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {"where: ! (load < 1) | write NOT", "derive: {threshold: pow(2, 3)} | in quotes"})
  void anExpressionThatYamlWouldCutIsRefused(String line, String mend) {
    assertThatThrownBy(() -> read(LOADED + line))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(mend);
  }
}
