package io.flowsweep.packet;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.flowsweep.reference.Row;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Recorded flows, bursty arrivals and the outputs by size in {@code tcp-link}. */
class PacketReplayTest {
  private static final String LINK = "tcp-link; capacity=1e6; buffer=50; ";

  /** With it a flow of n packets takes n + 1 round trips, whatever else is on the link. */
  private static final String STOP_AND_WAIT = "capacity=1e12; max_window=1; ";

  @TempDir Path folder;

  private String flows(String rows) throws IOException {
    Path file = Files.createTempFile(folder, "flows", ".csv");
    Files.writeString(file, rows.replace('/', '\n'));
    return LINK + "flows={file: " + file + "}; ";
  }

  @Test
  void everyFlowIsCountedToItsEndAndMeasuringEndsWithTheLast() throws IOException {
    Row row =
        Row.ok(
            flows("start,size/7,1000/7.5,99000/8,2500")
                + STOP_AND_WAIT
                + "rtt=0.1; size_ranges=[1000, 3000, 5000]");
    assertThat(row.number("mean_sojourn")).isCloseTo((0.2 + 10 + 0.4) / 3, within(1e-6));
    assertThat(row.numbers("range_flows")).containsExactly(1, 1, 0, 1);
    assertThat(row.numbers("range_sojourn"))
        .containsExactly(new double[] {0.2, 0.4, Double.NaN, 10}, within(1e-6));
    assertThat(row.numbers("range_slowdown")[3]).isCloseTo(50, within(1e-3));
    assertThat(row.numbers("range_sojourn_p99")[3]).isCloseTo(10, withinPercentage(0.4));
    assertThat(row.number("class_throughput")).isCloseTo(3 / 10.5, within(1e-6));
    assertThat(row.number("packets")).isEqualTo(103);
    assertThat(row.message()).startsWith("the answer hangs on").contains("the mean size would be");
  }

  /** Access links that take no time are the same whether the flows share them or not. */
  @Test
  void aListGoesAsTheSameTransfersDo() throws IOException {
    Random random = new Random(1);
    StringBuilder rows = new StringBuilder("start,size");
    StringBuilder transfers = new StringBuilder();
    for (int i = 0; i < 40; i++) {
      double start = i == 0 ? 0 : random.nextDouble(2);
      int size = random.nextInt(90_000);
      rows.append("/" + start + "," + size);
      transfers
          .append(i == 0 ? "" : ", ")
          .append("{rtt: 0.02, start: " + start + ", size: " + size + "}");
    }
    String link = "access_capacity=1e30; buffer=1e4; queue=las; ";
    Row each = Row.ok(LINK + link + "duration=99; transfers=[" + transfers + "]");
    assertThat(Row.ok(flows(rows.toString()) + link + "rtt=0.02").number("mean_sojourn"))
        .isCloseTo(
            Arrays.stream(each.numbers("transfer_time")).average().orElseThrow(),
            withinPercentage(0.1));
  }

  @Test
  void aFlowHasItsOwnRoundTripAndClassWhereTheTableGivesThem() throws IOException {
    String list = flows("start,size,class,rtt/0,1,web,0.03/1,1,bulk,/2,1,web,0.05") + STOP_AND_WAIT;
    Row row = Row.ok(list + "rtt=0.1");
    assertThat(row.cell("class_name")).isEqualTo(List.of("bulk", "web"));
    assertThat(row.numbers("class_sojourn"))
        .containsExactly(new double[] {0.2, 0.08}, within(1e-6));
    assertThat(Row.of(list).hasStatus("invalid").message()).startsWith("rtt must be given");
    assertThat(Row.ok(flows("start,size,rtt/0,1,30/1,1,20") + "rtt=1").message())
        .contains("rtt has no effect", "milliseconds");
  }

  @Test
  void loadStretchesTheStarts() throws IOException {
    String list = flows("start,size/0,50000/0.013,50000") + "rtt=1ms; max_window=9; ";
    double alone =
        Row.ok(flows("start,size/0,50000") + "rtt=1ms; max_window=9").number("mean_sojourn");
    Row stretched = Row.ok(list + "load=0.01");
    assertThat(stretched.number("mean_sojourn")).isCloseTo(alone, within(1e-9));
    assertThat(stretched.number("utilization"))
        .isCloseTo(100_080 / 1e6 / (10 + alone), within(1e-9));
    Row crowded = Row.ok(list);
    // One takes at least 50 ms, and the link needs 100 ms for both.
    assertThat(crowded.number("mean_sojourn")).isGreaterThan((0.05 + 0.1 - 0.013) / 2);
    assertThat(crowded.message()).contains("overload", "hold for this list");
  }

  @Test
  void flowsThatDurationLeavesOutAreSaidToBeAndTheOthersRunToTheirEnd() throws IOException {
    String list = flows("start,size/0,999000/0.5,1000/3,1000") + STOP_AND_WAIT + "rtt=0.1; ";
    Row row = Row.ok(list + "duration=1");
    assertThat(row.number("mean_sojourn")).isCloseTo((100 + 0.2) / 2, within(1e-4));
    assertThat(row.message()).startsWith("1 of the 3 flows");
    assertThat(Row.ok(list + "warmup=0.2").number("mean_sojourn")).isCloseTo(0.2, within(1e-6));
    assertThat(Row.of(list + "warmup=4").hasStatus("invalid").message()).startsWith("warmup");
    assertThat(Row.of(LINK + "rtts=[1]").hasStatus("invalid").message()).startsWith("duration");
    assertThatThrownBy(() -> Row.of(list + "arrivals={type: poisson}"))
        .hasMessageContaining("arrivals");
  }

