package io.flowsweep.logs;

import static io.flowsweep.logs.capture.Captures.ACK;
import static io.flowsweep.logs.capture.Captures.EPOCH_SECONDS;
import static io.flowsweep.logs.capture.Captures.SYN;
import static io.flowsweep.logs.capture.Captures.at;
import static io.flowsweep.logs.capture.Captures.down;
import static io.flowsweep.logs.capture.Captures.pcap;
import static io.flowsweep.logs.capture.Captures.up;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.flowsweep.logs.rows.Hints;
import io.flowsweep.logs.rows.Samples;
import io.flowsweep.model.BadInputException;
import io.flowsweep.model.DataFile;
import io.flowsweep.parquet.FlowFiles;
import io.flowsweep.spark.SparkEngine;
import io.flowsweep.spark.SparkSettings;
import io.flowsweep.table.FlowTable;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.apache.hadoop.conf.Configuration;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfEnvironmentVariable;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The whole job, on one Spark for all cases. */
class ImportTest {
  private static SparkEngine engine;

  @TempDir Path folder;

  @BeforeAll
  static void start() {
    engine = SparkEngine.forQueries("local[2]", SparkSettings.NONE);
  }

  @AfterAll
  static void stop() {
    engine.close();
  }

  private Path write(String name, String text) throws IOException {
    Files.createDirectories(folder.resolve(name).getParent());
    return Files.writeString(folder.resolve(name), text);
  }

  private static ImportRequest of(Object... logs) {
    return new ImportRequest(
        Stream.of(logs).map(String::valueOf).toList(), Hints.NONE, null, null, null);
  }

  private static ImportRequest with(Object log, String where, String label, Double join) {
    return new ImportRequest(List.of(log.toString()), Hints.NONE, where, label, join);
  }

  private ImportReport run(ImportRequest request, String out) throws IOException {
    return ImportJob.run(
        request, folder.resolve(out).toString(), engine, (total, unit, done) -> () -> {});
  }

  private ImportReport run(ImportRequest request) throws IOException {
    return run(request, "flows.csv");
  }

  private List<String> rows() throws IOException {
    return Files.readAllLines(folder.resolve("flows.csv"));
  }

  private FlowTable table(String name) throws IOException {
    Path path = folder.resolve(name);
    byte[] bytes =
        Files.isDirectory(path)
            ? FlowFiles.pack(name, engine.locate(path.toString()), new Configuration())
            : Files.readAllBytes(path);
    return FlowTable.of(new DataFile(name, bytes));
  }

  @Test
  void bothFormsOfATableHoldTheSameFlowsAndAStudyReadsThem() throws IOException {
    Path log = write("conn.log", Samples.ZEEK);
    ImportReport report = run(with(log, null, "proto", null));
    assertThat(rows())
        .containsExactly(
            "start,size,time,duration,proto,src,src_port,dst,dst_port,class",
            "0.000000000,100,2024-01-01T00:00:00Z,1.500000000,tcp,10.0.0.1,40000,10.0.0.2,80,tcp",
            "0.000000000,5000,2024-01-01T00:00:00Z,1.500000000,tcp,10.0.0.2,80,10.0.0.1,40000,tcp",
            "2.500000000,60,2024-01-01T00:00:02.500Z,0.100000000,udp,10.0.0.1,5353,10.0.0.3,53,udp");
    assertThat(report.warnings())
        .singleElement()
        .asString()
        .contains("both directions", "dst = '10.0.0.1'");
    run(with(log, null, "proto", null), "flows");
    for (String name : List.of("flows", "flows.csv")) {
      FlowTable table = table(name);
      assertThat(
              IntStream.range(0, table.count())
                  .mapToObj(i -> table.start(i) + " " + table.size(i) + " " + table.classOf(i)))
          .containsExactly("0.0 100.0 0", "0.0 5000.0 0", "2.5 60.0 1");
      assertThat(table.duration(0)).isEqualTo(1.5);
      assertThat(table.doubts()).isEmpty();
    }
    assertThat(
            engine
                .session()
                .read()
                .parquet(folder.resolve("flows").toString())
                .where("time = timestamp'2024-01-01 00:00:02.5Z'")
                .count())
        .isOne();
  }

