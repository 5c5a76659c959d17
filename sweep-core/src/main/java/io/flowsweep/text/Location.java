package io.flowsweep.text;

/** A place in the user's input. Lines count from 1; 0 stands for the source as a whole. */
public record Location(String source, int line) {

  /** Returns the line of a text on which an offset lies. */
  public static Location of(String source, String text, int offset) {
    return new Location(
        source, 1 + (int) text.chars().limit(offset).filter(c -> c == '\n').count());
  }

  @Override
  public String toString() {
    return line == 0 ? source : source + ":" + line;
  }
}
