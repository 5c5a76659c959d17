package io.flowsweep.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedOutputStream;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;

/** Made-up logs to import. Each writer returns the number of flows that its file holds. */
final class ImportLogs {
  private static final long EPOCH_SECONDS = 1_704_067_200;
  private static final int SEGMENT_BYTES = 1448;
  private static final int HEADER_BYTES = 54;
  private static final int AT_ONCE = 200;
  private static final int FIN = 0x11;
  private static final int SYN = 0x02;
  private static final int ACK = 0x10;

  private final SplittableRandom random = new SplittableRandom(1);
  private final ByteBuffer record = ByteBuffer.allocate(16 + HEADER_BYTES + SEGMENT_BYTES);
  private final OutputStream out;
  private long micros = EPOCH_SECONDS * 1_000_000;
  private long written;
  private boolean headersOnly;

  private ImportLogs(Path file) throws IOException {
    out = new BufferedOutputStream(Files.newOutputStream(file), 1 << 20);
    random.nextBytes(record.array());
  }

  /** Pareto, of shape 1.2 and a mean near 50 kB. */
  private int size() {
    return (int) Math.min(1e8, 10_000 * Math.pow(1 - random.nextDouble(), -1 / 1.2));
  }

  /** A request and its response, of which every second segment is acknowledged. */
  private final class Download {
    private final int number;
    private final int size = size();
    private int sent;

    Download(int number) throws IOException {
      this.number = number;
      packet(number, true, 0, 0, SYN, 0);
      packet(number, false, 0, 1, SYN | ACK, 0);
      packet(number, true, 1, 1, ACK, 400);
      segment();
    }

    private void segment() throws IOException {
      int bytes = Math.min(SEGMENT_BYTES, size - sent);
      packet(number, false, 1 + sent, 401, sent + bytes == size ? FIN : ACK, bytes);
      sent += bytes;
    }

    boolean goesOn() throws IOException {
      for (int i = 0; i < 2 && sent < size; i++) {
        segment();
      }
      packet(number, true, 401, 1 + sent, sent == size ? FIN : ACK, 0);
      return sent < size;
    }
  }

  /** Downloads over TCP, 200 at once. */
  static long downloads(Path file, long bytes, boolean headersOnly) throws IOException {
    ImportLogs logs = new ImportLogs(file);
    logs.headersOnly = headersOnly;
    try (OutputStream out = logs.out) {
      beginCapture(out);
      List<Download> running = new ArrayList<>();
      int begun = 0;
      while (logs.written < bytes) {
        if (running.size() < AT_ONCE) {
          running.add(logs.new Download(begun++));
        }
        int turn = logs.random.nextInt(running.size());
        if (!running.get(turn).goesOn()) {
          running.remove(turn);
        }
      }
      return 2L * begun;
    }
  }

  /** Connections that never end, with the headers of one packet each. */
  static long connections(Path file, int count) throws IOException {
    ImportLogs logs = new ImportLogs(file);
    logs.headersOnly = true;
    try (OutputStream out = logs.out) {
      beginCapture(out);
      for (int number = 0; number < count; number++) {
        logs.packet(number, true, 1, 1, ACK, 100);
      }
    }
    return count;
  }

  private static void beginCapture(OutputStream out) throws IOException {
    out.write(
        ByteBuffer.allocate(24)
            .putInt(0xa1b2c3d4)
            .putInt(0x00020004)
            .putLong(0)
            .putInt(65_535)
            .putInt(1)
            .array());
  }

  private void packet(
      int connection, boolean fromClient, int sequence, int acknowledged, int flags, int payload)
      throws IOException {
    int kept = headersOnly ? 0 : payload;
    int client = 0x0a000000 + connection;
    int server = 0xc6336400 + connection % 250;
    int port = 32_768 + connection % 28_000;
    micros += 10;
    record
        .clear()
        .putInt((int) (micros / 1_000_000))
        .putInt((int) (micros % 1_000_000))
        .putInt(HEADER_BYTES + kept)
        .putInt(HEADER_BYTES + payload);
    record.putLong(0).putInt(0).putChar((char) 0x0800);
    record
        .putInt(0x45000000 + 40 + payload)
        .putInt(0x4000)
        .putInt(0x40060000)
        .putInt(fromClient ? client : server)
        .putInt(fromClient ? server : client);
    record
        .putInt(fromClient ? port << 16 | 443 : 443 << 16 | port)
        .putInt(sequence)
        .putInt(acknowledged)
        .putInt(0x5000ffff | flags << 16)
        .putInt(0);
    out.write(record.array(), 0, record.position() + kept);
    written += record.position() + kept;
  }

  /** Zeek's usual 21 columns, in the order of the connections' ends. One in five has no payload. */
  static long zeek(Path file, int rows) throws IOException {
    ImportLogs logs = new ImportLogs(file);
    SplittableRandom random = logs.random;
    long flows = 0;
    try (Writer out = new BufferedWriter(new OutputStreamWriter(logs.out, UTF_8))) {
      out.write(
          ("#fields ts uid id.orig_h id.orig_p id.resp_h id.resp_p proto service duration"
                  + " orig_bytes resp_bytes conn_state local_orig local_resp missed_bytes history"
                  + " orig_pkts orig_ip_bytes resp_pkts resp_ip_bytes tunnel_parents\n")
              .replace(' ', '\t'));
      for (int row = 0; row < rows; row++) {
        logs.micros += random.nextInt(2000);
        long lasted = (long) (1e6 * Math.exp(2 * random.nextGaussian() - 1));
        int asked = 200 + random.nextInt(2000);
        int got = logs.size();
        int server = (int) Math.pow(60_000, random.nextDouble());
        boolean answered = random.nextInt(5) > 0;
        flows += answered ? 2 : 0;
        out.write(
            seconds(logs.micros - lasted)
                + "\tC"
                + Long.toHexString(random.nextLong())
                + "\t10.0."
                + random.nextInt(8)
                + "."
                + random.nextInt(256)
                + "\t"
                + random.nextInt(32_768, 61_000)
                + "\t198.18."
                + server / 256
                + "."
                + server % 256
                + "\t443\ttcp\t");
        out.write(
            answered
                ? "ssl\t"
                    + seconds(lasted)
                    + "\t"
                    + asked
                    + "\t"
                    + got
                    + "\tSF\tT\tF\t0\tShADadFf\t"
                    + (5 + got / 2900)
                    + "\t"
                    + (asked + 260 + got / 55)
                    + "\t"
                    + (4 + got / SEGMENT_BYTES)
                    + "\t"
                    + (got + 208 + got / 28)
                    + "\t-\n"
                : "-\t-\t-\t-\tS0\tT\tF\t0\tS\t1\t60\t0\t0\t-\n");
      }
    }
    return flows;
  }

  private static String seconds(long micros) {
    return BigDecimal.valueOf(micros, 6).toPlainString();
  }
}
