package io.flowsweep.benchmarks.linux;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A sender, a router and a receiver, each in a namespace that lasts for one run. It needs root. */
public final class Testbed implements AutoCloseable {
  static final String SENDER = "198.18.0.2";
  static final String ROUTER = "198.18.1.1";
  static final String RECEIVER = "198.18.1.2";
  static final int VXLAN_PORT = 4789;
  static final int RELAY_PORT = 4790;

  /** Flows that are not counted come first, so that the hosts' code is compiled. */
  private static final int WARM_UP_FLOWS = 400;

  private static final double WARM_UP_SECONDS = 1.5;
  private static final List<String> ROLES = List.of("sender", "router", "receiver");

  private final String prefix = "flowsweep" + ProcessHandle.current().pid();
  private final List<Process> hosts = new CopyOnWriteArrayList<>();
  private final Thread onExit = new Thread(this::remove);

  /** The link's bits a second count Ethernet's header. Each level has a FIFO of {@code buffer}. */
  public record Link(
      long bitsPerSecond, double rtt, int buffer, String tcp, List<Long> thresholds) {}

  private Testbed() {
    Runtime.getRuntime().addShutdownHook(onExit);
  }

  /** Returns each flow's completion time. */
  public static double[] run(List<Flow> flows, Link link) throws IOException {
    return run(flows, link, queues(link));
  }

  /** Does the same with the queues that a script sets up, which takes the interface's name. */
  public static double[] run(List<Flow> flows, Link link, Path script) throws IOException {
    return run(flows, link, "sh '" + script + "' right");
  }

  private static double[] run(List<Flow> flows, Link link, String queues) throws IOException {
    if (WARM_UP_FLOWS + flows.size() > Flow.MOST) {
      throw new IOException("the testbed has ports for " + (Flow.MOST - WARM_UP_FLOWS) + " flows");
    }
    Path list = Files.createTempFile("flows", ".csv");
    try (Testbed testbed = new Testbed()) {
      Flow.write(
          Stream.concat(
                  IntStream.range(0, WARM_UP_FLOWS)
                      .mapToObj(i -> new Flow(0.8 * i / WARM_UP_FLOWS, 3000)),
                  flows.stream().map(flow -> new Flow(WARM_UP_SECONDS + flow.start(), flow.size())))
              .toList(),
          list);
      testbed.build(link, queues);
      awaitListening(testbed.start("router", DelayRelay.class, link.rtt()));
      awaitListening(testbed.start("receiver", ReceivingHost.class, list));
      return output(testbed.start("sender", SendingHost.class, list))
          .lines()
          .skip(WARM_UP_FLOWS)
          .mapToDouble(Double::parseDouble)
          .toArray();
    } finally {
      Files.delete(list);
    }
  }

  private static void awaitListening(Process host) throws IOException {
    if (host.inputReader(UTF_8).readLine() == null) {
      throw new IOException("a host of the testbed did not start");
    }
  }

  private void build(Link link, String queues) throws IOException {
    for (String role : ROLES) {
      output(
          new ProcessBuilder("ip", "netns", "add", prefix + role)
              .redirectErrorStream(true)
              .start());
      shell(
          role, "ip link set lo up; echo 0 | tee /proc/sys/net/ipv4/conf/{all,default}/rp_filter");
    }
    shell(
        "router",
        """
        ip link add left type veth peer name wire netns %1$ssender
        ip link add right type veth peer name wire netns %1$sreceiver
        ip link add delayed address 02:00:00:00:00:01 type vxlan id 1 dstport %2$s nolearning
        ip address add 198.18.0.1/24 dev left
        ip address add %3$s/24 dev right
        ip address add 198.18.2.1/24 dev delayed
        for device in left right delayed; do ip link set $device up; done
        echo 1 > /proc/sys/net/ipv4/ip_forward
        """
                .formatted(prefix, VXLAN_PORT, ROUTER)
            + queues);
    shell(
        "sender",
        """
        ip address add %s/24 dev wire
        ip link set wire up
        ethtool --offload wire tso off gso off
        ip route add %s via 198.18.0.1 congctl %s
        echo 1 > /proc/sys/net/ipv4/tcp_no_metrics_save
        """
            .formatted(SENDER, RECEIVER, link.tcp()));
    shell(
        "receiver",
        """
        ip address add %1$s/24 dev wire
        ip link set wire up
        ip link add delayed up type vxlan id 1 dstport %2$s nolearning
        ethtool --offload delayed tx off
        bridge fdb append 00:00:00:00:00:00 dev delayed dst %5$s port %3$s
        ip address add 198.18.2.2/24 dev delayed
        ip neighbour add 198.18.2.1 lladdr 02:00:00:00:00:01 dev delayed
        ip route add %4$s via 198.18.2.1 src %1$s
        """
            .formatted(RECEIVER, VXLAN_PORT, RELAY_PORT, SENDER, ROUTER));
  }

  /** Every level borrows from one shaped class, which lends to the highest that has a packet. */
  private static String queues(Link link) {
    List<String> lines = new ArrayList<>();
    lines.add("tc qdisc add dev right root handle 1: htb default 2");
    lines.add(
        "tc class add dev right parent 1: classid 1:1 htb rate %sbit burst 4k cburst 4k quantum 1514"
            .formatted(link.bitsPerSecond()));
    lines.add("echo 1 > /proc/sys/net/netfilter/nf_conntrack_acct");
    lines.add(
        "nft 'add table ip ages; add chain ip ages file { type filter hook forward priority 0; }'");
    for (int level = 0; level <= link.thresholds().size(); level++) {
      String id = "1:" + (2 + level);
      lines.add(
          "tc class add dev right parent 1:1 classid %s htb rate 8bit burst 1 ceil 100gbit cburst 1m quantum 1514 prio %s"
              .formatted(id, level));
      lines.add("tc qdisc add dev right parent %s pfifo limit %s".formatted(id, link.buffer()));
      if (level > 0) {
        lines.add(
            "nft add rule ip ages file oifname right ct original bytes gt %s meta priority set %s"
                .formatted(link.thresholds().get(level - 1), id));
      }
    }
    return String.join("\n", lines);
  }

  private void shell(String role, String script) throws IOException {
    output(inside(role, "bash", "-ec", script).start());
  }

  private Process start(String role, Class<?> main, Object argument) throws IOException {
    Process host =
        inside(
                role,
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-XX:+UseSerialGC",
                "-Xmn512m",
                "-Xmx1g",
                "-cp",
                System.getProperty("java.class.path"),
                main.getName(),
                argument.toString())
            .start();
    hosts.add(host);
    return host;
  }

  private ProcessBuilder inside(String role, String... command) {
    return new ProcessBuilder(
            Stream.concat(Stream.of("ip", "netns", "exec", prefix + role), Stream.of(command))
                .toList())
        .redirectError(ProcessBuilder.Redirect.INHERIT);
  }

  private static String output(Process process) throws IOException {
    String text = new String(process.getInputStream().readAllBytes(), UTF_8);
    if (process.onExit().join().exitValue() != 0) {
      throw new IOException("a step of the testbed failed. " + text);
    }
    return text;
  }

  private void remove() {
    hosts.forEach(host -> host.destroyForcibly().onExit().join());
    for (String role : ROLES) {
      try {
        new ProcessBuilder("ip", "netns", "delete", prefix + role).start().onExit().join();
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
  }

  @Override
  public void close() {
    remove();
    Runtime.getRuntime().removeShutdownHook(onExit);
  }
}
