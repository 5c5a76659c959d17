package io.flowsweep.logs.flow;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.flowsweep.logs.capture.CaptureReader;
import io.flowsweep.logs.capture.Captures;
import io.flowsweep.logs.capture.Connection;
import io.flowsweep.logs.rows.Hints;
import io.flowsweep.logs.rows.TextLog;
import io.flowsweep.logs.rows.UnknownFormat;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;

/** A file as one task would read it, with no Spark. */
public record Reading(Traits traits, List<Flow> flows, Tally tally) {
  public static Reading of(String text) throws IOException {
    return of(text, Hints.NONE);
  }

  public static Reading of(String text, Hints hints) throws IOException {
    return of(text.getBytes(UTF_8), hints);
  }

  public static Reading of(byte[] file, Hints hints) throws IOException {
    Content content = new Content(new ByteArrayInputStream(file), "log");
    content.decodeText();
    TextLog log = TextLog.recognise(content.head(TextLog.HEAD_BYTES), hints);
    if (log == null) {
      throw new UnknownFormat("empty");
    }
    Reading reading = new Reading(log.traits(true), new ArrayList<>(), new Tally());
    drain(log.read(content.stream(), "log", 0, Long.MAX_VALUE, reading.flows::add, reading.tally));
    return reading;
  }

  public static Reading ofCaptures(int mostConnections, byte[]... files) throws IOException {
    Reading reading = new Reading(CaptureReader.TRAITS, new ArrayList<>(), new Tally());
    List<Connection> parts = new ArrayList<>();
    for (byte[] file : files) {
      drain(
          new CaptureReader(
              new ByteArrayInputStream(file),
              "capture",
              mostConnections,
              parts::add,
              reading.tally));
    }
    Connection.stitch(parts, reading.flows::add, reading.tally);
    reading.flows.sort(
        Comparator.comparingLong(Flow::timeNanos).thenComparing(flow -> flow.route().src()));
    return reading;
  }

  public static void drain(Source source) throws IOException {
    for (int steps = 0; source.advance(); steps++) {
      if (steps > 10_000_000) {
        throw new AssertionError("the reader does not end");
      }
    }
  }

  public List<Long> sizes() {
    return flows.stream().map(Flow::size).toList();
  }

  /** Returns each flow as "seconds after the first, size, sender, receiver". */
  public List<String> lines() {
    return flows.stream()
        .map(
            flow ->
                Flow.seconds(flow.timeNanos() - flows.get(0).timeNanos())
                    + " "
                    + flow.size()
                    + " "
                    + end(flow.route().src(), flow.route().srcPort())
                    + ">"
                    + end(flow.route().dst(), flow.route().dstPort()))
        .toList();
  }

  private static String end(String address, int port) {
    return port < 0 ? address : address + ":" + port;
  }

  public Instant firstTime() {
    return Instant.ofEpochSecond(0, flows.get(0).timeNanos());
  }

  /** Overwrites, repeats or drops a few stretches of a file, and may cut it off. */
  public static byte[] mutated(byte[] file, Random random) {
    byte[] telling = "\0\n\t\"\\,.-+e9#:/ {}[]\u001b".getBytes(UTF_8);
    byte[] bytes = file.clone();
    for (int left = 1 + random.nextInt(4); left > 0 && bytes.length > 1; left--) {
      int at = random.nextInt(bytes.length);
      int end = Math.min(bytes.length, at + 1 + random.nextInt(24));
      switch (random.nextInt(8)) {
        case 0 -> bytes = Arrays.copyOf(bytes, at + 1);
        case 1 ->
            bytes =
                Captures.join(
                    Arrays.copyOf(bytes, end), Arrays.copyOfRange(bytes, at, bytes.length));
        case 2 ->
            bytes =
                Captures.join(
                    Arrays.copyOf(bytes, at + 1), Arrays.copyOfRange(bytes, end, bytes.length));
        case 3 ->
            Arrays.fill(
                bytes, at, Math.min(end, at + 4), random.nextBoolean() ? (byte) 0xff : (byte) '9');
        case 4, 5 -> bytes[at] = telling[random.nextInt(telling.length)];
        default -> bytes[at] = (byte) random.nextInt();
      }
    }
    return bytes;
  }

  /** Asserts what must hold of the flows of any bytes at all. */
  public void assertSound() {
    for (Flow flow : flows) {
      assertThat(flow.size()).isPositive();
      assertThat(flow.timeNanos()).isBetween(-Flow.LATEST_NANOS, Flow.LATEST_NANOS);
      assertThat(flow.durationNanos()).isGreaterThanOrEqualTo(Flow.UNKNOWN_DURATION);
      assertThat(flow.route().toString().chars().anyMatch(Character::isISOControl))
          .as("%s", flow)
          .isFalse();
    }
    assertThat(tally.leftOut().toString().chars().anyMatch(Character::isISOControl)).isFalse();
  }
}
