package io.flowsweep.logs.rows;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.flowsweep.logs.flow.Clock;
import io.flowsweep.logs.flow.Finding;
import io.flowsweep.logs.flow.Format;
import io.flowsweep.logs.flow.Reading;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The other ways in which each format's own programs, and their forks, write it. */
class DialectsTest {
  private static final String AWS =
      "2 123456789010 eni-1a 10.0.0.2 10.0.0.1 80 40000 6 9 5000 1704067200 1704067260 ACCEPT OK";
  private static final String AWS_FLOW = "0.0 5000 10.0.0.2:80>10.0.0.1:40000";

  @ParameterizedTest
  @ValueSource(
      strings = {
        "2 1 3 10000 2 9\n3 1 3 800 30 40",
        "2 1 3 10000 2.0 9.5\n3 1 3 800 2.5 9.5",
        "2 1 3 5000 2 0\n3 1 3 70 2 1",
        "2 1 3 100 5000 2.0 9.5\n3 1 3 100 70 2.5 9.5",
        "2 1 5000 2.0 9.5\n3 1 70 2.5 9.5"
      })
  void anHpccFileWithOtherColumnsIsRefused(String rows) {
    assertThatThrownBy(() -> Reading.of("2\n" + rows))
        .isInstanceOf(UnknownFormat.class)
        .hasMessageContaining("Give the numbers of its columns");
  }

  @Test
  void anHpccFileMayLackThePort() throws IOException {
    assertThat(Reading.of("2 \n2 1 3 5000 2.000000000\n3 1 3 70 2.500000000\n").lines())
        .containsExactly("0.0 5000 2>1", "0.5 70 3>1");
  }

  @Test
  void aRowThatHoldsTheColumnsNumbersIsNoHeading() throws IOException {
    String rows = "2 1 3 5000 2.0 9.5\n4 5 3 70 2.5 9.5\n6 7 3 80 3.0 9.5\n";
    for (String log : List.of(rows, "3\n" + rows, "1 2 3 4 5 6\n" + rows)) {
      assertThat(Reading.of(log, new Hints(null, "5", "4", null)).lines())
          .containsExactly("0.0 5000 >", "0.5 70 >", "1.0 80 >");
    }
    assertThat(Reading.of(",0,1\n0,0.5,70\n", new Hints(null, "0", "1", null)).sizes())
        .containsExactly(70L);
  }

