package io.flowsweep.packet;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.flowsweep.packet.network.Dumbbell;
import io.flowsweep.packet.network.DumbbellConfig;
import io.flowsweep.packet.network.FlowLog;
import io.flowsweep.packet.queue.DropTailQueue;
import io.flowsweep.packet.tcp.Tcp;
import io.flowsweep.packet.tcp.TcpOptions;
import io.flowsweep.reference.Row;
import io.flowsweep.simulation.arrivals.RandomStreams;
import io.flowsweep.text.Spelling;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/**
 * The model as a study sees it.
 *
 * <p>The outside values are in reference/packets.jsonl, for NewReno, and reference/tcp-today.jsonl.
 * Where a tolerance in the first would let a starved flow pass, each flow must also get half the
 * least goodput that ns-2.35 gave in six seeds.
 */
class TcpLinkTest {

  private static final String LINK = "capacity=1e6; buffer=20; duration=20; ";

  private static Row ok(String arguments) {
    return Row.ok("tcp-link; " + LINK + arguments);
  }

  @Test
  void onePacketTakesTwoRoundTripsAndItsSendingTimes() {
    double perByte = 1 / 1e6 + 2 / 1e7;
    Row result = ok("transfers=[{size: 1, rtt: 0.1, start: 3}]");
    assertThat(result.number("transfer_time")).isCloseTo(0.2 + 1120 * perByte, within(1e-12));
    assertThat(result.number("utilization")).isCloseTo(1040 / 2e7, within(1e-12));
    assertThat(result.number("packets")).isOne();
  }

  /** Five SYNs ahead of it fill the link and its buffer. The time is that of ns-2.35. */
  @Test
  void aFlowWhoseSynIsLostHasNoSlowStart() {
    String crowd =
        IntStream.range(0, 5)
            .mapToObj(i -> "{size: 1kB, rtt: 0.1, start: " + i + "e-6}, ")
            .collect(Collectors.joining());
    Row result =
        ok(
            "capacity=10Mbps; buffer=3; transfers=["
                + crowd
                + "{size: 6kB, rtt: 0.1, start: 2e-5}]");
    assertThat((Double) ((List<?>) result.cell("transfer_time")).get(5))
        .isCloseTo(3.5048544, within(1e-6));
  }

  /** In floating point, 1.1 × 100 is 110.00000000000001. */
  @Test
  void aRoundingErrorAddsNoPacket() {
    String transfer = "max_window=10; transfers=[{rtt: 10ms, size: ";
    assertThat(ok(transfer + 1.1 * 1e5 + "}]").number("packets")).isEqualTo(110);
    assertThat(ok(transfer + "110000.001}]").number("packets")).isEqualTo(111);
    String traffic = "size={type: exponential, mean: 200kB}; load=0.9; rtt=10ms; buffer=500; ";
    assertThat(ok(traffic + "queue=tlps; threshold=" + 1.1 * 1e5))
        .isEqualTo(ok(traffic + "queue=tlps; threshold=110kB"));
    assertThat(ok(traffic + "queue=markmax-b; mark_threshold=" + 1.1 * 100))
        .isEqualTo(ok(traffic + "queue=markmax-b; mark_threshold=110"));
  }

  @Test
  void redWithNoProbabilityIsDropTailBelowItsUpperThreshold() {
    assertThat(ok("rtts=[10ms]; queue=red; red_min=1; red_max=21; red_probability=0"))
        .isEqualTo(ok("rtts=[10ms]"));
  }

  /** Thirty packets circle in 30 ms, of which 11.248 ms are not spent waiting. */
  @Test
  void aWindowLimitedFlowQueuesWhatThePipeDoesNotHold() {
    Row result = ok("rtts=[10ms]; max_window=30; buffer=50; warmup=5");
    assertThat(result.number("mean_queue")).isCloseTo(30 - 11.248, within(1e-3));
    assertThat(result.number("queue_delay")).isCloseTo(0.018752, within(1e-6));
    assertThat(result.number("goodput")).isCloseTo(1e6, within(100.0));
    assertThat(result.number("utilization")).isOne();
  }

