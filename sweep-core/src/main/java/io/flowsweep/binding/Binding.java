package io.flowsweep.binding;

import io.flowsweep.model.BadInputException;
import io.flowsweep.model.NoResultException;
import io.flowsweep.rival.Contested;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A parameter tree compiled for one thread: it turns the current {@link Slots} into a Java value
 * with no parsing, and keeps that value until a slot beneath it changes.
 */
public final class Binding {
  private static final int[] NO_SLOTS = {};

  /** Makes a value from those of the parts. */
  interface Assembly {
    @Nullable Object apply(@Nullable Object[] parts, Slots slots);
  }

  /** What an assembly returns for a value that every row built on it must say something about. */
  record Qualified(Object value, String caveat) {}

  private final List<Binding> parts;
  private final int[] inputs;
  private final Assembly assembly;
  private List<ClashingDefaults.Clash> clashes = List.of();

  private long builtAt = -1;
  private @Nullable Object value;
  private @Nullable String caveat;
  private @Nullable RuntimeException refusal;
  private List<Contested> contested = List.of();

  private Binding(List<Binding> parts, int[] inputs, Assembly assembly) {

    this.parts = parts;
    this.inputs = inputs;
    this.assembly = assembly;
  }

  static Binding constant(@Nullable Object value) {
    return new Binding(List.of(), NO_SLOTS, (parts, slots) -> value);
  }

  /** Stands in for what could not be compiled; the mistake has been reported. */
  static Binding broken() {
    return composite(
        List.of(),
        (parts, slots) -> {
          throw NoResultException.invalid("the parameters have mistakes");
        });
  }

  static Binding slot(int slot, Function<@Nullable Object, @Nullable Object> conversion) {
    return new Binding(
        List.of(), new int[] {slot}, (parts, slots) -> conversion.apply(slots.cell(slot)));
  }

  static Binding composite(List<Binding> parts, Assembly assembly) {
    int[] inputs =
        parts.stream().flatMapToInt(part -> IntStream.of(part.inputs)).distinct().toArray();
    return new Binding(parts, inputs, assembly);
  }

  /** Takes the defaults in this binding of a whole tree that clash with its units. */
  Binding withClashes(List<ClashingDefaults.Clash> found) {
    clashes = found;
    return this;
  }

  List<ClashingDefaults.Clash> clashes() {
    return clashes;
  }

  /**
   * Returns the value for the slots' current cells. Always pass the same {@code slots}.
   *
   * @throws NoResultException if a part of it is outside its domain
   */
  public @Nullable Object get(Slots slots) {
    if (builtAt < 0 || slots.changedSince(builtAt, inputs)) {
      rebuild(slots);
    }
    if (refusal != null) {
      throw refusal;
    }
    return value;
  }

  /** Returns what the last value's rows must say about it, if anything. */
  @Nullable String caveat() {
    return caveat;
  }

  /** Returns the parts of the last value that have a rival reading. */
  List<Contested> contested() {
    return contested;
  }

  /** Returns the first part of the last value that is of a type. It does not look inside data. */
  public <T> @Nullable T find(Class<T> type) {
    if (type.isInstance(value)) {
      return type.cast(value);
    }
    for (int i = 0; i < parts.size() && !(value instanceof Contested); i++) {
      T found = parts.get(i).find(type);
      if (found != null) {
        return found;
      }
    }
    return null;
  }

  /**
   * Returns the last value with some of its parts replaced, and all that is built on them.
   *
   * @param replacement gives what takes a part's place, or null to look inside that part
   * @param aside holds what is built anew
   */
  @Nullable Object with(Function<Object, @Nullable Object> replacement, Slots aside) {
    if (value == null || parts.isEmpty()) {
      return value;
    }
    Object replaced = replacement.apply(value);
    if (replaced != null) {
      return replaced;
    }
    @Nullable Object[] values = new Object[parts.size()];
    boolean changed = false;
    for (int i = 0; i < values.length; i++) {
      values[i] = parts.get(i).with(replacement, aside);
      changed |= !Objects.equals(values[i], parts.get(i).value);
    }
    Object built = changed ? assembly.apply(values, aside) : value;
    return built instanceof Qualified qualified ? qualified.value() : built;
  }

  private void rebuild(Slots slots) {
    caveat = null;
    contested = List.of();
    try {
      @Nullable Object[] values = new Object[parts.size()];
      for (int i = 0; i < values.length; i++) {
        values[i] = parts.get(i).get(slots);
        caveat = PointResult.joined(caveat, parts.get(i).caveat);
        addContested(parts.get(i).contested);
      }
      value = assembly.apply(values, slots);
      if (value instanceof Qualified qualified) {
        value = qualified.value();
        caveat = PointResult.joined(caveat, qualified.caveat());
      }
      if (value instanceof Contested data && data.rival() != null) {
        contested = List.of(data);
      }
      refusal = null;
    } catch (NoResultException | BadInputException e) {
      refusal = e;
    }
    builtAt = slots.now();
  }

  private void addContested(List<Contested> more) {
    if (!more.isEmpty()) {
      contested =
          contested.isEmpty() ? more : Stream.concat(contested.stream(), more.stream()).toList();
    }
  }
}
