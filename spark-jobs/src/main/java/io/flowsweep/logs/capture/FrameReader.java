package io.flowsweep.logs.capture;

import io.flowsweep.logs.flow.ByteWindow;
import io.flowsweep.logs.flow.Damage;
import io.flowsweep.logs.flow.Finding;
import java.io.IOException;

/** Reads the records of a capture file, in the byte order that the file declares. */
abstract class FrameReader {
  /** No link carries more, even with segmentation offload. */
  static final int MOST_PACKET_BYTES = 1 << 24;

  final ByteWindow window;
  boolean littleEndian;

  FrameReader(ByteWindow window) {
    this.window = window;
  }

  /** Passes one record, and returns whether it was a packet, which is then in the frame. */
  abstract boolean read(Frame frame) throws IOException, Damage;

  final void require(int count) throws IOException, Damage {
    if (!window.has(count)) {
      throw new Damage(Finding.CUT_PACKET);
    }
  }

  final int u8(int at) {
    return window.bytes()[window.start() + at] & 0xff;
  }

  final int u16(int at) {
    return littleEndian ? u8(at) | u8(at + 1) << 8 : u8(at) << 8 | u8(at + 1);
  }

  final long u32(int at) {
    int word = Headers.wordAt(window.bytes(), window.start() + at);
    return Integer.toUnsignedLong(littleEndian ? Integer.reverseBytes(word) : word);
  }

  /** Points a frame at the bytes that follow a record's header. */
  final void point(Frame frame, int headerBytes, long captured, long length) {
    frame.bytes = window.bytes();
    frame.start = window.start() + headerBytes;
    frame.captured = (int) captured;
    frame.length = length;
  }
}
