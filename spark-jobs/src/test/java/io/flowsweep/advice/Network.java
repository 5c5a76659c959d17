package io.flowsweep.advice;

import static java.util.Objects.requireNonNull;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.flowsweep.cli.Invocation;
import io.flowsweep.cli.Processes;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Stream;

/**
 * Three network namespaces in a row, joined only to each other. The router's {@code lan} leads to
 * {@code near}, and its {@code wan} to {@code far}.
 */
final class Network {
  private final Path folder;
  private final String prefix = "flowsweep-" + UUID.randomUUID() + "-";

  Network(Path folder) {
    this.folder = folder;
  }

  /** Skips the test where the namespaces cannot be had. */
  void create() throws Exception {
    Invocation probe =
        shell(
            """
            for tool in ip tc nft python3; do
              command -v $tool || { echo "$tool is missing" >&2; exit 1; }
            done
            for host in near router far; do ip netns add "$0$host"; done
            ip -n "$0router" link add lan type veth peer name eth netns "$0near"
            ip -n "$0router" link add wan type veth peer name eth netns "$0far"
            ip netns exec "$0router" sh -ec 'nft list tables
              ls /proc/sys/net/ipv6 /proc/sys/net/netfilter/nf_conntrack_acct'
            """);
    assumeTrue(
        probe.status() == 0, "needs root, network namespaces, IPv6 and nftables: " + probe.err());
    shell(
            """
            join() {
              ip netns exec "$0$1" sh -ec "echo 0 >/proc/sys/net/ipv6/conf/$2/accept_dad
                ip addr add 192.0.2.$3/30 dev $2
                ip addr add 2001:db8::$3/126 dev $2 nodad
                ip link set $2 up"
            }
            join router lan 1; join near eth 2; join router wan 5; join far eth 6
            for gateway in 192.0.2. 2001:db8::; do
              ip -n "$0near" route add default via ${gateway}1
              ip -n "$0far" route add default via ${gateway}5
            done
            ip netns exec "$0router" sh -ec 'cd /proc/sys/net
              echo 1 >ipv4/ip_forward; echo 1 >ipv6/conf/all/forwarding
              echo 0 >netfilter/nf_conntrack_acct'
            """)
        .succeeded();
    try (InputStream in = requireNonNull(Network.class.getResourceAsStream("traffic.py"))) {
      Files.copy(in, folder.resolve("traffic.py"));
    }
  }

  void remove() throws Exception {
    shell(
            """
            for host in near router far; do
              if [ -e "/run/netns/$0$host" ]; then ip netns delete "$0$host"; fi
            done
            """)
        .succeeded();
  }

  Invocation on(String host, String commands) throws Exception {
    return shell("ip netns exec \"$0$1\" sh -ec \"$2\"", host, commands);
  }

  String router(String commands) throws Exception {
    return on("router", commands).succeeded().out();
  }

  /** Runs a script on the router. */
  Invocation apply(String script, String arguments) throws Exception {
    Files.writeString(folder.resolve("apply.sh"), script);
    return on("router", "sh apply.sh " + arguments);
  }

  /** Runs a mode of traffic.py, towards {@code far}. */
  String send(String sender, int ipVersion, String mode) throws Exception {
    String address = ipVersion == 4 ? "192.0.2.6" : "2001:db8::6";
    return shell("python3 traffic.py \"$0$1\" \"$0far\" $2 $3", sender, address, mode)
        .succeeded()
        .out()
        .strip();
  }

  /** What a FIFO has sent, holds and has dropped. The bytes are those sent, as IP counts them. */
  record Counts(long sent, long waiting, long dropped, long bytes) {
    long offered() {
      return sent + waiting + dropped;
    }
  }

  /** Returns the counts of one of {@code wan}'s queues, of which the first is 0. */
  Counts queue(int index) throws Exception {
    for (JsonNode qdisc : new ObjectMapper().readTree(router("tc -s -j qdisc show dev wan"))) {
      if (qdisc.path("handle").asText().equals("f6" + (10 + index) + ":")) {
        long sent = qdisc.required("packets").asLong();
        return new Counts(
            sent,
            qdisc.required("qlen").asLong(),
            qdisc.required("drops").asLong(),
            qdisc.required("bytes").asLong() - 14 * sent);
      }
    }
    throw new AssertionError("wan has no queue " + index);
  }

  /** Returns all that the script could change on the router. */
  String state() throws Exception {
    return router(
        """
        tc qdisc show | sed 's/ refcnt [0-9]*//; s/ direct_packets_stat [0-9]*//' | sort
        tc class show dev wan | sort
        nft list ruleset
        cat /proc/sys/net/netfilter/nf_conntrack_acct
        """);
  }

  /** In the commands, {@code $0} is what the namespaces' names begin with. */
  private Invocation shell(String commands, String... arguments)
      throws IOException, InterruptedException {
    List<String> command =
        Stream.concat(Stream.of("sh", "-ec", commands, prefix), Stream.of(arguments)).toList();
    return Processes.run(folder, folder.resolve("last"), Map.of(), command);
  }
}
