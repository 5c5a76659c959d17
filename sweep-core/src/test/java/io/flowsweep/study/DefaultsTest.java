package io.flowsweep.study;

import static org.assertj.core.api.Assertions.assertThat;

import io.flowsweep.binding.Catalogue;
import io.flowsweep.model.Model;
import io.flowsweep.model.Outcome;
import io.flowsweep.model.Output;
import io.flowsweep.model.Param;
import io.flowsweep.model.Workspace;
import io.flowsweep.results.ColumnType;
import io.flowsweep.results.Unit;
import io.flowsweep.study.evaluation.RowComputer;
import io.flowsweep.study.reading.StudyReader;
import java.util.List;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A user's own model gets the message on its defaults, wherever a study writes a unit. */
class DefaultsTest extends StudyFixture {
  record Parameters(
      @Param(value = "", unit = Unit.BYTES) double size,
      @Param(value = "", unit = Unit.BYTES, orElse = "40") double header,
      @Param(value = "", unit = Unit.SECONDS, orElse = "1s") double setup,
      @Param(value = "", unit = Unit.BYTES_PER_SECOND, orElse = "1") double speed) {}

  record Result(@Output(value = "", unit = Unit.SECONDS) double time) {}

  static final class Transfer implements Model<Parameters, Result> {
    @Override
    public String name() {
      return "transfer";
    }

    @Override
    public String summary() {
      return "The time of a transfer.";
    }

    @Override
    public Outcome<Result> evaluate(Parameters p, Workspace workspace) {
      return Outcome.ok(new Result(p.setup + (p.size + p.header) / p.speed));
    }
  }

  private List<Boolean> warned(String study, String... changes) {
    Study read =
        new StudyReader(
                new Catalogue(List.of(new Transfer())),
                (sql, columns) -> sql.contains("<") ? ColumnType.BOOLEAN : ColumnType.DOUBLE)
            .read(write("s.yaml", "{model: transfer, " + study + "}"), List.of(changes));
    Scenario scenario = read.scenarios().get(0);
    RowComputer computer = new RowComputer(read, scenario);
    List<Object> derived = scenario.derived().isEmpty() ? List.of() : List.of(5.0);
    return LongStream.range(0, scenario.grid().points())
        .mapToObj(index -> computer.row(index, derived)[read.columnIndex("message")])
        .map(message -> String.valueOf(message).matches("speed is left at [^;]*(; (?!speed).*)?"))
        .toList();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "params: {size: 1kB}",
        "sweep: {size: [1kB, 2kB]}",
        "sweep: {size: {from: 0, to: 1.5 MiB, count: 3}}",
        "sweep: {size: {from: 1kB, to: 2kB}}, sample: {count: 2}",
        "sweep: {bytes: [1kB]}, derive: {size: 2 * bytes}",
        "sweep: {n: [1]}, derive: {size: n*1500B}",
        "sweep: {size: [1000]}, where: size < 5kB",
        "optimize: {maximize: time, over: {size: {from: 1kB, to: 2kB}}}",
        "optimize: {maximize: size, over: {size: {from: 1kB, to: 2kB}}, subject_to: time <= 5s}"
      })
  void aUnitCountsWhereverItIsWritten(String study) {
    assertThat(warned(study)).containsOnly(true);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "params: {size: 1e3}",
        "sweep: {size: [1e3, 2000, .inf]}",
        "params: {size: 1kB, speed: 1}",
        "params: {size: 1kB}, sweep: {speed: [1, 2]}",
        "sweep: {size: [1kB]}, derive: {speed: size / 2}",
        "params: {size: 1kB}, optimize: {minimize: time, over: {speed: {from: 1, to: 2}}}"
      })
  void bareNumbersAndAGivenSpeedAreSound(String study) {
    assertThat(warned(study)).containsOnly(false);
  }

  @Test
  void eachNamedValueIsJudgedByItself() {
    assertThat(warned("sweep: {size: {named: {bare: 1, real: 1kB, other: 2}}}"))
        .containsExactly(false, true, false);
  }

  @Test
  void aChangeOnTheCommandLineCounts() {
    assertThat(warned("params: {size: 1}", "size=1kB")).containsExactly(true);
    assertThat(warned("params: {size: 1kB}", "speed=1Gbps")).containsExactly(false);
  }
}
