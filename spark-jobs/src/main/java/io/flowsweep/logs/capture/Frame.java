package io.flowsweep.logs.capture;

/** The current packet of a capture, where it lies in the reader's window. */
final class Frame {
  /** Where its record starts in the file. */
  long offset;

  long timeNanos;
  int linkType;
  byte[] bytes = new byte[0];
  int start;

  /** How many of its bytes are in the file, and how many it had. */
  int captured;

  long length;
}
