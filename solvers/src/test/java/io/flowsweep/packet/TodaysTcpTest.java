package io.flowsweep.packet;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.flowsweep.reference.Row;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Today's TCP and queues as a study sees them, against closed forms and published laws. */
class TodaysTcpTest {
  private static final double CAPACITY = 12.5e6;
  private static final double PAYLOAD_SHARE = 1448.0 / 1500;
  private static final String LINK =
      "tcp-link; capacity=100Mbps; buffer=250; tcp=cubic; jitter=0.1ms; duration=25; warmup=5; ";

  @ParameterizedTest
  @ValueSource(strings = {"reno", "cubic", "dctcp", "bbr"})
  void aSmallFlowTakesTwoRoundTripsAndSendsAShortPacket(String tcp) {
    Row row =
        Row.ok(
            LINK
                + "jitter=0; transfers=[{size: 100, rtt: 0.1, start: 6, tcp: "
                + tcp
                + "}]; tcp=newreno");
    assertThat(row.number("transfer_time"))
        .isCloseTo(0.2 + (3 * 52 + 152) * 1.2 / CAPACITY, within(1e-12));
    assertThat(row.number("utilization")).isCloseTo((52 + 152) / CAPACITY / 20, within(1e-12));
  }

  @Test
  void sizesLoadAndGoodputCountPayload() {
    assertThat(
            Row.ok(LINK + "transfers=[{size: 14480, rtt: 0.1}, {size: 14481, rtt: 0.1}]")
                .number("packets"))
        .isEqualTo(21);
    assertThat(Row.ok(LINK + "rtts=[10ms]").number("goodput"))
        .isCloseTo(CAPACITY * PAYLOAD_SHARE, withinPercentage(0.5));
    String classes = LINK + "rtt=2ms; load=0.5; runs=4; size={type: deterministic, mean: %s}";
    Row full = Row.ok(classes, 14_480);
    full.covers("utilization", 0, 0.5 * 15_052 / 14_480);
    assertThat(String.valueOf(full.message())).doesNotContain("offered load");
    assertThat(Row.ok(classes + "; duration=5.1", 208).message())
        .contains("a header on each packet", "0.75 and not 0.5");
  }

  /** RFC 9438's table 1 is for evenly spaced losses. Random ones leave longer runs of growth. */
  @ParameterizedTest
  @CsvSource({"cubic, 1e-4, 187", "cubic, 1e-5, 1054", "reno, 1e-3, 38.7", "reno, 1e-4, 122"})
  void theMeanWindowUnderRandomLossFollowsTheResponseFunction(
      String tcp, double loss, double window) {
    Row row =
        Row.ok(
            LINK
                + "capacity=10Gbps; buffer=1e6; rtts=[0.1]; max_window=2e4; tcp=%s; random_loss=%s;"
                + " warmup=200; duration=1400",
            tcp,
            loss);
    assertThat(row.number("goodput") * 0.1 / 1448).isBetween(0.95 * window, 1.35 * window);
    assertThat(row.number("loss_rate")).isCloseTo(loss, withinPercentage(25));
  }

  @Test
  void bbrFillsALossyLinkWithAShortQueueWhereCubicCannot() {
    String lossy = LINK + "rtts=[40ms]; random_loss=0.01; ";
    Row bbr = Row.ok(lossy + "tcp=bbr");
    assertThat(bbr.number("utilization")).isGreaterThan(0.9);
    assertThat(bbr.number("queue_delay")).isLessThan(0.005);
    assertThat(Row.ok(lossy).number("utilization")).isLessThan(0.1);
  }

  @Test
  void eachPersistentFlowMayHaveItsOwnTcp() {
    String pair =
        LINK + "rtts=[40ms, 40ms]; reverse_rtts=[40ms]; random_loss=0.01; max_window=100; ";
    double[] goodput = Row.ok(pair + "tcps=[reno, bbr]; reverse_tcps=[newreno]").numbers("goodput");
    assertThat(goodput[1]).isGreaterThan(4 * goodput[0]);
  }

  @ParameterizedTest
  @ValueSource(strings = {"newreno", "cubic", "bbr"})
  void weightsGiveTheirSharesWhateverTheRoundTrips(String tcp) {
    double[] goodput =
        Row.ok(LINK + "rtts=[1ms, 8ms, 4ms]; queue=drr; weights=[1, 3, 2]; tcp=" + tcp)
            .numbers("goodput");
    double total = Arrays.stream(goodput).sum();
    assertThat(Arrays.stream(goodput).map(each -> each / total).toArray())
        .containsExactly(new double[] {1 / 6.0, 3 / 6.0, 2 / 6.0}, within(0.02));
  }

  @Test
  void aClassKeepsItsWeightsShareAgainstAnyNumberOfFlows() {
    Row row =
        Row.ok(
            LINK
                + "classes=[{size: {type: deterministic, mean: 1MB}, load: 2, rtt: 2ms}];"
                + " rtts=[2ms]; queue=drr; weights=[1, 3]");
    assertThat(row.number("goodput"))
        .isCloseTo(0.75 * CAPACITY * PAYLOAD_SHARE, withinPercentage(2));
  }

