package io.flowsweep.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.flowsweep.model.BadInputException;
import io.flowsweep.model.DataFile;
import io.flowsweep.results.Unit;
import io.flowsweep.text.TextFiles;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.GZIPOutputStream;
import org.assertj.core.api.Assertions;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TableTest {
  private static Table table(String text) {
    return Table.read(new DataFile("t.csv", text.getBytes(StandardCharsets.UTF_8)));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "2023,2024~1,10~2,20 | 2024",
        "Traffic~host,2024~a,10~b,20 | 2024",
        "size;0.5~1;10~2;20 | 0.5",
        "2024~10~20 | 2024",
        "1,10~2,20 | 1"
      })
  void aHeadingMayBeANumberThatIsNoIndex(String lines, String wanted) {
    byte[] content = lines.replace('~', '\n').getBytes(StandardCharsets.UTF_8);
    Table table = Table.read(new DataFile("t.csv", content), null, Assertions::fail, wanted);
    assertThat(table.measurements(table.column(wanted))).containsExactly(10, 20);
  }

  @Test
  void aFirstRowThatNumbersTheColumnsIsDoubted() {
    assertThatThrownBy(() -> table("1,2,3\n10,20,30\n11,21,31").column("1"))
        .hasMessageContaining("if it has the headings");
  }

  private static void assertReadsAsTheCleanFile(Table table) {
    assertThat(table.commonWidth()).isEqualTo(2);
    assertThat(table.numbers(0, Unit.NONE)).containsExactly(100, 1500, 2_000_000);
    assertThat(table.numbers(1, Unit.RATIO)).containsExactly(0.125, 0.5, 1);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "100 0.125\n1500 0.5\n2e+06 1",
        "  100\t\t0.125\r\n1500\t0.5\r\n\r\n2000000\t1\r\n",
        "size,cdf\n100,0.125\n1500, 0.5\n2000000,1,\n,\n",
        "\uFEFFMeasured in 2024\n\nSIZE;CDF\n100;0,125\n1500;0,5\n2000000;1",
        "sep=;\n100;0,125\n1.500;0,5\n2.000.000;1",
        "# comment\n\"100\",\"12.5%\"\n\"1,500\",\"50%\"\n\"2,000,000\",\"100%\"",
        "\"Flow\r\nsize\",\"Share,\n# of all\"\n100,0.125\n1500,0.5\n2000000,1",
        "Year,2024\nRun 3,,\nsize,cdf,\n100,0.125,\n1500,0.5,\n\"20,00,000\",1,",
        "2024 web search\nsize cdf\n---- ---\n100 12.5 %\n1'500 50 %\n2’000’000 100 %",
        "100\t0,125\n1.500\t0,5\n2000000\t1",
        "100;0,125\n1\u00a0500;0,5\n2\u202f000\u202f000;1",
        "\u200b１００,0.125\n١٥٠٠,٠٫٥\n2000000,1",
        "100 0,125 # smallest\r1500 0,5\r2000000 1"
      })
  void waysOfSavingGiveTheSameNumbers(String text) {
    assertReadsAsTheCleanFile(table(text));
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-16", "UTF-16LE", "UTF-16BE", "x-UTF-16LE-BOM", "windows-1252"})
  void encodingsGiveTheSameNumbersGzippedOrNot(String charset) throws IOException {
    byte[] bytes = "Größe,cdf\n100,0.125\n1500,0.5\n2000000,1\n".getBytes(Charset.forName(charset));
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(packed)) {
      out.write(bytes);
    }
    for (byte[] content : List.of(bytes, packed.toByteArray())) {
      Table table = Table.read(new DataFile("t", content));
      assertReadsAsTheCleanFile(table);
      assertThat(table.column("größe")).isZero();
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "size;n~1.500;1~2.250;1 | t.csv:2: '1.500' may have a decimal mark or a thousands"
            + " separator",
        "1.5;1~2,5;1 | t.csv:2: the column mixes decimal points and commas",
        "1O0,1~200,1 | t.csv:1: '1O0' is not a number",
        "1,1~n/a,1 | t.csv:2: 'n/a' is not a number",
        "1,1~,1 | t.csv:2: a value is missing",
        "1,1~\"2,1~3,1 | t.csv:2: its quotation marks",
        "bytes~#DIV/0!~5 | t.csv:2: '#DIV/0!' is not a number",
        "4~#N/A~5 | t.csv:2: '#N/A' is not a number",
        "NaN~4~5 | t.csv:1: 'NaN' is not a number",
        "bytes~about 980~4~5 | t.csv:2: 'about' is not a number",
        "bytes,host~about 980,a~4,b~5,c | t.csv:2: 'about 980' is not a number",
        "bytes,host~,a~5,b | t.csv:2: a value is missing",
        "980~1.500~12.345 | t.csv:2: '1.500' may have a decimal mark",
        "n~5~\"100~200\" | t.csv:3: '100 / 200' is not a number",
        "1,\"a~2,b~3,c\"~4,d | t.csv:1: a quoted cell begins here and takes in other rows",
        "\"a~b\",c~1,\"x~y\"~z,2~3,w~4,v | t.csv:5: 'z' is not a number",
        "web 1,1500~web 2,300 | t.csv:2: either blanks or commas",
        "PK\u0003\u0004x | a workbook or a zip archive",
        "size,cdf | no row of numbers",
        "1,a~2,b~3,Total | t.csv:3: this looks like a total"
      })
  void whatIsAmbiguousOrBrokenNamesItsLine(String text, String message) {
    assertThatThrownBy(() -> table(text.replace('~', '\n')).numbers(0, Unit.NONE))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(message);
  }

  @Test
  void aColumnIsChosenByHeadingOrNumber() {
    Table table = table("host,Bytes,note\n-,[B],-\na,10,\nb,20,late\n");
    assertThat(table.numbers(table.column("bytes"), Unit.NONE)).containsExactly(10, 20);
    assertThat(table.column("1")).isEqualTo(1);
    assertThatThrownBy(() -> table.column("byte")).hasMessageContaining("did you mean 'Bytes'");
    assertThatThrownBy(() -> table.column(null)).hasMessageContaining("say which");
    assertThatThrownBy(() -> table("start,bytes\n1,\n2,\n").column("bytes"))
        .hasMessageContaining("the column 'bytes' is empty");
  }

  private static double[] series(String text, @Nullable String column, List<String> doubts) {
    DataFile file = new DataFile("t.csv", text.replace('~', '\n').getBytes(StandardCharsets.UTF_8));
    Table table = Table.read(file, null, doubts::add).rejoinedFor(column);
    return table.numbers(table.column(column), Unit.NONE);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "Flow size~1500~2.5 | flow size |",
        "bytes~1500~2,5 | bytes |",
        "bytes~1 500~2,5 | bytes |",
        "sep=;~1500~2,5 | |",
        ",bytes~,1500~,2.5 | |",
        ",0~0,1500~1,2.5 | 1 |",
        "t;bytes~0,5;1500~1;2,500 | bytes |",
        "agent,bytes~a;b,1500~c;d,2.5 | bytes |",
        "host x bytes~a 0,5 1500~b 1,5 2,5 | bytes |",
        "a\t\t1500\t7~b\t\t2.5\t8 | 2 |",
        "1\t\t1500\t7~2\t\t2.5\t8 | 2 |",
        "bytes~1500~2,5 | | t.csv:3: '2,5' was taken for one number",
        "Trace 7~1500~2.5 | | t.csv:1: 'Trace 7' was taken for a title"
      })
  void aColumnIsFoundInAnyLayoutAndAGuessIsTold(
      String text, @Nullable String column, @Nullable String doubt) {
    List<String> doubts = new ArrayList<>();
    assertThat(series(text, column, doubts)).containsExactly(1500, 2.5);
    assertThat(doubts).hasSize(doubt == null ? 0 : 1).allMatch(told -> told.startsWith(doubt));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "1,5~2,25 | | give `decimal_mark` if each line is one number",
        "1,500~2,250 | 0 | may be one number with a thousands separator",
        "bytes~1,5~2,25 | 0 | it may be one number or several cells",
        "start time bytes port~1 1500 80~2 300 443 | bytes | it has 3 cells under 4 headings",
        "host bytes port~a 1500 80~300 443~c 7 80 | bytes | t.csv:3: it has 2 cells",
        "host,bytes,note~a,980,~b,1,500, | bytes | t.csv:3: it has more cells than"
      })
  void cellsThatMayHaveMovedAreRefused(String text, @Nullable String column, String message) {
    assertThatThrownBy(() -> series(text, column, new ArrayList<>()))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(message);
  }

  @Test
  void anotherColumnOrTheUserSettlesTheDecimalMark() {
    assertThat(table("1.500\t0,5\n2.250\t1").numbers(0, Unit.NONE)).containsExactly(1500, 2250);
    assertThat(table("\"1,500\",0.5\n980,1").numbers(0, Unit.NONE)).containsExactly(1500, 980);
    DataFile file = new DataFile("t", "1,500\n2,250".getBytes(StandardCharsets.UTF_8));
    assertThat(
            Table.read(file, DecimalMark.POINT, Assertions::fail)
                .rejoinedFor(null)
                .numbers(0, Unit.NONE))
        .containsExactly(1500, 2250);
    assertThat(
            Table.read(file, DecimalMark.COMMA, Assertions::fail)
                .rejoinedFor(null)
                .numbers(0, Unit.NONE))
        .containsExactly(1.5, 2.25);
  }

  @Test
  void pointsBeforeThreeDigitsThroughoutAreDecimalPointsWithAWarning() {
    List<String> doubts = new ArrayList<>();
    assertThat(series("1.500~2.250", null, doubts)).containsExactly(1.5, 2.25);
    assertThat(doubts).singleElement().asString().contains("t.csv:1", "decimal_mark: comma");
  }

  @Test
  void linesAreCountedPastTheSampleAndAcrossQuotedBreaks() {
    assertThatThrownBy(() -> table("1,\"a\nb\"\n".repeat(3000) + "x,c").numbers(0, Unit.NONE))
        .hasMessageStartingWith("t.csv:6001: 'x' is not a number");
  }

  @Test
  void aStrayByteSpoilsNeitherTheMarkNorTheRestOfUtf8() {
    byte[] bytes = "\uFEFF1\u00a0500;?\n2;b".getBytes(StandardCharsets.UTF_8);
    bytes[10] = (byte) 0xe9;
    assertThat(TextFiles.decode("t", bytes)).isEqualTo("1\u00a0500;é\n2;b");
  }

  @Test
  void utf16WithoutAMarkMayBeginInAnyScript() {
    String text = "流量\n100\n200\n";
    assertThat(TextFiles.decode("t", text.getBytes(StandardCharsets.UTF_16LE))).isEqualTo(text);
    assertThat(TextFiles.decode("t", text.getBytes(StandardCharsets.UTF_16BE))).isEqualTo(text);
  }

  @Test
  void numbersSplitAtTheirCommasAreNotTakenForColumns() {
    assertThatThrownBy(() -> table("bytes\n1,500\n2,250\n").column("bytes"))
        .hasMessageContaining("2 cells under 1 headings");
  }
}
