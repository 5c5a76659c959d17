package io.flowsweep.table;

import static org.assertj.core.api.Assertions.assertThat;

import io.flowsweep.model.BadInputException;
import io.flowsweep.model.DataFile;
import io.flowsweep.results.Unit;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.Size;
import org.jspecify.annotations.Nullable;

class TablePropertiesTest {
  @Property(seed = "1", tries = 4000)
  void anyRenderingGivesTheCleanNumbers(@ForAll Random random) {
    SavedTable saved = new SavedTable(random);
    assertReads(saved, Table.read(saved.file(), saved.mark, doubt -> {}));
  }

  @Property(seed = "2", tries = 4000)
  void withoutTheDecimalMarkOnlyAnAmbiguousNumberIsQuestioned(@ForAll Random random) {
    SavedTable saved = new SavedTable(random);
    List<String> doubts = new ArrayList<>();
    try {
      Table table = Table.read(saved.file(), null, doubts::add);
      table.numbers(table.filledColumns().get(0), Unit.NONE);
      if (doubts.stream().noneMatch(doubt -> doubt.contains("decimal_mark"))) {
        assertReads(saved, table);
      }
    } catch (BadInputException e) {
      assertThat(e.getMessage())
          .as(saved.text)
          .containsPattern("^t:\\d+: '[1-9]\\d{0,2}[.,]\\d{3}([eE].*)?' may have a decimal mark");
    }
  }

  private static void assertReads(SavedTable saved, Table table) {
    try {
      int first = table.filledColumns().get(0);
      assertThat(table.commonWidth()).as(saved.text).isEqualTo(first + 2);
      assertThat(table.numbers(first, Unit.NONE)).as(saved.text).isEqualTo(doubles(saved.sizes));
      assertThat(table.numbers(first + 1, Unit.RATIO))
          .as(saved.text)
          .isEqualTo(doubles(saved.shares));
      if (saved.headed) {
        assertThat(table.column("flow größe")).as(saved.text).isEqualTo(first);
      }
    } catch (BadInputException e) {
      throw new BadInputException(e.getMessage() + " in\n" + saved.text);
    }
  }

  private static double[] doubles(List<BigDecimal> numbers) {
    return numbers.stream().mapToDouble(x -> Double.parseDouble(x.toString())).toArray();
  }

  @Provide
  Arbitrary<String> scraps() {
    return Arbitraries.of(
            "1", "0", "25", "500", "1", "7", ".", ",", ",", ";", "|", "\t", " ", " ", "\n", "\n",
            "\n", "\r", "\"", "\"", "'", "%", "#", "# ", "e", "-", "size", "n/a", "\u00a0",
            "\u2003", "\u200b", "\f", "sep=;\n", "e999", "//")
        .list()
        .ofMaxSize(24)
        .map(parts -> String.join("", parts));
  }

  @Property(seed = "3", tries = 20_000)
  void anyTextGivesNumbersOrAClearError(@ForAll("scraps") String text) {
    Stream.of(null, "0", "size")
        .forEach(column -> assertNumbersOrError(text.getBytes(StandardCharsets.UTF_8), column));
  }

  @Property(seed = "4", tries = 3000)
  void anyBytesGiveNumbersOrAClearError(@ForAll @Size(max = 40) byte[] bytes) {
    assertNumbersOrError(bytes, null);
  }

  @Property(seed = "5", tries = 3000)
  void aDamagedFileGivesNumbersOrAClearError(@ForAll Random random) {
    byte[] bytes = new SavedTable(random).file().content();
    bytes[random.nextInt(bytes.length)] = (byte) random.nextInt(128);
    assertNumbersOrError(bytes, "1");
  }

  private static void assertNumbersOrError(byte[] bytes, @Nullable String column) {
    try {
      Table table = Table.read(new DataFile("t", bytes), null, doubt -> {}).rejoinedFor(column);
      for (Unit unit : List.of(Unit.RATIO, Unit.NONE)) {
        double[] numbers = table.numbers(table.column(column), unit);
        assertThat(numbers).hasSize(table.rows()).isNotEmpty();
        for (double number : numbers) {
          assertThat(number).isFinite();
        }
      }
    } catch (BadInputException e) {
      assertThat(e.getMessage()).matches("t(:[1-9]\\d*)?: .{10,}");
    }
  }
}
