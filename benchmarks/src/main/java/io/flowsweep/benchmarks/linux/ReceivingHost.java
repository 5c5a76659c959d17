package io.flowsweep.benchmarks.linux;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.StandardProtocolFamily;
import java.net.StandardSocketOptions;
import java.nio.ByteBuffer;
import java.nio.channels.SelectionKey;
import java.nio.channels.Selector;
import java.nio.channels.ServerSocketChannel;
import java.nio.channels.SocketChannel;
import java.nio.file.Path;

/**
 * Takes the flows of a list, and answers each one's last byte with a reset, which goes the way of
 * the last ACK. It prints a line once it listens.
 */
final class ReceivingHost {
  static final InetSocketAddress ADDRESS = new InetSocketAddress(Testbed.RECEIVER, 5001);

  private ReceivingHost() {}

  public static void main(String[] arguments) throws IOException {
    long[] left = Flow.read(Path.of(arguments[0])).stream().mapToLong(Flow::size).toArray();
    ByteBuffer sink = ByteBuffer.allocateDirect(1 << 18);

    try (Selector selector = Selector.open();
        ServerSocketChannel listener =
            ServerSocketChannel.open(StandardProtocolFamily.INET).bind(ADDRESS, 4096)) {
      listener.configureBlocking(false).register(selector, SelectionKey.OP_ACCEPT);
      System.out.println("listening");
      while (selector.select() >= 0) {
        for (SelectionKey key : selector.selectedKeys()) {
          if (key.channel() instanceof SocketChannel flow) {
            int index = flow.socket().getPort() - Flow.FIRST_PORT;
            left[index] -= flow.read(sink.clear());
            if (left[index] == 0) {
              flow.setOption(StandardSocketOptions.SO_LINGER, 0).close();
            }
          } else {
            listener.accept().configureBlocking(false).register(selector, SelectionKey.OP_READ);
          }
        }
        selector.selectedKeys().clear();
      }
    }
  }
}
