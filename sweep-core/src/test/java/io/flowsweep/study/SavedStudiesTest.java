package io.flowsweep.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.flowsweep.model.BadInputException;
import io.flowsweep.model.DataFile;
import io.flowsweep.table.Table;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Study files as editors and systems save them. */
class SavedStudiesTest extends StudyFixture {
  private static final String YAML =
      """
      # Größe
      model: echo
      params: {method: simulate}
      sweep:
        load: [1e-5]
        threshold:
          named: {no: 1.5KiB, café: 2}
      """;
  private static final String JSON =
      """
      {
      \t"model": "echo",
      \t"params": {"method": "simulate"},
      \t"sweep": {"load": [1e-5], "threshold": {"named": {"no": "1.5KiB", "café": 2}}}
      }
      """;

  private void assertReads(Path file) {
    assertThat(rows(reader().read(file, List.of()), "load", "threshold", "status"))
        .containsExactly("1.0E-5 no ok", "1.0E-5 café ok");
  }

  @ParameterizedTest
  @CsvSource({
    "UTF-8, false",
    "UTF-8, true",
    "UTF-16LE, false",
    "UTF-16LE, true",
    "UTF-16BE, false",
    "UTF-16BE, true",
    "windows-1252, false"
  })
  void encodingsAndLineEndsGiveOneStudy(String charset, boolean marked) throws IOException {
    for (String end : List.of("\n", "\r\n", "\r")) {
      for (String name : List.of("a study.yaml", "a study.JSON", "json.yaml")) {
        String text = (marked ? "\uFEFF" : "") + (name.equals("a study.yaml") ? YAML : JSON);
        assertReads(
            Files.write(
                folder.resolve(name), text.replace("\n", end).getBytes(Charset.forName(charset))));
      }
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"tr-TR", "de-DE", "ar-EG-u-nu-arab"})
  void theDefaultLocaleChangesNeitherValuesNorMessages(String tag) {
    Locale usual = Locale.getDefault();
    Locale.setDefault(Locale.forLanguageTag(tag));
    try {
      assertReads(write("s.yaml", YAML));
      assertReads(write("s.JSON", JSON));
      Table table = Table.read(new DataFile("t", "SIZE\n1 2\n3".getBytes(StandardCharsets.UTF_8)));
      assertThatThrownBy(table::commonWidth).hasMessage("t:3: it has 1 cell, but line 2 has 2");
      assertThatThrownBy(() -> read("model: echo\n\nname: a\u0007"))
          .hasMessageEndingWith(":3: not valid YAML: remove the invisible character U+0007");
    } finally {
      Locale.setDefault(usual);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "model: echo~params:~→load: 0.5 | :3: YAML does not allow a tab",
        "model: echo~params:~  load: 0.5~→threshold: 1 | :4: YAML does not allow a tab",
        "model: echo~params:~  load: 0.5~  →threshold: 1 | :4: YAML does not allow a tab",
        "model: echo~sweep:~  load:~  -→0.5 | :4: YAML does not allow a tab",
        "model:_echo~params:~  load: 0.5 | :1: YAML does not take a no-break space",
        "model: echo~params:~__load: 0.5 | :3: YAML does not take a no-break space"
      })
  void aBlankThatIsNoSpaceIsNamed(String text, String message) {
    assertThatThrownBy(
            () -> read(text.replace('~', '\n').replace('→', '\t').replace('_', '\u00a0')))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(message);
  }

  @Test
  void aPathWrittenOnWindowsIsFound() throws IOException {
    Files.createDirectory(folder.resolve("my data"));
    write("my data/t.csv", "7");
    assertThat(DataFiles.in(folder).get("my data\\t.csv").content()).containsExactly('7');
  }

  @Test
  void anAccentIsFoundJoinedToItsLetterOrApart() {
    Assumptions.assumeTrue(
        "UTF-8".equals(System.getProperty("sun.jnu.encoding")), "file names are not UTF-8");
    write("cafe\u0301 1.csv", "1");
    write("caf\u00e9 2.csv", "2");
    assertThat(DataFiles.in(folder).get("caf\u00e9 1.csv").content()).containsExactly('1');
    assertThat(DataFiles.in(folder).get("cafe\u0301 2.csv").content()).containsExactly('2');
  }
}
