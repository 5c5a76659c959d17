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
    if (at + offset >= frame.captured) {
      throw new Damage(at + offset < frame.length ? Finding.CUT_HEADERS : Finding.BAD_PACKET);
    }
    return frame.bytes[frame.start + at + offset] & 0xff;
  }

  int u16(int offset) throws Damage {
    return u8(offset) << 8 | u8(offset + 1);
  }

  long u32(int offset) throws Damage {
    return (long) u16(offset) << 16 | u16(offset + 2);
  }

  long u64(int offset) throws Damage {
    return u32(offset) << 32 | u32(offset + 4);
  }
}
