package io.flowsweep.model;

import java.nio.ByteBuffer;

/**
 * A file that a study names. The driver reads it once and ships its bytes, so executors need no
 * access to it. Within a study one name gives one object.
 */
public final class DataFile {
  private final String name;
  private final byte[] content;

  public DataFile(String name, byte[] content) {
    this.name = name;
    this.content = content.clone();
  }

  /** Returns the path as the study wrote it. */
  public String name() {
    return name;
  }

  public byte[] content() {
    return content.clone();
  }

  /** Returns the same bytes, read-only and without a copy. */
  public ByteBuffer buffer() {
    return ByteBuffer.wrap(content).asReadOnlyBuffer();
  }
}