  @Test
  void oneLevelOfPriorityIsDropTail() {
    String traffic =
        LINK + "size={type: exponential, mean: 300kB}; load=0.8; rtt=10ms; buffer=50; duration=9; ";
    assertThat(Row.ok(traffic + "queue=priority; thresholds=[]"))
        .isEqualTo(Row.ok(traffic + "queue=priority; threshold=0"))
        .isEqualTo(Row.ok(traffic + "queue=priority; thresholds=[Infinity]"))
        .isEqualTo(Row.ok(traffic));
  }

  @ParameterizedTest
  @ValueSource(strings = {"codel", "fq-codel", "red"})
  void marksTakeThePlaceOfDropsWithEcnOrDctcp(String queue) {
    String point =
        LINK + "rtts=[10ms, 20ms]; buffer=2000; red_min=30; red_max=600; queue=" + queue + "; ";
    Row plain = Row.ok(point);
    assertThat(plain.number("marks")).isZero();
    assertThat(plain.number("loss_rate")).isPositive();
    for (Row marked : List.of(Row.ok(point + "ecn=true"), Row.ok(point + "tcp=dctcp"))) {
      assertThat(marked.number("marks")).isPositive();
      assertThat(marked.number("loss_rate")).isZero();
      assertThat(marked.number("queue_delay")).isLessThan(0.02);
    }
  }

  /** At 1 Gb/s a burst is 64 kB, and the path holds 83 packets. */
  @Test
  void burstsThatPassTheMarkingThresholdCostThroughputAndARowWithoutThemSaysSo() {
    String point =
        LINK
            + "capacity=1Gbps; rtts=[1ms, 1ms]; tcp=dctcp; queue=ecn-step; jitter=20us; duration=1;"
            + " warmup=0.5; mark_threshold=20; ";
    Row smooth = Row.ok(point);
    assertThat(smooth.number("utilization")).isGreaterThan(0.99);
    assertThat(smooth.message()).contains("up to 43 at once");
    assertThat(Row.ok(point + "bursts=true").number("utilization")).isLessThan(0.9);
    assertThat(
            Stream.of("bursts=false", "mark_threshold=65")
                .map(change -> Row.ok(point + change).message()))
        .containsOnlyNulls();
  }

  /** The rule of thumb is a threshold over a seventh of what the path holds, here 83 packets. */
  @Test
  void dctcpFillsTheLinkAtAThresholdWhereRenoCannot() {
    String point = LINK + "rtts=[10ms]; queue=ecn-step; mark_threshold=20; ";
    assertThat(Row.ok(point + "tcp=dctcp").number("utilization")).isGreaterThan(0.99);
    assertThat(Row.ok(point + "tcp=reno").number("utilization")).isLessThan(0.93);
  }

  /** Each flow's turn comes once in a CoDel interval, and its resent packet is first in line. */
  @Test
  void aPacketThatIsDroppedAgainAndAgainDoesNotHoldUpItsFlowForEver() {
    String rtts = String.join(", ", Collections.nCopies(100, "20ms"));
    Row row =
        Row.ok(
            LINK
                + "capacity=10Mbps; buffer=1000; queue=fq-codel; jitter=2ms; warmup=20;"
                + " duration=100; rtts=["
                + rtts
                + "]");
    double share = CAPACITY / 10 * PAYLOAD_SHARE / 100;
    assertThat(Arrays.stream(row.numbers("goodput")).average().orElseThrow())
        .isCloseTo(share, withinPercentage(2));
    // Flows whose hashes collide share one turn.
    assertThat(Arrays.stream(row.numbers("goodput")).min().orElseThrow()).isGreaterThan(share / 4);
  }

  /** With no headers, the last packet still has the 40 bytes of a SYN. */
  @ParameterizedTest
  @CsvSource({"10, 8", "110, 1.63636", "150, 1.26667"})
  void theOfferedLoadCountsTheLeastSizeOfAPacket(int size, double factor) {
    String point =
        LINK
            + "capacity=1e5; packet_size=100; header_size=0; rtt=2ms; size={type: deterministic,"
            + " mean: %s}; load=%s";
    assertThat(Row.ok(point, size, 1.05 / factor).message())
        .contains("offers the bottleneck 1.05 times");
  }

  @Test
  void aThresholdThatCanDoNothingIsSaidTo() {
    String point = LINK + "rtts=[10ms]; duration=6; ";
    String step = point + "queue=ecn-step; buffer=20; mark_threshold=";
    assertThat(Row.ok(step + 20).number("marks")).isZero();
    assertThat(Row.ok(step + 19.5).message()).startsWith("no packet is marked");
    assertThat(Row.ok(step + 19).number("marks")).isPositive();
    assertThat(Row.ok(step + 19).message()).isNull();
    String both = point + "thresholds=[1MB]; threshold=10kB; queue=";
    assertThat(Row.ok(both + "priority").message()).startsWith("threshold has no effect");
    assertThat(Row.ok(both + "tlps").message()).isNull();
  }
}
