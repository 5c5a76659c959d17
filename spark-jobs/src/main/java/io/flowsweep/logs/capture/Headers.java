package io.flowsweep.logs.capture;

import io.flowsweep.logs.flow.Damage;
import io.flowsweep.logs.flow.Finding;

/** A cursor over the headers of a frame, in network byte order, that never leaves the frame. */
final class Headers {
  private Frame frame = new Frame();
  private int at;

  void begin(Frame next) {
    frame = next;
    at = 0;
  }

  void skip(int count) {
    at += count;
  }

  /** Returns how many bytes the packet had from here on, captured or not. */
  long remaining() {
    return frame.length - at;
  }

  int u8(int offset) throws Damage {
    return frame.bytes[index(offset, 1)] & 0xff;
  }

  /** Returns where a field lies in the frame's array. */
  private int index(int offset, int bytes) throws Damage {
    if (at + offset + bytes > frame.captured) {
      throw beyond(offset);
    }
    return frame.start + at + offset;
  }

  private Damage beyond(int offset) {
    boolean sent = Math.max(at + offset, frame.captured) < frame.length;
    return new Damage(sent ? Finding.CUT_HEADERS : Finding.BAD_PACKET);
  }

  int u16(int offset) throws Damage {
    int first = index(offset, 2);
    return (frame.bytes[first] & 0xff) << 8 | (frame.bytes[first + 1] & 0xff);
  }

  long u32(int offset) throws Damage {
    return Integer.toUnsignedLong(wordAt(frame.bytes, index(offset, 4)));
  }

  static int wordAt(byte[] bytes, int at) {
    return bytes[at] << 24
        | (bytes[at + 1] & 0xff) << 16
        | (bytes[at + 2] & 0xff) << 8
        | (bytes[at + 3] & 0xff);
  }

  long u64(int offset) throws Damage {
    return u32(offset) << 32 | u32(offset + 4);
  }
}
