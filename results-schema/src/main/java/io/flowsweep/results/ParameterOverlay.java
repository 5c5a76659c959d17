package io.flowsweep.results;

import static java.util.Objects.requireNonNull;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * The rule by which a scenario's {@code params} lie over the study's: mappings merge key by key,
 * unless the new one names its {@code type}, and null removes a key. It serves any kind of tree.
 *
 * @param entriesOf gives the entries of a value; null if it is no mapping
 * @param refilled gives a mapping like the first argument, with other entries
 * @param keepsIdleNulls whether a null that finds nothing to remove stays, to be checked as a key
 */
public record ParameterOverlay<T>(
    Function<T, @Nullable Map<String, T>> entriesOf,
    Predicate<T> isNull,
    BiFunction<T, Map<String, T>, T> refilled,
    boolean keepsIdleNulls) {

  public Map<String, T> merge(Map<String, T> under, Map<String, T> over) {
    Map<String, T> merged = new LinkedHashMap<>(under);
    over.forEach((key, value) -> merged.compute(key, (same, old) -> laidOver(old, value)));
    return merged;
  }

  private @Nullable T laidOver(@Nullable T old, T value) {
    if (isNull.test(value)) {
      return keepsIdleNulls && !isGiven(old) ? value : null;
    }
    Map<String, T> under = old == null ? null : entriesOf.apply(old);
    Map<String, T> over = entriesOf.apply(value);
    return under == null || over == null || isGiven(over.get("type"))
        ? value
        : refilled.apply(requireNonNull(old), merge(under, over));
  }

  private boolean isGiven(@Nullable T value) {
    return value != null && !isNull.test(value);
  }
}
