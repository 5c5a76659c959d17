package io.flowsweep.advice;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.flowsweep.cli.Invocation;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Runs the script on a router of its own. It counts packets and bytes, and times nothing.
 *
 * <p>Its three network namespaces reach nothing else. It needs root, iproute2, nftables and Python,
 * and is skipped without them. The warning on flow offloading is tested with a stand-in for {@code
 * nft}.
 */
@Tag("slow")
@EnabledOnOs(OS.LINUX)
class TcScriptOnLinuxTest {
  private static final String ACCT = "/proc/sys/net/netfilter/nf_conntrack_acct";
  private static final TcScript FAST = new TcScript(12.5e6, 250);
  private static final String THRESHOLD = FAST.priority(List.of(10_000.0));
  private static final String WEIGHTS = FAST.weighted(List.of(3.0, 1.0), List.of(new Dscp(46)));

  private final Path folder;
  private final Network network;

  TcScriptOnLinuxTest(@TempDir Path folder) {
    this.folder = folder;
    this.network = new Network(folder);
  }

  @BeforeEach
  void create() throws Exception {
    network.create();
  }

  @AfterEach
  void remove() throws Exception {
    network.remove();
  }

  @ParameterizedTest
  @ValueSource(ints = {4, 6})
  void aFlowMovesDownAtTheRightByteWhoeverOpenedIt(int ip) throws Exception {
    for (String sender : List.of("near", "router")) {
      for (String opener : List.of("sender", "receiver")) {
        // Of packets of 1000 bytes, the 10th is not over the first, and the 20th is over the
        // second.
        apply(FAST.priority(List.of(10_000.0, 19_999.0)), "wan");
        network.send(sender, ip, "udp " + opener + " 30");
        assertThat(List.of(network.queue(1).offered(), network.queue(2).offered()))
            .as("from %s, opened by the %s", sender, opener)
            .containsExactly(9L, 11L);
      }
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {4, 6})
  void uploadsAndDownloadsMoveDownWithinAPacketOfTheThreshold(int ip) throws Exception {
    network.on("near", "ip link set eth gso_max_segs 1").succeeded();
    for (String opener : List.of("sender", "receiver")) {
      apply(FAST.priority(List.of(0.0, 100_000.0)), "wan");
      network.send("near", ip, "tcp " + opener + " 200000");
      assertThat(network.queue(1).bytes()).as(opener).isBetween(98_501L, 100_000L);
      assertThat(network.queue(2).bytes()).as(opener).isGreaterThan(100_000);
    }
  }

  @Test
  void countsAndThresholdsPassFourGigabytes() throws Exception {
    network.router("ip link set wan mtu 65000");
    network.on("far", "ip link set eth mtu 65000").succeeded();
    apply(new TcScript(1000, 1).priority(List.of(1000 + 66_100 * 65_000.0)), "wan");
    network.send("router", 4, "flood 66107 65000 1");
    assertThat(network.queue(1).offered()).isEqualTo(7);
  }

  @Test
  void theBufferCountsThePacketsOfTheWireThoughTheyCameMerged() throws Exception {
    apply(new TcScript(1000, 25).priority(List.of(1000.0)), "wan");
    network.send("near", 4, "flood 1 1500 40");
    Network.Counts lower = network.queue(1);
    assertThat(lower.offered()).isEqualTo(40);
    assertThat(lower.dropped()).isEqualTo(15);
  }

  @Test
  void aNewFlowOvertakesTheBacklogOfALargeOne() throws Exception {
    apply(new TcScript(250_000, 3000).priority(List.of(100_000.0)), "wan");
    // The large flow has 15 s of packets. Its first 66 are as urgent as the small flow's.
    String order = network.send("near", 4, "order 1100 0:2500:1500 0:1000:100");
    assertThat(order.chars().filter(flow -> flow == '1').count()).isEqualTo(1000);
    // Sharing equally would let some 70 through.
    String meanwhile = order.substring(order.indexOf('|') + 1).replaceAll("^0+|0+$", "");
    assertThat(meanwhile.replace("1", "")).hasSizeLessThan(5);
  }

  @ParameterizedTest
  @ValueSource(ints = {4, 6})
  void weightsGiveTheirSharesOfTheBytes(int ip) throws Exception {
    List<Dscp> marks = List.of(Dscp.parse("ef"), Dscp.parse("af21"), Dscp.parse("cs1"));
    apply(new TcScript(500_000, 5000).weighted(List.of(0.5, 0.3, 0.2), marks), "wan");
    // Each has over 7 s of packets at its share. The last has a DSCP that was not named.
    String order = network.send("near", ip, "order 600 46:3000:1486 18:4000:486 7:2000:986");
    double[] frames = {1500, 500, 1000};
    double[] bytes = new double[3];
    order
        .substring(order.indexOf('|') + 1)
        .chars()
        .forEach(flow -> bytes[flow - '0'] += frames[flow - '0']);
    double total = bytes[0] + bytes[1] + bytes[2];
    // A round is 7570 of about 490,000 bytes.
    assertThat(new double[] {bytes[0] / total, bytes[1] / total, bytes[2] / total})
        .containsExactly(new double[] {0.5, 0.3, 0.2}, within(0.015));
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1})
  void twiceIsHarmlessAndUndoLeavesWhatWasThere(int counting) throws Exception {
    network.router(
        """
        nft 'add table inet theirs; add chain inet theirs out { type filter hook output priority 0; }
          add rule inet theirs out tcp dport 23 drop; add table ip flowsweep'
        tc qdisc add dev wan ingress
        tc qdisc add dev lan root handle 7: pfifo limit 9
        echo %s >%s
        """
            .formatted(counting, ACCT));
    String before = network.state();
    apply(THRESHOLD, "wan");
    String once = network.state();
    assertThat(once).contains("root rate 100Mbit ceil 100Mbit", "dport 23").endsWith("\n1\n");
    for (String earlier : List.of(THRESHOLD, WEIGHTS)) {
      apply(earlier, "wan");
      apply(THRESHOLD, "wan");
      assertThat(network.state().lines())
          .containsExactlyInAnyOrderElementsOf(once.lines().toList());
    }
    for (int time = 0; time < 2; time++) {
      apply(THRESHOLD, "wan --undo");
      assertThat(network.state()).isEqualTo(before);
    }
  }

