package io.flowsweep.logs.capture;

import io.flowsweep.logs.flow.BrokenFile;
import io.flowsweep.logs.flow.ByteWindow;
import io.flowsweep.logs.flow.Damage;
import io.flowsweep.logs.flow.Finding;
import io.flowsweep.logs.flow.Flow;
import java.io.IOException;

/** The pcap format, as in draft-ietf-opsawg-pcap. Files that were joined with cat are read too. */
final class PcapFrames extends FrameReader {
  private static final int MICROSECONDS = 0xa1b2c3d4;
  private static final int NANOSECONDS = 0xa1b23c4d;

  /** A variant that some routers write, with eight more bytes in each record's header. */
  private static final int MODIFIED = 0xa1b2cd34;

  private static final int FILE_HEADER_BYTES = 24;

  /** Some writers exceed the snap length that they declare; libpcap's own limit is this. */
  private static final int USUAL_SNAP_LENGTH = 1 << 18;

  private int headerBytes = 16;
  private long nanosPerTick;
  private long snapLength;
  private int linkType;

  PcapFrames(ByteWindow window) {
    super(window);
  }

  static boolean isMagic(int word) {
    return isMagicInOrder(word) || isMagicInOrder(Integer.reverseBytes(word));
  }

  private static boolean isMagicInOrder(int word) {
    return word == MICROSECONDS || word == NANOSECONDS || word == MODIFIED;
  }

  @Override
  boolean read(Frame frame) throws IOException, Damage {
    frame.offset = window.offset();
    require(headerBytes);
    long seconds = u32(0);
    if (isMagic((int) seconds) && hasVersion()) {
      readFileHeader();
      return false;
    }
    long nanos = u32(4) * nanosPerTick;
    long captured = u32(8);
    long length = u32(12);
    if (captured > Math.min(snapLength, MOST_PACKET_BYTES) || captured == 0) {
      throw new BrokenFile("a packet claims to hold " + captured + " of " + length + " bytes");
    }
    require(headerBytes + (int) captured);
    point(frame, headerBytes, captured, length);
    frame.timeNanos = seconds * Flow.NANOS_PER_SECOND + nanos;
    frame.linkType = linkType;
    window.skip(headerBytes + (int) captured);
    if (captured > length || length > MOST_PACKET_BYTES) {
      throw new Damage(Finding.BAD_PACKET);
    }
    if (nanos > Flow.NANOS_PER_SECOND) {
      throw new Damage(Finding.UNTIMED_PACKET);
    }
    return true;
  }

  /** Major version 2, in either byte order. */
  private boolean hasVersion() {
    return u8(4) + u8(5) == 2;
  }

  private void readFileHeader() throws IOException, Damage {
    require(FILE_HEADER_BYTES);
    littleEndian ^= !isMagicInOrder((int) u32(0));
    int magic = (int) u32(0);
    nanosPerTick = magic == NANOSECONDS ? 1 : 1000;
    headerBytes = magic == MODIFIED ? 24 : 16;
    snapLength = Math.max(USUAL_SNAP_LENGTH, u32(16));
    // The upper half tells of frame check sequences.
    linkType = (int) u32(20) & 0xffff;
    window.skip(FILE_HEADER_BYTES);
  }
}