  @Test
  void whereSeesTheClassAndStartsCountFromTheFirstFlowKept() throws IOException {
    ImportReport report =
        run(
            with(
                write("conn.log", Samples.ZEEK),
                "start > 1 AND class = '0h'",
                "concat(hour(time), 'h')",
                null));
    assertThat(rows().subList(1, rows().size()))
        .singleElement()
        .asString()
        .startsWith("0.000000000,60,");
    assertThat(report.leftOut()).contains("2 flows not picked by --where");
    assertThat(report.warnings()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "port = 80|no column 'port'; it has start, size",
        "size|true or false",
        "size > 1e9|3 flows not picked",
        "rand() < 0.5|the same each time",
        "size > avg(size)|--where",
        "size >|--where",
        "raise_error('boom') = 1|boom"
      })
  void aMistakeInWhereIsNamedAndWritesNothing(String where, String words) throws IOException {
    Path log = write("conn.log", Samples.ZEEK);
    assertThatThrownBy(() -> run(with(log, where, null, null)))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(words);
    assertThat(folder.toFile().list()).containsExactly("conn.log");
  }

  @Test
  void foldersGlobsAndUrisGiveEachFileOnceWhateverItsName() throws IOException {
    Path one = write("logs/day 1/conn.00:00:00-01:00:00.log", Samples.ZEEK);
    for (int day = 2; day <= 20; day++) {
      try (OutputStream out =
          new GZIPOutputStream(
              Files.newOutputStream(write("logs/day " + day + "/conn.00:00:00.log.gz", "")))) {
        out.write(Samples.ZEEK.getBytes(UTF_8));
      }
    }
    Path dns = write("logs/day 1/dns.log", "#fields\tts\tquery\n1704067200\tx\n");
    ImportReport all = run(of(folder.resolve("logs"), "file:" + one));
    assertThat(all.profile().flows()).isEqualTo(60);
    assertThat(all.leftOut()).anyMatch(line -> line.contains("dns.log"));
    assertThat(run(of(folder + "/logs/day {1,2}/conn.*")).profile().flows()).isEqualTo(6);
    assertThatThrownBy(() -> run(of(one, dns))).hasMessageContaining("dns.log");
    assertThatThrownBy(() -> run(of(one, folder + "/*.pcap")))
        .hasMessageContaining("no file matches");
    assertThatThrownBy(() -> run(of(one, write("aws.log", Samples.AWS))))
        .hasMessageContaining("different kinds");
  }

  @Test
  void aConnectionGoesOnInTheNextCapture() throws IOException {
    Path first =
        Files.write(folder.resolve("a"), pcap(at(0, up(1, SYN, 0)), at(1, up(2, ACK, 10))));
    Path second =
        Files.write(folder.resolve("b"), pcap(at(2, up(12, ACK, 30)), at(3, down(7, ACK, 5))));
    Profile profile = run(of(second, first)).profile();
    assertThat(List.of(profile.flows(), profile.largest(), profile.bytes(), profile.span()))
        .isEqualTo(List.of(2L, 40L, 45.0, 0.0));
  }

  @Test
  void awsRecordsAreJoinedUnlessThatIsTurnedOffAndCountOnceForTwoInterfaces() throws IOException {
    Path log = write("aws.log", Samples.AWS);
    run(of(log, write("other.log", Samples.AWS.replace("eni-1", "eni-2"))));
    assertThat(rows())
        .hasSize(3)
        .anyMatch(row -> row.startsWith("0.000000000,8000,2024-01-01T00:00:00Z,120.0"));
    assertThat(run(with(log, null, null, -1.0)).profile().flows()).isEqualTo(3);
    assertThat(run(with(log, null, null, 3600.0)).profile().flows()).isOne();
  }

  @Test
  void otherRecordsAreJoinedOnRequestWithAWarningIfItWouldMatter() throws IOException {
    String log =
        "firstSeen,duration,proto,srcAddr,srcPort,dstAddr,dstPort,bytes\n"
            + "1704067200.5,300,6,a,1,b,2,9000\n"
            + "1704067501,300,6,a,1,b,2,";
    assertThat(run(of(write("little.csv", log + "40\n"))).warnings()).isEmpty();
    Path cut = write("cut.csv", log + "8000\n");
    assertThat(run(of(cut)).warnings()).singleElement().asString().contains("--join 60s");
    assertThat(run(with(cut, null, null, 1.0)).profile().largest()).isEqualTo(17_000);
  }

  private ImportReport ofStarts(java.util.function.IntToDoubleFunction start) throws IOException {
    return run(
        of(
            write(
                "t.csv",
                IntStream.range(0, 1000)
                    .mapToObj(i -> start.applyAsDouble(i) + "," + (1000 - i) + "\n")
                    .collect(Collectors.joining("", "start,size\n", "")))));
  }

