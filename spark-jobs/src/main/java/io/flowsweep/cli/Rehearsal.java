package io.flowsweep.cli;

import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;

/** The launcher runs this once, to learn which classes an import and a study load. */
public final class Rehearsal {
  private Rehearsal() {}

  /** Takes a capture and a study, and writes into the working folder. */
  public static void main(String[] arguments) {
    PrintWriter out = new PrintWriter(System.out, true, StandardCharsets.UTF_8);
    int imported = Main.execute(new String[] {"import", arguments[0], "--out", "flows"}, out, out);
    System.exit(Math.max(imported, Main.execute(new String[] {"run", arguments[1]}, out, out)));
  }
}
