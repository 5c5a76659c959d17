package io.flowsweep.benchmarks.linux;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.StandardProtocolFamily;
import java.net.StandardSocketOptions;
import java.nio.ByteBuffer;
import java.nio.channels.DatagramChannel;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.locks.LockSupport;

/**
 * Gives the path its round trip, on kernels without netem too. The receiver's packets come to it
 * wrapped in VXLAN, and it hands each to the router after a fixed time. It prints a line once it
 * listens.
 */
final class DelayRelay {
  private final long delay;
  private final DatagramChannel in = DatagramChannel.open(StandardProtocolFamily.INET);
  private final DatagramChannel out = DatagramChannel.open(StandardProtocolFamily.INET);
  private final BlockingQueue<Held> held = new LinkedBlockingQueue<>();

  private record Held(long due, ByteBuffer frame) {}

  private interface Step {
    void take() throws IOException, InterruptedException;
  }

  private DelayRelay(double seconds) throws IOException {
    this.delay = Math.round(seconds * 1e9);
    in.setOption(StandardSocketOptions.SO_RCVBUF, 1 << 22)
        .bind(new InetSocketAddress(Testbed.ROUTER, Testbed.RELAY_PORT));
    out.connect(new InetSocketAddress(InetAddress.getLoopbackAddress(), Testbed.VXLAN_PORT));
  }

  /** Takes the delay in seconds. */
  public static void main(String[] arguments) throws IOException {
    DelayRelay relay = new DelayRelay(Double.parseDouble(arguments[0]));
    repeat(relay::hold);
    repeat(relay::release);
    System.out.println("listening");
  }

  private void hold() throws IOException {
    ByteBuffer frame = ByteBuffer.allocate(256);
    in.receive(frame);
    held.add(new Held(System.nanoTime() + delay, frame.flip()));
  }

  private void release() throws IOException, InterruptedException {
    Held next = held.take();
    while (next.due() - System.nanoTime() > 0) {
      LockSupport.parkNanos(next.due() - System.nanoTime());
    }
    out.write(next.frame());
  }

  private static void repeat(Step step) {
    Thread thread =
        new Thread(
            () -> {
              try {
                while (true) {
                  step.take();
                }
              } catch (IOException | InterruptedException e) {
                throw new IllegalStateException("the relay has stopped", e);
              }
            });

    thread.start();
  }
}