  @Test
  void burstsAndCoarseClocksAreSpokenAndTiesKeepTheOrderOfTheLog() throws IOException {
    Random random = new Random(1);
    ImportReport even = ofStarts(i -> 100 * random.nextDouble());
    assertThat(even.warnings()).isEmpty();
    assertThat(even.profile().shareOfLargest(10)).isCloseTo(9955 / 500_500.0, within(2e-4));
    assertThat(ofStarts(i -> i % 10 * 3600 + 60 * random.nextDouble()).warnings())
        .singleElement()
        .asString()
        .contains("98.2% of the span");
    assertThat(ofStarts(i -> Math.floor(i / 10.0)).warnings())
        .singleElement()
        .asString()
        .contains("whole seconds", "of 10 on average");
    assertThat(rows().subList(1, 3)).containsExactly("0.000000000,1000", "0.000000000,999");
  }

  @Test
  void logsWithNoDatesAreLaidOverEachOtherWithAWarning() throws IOException {
    String log = "start,size\n0.5,7\n2,8\n";
    assertThat(run(of(write("a.csv", log), write("b.csv", log))).warnings())
        .singleElement()
        .asString()
        .contains("one by one");
    assertThat(run(of(write("t/part-0.csv", log), write("t/part-1.csv", log))).warnings())
        .isEmpty();
  }

  @Test
  void aYearlessLogPassesNewYearWithAWarning() throws IOException {
    ImportReport report =
        run(of(write("ra.csv", "StartTime,SrcBytes\n01/01.00:00:01.5,7\n12/31.23:59:59,8\n")));
    assertThat(rows()).containsExactly("start,size", "0.000000000,8", "2.500000000,7");
    assertThat(report.warnings()).singleElement().asString().contains("New Year");
  }

  @Test
  void parquetIsReadByNamedColumnsOrAsAKnownLog() throws IOException {
    String own = folder.resolve("own").toString();
    engine
        .session()
        .sql(
            "SELECT timestamp_millis(1704067200000 + 500 * id) AS at, named_struct('bytes', 10 +"
                + " id) AS net, id % 2 AS class FROM range(2)")
        .write()
        .partitionBy("class")
        .parquet(own);
    run(
        new ImportRequest(
            List.of(own), new Hints(null, "at", "net.bytes", null), null, null, null));
    assertThat(rows())
        .containsExactly(
            "start,size,time,class",
            "0.000000000,10,2024-01-01T00:00:00Z,0",
            "0.500000000,11,2024-01-01T00:00:00.500Z,1");
    String aws = folder.resolve("aws").toString();
    engine
        .session()
        .read()
        .option("sep", " ")
        .option("header", true)
        .csv(write("aws.log", Samples.AWS.replace("log-status", "log_status")).toString())
        .write()
        .parquet(aws);
    assertThat(run(of(aws)).profile().largest()).isEqualTo(8000);
  }

  @Test
  void aTableLargerThanOnePartIsInOrderAndDoesNotDependOnThePieces() throws IOException {
    Random random = new Random(1);
    long[] starts = random.longs(300_000, 0, 1000).toArray();
    Path log =
        write(
            "t.csv",
            IntStream.range(0, starts.length)
                .mapToObj(i -> starts[i] + "," + (i + 1) + "\n")
                .collect(Collectors.joining("", "start,size\n", "")));
    new ImportJob(of(log), engine, (total, unit, done) -> () -> {}, 700_000, 0)
        .writeTo(folder.resolve("flows").toString());
    assertThat(folder.resolve("flows").toFile().list()).hasSize(3);
    run(of(log));
    int[] expected =
        IntStream.range(0, starts.length)
            .boxed()
            .sorted(Comparator.comparingLong(i -> starts[i]))
            .mapToInt(i -> i + 1)
            .toArray();
    FlowTable table = table("flows");
    assertThat(IntStream.range(0, table.count()).map(i -> (int) table.size(i)).toArray())
        .isEqualTo(expected);
    assertThat(
            rows().stream()
                .skip(1)
                .mapToInt(row -> Integer.parseInt(row.substring(row.indexOf(',') + 1)))
                .toArray())
        .isEqualTo(expected);
  }

