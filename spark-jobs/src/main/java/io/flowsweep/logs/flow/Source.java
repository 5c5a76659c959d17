package io.flowsweep.logs.flow;

import java.io.Closeable;
import java.io.IOException;
import java.util.Iterator;
import java.util.function.Consumer;

/** Work that hands on its records a few at a time, so that they need not all be in memory. */
public interface Source extends Closeable {
  /** Does a little more; returns false once all is done. */
  boolean advance() throws IOException;

  /** Returns the work of acting on items, one at a time. */
  static <T> Source over(Iterator<T> items, Consumer<T> action) {
    return () -> {
      if (items.hasNext()) {
        action.accept(items.next());
      }
      return items.hasNext();
    };
  }

  @Override
  default void close() throws IOException {}
}
