package io.flowsweep.logs.rows;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.flowsweep.logs.flow.BrokenFile;
import io.flowsweep.logs.flow.Clock;
import io.flowsweep.logs.flow.Finding;
import io.flowsweep.logs.flow.Format;
import io.flowsweep.logs.flow.Reading;
import io.flowsweep.logs.flow.Tally;
import io.flowsweep.model.BadInputException;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class TextLogTest {
  private static final List<String> FLOWS =
      List.of(
          "0.0 100 10.0.0.1:40000>10.0.0.2:80",
          "0.0 5000 10.0.0.2:80>10.0.0.1:40000",
          "2.5 60 10.0.0.1:5353>10.0.0.3:53");
  private static final Hints COLUMNS = new Hints(null, "t", "n", null);

  static Stream<Arguments> twoWayLogs() {
    return Stream.of(
        Arguments.of(Format.ZEEK, Samples.ZEEK),
        Arguments.of(Format.ZEEK, Samples.ZEEK.replaceAll("(?m)^#.*\n", "")),
        Arguments.of(Format.ZEEK, zeekWith('\u001f', "?")),
        Arguments.of(Format.ZEEK, zeekWith(',', "unset")),
        Arguments.of(Format.ZEEK, Samples.ZEEK_JSON),
        Arguments.of(Format.ZEEK, Samples.ZEEK_JSON.replace("id.", "id_")),
        Arguments.of(Format.NFDUMP, Samples.OLD_NFDUMP),
        Arguments.of(Format.NFDUMP, Samples.NEW_NFDUMP),
        Arguments.of(Format.ARGUS, Samples.ARGUS),
        Arguments.of(Format.WIRESHARK, Samples.WIRESHARK),
        // As Wireshark 4.0 heads it.
        Arguments.of(Format.WIRESHARK, Samples.WIRESHARK.replace("Bytes B → A", "Packets B → A")),
        Arguments.of(Format.WIRESHARK, Samples.TSHARK));
  }

  private static String zeekWith(char separator, String unset) {
    return Samples.ZEEK
        .replace("#path", "#unset_field\t-\n#path")
        .replace("\t-", "\t" + unset)
        .replace('\t', separator)
        .replace("x09", "x%02x".formatted((int) separator));
  }

  @ParameterizedTest
  @MethodSource("twoWayLogs")
  void everyFormatGivesTheSameFlowsHoweverItWasSaved(Format format, String log) throws IOException {
    for (byte[] file :
        List.of(
            log.getBytes(UTF_8),
            ("\ufeff" + log.replace("\n", "\r\n")).getBytes(UTF_8),
            log.strip().getBytes(StandardCharsets.UTF_16))) {
      Reading read = Reading.of(file, Hints.NONE);
      assertThat(read.traits().format()).isEqualTo(format);
      assertThat(read.lines()).isEqualTo(FLOWS);
      assertThat(read.flows().get(0).durationNanos()).isEqualTo(1_500_000_000);
      assertThat(read.tally().count(Finding.Kind.DAMAGED)).isZero();
      if (format != Format.WIRESHARK) {
        assertThat(read.firstTime()).isEqualTo("2024-01-01T00:00:00Z");
        assertThat(read.flows())
            .extracting(flow -> flow.route().proto())
            .containsExactly("tcp", "tcp", "udp");
      }
    }
  }

  @Test
  void joinedZeekLogsMayDifferInTheirColumns() throws IOException {
    Reading read =
        Reading.of(
            Samples.ZEEK
                + "#fields\tresp_bytes\tts\torig_bytes\n"
                + "8\t1704067300\t7\n"
                + "#fields\tts\tquery\n"
                + "1704067301\tx\n");
    assertThat(read.sizes()).containsExactly(100L, 5000L, 60L, 7L, 8L);
    assertThat(read.tally().count(Finding.OTHER_TABLE)).isOne();
  }

  @Test
  void joinedZeekLogsMayDifferInHowTheyAreWritten() throws IOException {
    Reading read = Reading.of(Samples.ZEEK + zeekWith('~', "?") + zeekWith('\t', "-"));
    assertThat(read.sizes()).containsExactly(100L, 5000L, 60L, 100L, 5000L, 60L, 100L, 5000L, 60L);
    assertThat(read.tally().leftOut()).containsExactly("3 rows with no payload");
  }

  @Test
  void aStreamOfAllZeekLogsGivesEachConnectionOnce() throws IOException {
    Reading read =
        Reading.of(
            """
            {"_path":"dns","ts":1704067200.5,"query":"a"}
            {"_path":"conn_long","ts":1704067200.5,"orig_bytes":70}
            {"_path":"conn","ts":1704067200.5,"orig_bytes":90}
            """);
    assertThat(read.sizes()).containsExactly(90L);
    assertThat(read.tally().leftOut()).containsExactly("2 rows of another kind of log or table");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "0.250000|12 kB|12000",
        "0.250000|1,234 kB|1234000",
        "0,250000|1.234 kB|1234000",
        "0.250000|5,000 bytes|5000",
        "0,250000|5.000 bytes|5000",
        "0.250000|1.500 KiB|1536",
        "0,250000|1,500 KiB|1536"
      })
  void wiresharksSizesAreReadInAnyLanguage(String start, String size, long bytes)
      throws IOException {
    String csv = "Bytes A → B,Bytes B → A,Rel Start\n7,\"%s\",\"%s\"\n".formatted(size, start);
    assertThat(Reading.of(csv).sizes()).containsExactly(7L, bytes);
    if (!size.endsWith("iB")) {
      String table =
          "TCP Conversations\na:1 <-> b:2  9 %s  1 7 bytes  10 %1$s  %s  %2$s\n"
              .formatted(size, start);
      assertThat(Reading.of(table).sizes()).containsExactly(7L, bytes);
    }
  }

  @Test
  void anOldWiresharksArrowToTheLeftIsTheWayBack() throws IOException {
    for (String heading : List.of("Bytes A<-B,Bytes A->B", "Bytes A←B,Bytes A→B")) {
      assertThat(Reading.of("Address A,Address B,Rel Start," + heading + "\na,b,0.5,7,9\n").lines())
          .containsExactly("0.0 9 a>b", "0.0 7 b>a");
    }
  }

  @Test
  void awsWithNoHeadingIsReadOnlyIfItBeginsWithTheDefaultFields() throws IOException {
    String row =
        "5 123456789010 eni-1a ::2 ::1 80 40000 6 %s 1704067200 1704067260 ACCEPT OK vpc-1 -\n";
    assertThat(Reading.of(row.formatted("9 5000")).lines())
        .containsExactly("0.0 5000 ::2:80>::1:40000");
    Reading swapped = Reading.of(row.formatted("5000 9"));
    assertThat(swapped.flows()).isEmpty();
    assertThat(swapped.tally().count(Finding.BAD_SIZE)).isOne();
    assertThatThrownBy(() -> Reading.of(row.formatted("9 5000").replace("::1 80", "80 ::1")))
        .hasMessageContaining("Put the names of its fields on a first line");
  }

  @Test
  void awsIsReadByItsHeadingOrInTheDefaultOrder() throws IOException {
    for (String log : List.of(Samples.AWS, Samples.AWS.substring(Samples.AWS.indexOf('\n')))) {
      Reading read = Reading.of(log);
      assertThat(read.sizes()).containsExactly(5000L, 3000L, 700L);
      assertThat(read.tally().leftOut()).containsExactly("1 NODATA row", "1 REJECT row");
    }
    assertThat(
            Reading.of(
                    "end bytes dstport vpc-id start packets srcport dstaddr srcaddr\n"
                        + "1704067260 900 80 vpc-1 1704067200 3 4 b a\n")
                .lines())
        .containsExactly("0.0 900 a:4>b:80");
  }

  @Test
  void argusGivesPayloadWhereItHasCountedThat() throws IOException {
    String heading = "StartTime,SrcBytes,DstBytes,SAppBytes,DAppBytes\n1704067200.5,160,5400,";
    assertThat(Reading.of(heading + "100,5000\n").sizes()).containsExactly(100L, 5000L);
    assertThat(Reading.of(heading + "0,0\n").sizes()).containsExactly(160L, 5400L);
  }

  @Test
  void anAccessLogGivesResponsesInOneZone() throws IOException {
    Reading read = Reading.of(Samples.ACCESS);
    assertThat(read.lines()).containsExactly("0.0 5000 >10.0.0.1", "3.0 60 >2001:db8::1");
    assertThat(read.tally().leftOut()).containsExactly("1 row with a size of 0, or none");
  }

  @Test
  void anAccessLogMayNameItsHostAnywhereAndQuoteItsStatus() throws IOException {
    Reading read =
        Reading.of(
            """
            example.org 10.0.0.1 - two words [01/Jan/2024:00:00:00 +0000] "GET /" 200 7
            10.0.0.2 - - [01/Jan/2024:00:00:01 +0000] example.org "GET /" "200" 8
            """);
    assertThat(read.lines()).containsExactly("0.0 7 >10.0.0.1", "1.0 8 >10.0.0.2");
  }

  @Test
  void tsharksStartsMayBeDatesOrTimesOfDay() throws IOException {
    for (String date : List.of("2024-01-01 ", "")) {
      Reading read =
          Reading.of(
              Samples.TSHARK
                  .replace("0.250000000", date + "10:00:00")
                  .replace("2.750000000", date + "10:00:03"));
      assertThat(read.lines())
          .containsExactly(FLOWS.get(0), FLOWS.get(1), "3.0 60 10.0.0.1:5353>10.0.0.3:53");
      assertThat(read.traits().clock()).isEqualTo(date.isEmpty() ? Clock.DATELESS : Clock.DATED);
    }
  }

  @Test
  void hpccIsReadUpToItsCount() throws IOException {
    Reading read = Reading.of(Samples.HPCC);
    assertThat(read.lines()).containsExactly("0.0 5000 0>1:100", "1.0E-6 60 1>0:100");
    assertThat(read.tally().count(Finding.PAST_COUNT)).isOne();
    assertThat(Reading.of("3" + Samples.HPCC).tally().count(Finding.MISSING_ROWS)).isEqualTo(29);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "1704067200|1704067202.5", "1704067200000|1704067202500",
            "1704067200000000|1704067202500000",
        "1704067200000000000|1704067202500000000", "1.7040672e9|1.7040672025E9",
            "2024-01-01|2024-01-01 00:00:02.5",
        "2023-12-31T19:00:00-05:00|2024-01-01T00:00:02.500Z",
            "1 Jan 2024 12:00:00 AM|1 Jan 2024 12:00:02.5 AM"
      })
  void datesAreReadInAnyUnitOrSpelling(String first, String second) throws IOException {
    for (String log :
        List.of("n,t\n7,%s\n8,%s\n", "{\"t\":\"%s\",\"n\":7}\n{\"n\":8,\"t\":\"%s\"}\n")) {
      Reading read = Reading.of(log.formatted(first, second), COLUMNS);
      assertThat(read.lines()).containsExactly("0.0 7 >", "2.5 8 >");
      assertThat(read.firstTime()).isEqualTo("2024-01-01T00:00:00Z");
    }
  }

  @Test
  void aGuessIsSpokenOrRefused() throws IOException {
    assertThat(Reading.of("t,n\n0,7\n2500,8\n", COLUMNS).traits().doubts())
        .singleElement()
        .asString()
        .contains("--time-unit");
    assertThat(Reading.of("t,n\n0,7\n2500,8\n", new Hints(null, "t", "n", StartUnit.MS)).lines())
        .contains("2.5 8 >");
    assertThatThrownBy(() -> Reading.of("t,n\n01/02/2024 10:00,7\n", COLUMNS))
        .hasMessageContaining("day or the month");
    assertThatThrownBy(
            () -> Reading.of("t,dst_port\n0.5,80\n", new Hints(null, "t", "dst_port", null)))
        .hasMessageContaining("a port is not a size");
    assertThatThrownBy(
            () -> Reading.of("t,srcPackets\n0.5,80\n", new Hints(null, "t", "srcPackets", null)))
        .hasMessageContaining("packets is not a size");
    assertThatThrownBy(
            () -> Reading.of("start end srcaddr dstport packets\n1704067200 1704067260 a 80 3\n"))
        .isInstanceOf(UnknownFormat.class);
    assertThatThrownBy(() -> Reading.of(Samples.ZEEK, new Hints(Format.ARGUS, null, null, null)))
        .hasMessageContaining("no Argus CSV");
  }

  @Test
  void whatASpreadsheetMakesOfPortsAndDatesIsReadOrSpoken() throws IOException {
    Reading read = Reading.of("firstSeen;srcPort;dstPort;bytes\n45292,5;40.000;#REF!;1.500\n");
    assertThat(read.lines()).containsExactly("0.0 1500 :40000>");
    assertThat(read.tally().example(Finding.NAMED_PORT)).isEqualTo("#REF!");
    assertThat(read.traits().doubts()).singleElement().asString().contains("spreadsheet's days");
  }

  @Test
  void eachDamagedRowIsCountedAndTheRestAreRead() throws IOException {
    Reading read =
        Reading.of("t,n\n0.5,7\nsoon\u001b[2J,8\n1,-9\n2,1.5\n3\n4,5,6\n\"5,5\n6.5,10\n", COLUMNS);
    assertThat(read.sizes()).containsExactly(7L, 10L);
    assertThat(read.tally().count(Finding.Kind.DAMAGED)).isEqualTo(6);
    assertThat(read.tally().example(Finding.BAD_TIME)).isEqualTo("log, byte 10: 'soon\\x1b[2J,8'");
  }

  @Test
  void anyTwoPiecesOfAFileHaveEachRowOnce() throws IOException {
    byte[] file = Samples.ZEEK.replace("\n", "\r\n").getBytes(UTF_8);
    for (int cut = 1; cut < file.length; cut++) {
      Reading both = new Reading(null, new ArrayList<>(), new Tally());
      for (long[] piece : new long[][] {{0, cut}, {cut, Long.MAX_VALUE}}) {
        InputStream in = new ByteArrayInputStream(file, (int) piece[0], file.length);
        Reading.drain(
            TextLog.recognise(file, Hints.NONE)
                .read(in, "log", piece[0], piece[1], both.flows()::add, both.tally()));
      }
      assertThat(both.lines()).as("cut at %d", cut).isEqualTo(FLOWS);
      assertThat(both.tally().leftOut()).containsExactly("1 row with no payload");
    }
  }

  @Test
  void anyBytesGiveSoundFlowsOrARefusal() throws IOException {
    Random random = new Random(1);
    int read = 0;
    String messages = Samples.AWS.replaceAll(".+", "{\"message\":\"$0\"}");
    String table = "t;n;class\n13.01.2024 10:00:00,5;1 200;\"a\nb\"\n13.01.2024 10:00:01;3 kB;c\n";
    for (String log : Stream.concat(Samples.ALL.stream(), Stream.of(table, messages)).toList()) {
      for (int i = 0; i < 500; i++) {
        try {
          Reading.of(
                  Reading.mutated(log.getBytes(UTF_8), random),
                  log.equals(table) ? COLUMNS : Hints.NONE)
              .assertSound();
          read++;
        } catch (UnknownFormat | BrokenFile | BadInputException refusal) {
          assertThat(refusal.getMessage()).doesNotContain("\u001b");
        }
      }
    }
    assertThat(read).isGreaterThan(2500);
  }
}
