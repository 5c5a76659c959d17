package io.flowsweep.search;

import java.util.concurrent.Executor;
import java.util.function.IntSupplier;

/**
 * The cores that a search may use besides its own.
 *
 * @param count how many there are now, which may change from one trial to the next
 * @param threads starts each job at once, on a thread of its own
 */
public record SpareCores(IntSupplier count, Executor threads) {
  public static final SpareCores NONE = new SpareCores(() -> 0, Runnable::run);
}