  @Test
  void bytesAreCountedUntilTheLastInterfaceIsUndoneEvenIfItHasGone() throws Exception {
    apply(THRESHOLD, "wan");
    apply(THRESHOLD, "lan");
    apply(THRESHOLD, "wan --undo");
    assertThat(network.router("cat " + ACCT + "; ip link delete lan")).isEqualTo("1\n");
    network.apply(THRESHOLD, "lan --undo").succeeded();
    assertThat(network.router("nft list ruleset; cat " + ACCT)).isEqualTo("0\n");
  }

  @Test
  void anothersRootQdiscIsNeitherReplacedNorUndone() throws Exception {
    network.router("tc qdisc add dev wan root handle 1: htb");
    String before = network.state();
    assertThat(network.apply(THRESHOLD, "wan").refusal())
        .contains("qdisc htb 1:", "tc qdisc del dev wan root");
    apply(THRESHOLD, "wan --undo");
    assertThat(network.state()).isEqualTo(before);
  }

  @Test
  void aFailureHalfWayLeavesNothing() throws Exception {
    String before = network.state();
    Invocation failed = withNft("[ \"$1\" != -f ] || exit 1");
    assertThat(failed.status()).isEqualTo(1);
    assertThat(failed.err()).contains("that failed");
    assertThat(network.state()).isEqualTo(before);
  }

  @Test
  void whatWouldDefeatTheQueuesIsSaid() throws Exception {
    assertThat(withNft("[ \"$2\" != flowtables ] || echo 'flowtable fast {'").succeeded().err())
        .contains("flow offloading");
    // A veth claims 10 Gb/s.
    assertThat(
            network.apply(new TcScript(1.25e9, 250).priority(List.of()), "wan").succeeded().err())
        .contains("runs at 10000 Mb/s");
  }

  @Test
  void anInterfaceIsFoundByAnyOfItsNamesAndAMistakeChangesNothing() throws Exception {
    network.router("ip link add 'a;b' type veth peer name wan-2.7");
    String before = network.state();
    assertThat(network.apply(THRESHOLD, "").refusal()).contains("usage");
    assertThat(network.apply(THRESHOLD, "wan --und").refusal()).contains("usage");
    assertThat(network.apply(THRESHOLD, "wam").refusal()).contains("no interface 'wam'");
    assertThat(network.apply(THRESHOLD, "'a;b'").refusal()).contains("only letters");
    apply(THRESHOLD, "wan-2.7");
    apply(THRESHOLD, "wan-2.7 --undo");
    assertThat(network.state()).isEqualTo(before);

    network.router("ip link property add dev wan altname uplink");
    apply(THRESHOLD, "uplink");
    network.send("near", 4, "udp sender 12");
    assertThat(network.queue(1).offered()).isEqualTo(2);
  }

  /** Applies a script, which must have nothing to say. */
  private void apply(String script, String arguments) throws Exception {
    assertThat(network.apply(script, arguments).succeeded().err()).isEmpty();
  }

  /** Applies a threshold with an nft that first runs a line of ours. */
  private Invocation withNft(String line) throws Exception {
    Path nft = Files.createDirectory(folder.resolve("bin")).resolve("nft");
    Files.writeString(nft, "#!/bin/sh\n" + line + "\nPATH=${PATH#*:} exec nft \"$@\"\n");
    Files.writeString(folder.resolve("apply.sh"), THRESHOLD);
    return network.on("router", "chmod +x bin/nft; PATH=$PWD/bin:$PATH sh apply.sh wan");
  }
}