  @Test
  void whatHpccsGeneratorLeavesOfItsEstimateIsNoMissingRow() throws IOException {
    String row = "0 1 3 100 5000 2.0\n";
    assertThat(Reading.of("982 \n" + row.repeat(98)).tally().leftOut()).isEmpty();
    assertThat(Reading.of("982 \n" + row.repeat(97)).tally().count(Finding.MISSING_ROWS))
        .isEqualTo(885);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "timestamp,message\n1704067200000,%s\n1704067200000,\"%<s\"\n",
        "2024-01-01T00:00:00.000Z %s\n2024-01-01T00:00:00.000Z %<s\n",
        "2024-01-01T00:00:00+00:00 eni-1a-all %s vpc-1\n2024-01-01T00:00:00+00:00 eni-1a-all %<s\n",
        "EVENTS\t37\t1704067200000\teni-1a-all\t%s\t1\nEVENTS\t38\t1\teni-1a-all\t%<s\t1\n",
        "{\"message\":\"%s\"}\n{\"message\":\"%<s\\n\"}\n",
        "{\"logEvents\":[{\"message\":\"%s\"}]}{\"logEvents\":[{\"message\":\"%<s\"}]}",
        "{\n \"events\": [\n  {\n   \"message\": \"%s\"\n  },\n  {\"message\": \"%<s\"}\n ]\n}"
      })
  void awsRecordsAreFoundInWhatCloudWatchGives(String wrapping) throws IOException {
    Reading read = Reading.of(wrapping.formatted(AWS));
    assertThat(read.traits().format()).isEqualTo(Format.AWS);
    assertThat(read.traits().doubts()).isEmpty();
    assertThat(read.lines()).containsExactly(AWS_FLOW, AWS_FLOW);
    assertThat(read.firstTime()).isEqualTo("2024-01-01T00:00:00Z");
    assertThat(read.tally().count(Finding.RECORDS)).isEqualTo(2);
    assertThat(read.tally().count(Finding.Kind.DAMAGED)).isZero();
  }

  @Test
  void aCutOffMessageIsCounted() throws IOException {
    Reading read = Reading.of("[\"%s\",\"%s".formatted(AWS, AWS.substring(0, 55)));
    assertThat(read.lines()).containsExactly(AWS_FLOW);
    assertThat(read.tally().count(Finding.MALFORMED)).isOne();
  }

  @Test
  void aMessageWhoseBeginningIsDamagedIsCounted() throws IOException {
    Reading read = Reading.of("1,%s\n2,%s\n".formatted(AWS, AWS.substring(20)));
    assertThat(read.lines()).containsExactly(AWS_FLOW);
    assertThat(read.tally().count(Finding.MALFORMED)).isOne();
  }

  @Test
  void totalsUnderWiresharksTableAreNoConversation() throws IOException {
    Reading read = Reading.of(Samples.WIRESHARK + "Total,,,,7,5160,3,160,4,5000,3.0,1.6\n");
    assertThat(read.sizes()).containsExactly(100L, 5000L, 60L);
    assertThat(read.tally().count(Finding.MALFORMED)).isOne();
  }

  @Test
  void aRowOfDashesDoesNotVouchForTheOrderOfAwsFields() throws IOException {
    String none = "2 123456789010 eni-1a - - - - - - - 1704067200 1704067260 - NODATA\n";
    assertThat(Reading.of(none.repeat(50) + AWS).lines()).containsExactly(AWS_FLOW);
    assertThat(Reading.of(none).tally().leftOut()).containsExactly("1 NODATA row");
    assertThatThrownBy(() -> Reading.of(none + AWS.replace("10.0.0.1 80", "80 10.0.0.1")))
        .hasMessageContaining("Put the names of its fields on a first line");
  }

  @ParameterizedTest
  @CsvSource({"interface-id,counts twice", "end,--join 11m", "action,rejected", "srcport,ports"})
  void aMissingAwsFieldThatMattersIsSpoken(String field, String doubt) throws IOException {
    assertThat(Reading.of(Samples.AWS).traits().doubts()).isEmpty();
    assertThat(Reading.of(Samples.AWS.replaceFirst(field, "other")).traits().doubts())
        .singleElement()
        .asString()
        .contains(doubt);
  }

  @Test
  void earlyAccountsOfLongZeekConnectionsAreLeftOut() throws IOException {
    String early = Samples.ZEEK.replace("#path\tconn", "#path\tconn_long");
    for (String log : List.of(early + Samples.ZEEK, Samples.ZEEK + early)) {
      Reading read = Reading.of(log);
      assertThat(read.sizes()).containsExactly(100L, 5000L, 60L);
      assertThat(read.tally().count(Finding.OTHER_TABLE)).isEqualTo(3);
    }
  }

  @Test
  void zeeksTunnelledConnectionsAreCounted() throws IOException {
    String tsv =
        "#empty_field\tE\n#fields\tts\torig_bytes\ttunnel_parents\n"
            + "1704067200.5\t7\tE\n1704067200.5\t7\t-\n1704067200.5\t7\tC1\n";
    String row = "{\"tunnel_parents\":%s,\"ts\":1704067200.5,\"orig_bytes\":7}\n";
    String json = row.formatted("[]") + row.formatted("null") + row.formatted("[\"C1\"]");
    for (String log : List.of(tsv, json)) {
      Reading read = Reading.of(log);
      assertThat(read.sizes()).containsExactly(7L, 7L, 7L);
      assertThat(read.tally().count(Finding.TUNNELLED)).isOne();
    }
  }

  @ParameterizedTest
  @CsvSource({"0,1", "2000000000,0"})
  void aZeekSizeIsCheckedAgainstItsPacketsWithNoHeadingToo(long missed, long inflated)
      throws IOException {
    String row =
        "1704067200.5 C1 10.0.0.1 4 10.0.0.2 80 tcp - 1.5 2000000000 0 RSTO - - %d ShR 2 80 1 40 -";
    Reading read = Reading.of(row.formatted(missed).replace(' ', '\t'));
    assertThat(read.tally().count(Finding.INFLATED_SIZE)).isEqualTo(inflated);
  }

  @Test
  void zeeksKeysMayChangeTheirSpellingFarIntoALog() throws IOException {
    String row = "{\"ts\":1704067200500,\"id.orig_h\":\"a\",\"duration\":1.5,\"orig_bytes\":7}\n";
    Reading read = Reading.of(row.repeat(400) + row.replace("id.", "id_"));
    assertThat(read.lines()).hasSize(401).containsOnly("0.0 7 a>");
    assertThat(read.firstTime()).isEqualTo("2024-01-01T00:00:00.500Z");
    assertThat(read.flows().get(0).durationNanos()).isEqualTo(1_500_000_000);
    assertThat(read.traits().doubts()).isEmpty();
  }

  @Test
  void zeeksWholeNumbersFromAClockThatWasNeverSetMayBeMilliseconds() throws IOException {
    String row = "{\"ts\":%s,\"orig_bytes\":7}\n";
    assertThat(Reading.of(row.formatted("2500")).traits().doubts().toString())
        .contains("--time-unit");
    assertThat(Reading.of(row.formatted("2.0")).traits().doubts()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({"2024/032 00:00:00,5000", "1706745600.000000000,5\u202f000"})
  void tsharksStartsMayBeDaysOfTheYearOrSecondsSince1970(String start, String size)
      throws IOException {
    String table = "TCP Conversations\na:1 <-> b:2  0 0 bytes  4 %s bytes  4 %<s bytes  %s  0.5\n";
    Reading read = Reading.of(table.formatted(size, start));
    assertThat(read.sizes()).containsExactly(5000L);
    assertThat(read.traits().clock()).isEqualTo(Clock.DATED);
    assertThat(read.firstTime()).isEqualTo("2024-02-01T00:00:00Z");
  }

  @Test
  void wiresharksConversationsOfHostsAreNotTakenForConnectionsInSilence() throws IOException {
    assertThat(Reading.of(Samples.WIRESHARK).traits().doubts()).isEmpty();
    Reading read =
        Reading.of("Address A,Address B,Bytes A → B,Bytes B → A,Rel Start\na,b,70 Bytes,9,0.5\n");
    assertThat(read.sizes()).containsExactly(70L, 9L);
    assertThat(read.traits().doubts()).singleElement().asString().contains("TCP or UDP tab");
  }
}