  @Test
  void aBackwardFlowAloneDoesAsAForwardOne() {
    for (int buffer : List.of(0, 1, 7, 40)) {
      String common = "jitter=1ms; warmup=2; buffer=" + buffer;
      Row forward = ok(common + "; rtts=[30ms]");
      Row backward = ok(common + "; reverse_rtts=[30ms]");
      assertThat(backward.cell("reverse_goodput")).isEqualTo(forward.cell("goodput"));
      assertThat(backward.cell("packets")).isEqualTo(forward.cell("packets"));
    }
  }

  /** A round trip of 0 leaves no time to run ahead in, and this transfer never starts. */
  @Test
  void runningAheadChangesNothing() {
    String mixed =
        "rtts=[20ms, 70ms]; reverse_rtts=[33ms]; jitter=2ms; size={type: exponential, mean: 9kB};"
            + " load=0.3; rtt=41ms; transfers=[{size: 1, start: 99, rtt: ";
    for (Tcp tcp : Tcp.values()) {
      String point = "queue=codel; tcp=" + Spelling.label(tcp) + "; " + mixed;
      assertThat(ok(point + "0}]")).isEqualTo(ok(point + "1}]"));
    }
  }

  @Test
  void oneSeedGivesOneResultAndAnotherSeedAnother() {
    for (String queue :
        List.of("droptail", "red", "markmax-b", "markmax-t", "las", "tlps", "gittins")) {
      String point =
          "rtts=[20ms]; reverse_rtts=[50ms]; size={type: lomax, shape: 2, mean: 9kB}; load=0.4;"
              + " rtt=30ms; jitter=1ms; red_min=3; red_max=9; mark_threshold=10; threshold=5kB;"
              + " runs=2; queue="
              + queue;
      assertThat(ok(point)).isEqualTo(ok(point)).isNotEqualTo(ok(point + "; seed=2"));
    }
  }

  @Test
  void tlpsWithAThresholdAtEitherEndIsDropTail() {
    String traffic = "size={type: exponential, mean: 30kB}; load=0.8; rtt=10ms; jitter=1ms; ";
    assertThat(ok(traffic + "queue=tlps; threshold=0"))
        .isEqualTo(ok(traffic + "queue=tlps; threshold=Infinity"))
        .isEqualTo(ok(traffic));
  }

  /** A window of two fills this link, and the buffer drops nothing. */
  @Test
  void largeFlowsOnShortRoundTripsComeNearTheFormulasAndRankTheSame() {
    String traffic =
        "capacity=1e6; load=0.6; classes=[{size: {type: exponential, mean: 40kB}, load: 1},"
            + " {size: {type: hyperexp2, mean: 200kB, scv: 4}, load: 2}]; ";
    List<Double> solved = new ArrayList<>();
    List<Double> measured = new ArrayList<>();
    for (List<String> pair :
        List.of(
            List.of("mg1", "policy=gittins", "queue=gittins"),
            List.of("mg1", "policy=las", "queue=las"),
            List.of("tlps", "threshold=200kB", "queue=tlps; threshold=200kB"),
            List.of("mg1", "policy=ps", "queue=droptail"))) {
      solved.add(Row.of(pair.get(0) + "; " + traffic + pair.get(1)).number("mean_sojourn"));
      measured.add(
          ok(traffic + "rtt=0.2ms; max_window=2; buffer=1e5; duration=20000; " + pair.get(2))
              .number("mean_sojourn"));
      assertThat(measured.get(measured.size() - 1))
          .as("%s", pair)
          .isCloseTo(solved.get(solved.size() - 1), withinPercentage(8));
    }
    assertThat(solved).isSorted();
    assertThat(measured).isSorted();
  }

