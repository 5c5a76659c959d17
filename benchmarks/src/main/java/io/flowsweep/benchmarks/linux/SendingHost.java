package io.flowsweep.benchmarks.linux;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetSocketAddress;
import java.net.StandardProtocolFamily;
import java.net.StandardSocketOptions;
import java.nio.ByteBuffer;
import java.nio.channels.SelectionKey;
import java.nio.channels.Selector;
import java.nio.channels.SocketChannel;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.locks.LockSupport;

/** Sends a list of flows, and prints the seconds from each one's start to the receiver's answer. */
final class SendingHost {
  private static final double PATIENCE = 120;

  private final List<Flow> flows;
  private final Selector selector = Selector.open();
  private final Queue<Sending> opened = new ConcurrentLinkedQueue<>();
  private final ByteBuffer zeros = ByteBuffer.allocateDirect(1 << 18);
  private final long origin = System.nanoTime();
  private final double[] took;
  private int ended;

  private static final class Sending {
    final int index;
    final SocketChannel channel;
    final double began;
    long left;

    Sending(int index, SocketChannel channel, double began, long size) {
      this.index = index;
      this.channel = channel;
      this.began = began;
      this.left = size;
    }
  }

  private SendingHost(List<Flow> flows) throws IOException {
    this.flows = flows;
    this.took = new double[flows.size()];
  }

  public static void main(String[] arguments) throws IOException {
    SendingHost host = new SendingHost(Flow.read(Path.of(arguments[0])));
    Thread starter = new Thread(host::startFlows);
    starter.setDaemon(true);
    starter.start();
    host.serve();
    Arrays.stream(host.took).forEach(System.out::println);
  }

  private double now() {
    return (double) (System.nanoTime() - origin) * 1e-9;
  }

  /** Has a thread of its own, since a selector waits only whole milliseconds. */
  private void startFlows() {
    for (int index = 0; index < flows.size(); index++) {
      Flow flow = flows.get(index);
      try {
        SocketChannel channel = SocketChannel.open(StandardProtocolFamily.INET);
        channel.setOption(StandardSocketOptions.TCP_NODELAY, true).configureBlocking(false);
        channel.bind(new InetSocketAddress(Testbed.SENDER, Flow.FIRST_PORT + index));
        while (now() < flow.start()) {
          LockSupport.parkNanos((long) ((flow.start() - now()) * 1e9));
        }
        Sending sending = new Sending(index, channel, now(), flow.size());
        channel.connect(ReceivingHost.ADDRESS);
        opened.add(sending);
        selector.wakeup();
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
  }

  private void serve() throws IOException {
    double deadline = flows.get(flows.size() - 1).start() + PATIENCE;
    while (ended < flows.size()) {
      if (now() > deadline) {
        throw new IOException((flows.size() - ended) + " flows did not end");
      }
      selector.select(1000);
      for (Sending each = opened.poll(); each != null; each = opened.poll()) {
        each.channel.register(selector, SelectionKey.OP_CONNECT, each);
      }
      for (SelectionKey key : selector.selectedKeys()) {
        advance(key, (Sending) key.attachment());
      }
      selector.selectedKeys().clear();
    }
  }

  private void advance(SelectionKey key, Sending flow) throws IOException {
    if (flow.left == 0) {
      took[flow.index] = now() - flow.began;
      ended++;
      flow.channel.close();
    } else if (flow.channel.finishConnect()) {
      flow.left -=
          flow.channel.write(zeros.clear().limit((int) Math.min(flow.left, zeros.capacity())));
      key.interestOps(flow.left > 0 ? SelectionKey.OP_WRITE : SelectionKey.OP_READ);
      if (flow.left == 0) {
        flow.channel.shutdownOutput();
      }
    }
  }
}
