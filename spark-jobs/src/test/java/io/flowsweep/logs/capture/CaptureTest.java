package io.flowsweep.logs.capture;

import static io.flowsweep.logs.capture.Captures.ACK;
import static io.flowsweep.logs.capture.Captures.ETHERNET;
import static io.flowsweep.logs.capture.Captures.FIN;
import static io.flowsweep.logs.capture.Captures.RST;
import static io.flowsweep.logs.capture.Captures.SYN;
import static io.flowsweep.logs.capture.Captures.at;
import static io.flowsweep.logs.capture.Captures.block;
import static io.flowsweep.logs.capture.Captures.device;
import static io.flowsweep.logs.capture.Captures.down;
import static io.flowsweep.logs.capture.Captures.ethernet;
import static io.flowsweep.logs.capture.Captures.hex;
import static io.flowsweep.logs.capture.Captures.ipv4;
import static io.flowsweep.logs.capture.Captures.ipv6;
import static io.flowsweep.logs.capture.Captures.join;
import static io.flowsweep.logs.capture.Captures.packet;
import static io.flowsweep.logs.capture.Captures.pcap;
import static io.flowsweep.logs.capture.Captures.section;
import static io.flowsweep.logs.capture.Captures.tcp;
import static io.flowsweep.logs.capture.Captures.udp;
import static io.flowsweep.logs.capture.Captures.up;
import static java.nio.ByteOrder.BIG_ENDIAN;
import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static org.assertj.core.api.Assertions.assertThat;