  @Test
  void whatWasNotMeasuredIsNullAndWhatDidNotEndIsSaid() {
    Row result = ok("transfers=[{size: 1GB, rtt: 10ms}]");
    Stream.of("goodput", "jain", "mean_sojourn", "class_sojourn", "utilization_ci")
        .forEach(output -> assertThat(result.cells()).containsEntry(output, null));
    assertThat((List<?>) result.cell("transfer_time")).singleElement().isNull();
    assertThat(result.message()).contains("did not end");
    assertThat(ok("size={type: exponential, mean: 9kB}; load=2; rtt=10ms").message())
        .contains("overload: load 2 ");
  }

  @Test
  void aParameterOutsideItsDomainIsInvalidByName() {
    assertInvalid("", "rtts");
    assertInvalid("rtts=[]", "rtts");
    assertInvalid("size={type: exponential, mean: 1}; load=0; rtt=1", "load");
    assertInvalid("size={type: exponential, mean: 1}; load=1", "rtt");
    assertInvalid("size={type: exponential, mean: 1}; load=1e30; rtt=1", "duration");
    assertInvalid("transfers=[{size: -1, rtt: 1}]", "transfers.0: size");
    assertInvalid("rtts=[1]; queue=red; red_min=5", "red_max");
    assertInvalid("rtts=[1]; queue=tlps", "threshold");
    assertInvalid("rtts=[1]; queue=priority", "thresholds");
    assertInvalid("rtts=[1]; queue=drr", "weights");
    assertInvalid("rtts=[1]; queue=ecn-step", "mark_threshold");
    assertInvalid("rtts=[1]; queue=markmax-b", "mark_threshold");
    assertInvalid("rtts=[1ms]; capacity=1e9; buffer=2e9", "max_window");
    for (String fault :
        List.of(
            "capacity=0",
            "capacity=1e300",
            "access_capacity=0",
            "packet_size=40",
            "buffer=-1",
            "reverse_buffer=-1",
            "duration=0",
            "duration=1e15",
            "warmup=20",
            "runs=0",
            "jitter=-1",
            "max_window=0",
            "rtts=[-1]",
            "reverse_rtts=[Infinity]",
            "load=0.5",
            "arrivals={type: poisson}",
            "method=solve",
            "red_min=9; red_max=9",
            "red_probability=2",
            "red_weight=0",
            "mark_low=11; mark_threshold=10",
            "mark_high=9; mark_threshold=10",
            "mark_tail=0",
            "threshold=-1",
            "thresholds=[-1]",
            "thresholds=[2, 1]",
            "weights=[0]",
            "weights=[1, 1]; queue=drr",
            "codel_target=0",
            "codel_interval=0",
            "random_loss=1",
            "header_size=-1",
            "header_size=1500; tcp=cubic",
            "tcps=[bbr, bbr]",
            "reverse_tcps=[bbr]")) {
      assertInvalid("rtts=[1]; " + fault, fault.substring(0, fault.indexOf('=')));
    }
  }

  private static void assertInvalid(String arguments, String name) {
    Row result = Row.of("tcp-link; " + LINK + arguments);
    assertThat(result.cell("status")).as(arguments).isEqualTo("invalid");
    assertThat(result.message()).as(arguments).startsWith(name);
  }

  @Test
  void anInterruptEndsARun() {
    DumbbellConfig endless =
        new DumbbellConfig(
            new DumbbellConfig.Links(1e6, 1e7, 1000, 52, 10),
            new TcpOptions(100, false, 0, false, null),
            new DumbbellConfig.Flows(
                List.of(new DumbbellConfig.HostPair(0.1, Tcp.NEWRENO)), List.of(), List.of(), null),
            new DumbbellConfig.Window(0, 1e4));
    Thread.currentThread().interrupt();
    try {
      assertThatThrownBy(
              () ->
                  Dumbbell.run(
                      endless,
                      (port, random) -> new DropTailQueue(port, 10),
                      new RandomStreams(1),
                      Dumbbell.Awaited.NONE,
                      FlowLog.NONE))
          .isInstanceOf(CancellationException.class);
    } finally {
      Thread.interrupted();
    }
  }
}