  @Test
  void aListBesideAPersistentFlowEndsAndItsRunsGiveIntervals() throws IOException {
    Row row =
        Row.ok(
            flows("start,size/0,1000/5.3,30000/9.1,200000")
                + "rtt=0.02; rtts=[0.02]; jitter=2ms; runs=4; queue=gittins; size_ranges=[9999]");
    assertThat(row.numbers("range_flows")).containsExactly(1, 2);
    assertThat(row.numbers("range_sojourn_ci")[1]).isPositive().isFinite();
    assertThat(row.number("goodput")).isBetween(8e5, 1e6);
  }

  @Test
  void drawnFlowsAreDividedBySizeOverAllRuns() {
    String point =
        LINK
            + STOP_AND_WAIT
            + "size={type: empirical, interpolation: step, points: [[1kB, 0.75], [9kB, 1]]};"
            + " arrival_rate=100; rtt=0.01; jitter=10ms; duration=41; warmup=1; runs=4; ";
    Row row = Row.ok(point + "size_ranges=[1kB]");
    // Each packet waits 5 ms on average.
    row.covers("range_sojourn", 0, 0.03);
    row.covers("range_sojourn", 1, 0.15);
    // The sum of two uniform waits passes 20 - sqrt(2) ms with a chance of 1%.
    row.covers("range_sojourn_p99", 0, 0.04 - Math.sqrt(2) / 1000);
    assertThat(row.numbers("range_flows"))
        .containsExactly(new double[] {12_000, 4000}, within(450.0));
    assertThat(Row.ok(point + "size_ranges=[1kB]; duration=9").numbers("range_sojourn_p99_ci")[1])
        .isInfinite();
    assertThat(Row.ok(point).cell("range_sojourn")).isNull();
  }

  /** The flow-level simulator sees the same bursts, and they multiply the mean several times. */
  @Test
  void burstyArrivalsComeNearTheFlowLevelSimulator() {
    String traffic =
        "capacity=1e6; size={type: deterministic, mean: 20kB}; load=0.5; arrivals={type: mmpp,"
            + " generator: [[-1, 1], [4, -4]], rates: [5, 105]}; ";
    String packets = LINK + traffic + "rtt=0.2ms; max_window=2; buffer=1e5; ";
    Row flowLevel = Row.ok("mg1; policy=ps; method=simulate; " + traffic);
    Row row = Row.ok(packets + "duration=850; warmup=50; runs=8");
    assertThat(flowLevel.number("mean_sojourn")).isGreaterThan(4 * 0.04);
    assertThat(row.number("mean_sojourn"))
        .isCloseTo(
            flowLevel.number("mean_sojourn"),
            within(row.number("mean_sojourn_ci") + flowLevel.number("mean_sojourn_ci")));
    assertThat(
            IntStream.of(30, 100)
                .mapToObj(seconds -> Row.ok(packets + "runs=2; duration=" + seconds).message()))
        .allMatch(message -> message.startsWith("duration is too short"));
  }

  @Test
  void aListWaitsForATransferThatStartsLongAfterIt() throws IOException {
    String list = flows("start,size/0,1000/1,1000") + "rtt=0.1; max_window=1; ";
    assertThat(Row.ok(list + "transfers=[{size: 1, rtt: 0.1, start: 300}]").number("transfer_time"))
        .isCloseTo(0.2, within(0.002));
    assertThat(Row.ok(list + "transfers=[{size: 1e12, rtt: 0.1}]").message())
        .contains("a transfer had not ended", "give duration");
    assertThat(
            Row.of(list + "transfers=[{size: 1, rtt: 0.1, start: 1e30}]")
                .hasStatus("invalid")
                .message())
        .startsWith("transfers must start within");
  }

  @Test
  void headersAreNoSurpriseWhereNoLoadWasNamed() throws IOException {
    String list = flows("start,size/0,100/0.37,100/1.013,100") + "rtt=0.1; tcp=cubic; ";
    assertThat(Row.ok(list).message()).isNull();
    assertThat(Row.ok(list + "load=0.1").message()).contains("0.204 and not 0.1");
    assertThat(Row.ok(list + "tcp=newreno").message()).contains("rounding sizes up");
  }

  /** In step, each wave of SYNs gets one bufferful through, and the waves come ever more rarely. */
  @Test
  void jitterDrawsApartTheFlowsThatLoseTheirSynsTogether() throws IOException {
    String list = flows("start,size" + "/0,100".repeat(5000)) + "rtt=0.02; tcp=cubic; ";
    assertThat(Row.ok(list + "jitter=30ms").number("mean_sojourn"))
        .isLessThan(Row.ok(list).number("mean_sojourn") / 20);
  }
}
