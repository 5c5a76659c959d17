package io.flowsweep.cluster;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Stands on loopback before the S3 server, lists the requests, and can spoil or hold them. */
final class Gateway implements AutoCloseable {
  private static final Pattern REQUEST =
      Pattern.compile("((?:GET|PUT|HEAD|POST|DELETE) \\S+) HTTP/1.1");
  private static final String SLOW_DOWN =
      "<Error><Code>SlowDown</Code><Message>Please reduce your request rate.</Message></Error>";

  enum Fate {
    PASS,
    SLOW_DOWN,
    DROP
  }

  /** Decides, in its own time, on a request such as {@code GET /bucket/key}. */
  interface Rule {
    Fate apply(String request) throws InterruptedException;
  }

  final List<String> requests = new CopyOnWriteArrayList<>();
  volatile Rule rule = request -> Fate.PASS;

  private final ServerSocket door = new ServerSocket(0, 500, InetAddress.getLoopbackAddress());

  Gateway(int serverPort) throws IOException {
    inBackground(
        () -> {
          while (!door.isClosed()) {
            Socket client = door.accept();
            inBackground(() -> relay(client, serverPort));
          }
        });
  }

  String endpoint() {
    return "http://" + Site.LOOPBACK + ":" + door.getLocalPort();
  }

  /** The client sends a request only after the last answer, so each begins a read. */
  private void relay(Socket client, int serverPort) throws IOException, InterruptedException {
    try (client;
        Socket server = new Socket(InetAddress.getLoopbackAddress(), serverPort)) {
      client.setTcpNoDelay(true);
      server.setTcpNoDelay(true);
      inBackground(
          () -> {
            try (client) {
              server.getInputStream().transferTo(client.getOutputStream());
            }
          });
      InputStream in = client.getInputStream();
      byte[] bytes = new byte[1 << 16];
      for (int count = in.read(bytes); count > 0; count = in.read(bytes)) {
        Matcher head = REQUEST.matcher(new String(bytes, 0, count, ISO_8859_1));
        Fate fate =
            head.lookingAt() && requests.add(head.group(1)) ? rule.apply(head.group(1)) : Fate.PASS;
        if (fate == Fate.SLOW_DOWN) {
          String answer =
              "HTTP/1.1 503 Slow Down\r\nConnection: close\r\nContent-Length: %s\r\n\r\n%s";
          client
              .getOutputStream()
              .write(answer.formatted(SLOW_DOWN.length(), SLOW_DOWN).getBytes(ISO_8859_1));
          in.readAllBytes(); // Closing with a body unread would reset the connection.
        }
        if (fate != Fate.PASS) {
          return;
        }
        server.getOutputStream().write(bytes, 0, count);
      }
    }
  }

  private interface Work {
    void run() throws IOException, InterruptedException;
  }

  private static void inBackground(Work work) {
    Thread thread =
        new Thread(
            () -> {
              try {
                work.run();
              } catch (IOException | InterruptedException closed) {
                // One side has hung up, and the other is closed with it.
              }
            });
    thread.setDaemon(true);
    thread.start();
  }

  @Override
  public void close() throws IOException {
    door.close();
  }
}