  @Test
  void sparkFindsTheSameCellsInBothFormsOfALargeTableWithGaps() throws IOException {
    Random random = new Random(1);
    Path log =
        write(
            "t.csv",
            IntStream.range(0, 260_000)
                .mapToObj(
                    i ->
                        (EPOCH_SECONDS + random.nextInt(9999))
                            + ".25,"
                            + (i + 1)
                            + (i % 3 == 0
                                ? ",,,,,\n"
                                : ",0.5,h" + random.nextInt(70_000) + "," + i % 65_536 + ",,é\n"))
                .collect(
                    Collectors.joining("", "start,size,duration,src,src_port,dst,class\n", "")));
    run(of(log), "flows");
    run(of(log));
    Dataset<Row> parquet = engine.session().read().parquet(folder.resolve("flows").toString());
    Dataset<Row> text =
        engine
            .session()
            .read()
            .schema(parquet.schema())
            .option("header", true)
            .csv(folder.resolve("flows.csv").toString());
    String[] digest = {
      "count(*)", "count(duration)", "count(src)", "count(dst)", "bit_xor(xxhash64(*))"
    };
    Row found = parquet.selectExpr(digest).first();
    assertThat(found).isEqualTo(text.selectExpr(digest).first());
    assertThat(found.toString()).startsWith("[260000,173333,173333,0,");
    assertThat(parquet.where("class = 'é' AND src_port = 1 AND src >= 'h'").count()).isEqualTo(3);
  }

  @Test
  void aHeadingThatChangesIsHeededInLaterPieces() throws IOException {
    Path log =
        write(
            "t.csv", "start,size\n" + "0.5,7\n".repeat(50) + "size,start\n" + "9,2\n".repeat(200));
    ImportReport report =
        new ImportJob(of(log), engine, (total, unit, done) -> () -> {}, 400, 0)
            .writeTo(folder.resolve("flows").toString());
    assertThat(report.profile().bytes()).isEqualTo(50 * 7 + 200 * 9);
  }

  @Test
  void logTextStaysText() throws IOException {
    run(of(write("t.csv", "start,size,src,class\n0.5,7,=cmd|x,\"@a,\u001b[2J\"\"\"\n")));
    assertThat(rows().get(1)).isEqualTo("0.000000000,7,'=cmd|x,\"'@a,\\x1b[2J\"\"\"");
  }

  @Test
  void onlyAnEarlierImportIsReplacedAndOnlyByAWholeTable() throws IOException {
    Path log = write("conn.log", Samples.ZEEK);
    write("mine.csv", "start,size\n0,5\n");
    write("notes/part-000000.parquet", "mine");
    for (String taken : List.of("mine.csv", "notes", "conn.log", "conn.log/flows", ".")) {
      assertThatThrownBy(() -> run(of(log), taken))
          .isInstanceOf(BadInputException.class)
          .hasMessageStartingWith("--out");
    }
    Path empty = write("empty.log", Samples.ZEEK.replaceAll("(?m)^\\d.*\n", ""));
    for (String out : List.of("flows", "flows.csv")) {
      assertThat(run(of(write("aws.log", Samples.AWS)), out).replaced()).isFalse();
      assertThatThrownBy(() -> run(of(empty), out)).hasMessageContaining("no flows");
      assertThatThrownBy(() -> run(of(folder.resolve(out)), out))
          .hasMessageContaining("would replace");
      assertThat(table(out).totalSize()).isEqualTo(8700);
      assertThat(run(of(log), out).replaced()).isTrue();
      assertThat(table(out).totalSize()).isEqualTo(5160);
    }
    write("flows/notes.txt", "mine");
    assertThatThrownBy(() -> run(of(log), "flows")).hasMessageContaining("move it away");
    assertThat(folder.toFile().list())
        .containsExactlyInAnyOrder(
            "conn.log", "mine.csv", "notes", "empty.log", "aws.log", "flows", "flows.csv");
  }

  /**
   * The folder holds public logs, and their totals by tshark and pandas in {@code expected.jsonl}.
   */
  @Test
  @EnabledIfEnvironmentVariable(named = "FLOWSWEEP_LOGS", matches = ".+")
  void realLogsHaveTheTotalsThatOtherProgramsFind() throws IOException {
    Path logs = Path.of(System.getenv("FLOWSWEEP_LOGS"));
    List<JsonNode> cases =
        new ObjectMapper()
            .readerFor(JsonNode.class)
            .<JsonNode>readValues(logs.resolve("expected.jsonl").toFile())
            .readAll();
    assertThat(cases).isNotEmpty();
    for (JsonNode expected : cases) {
      String name = expected.get("file").asText();
      assertThat(run(of(logs.resolve(name)), "flows").profile().largest())
          .as(name)
          .isEqualTo(expected.get("largest").asLong());
      FlowTable table = table("flows");
      assertThat(table.count()).as(name).isEqualTo(expected.get("flows").asInt());
      assertThat(table.totalSize()).as(name).isEqualTo(expected.get("bytes").asDouble());
      assertThat(table.span()).as(name).isCloseTo(expected.get("span").asDouble(), within(0.0005));
    }
  }
}
