package io.flowsweep.logs.capture;

import io.flowsweep.logs.flow.BrokenFile;
import io.flowsweep.logs.flow.ByteWindow;
import io.flowsweep.logs.flow.Damage;
import io.flowsweep.logs.flow.Finding;
import io.flowsweep.logs.flow.Flow;
import java.io.IOException;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;

/** The pcapng format, as in draft-ietf-opsawg-pcapng. */
final class PcapngFrames extends FrameReader {
  static final int SECTION = 0x0a0d0d0a;
  private static final int INTERFACE = 1;
  private static final int OBSOLETE_PACKET = 2;
  private static final int SIMPLE_PACKET = 3;
  private static final int ENHANCED_PACKET = 6;

  private static final int BYTE_ORDER_MARK = 0x1a2b3c4d;
  private static final int END_OF_OPTIONS = 0;
  private static final int RESOLUTION_OPTION = 9;
  private static final int OFFSET_OPTION = 14;

  /** A block's type, and its length before and after the body. */
  private static final int FRAMING_BYTES = 12;

  private static final int INTERFACE_HEADER_BYTES = 16;
  private static final int PACKET_HEADER_BYTES = 28;
  private static final BigInteger SECOND = BigInteger.valueOf(Flow.NANOS_PER_SECOND);

  private final List<Interface> interfaces = new ArrayList<>();

  /** {@code nanosPerTick} is 0 unless that is a whole number. */
  private record Interface(
      int linkType, BigInteger ticksPerSecond, long nanosPerTick, long offsetSeconds) {

    long nanos(long ticks) {
      long counted =
          nanosPerTick > 0 && ticks >= 0
              ? Math.multiplyExact(ticks, nanosPerTick)
              : new BigInteger(Long.toUnsignedString(ticks))
                  .multiply(SECOND)
                  .divide(ticksPerSecond)
                  .longValueExact();
      return Math.addExact(counted, Math.multiplyExact(offsetSeconds, Flow.NANOS_PER_SECOND));
    }
  }

  PcapngFrames(ByteWindow window) {
    super(window);
  }

  @Override
  boolean read(Frame frame) throws IOException, Damage {
    frame.offset = window.offset();
    require(FRAMING_BYTES);
    int type = (int) u32(0);
    if (type == SECTION) {
      littleEndian ^= u32(8) != BYTE_ORDER_MARK;
      if (u32(8) != BYTE_ORDER_MARK) {
        throw new BrokenFile("a section has no byte-order mark");
      }
      interfaces.clear();
    }
    long length = u32(4);
    if (length < FRAMING_BYTES || length > MOST_PACKET_BYTES) {
      throw new BrokenFile("a block claims to have " + length + " bytes");
    }
    // Some writers leave the padding out of the length.
    int padded = padded((int) length);
    require(padded);
    int end = padded - Integer.BYTES;
    if (u32(end) != length) {
      throw new BrokenFile("the two lengths of a block differ");
    }
    if (type == INTERFACE) {
      interfaces.add(readInterface(end));
    }
    try {
      if (type == SIMPLE_PACKET) {
        throw new Damage(Finding.UNTIMED_PACKET);
      }
      boolean packet = type == ENHANCED_PACKET || type == OBSOLETE_PACKET;
      if (packet) {
        readPacket(frame, type, end);
      }
      return packet;
    } finally {
      window.skip(padded);
    }
  }

  private static int padded(int bytes) {
    return (bytes + 3) / 4 * 4;
  }

  private Interface readInterface(int end) throws BrokenFile {
    if (end < INTERFACE_HEADER_BYTES) {
      throw new BrokenFile("the description of an interface is too short");
    }
    BigInteger ticksPerSecond = BigInteger.TEN.pow(6);
    long offsetSeconds = 0;
    int at = INTERFACE_HEADER_BYTES;
    while (at + 4 <= end && u16(at) != END_OF_OPTIONS) {
      int code = u16(at);
      int bytes = u16(at + 2);
      at += 4;
      if (at + bytes > end) {
        throw new BrokenFile("an option runs past the description of its interface");
      }
      if (code == RESOLUTION_OPTION && bytes == 1) {
        ticksPerSecond = (u8(at) < 0x80 ? BigInteger.TEN : BigInteger.TWO).pow(u8(at) & 0x7f);
      } else if (code == OFFSET_OPTION && bytes == Long.BYTES) {
        offsetSeconds = littleEndian ? u32(at + 4) << 32 | u32(at) : u32(at) << 32 | u32(at + 4);
      }
      at += padded(bytes);
    }
    BigInteger[] tick = SECOND.divideAndRemainder(ticksPerSecond);
    return new Interface(
        u16(8), ticksPerSecond, tick[1].signum() == 0 ? tick[0].longValue() : 0, offsetSeconds);
  }

  private void readPacket(Frame frame, int type, int end) throws Damage {
    long number = type == ENHANCED_PACKET ? u32(8) : u16(8);
    if (end < PACKET_HEADER_BYTES
        || number >= interfaces.size()
        || u32(20) > end - PACKET_HEADER_BYTES
        || u32(24) > MOST_PACKET_BYTES) {
      throw new Damage(Finding.BAD_PACKET);
    }
    Interface from = interfaces.get((int) number);
    point(frame, PACKET_HEADER_BYTES, u32(20), Math.max(u32(20), u32(24)));
    frame.linkType = from.linkType();
    try {
      frame.timeNanos = from.nanos(u32(12) << 32 | u32(16));
    } catch (ArithmeticException e) {
      throw new Damage(Finding.UNTIMED_PACKET);
    }
    if (frame.timeNanos < 0 || frame.timeNanos > Flow.LATEST_NANOS) {
      throw new Damage(Finding.UNTIMED_PACKET);
    }
  }
}