import io.flowsweep.logs.flow.Finding;
import io.flowsweep.logs.flow.Reading;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CaptureTest {
  private static final String UP = " 10.0.0.1:40000>10.0.0.2:80";
  private static final String DOWN = " 10.0.0.2:80>10.0.0.1:40000";

  private static final Captures.Timed[] FETCH = {
    at(0.25, up(100, SYN, 0)), at(0.26, down(9000, SYN | ACK, 0)), at(0.27, up(101, ACK, 70)),
    at(0.28, down(9001, ACK, 1000)), at(0.29, down(11_001, ACK, 500)),
        at(0.5, down(9001, ACK, 1000)),
    at(0.6, down(11_501, FIN | ACK, 0)), at(0.7, up(171, FIN | ACK, 0))
  };

  private static Reading read(byte[]... files) throws IOException {
    return Reading.ofCaptures(1000, files);
  }

  @ParameterizedTest
  @CsvSource({"false,false,65535", "true,false,54", "false,true,96", "true,true,65535"})
  void resentAndUncapturedBytesCountOnceInEveryFormOfPcap(boolean big, boolean nano, int snap)
      throws IOException {
    Reading read = read(pcap(big ? BIG_ENDIAN : LITTLE_ENDIAN, nano, ETHERNET, snap, FETCH));
    assertThat(read.lines()).containsExactly("0.0 70" + UP, "0.0 2500" + DOWN);
    assertThat(read.firstTime()).isEqualTo("2024-01-01T00:00:00.25Z");
    assertThat(read.flows().get(1).durationNanos()).isEqualTo(250_000_000);
    assertThat(read.tally().leftOut()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "1, 000000000000 000000000000 8100 0005 0800",
    "1, 000000000000 000000000000 88a8 0005 8100 0006 0800",
    "1, 000000000000 000000000000 8847 00010040 00020140",
    "1, 000000000000 000000000000 8864 1100 0001 0080 0021",
    "113, 0000 0001 0006 0000000000000000 0800",
    "113, 0000 0001 0006 0000000000000000 8100 0005 0800",
    "276, 0800 0000 00000002 0001 00 06 0000000000000000",
    "0, 02000000",
    "108, 00000002",
    "101, ''",
    "228, ''",
    "9, ff03 0021",
    "104, 0f00 0800",
    "127, 00 00 0800 00000000 0801 0000 000000000000 000000000000 000000000000 0000 aaaa03 000000"
        + " 0800",
    "105, 8801 0000 000000000000 000000000000 000000000000 0000 0000 aaaa03 000000 0800",
    "192, 00 00 0800 01000000 000000000000 000000000000 0800"
  })
  void linkHeadersArePassed(int linkType, String header) throws IOException {
    byte[] padded = join(hex(header), ipv4(1, 2, 6, 0, tcp(40_000, 80, 1, ACK, 3)), new byte[6]);
    assertThat(read(pcap(LITTLE_ENDIAN, false, linkType, 999, at(0, padded))).lines())
        .containsExactly("0.0 3" + UP);
  }

  @Test
  void pcapngHasSectionsAndInterfacesWithClocksOfTheirOwn() throws IOException {
    Reading read = read(pcapng());
    assertThat(read.lines())
        .containsExactly(
            "0.0 10" + UP, "0.5 20 10.0.0.3:5>10.0.0.4:6", "1.75 30 2001:db8::1:7>2001:db8::2:8");
    assertThat(read.firstTime()).isEqualTo("2024-01-01T00:00:01Z");
    assertThat(read.tally().leftOut()).isEmpty();
  }

  private static byte[] pcapng() {
    return join(
        section(LITTLE_ENDIAN),
        device(LITTLE_ENDIAN, ETHERNET, 9),
        device(LITTLE_ENDIAN, 101, 0x8a),
        packet(LITTLE_ENDIAN, 1, 1536, ipv4(3, 4, 17, 0, udp(5, 6, 20))),
        block(LITTLE_ENDIAN, 5, ByteBuffer.allocate(12)),
        packet(LITTLE_ENDIAN, 0, 1_000_000_000, up(1, ACK, 10)),
        section(BIG_ENDIAN),
        device(BIG_ENDIAN, 229, 3),
        packet(BIG_ENDIAN, 0, 2750, ipv6(1, 2, 17, udp(7, 8, 30))));
  }

  @Test
  void aSpanPassesFourGigabytesAlsoAcrossFiles() throws IOException {
    Captures.Timed[] packets =
        IntStream.rangeClosed(0, 20)
            .mapToObj(i -> at(i, up(4_000_000_000L + i * 500_000_000L, ACK, 100)))
            .toArray(Captures.Timed[]::new);
    assertThat(read(pcap(packets)).sizes()).containsExactly(10_000_000_100L);
    assertThat(
            read(pcap(Arrays.copyOfRange(packets, 11, 21)), pcap(Arrays.copyOf(packets, 11)))
                .sizes())
        .containsExactly(10_000_000_100L);
  }

  @Test
  void reusedPortsGiveAnotherConnectionAndARepeatedSynDoesNot() throws IOException {
    Captures.Timed[] packets = {
      at(0, up(100, SYN, 0)),
      at(1, up(100, SYN, 0)),
      at(1.1, up(101, ACK, 10)),
      at(1.2, up(111, FIN | ACK, 0)),
      at(5, up(100, SYN, 0)),
      at(5.1, up(101, ACK, 20)),
      at(9, up(3_000_000_000L, SYN, 0)),
      at(9.1, up(3_000_000_001L, ACK, 30)),
      at(9.2, up(3_000_000_031L, RST, 12))
    };
    for (int cut = 0; cut < packets.length; cut++) {
      assertThat(
              read(
                      pcap(Arrays.copyOf(packets, cut)),
                      pcap(Arrays.copyOfRange(packets, cut, packets.length)))
                  .lines())
          .as("cut at %d", cut)
          .containsExactly("0.0 10" + UP, "5.0 20" + UP, "9.0 30" + UP);
    }
  }

  @Test
  void aFullTableOfConnectionsChangesNoFlow() throws IOException {
    List<Captures.Timed> packets = new ArrayList<>();
    for (Captures.Timed packet : FETCH) {
      packets.add(packet);
      packets.add(
          new Captures.Timed(
              packet.nanos() + 1000, ByteBuffer.wrap(ethernet(ipv4(3, 4, 17, 0, udp(5, 6, 10))))));
    }
    byte[] file = pcap(packets.toArray(Captures.Timed[]::new));
    assertThat(Reading.ofCaptures(1, file).flows()).isEqualTo(read(file).flows());
    assertThat(read(file).sizes()).containsExactly(70L, 2500L, 80L);
  }

  @Test
  void fragmentsCountOnceInAnyOrder() throws IOException {
    Reading read = read(fragments());
    assertThat(read.sizes()).containsExactly(3000L, 2000L, 3000L);
    assertThat(read.tally().leftOut())
        .containsExactly("1 fragmented packet whose first fragment is missing");
  }

  private static byte[] fragments() {
    byte[] datagram = Arrays.copyOf(udp(5, 6, 3000), 1480);
    byte[] segment = Arrays.copyOf(tcp(5, 6, 1, ACK, 2000), 1480);
    return pcap(
        LITTLE_ENDIAN,
        false,
        ETHERNET,
        80,
        at(0, ethernet(ipv4(1, 2, 17, 0x2000, datagram))),
        at(0, ethernet(ipv4(1, 2, 17, 185, new byte[1528]))),
        at(1, ethernet(ipv4(3, 4, 6, 185, new byte[540]))),
        at(1, ethernet(ipv4(3, 4, 6, 0x2000, segment))),
        at(2, ethernet(ipv6(1, 2, 0, join(hex("2c00 000000000000 1100 0001 00000009"), datagram)))),
        at(3, ethernet(ipv4(5, 6, 17, 185, new byte[100]))));
  }

  @Test
  void whatIcmpQuotesIsNoFlow() throws IOException {
    Reading read =
        read(
            pcap(
                at(
                    0,
                    ethernet(
                        ipv4(
                            2,
                            1,
                            1,
                            0,
                            join(hex("0303 0000 00000000"), ipv4(1, 2, 17, 0, udp(5, 6, 10)))))),
                at(1, join(new byte[12], hex("0806"), new byte[28]))));
    assertThat(read.flows()).isEmpty();
    assertThat(read.tally().leftOut())
        .containsExactly("1 packet without IP", "1 packet of neither TCP nor UDP");
  }

  @Test
  void aKeepAliveAddsNoByte() throws IOException {
    assertThat(
            read(pcap(
                    at(0, up(100, SYN, 0)),
                    at(1, up(100, ACK, 1)),
                    at(2, up(101, ACK, 5)),
                    at(60, up(105, ACK, 1))))
                .sizes())
        .containsExactly(5L);
  }

  @Test
  void fiveSilentMinutesEndAnExchangeOfDatagrams() throws IOException {
    byte[] datagram = ethernet(ipv4(1, 2, 17, 0, udp(5, 6, 10)));
    assertThat(read(pcap(at(0, datagram), at(299, datagram), at(600, datagram))).sizes())
        .containsExactly(20L, 10L);
  }

  @Test
  void aLengthBeyondTheFrameIsDamageAndAddsNothing() throws IOException {
    byte[] lying = up(11, ACK, 10);
    lying[16] = 0x70;
    Reading read = read(pcap(at(0, up(1, ACK, 10)), at(1, lying)));
    assertThat(read.sizes()).containsExactly(10L);
    assertThat(read.tally().count(Finding.BAD_PACKET)).isOne();
  }

  @Test
  void anImpossibleRecordEndsTheFileWithAReport() throws IOException {
    byte[] file = pcap(at(0, up(1, ACK, 10)), at(1, up(11, ACK, 10)));
    ByteBuffer.wrap(file).order(LITTLE_ENDIAN).putInt(24 + 16 + 64 + 8, 0x7ffffff0);
    Reading read = read(file);
    assertThat(read.sizes()).containsExactly(10L);
    assertThat(read.tally().example(Finding.BROKEN_FILE)).contains("byte 104");
  }

  @Test
  void aFileThatEndsInAnyPacketIsReported() throws IOException {
    byte[] file = pcap(at(0, up(1, ACK, 10)), at(1, up(11, ACK, 10)));
    for (int length = 105; length < file.length; length++) {
      Reading read = read(Arrays.copyOf(file, length));
      assertThat(read.sizes()).containsExactly(10L);
      assertThat(read.tally().count(Finding.CUT_PACKET)).isOne();
    }
  }

  @Test
  void anyBytesGiveSoundFlowsOrAReport() throws IOException {
    Random random = new Random(1);
    long damaged = 0;
    for (byte[] file :
        List.of(pcap(BIG_ENDIAN, true, ETHERNET, 60, FETCH), pcapng(), fragments())) {
      for (int i = 0; i < 3000; i++) {
        Reading read = Reading.ofCaptures(2, Reading.mutated(file, random));
        read.assertSound();
        damaged += read.tally().count(Finding.Kind.DAMAGED) + read.tally().count(Finding.Kind.LOST);
      }
    }
    assertThat(damaged).isGreaterThan(3000);
  }
}
