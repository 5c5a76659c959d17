package io.flowsweep.rival;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Another reading of the data behind a value. It is built when it is first needed. */
public final class Rival {

  /** How a rival differs from the reading in use. */
  public enum Kind {
    /** A trace lacks its few largest values. Any answer may hang on those. */
    FEW_SAMPLES,

    /** A table's CDF is smooth between its rows. This is checked where something is optimised. */
    INTERPOLATION
  }

  private final Kind kind;
  private final String source;
  private final Supplier<Contested> recipe;
  private @Nullable Contested reading;

  /** Takes as {@code source} what is in doubt, in words that a message can use. */
  public Rival(Kind kind, String source, Supplier<Contested> recipe) {
    this.kind = kind;
    this.source = source;
    this.recipe = recipe;
  }

  public Kind kind() {
    return kind;
  }

  public String source() {
    return source;
  }

  /** Returns always the same object, so that it can key shared work. */
  public synchronized Contested reading() {
    if (reading == null) {
      reading = recipe.get();
    }
    return reading;
  }
}
