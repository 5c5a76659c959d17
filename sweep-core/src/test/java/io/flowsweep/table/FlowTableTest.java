package io.flowsweep.table;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.flowsweep.model.BadInputException;
import io.flowsweep.model.DataFile;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class FlowTableTest {
  private static DataFile file(String text) {
    return new DataFile("flows.csv", text.replace('/', '\n').getBytes(UTF_8));
  }

  private static List<String> flows(FlowTable table) {
    return IntStream.range(0, table.count())
        .mapToObj(i -> table.start(i) + " " + table.size(i))
        .toList();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "start,size/0,100/0.5,2000/2,30",
        "Size;Start/2000;10,5/100;10/30;12",
        "# start size/1700000000 100/1700000000.5 2000/1700000002 30",
        "start (s),size_bytes,src/0,100,10.0.0.1/0.5,2000,10.0.0.2/2,30,::1",
        ",start,size,duration,class/0,0,100,,/1,0.5,2000,,/2,2,30,,",
        "time,start,size/2024-01-09T10:00:00Z,0,100/2024-01-09T10:00:00.5Z,0.5,2000/2024-01-09T10:00:02Z,2,30"
      })
  void savedFormsGiveTheSameFlows(String text) {
    assertThat(flows(FlowTable.of(file(text))))
        .containsExactly("0.0 100.0", "0.5 2000.0", "2.0 30.0");
  }

  @Test
  void flowsAreSortedWithTiesInTheOrderOfTheFile() {
    Random random = new Random(1);
    double[] starts = random.ints(2000, 0, 50).asDoubleStream().toArray();
    double[] rows = IntStream.range(0, starts.length).asDoubleStream().toArray();
    assertThat(flows(FlowTable.of("ties", starts, rows)))
        .isEqualTo(
            IntStream.range(0, starts.length)
                .boxed()
                .sorted(Comparator.comparingDouble(row -> starts[row]))
                .map(row -> starts[row] + " " + rows[row])
                .toList());
  }

  @Test
  void furtherColumnsMoveWithTheirFlows() {
    FlowTable table =
        FlowTable.of(
            file(
                "start,size,class,rtt,duration/3,30,10,0.02,-/1,10,web,,0.5/2,20,9,0.1,2/4,1,,0,0"));
    assertThat(table.classNames()).containsExactly("9", "10", "none", "web");
    assertThat(IntStream.range(0, 4).map(table::classOf)).containsExactly(3, 0, 1, 2);
    assertThat(IntStream.range(0, 4).mapToObj(i -> table.rtt(i) + " " + table.duration(i)))
        .containsExactly("NaN 0.5", "0.1 2.0", "0.02 NaN", "0.0 0.0");
    assertThat(table.totalSize()).isEqualTo(61);
    assertThat(table.span()).isEqualTo(3);
  }

  @Test
  void aFileIsReadOnce() {
    DataFile file = file("start,size/0,1/1,2");
    assertThat(FlowTable.of(file)).isSameAs(FlowTable.of(file));
  }

  @Test
  void aDecimalMarkSettlesWhatTheCellsDoNot() {
    DataFile file = file("start;size/1;1.500/2;2.500");
    assertThat(FlowTable.of(file, DecimalMark.COMMA).totalSize()).isEqualTo(4000);
    assertThat(FlowTable.of(file, DecimalMark.POINT).totalSize()).isEqualTo(4);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          time,bytes/0,1/1,2                       | no column of values is headed 'start'
          0,1/1,2                                  | no column of values is headed 'start'
          start,size/0,1/1,-2                      | flows.csv:3: a size must be at least 0
          start,size/0,1/1,/2,3                    | flows.csv:3: a value is missing
          start,size/0,0/1,0                       | no flow of a size above 0
          start_ms,size/0,1/1,2                    | the unit 'ms' for start
          start,size (kB)/0,1/1,2                  | the unit 'kB' for size
          start,size,rtt_ms/0,1,20/1,2,20          | the unit 'ms' for rtt
          start,size/1700000000000,1/1700000000500,2 | is not in seconds
          start,size,rtt/0,1,-1/1,2,0              | flows.csv:2: an rtt must be
          start,size/0,1/1,2/Total,3               | looks like a total
          """)
  void whatWouldMisleadIsRefused(String text, String cause) {
    assertThatThrownBy(() -> FlowTable.of(file(text)))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(cause);
  }

  @Test
  void aTableTooLongToHoldIsRefusedBeforeItIsRead() {
    assertThatThrownBy(() -> FlowRows.checkedCount("month", 100_000_000))
        .hasMessageContaining("month has 100000000 flows");
  }
}
