package io.flowsweep.logs.flow;

import java.io.IOException;

/** A file cannot be read past some point, for a fault of its own and not of the file system. */
public final class BrokenFile extends IOException {
  private static final long serialVersionUID = 1;

  public BrokenFile(String cause) {
    super(cause);
  }
}
