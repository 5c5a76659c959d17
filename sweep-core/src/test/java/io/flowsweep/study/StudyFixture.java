package io.flowsweep.study;

import io.flowsweep.binding.Catalogue;
import io.flowsweep.model.Model;
import io.flowsweep.model.Outcome;
import io.flowsweep.model.Output;
import io.flowsweep.model.Param;
import io.flowsweep.model.Workspace;
import io.flowsweep.results.Column;
import io.flowsweep.results.ColumnType;
import io.flowsweep.results.Unit;
import io.flowsweep.study.evaluation.RowComputer;
import io.flowsweep.study.reading.StudyReader;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;

/** Reads studies of the {@link EchoModel} and computes their rows, with no Spark. */
abstract class StudyFixture {
  @TempDir Path folder;
  final EchoModel echo = new EchoModel();

  record Plain(@Param(value = "", unit = Unit.RATIO) double load) {}

  record Best(@Output(value = "", unit = Unit.BYTES) double threshold) {}

  static final class Finder implements Model<Plain, Best> {
    @Override
    public String name() {
      return "finder";
    }

    @Override
    public String summary() {
      return "Has as its output what echo takes as a parameter.";
    }

    @Override
    public Outcome<Best> evaluate(Plain parameters, Workspace workspace) {
      return Outcome.ok(new Best(10 * parameters.load));
    }
  }

  StudyReader reader() {
    return new StudyReader(
        new Catalogue(List.of(echo, new Finder())),
        (sql, columns) -> sql.contains("<") ? ColumnType.BOOLEAN : ColumnType.DOUBLE);
  }

  Study read(String yaml, String... changes) {
    return reader().read(write("study.yaml", yaml), List.of(changes));
  }

  Path write(String name, String text) {
    try {
      return Files.writeString(folder.resolve(name), text);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Returns, for each row in the order of the grid, the named cells with spaces between. */
  static List<String> rows(Study study, String... columns) {
    List<String> names = study.columns().stream().map(Column::name).toList();
    List<String> rows = new ArrayList<>();
    for (Scenario scenario : study.scenarios()) {
      RowComputer computer = new RowComputer(study, scenario);
      for (long index = 0; index < scenario.grid().points(); index++) {
        Object[] row = computer.row(index, List.of());
        rows.add(
            Stream.of(columns)
                .map(name -> String.valueOf(row[names.indexOf(name)]))
                .collect(Collectors.joining(" ")));
      }
    }
    return rows;
  }
}
