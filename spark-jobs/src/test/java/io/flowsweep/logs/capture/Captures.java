package io.flowsweep.logs.capture;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.HexFormat;
import java.util.stream.Stream;

/** Writes small captures, by the layouts of the RFCs and of the pcap and pcapng drafts. */
public final class Captures {
  public static final int FIN = 1;
  public static final int SYN = 2;
  public static final int RST = 4;
  public static final int ACK = 16;
  public static final int ETHERNET = 1;

  /** 2024-01-01T00:00:00Z. */
  public static final long EPOCH_SECONDS = 1_704_067_200;

  private Captures() {}

  /** A frame, so many nanoseconds after the epoch. */
  public record Timed(long nanos, ByteBuffer frame) {}

  public static Timed at(double seconds, byte[] frame) {
    return new Timed(Math.round(seconds * 1e9), ByteBuffer.wrap(frame));
  }

  public static byte[] join(byte[]... parts) {
    ByteArrayOutputStream all = new ByteArrayOutputStream();
    Stream.of(parts).forEach(all::writeBytes);
    return all.toByteArray();
  }

  public static byte[] hex(String digits) {
    return HexFormat.of().parseHex(digits.replace(" ", ""));
  }

  public static byte[] tcp(int from, int to, long sequence, int flags, int payload) {
    return ByteBuffer.allocate(20 + payload)
        .putChar((char) from)
        .putChar((char) to)
        .putInt((int) sequence)
        .putInt(0)
        .put((byte) 0x50)
        .put((byte) flags)
        .array();
  }

  public static byte[] udp(int from, int to, int payload) {
    return ByteBuffer.allocate(8 + payload)
        .putChar((char) from)
        .putChar((char) to)
        .putChar((char) (8 + payload))
        .array();
  }

  /** Between hosts of 10.0.0.0/24. {@code place} is the field of flags and fragment offset. */
  public static byte[] ipv4(int from, int to, int protocol, int place, byte[] data) {
    return ByteBuffer.allocate(20 + data.length)
        .putChar((char) 0x4500)
        .putChar((char) (20 + data.length))
        .putChar((char) 7)
        .putChar((char) place)
        .put((byte) 64)
        .put((byte) protocol)
        .putChar((char) 0)
        .putInt(0x0a000000 + from)
        .putInt(0x0a000000 + to)
        .put(data)
        .array();
  }

  /** Between hosts of 2001:db8::/64. */
  public static byte[] ipv6(int from, int to, int next, byte[] data) {
    return ByteBuffer.allocate(40 + data.length)
        .putInt(0x60000000)
        .putChar((char) data.length)
        .put((byte) next)
        .put((byte) 64)
        .putLong(0x20010db8L << 32)
        .putLong(from)
        .putLong(0x20010db8L << 32)
        .putLong(to)
        .put(data)
        .array();
  }

  public static byte[] ethernet(byte[] ip) {
    return join(new byte[12], hex(ip[0] >> 4 == 6 ? "86dd" : "0800"), ip);
  }

  /** A segment from 10.0.0.1:40000 to 10.0.0.2:80. */
  public static byte[] up(long sequence, int flags, int payload) {
    return ethernet(ipv4(1, 2, 6, 0, tcp(40_000, 80, sequence, flags, payload)));
  }

  public static byte[] down(long sequence, int flags, int payload) {
    return ethernet(ipv4(2, 1, 6, 0, tcp(80, 40_000, sequence, flags, payload)));
  }

  public static byte[] pcap(Timed... packets) {
    return pcap(ByteOrder.LITTLE_ENDIAN, false, ETHERNET, 65_535, packets);
  }

  public static byte[] pcap(
      ByteOrder order, boolean nanosecond, int linkType, int snapLength, Timed... packets) {
    ByteArrayOutputStream file = new ByteArrayOutputStream();
    file.writeBytes(
        ByteBuffer.allocate(24)
            .order(order)
            .putInt(nanosecond ? 0xa1b23c4d : 0xa1b2c3d4)
            .putChar((char) 2)
            .putChar((char) 4)
            .putLong(0)
            .putInt(snapLength)
            .putInt(linkType)
            .array());
    for (Timed packet : packets) {
      int length = packet.frame().capacity();
      int captured = Math.min(snapLength, length);
      file.writeBytes(
          ByteBuffer.allocate(16 + captured)
              .order(order)
              .putInt((int) (EPOCH_SECONDS + packet.nanos() / 1_000_000_000))
              .putInt((int) (packet.nanos() % 1_000_000_000 / (nanosecond ? 1 : 1000)))
              .putInt(captured)
              .putInt(length)
              .put(packet.frame().slice(0, captured))
              .array());
    }
    return file.toByteArray();
  }

  static byte[] block(ByteOrder order, int type, ByteBuffer body) {
    int length = 12 + (body.capacity() + 3) / 4 * 4;
    return ByteBuffer.allocate(length)
        .order(order)
        .putInt(type)
        .putInt(length)
        .put(body.clear())
        .putInt(length - 4, length)
        .array();
  }

  static byte[] section(ByteOrder order) {
    return block(
        order,
        0x0a0d0d0a,
        ByteBuffer.allocate(16)
            .order(order)
            .putInt(0x1a2b3c4d)
            .putChar((char) 1)
            .putChar((char) 0)
            .putLong(-1));
  }

  /** An interface with the options if_tsresol and if_tsoffset. */
  static byte[] device(ByteOrder order, int linkType, int resolution) {
    return block(
        order,
        1,
        ByteBuffer.allocate(32)
            .order(order)
            .putChar((char) linkType)
            .putChar((char) 0)
            .putInt(0)
            .putChar((char) 9)
            .putChar((char) 1)
            .put((byte) resolution)
            .put(new byte[3])
            .putChar((char) 14)
            .putChar((char) 8)
            .putLong(EPOCH_SECONDS));
  }

  static byte[] packet(ByteOrder order, int device, long ticks, byte[] frame) {
    return block(
        order,
        6,
        ByteBuffer.allocate(20 + frame.length)
            .order(order)
            .putInt(device)
            .putInt((int) (ticks >> 32))
            .putInt((int) ticks)
            .putInt(frame.length)
            .putInt(frame.length)
            .put(frame));
  }
}
