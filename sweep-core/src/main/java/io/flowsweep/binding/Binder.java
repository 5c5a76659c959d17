package io.flowsweep.binding;

import static java.util.Objects.requireNonNull;

import io.flowsweep.binding.RecordType.Field;
import io.flowsweep.document.Node;
import io.flowsweep.model.BadInputException;
import io.flowsweep.model.DataFile;
import io.flowsweep.model.NoResultException;
import io.flowsweep.model.OneOf;
import io.flowsweep.results.Unit;
import io.flowsweep.text.Location;
import io.flowsweep.text.Mistakes;
import io.flowsweep.text.Spelling;
import io.flowsweep.units.Quantity;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Checks a parameter tree against its declared type and compiles it into a {@link Binding}. */
public final class Binder {
  private static final String TYPE_KEY = "type";

  /**
   * Where a slot was found.
   *
   * @param field the innermost parameter around it
   * @param built whether a change to it rebuilds an object such as a distribution
   */
  public record SlotUse(ValueType type, Field field, boolean nullable, boolean built) {}

  /** An object that a recipe builds, and where the recipe stands. */
  public record BuiltValue(Location at, Binding binding) {}

  /** Takes each number that is met: as the study's own, or as part of a default. */
  private interface Witness {
    void met(Unit unit, String text, double value);
  }

  /** Where a value stands. It is the study's own if {@code inDefault} is null. */
  private record Place(
      String path,
      @Nullable Field field,
      boolean nullable,
      boolean built,
      @Nullable Witness inDefault) {
    static final Place ROOT =
        new Place(
            "",
            /* field= */ null,
            /* nullable= */ false,
            /* built= */ false,
            /* inDefault= */ null);

    Place inRecipe() {
      return new Place(path, field, /* nullable= */ false, /* built= */ true, inDefault);
    }

    Place child(String key, @Nullable Field inner, boolean mayBeNull) {
      return new Place(path.isEmpty() ? key : path + "." + key, inner, mayBeNull, built, inDefault);
    }

    Place defaulted(Witness witness) {
      return new Place(path, field, nullable, built, witness);
    }
  }

  private final Function<String, DataFile> files;
  private final Mistakes mistakes;
  private final Map<Integer, SlotUse> slotUses = new HashMap<>();
  private final List<BuiltValue> builtValues = new ArrayList<>();
  private final ClashingDefaults defaults = new ClashingDefaults();

  /** Makes a binder whose {@code files} throws {@link BadInputException} for an unreadable path. */
  public Binder(Function<String, DataFile> files, Mistakes mistakes) {
    this.files = files;
    this.mistakes = mistakes;
  }

  /**
   * Compiles a model's parameters. The binding is of use only if no mistake was reported.
   *
   * @param unitsElsewhere those that the study writes outside the tree, as for the values of slots
   */
  public Binding bind(
      DeclaredModel<?, ?> model, Node.Mapping parameters, Set<Unit> unitsElsewhere) {
    unitsElsewhere.forEach(defaults::written);
    return bindFields(
            parameters, model.parameters(), Place.ROOT, "the parameters of " + model.name())
        .withClashes(defaults.clashes(model.outputUnits()));
  }

  public @Nullable SlotUse slotUse(int slot) {
    return slotUses.get(slot);
  }

  public List<BuiltValue> builtValues() {
    return builtValues;
  }

  private Binding bind(Node node, ValueType type, Place place) {
    if (node instanceof Node.Null && place.nullable) {
      return Binding.constant(null);
    }
    if (node instanceof Node.Slot slot && type.columnType() != null) {
      slotUses.put(
          slot.index(),
          new SlotUse(type, requireNonNull(place.field), place.nullable, place.built));
      defaults.given(place.field.unit());
      return Binding.slot(
          slot.index(), cell -> Cells.toJava(cell, type, place.nullable, place.path));
    }
    if (type instanceof ValueType.Built built) {
      Binding recipe = bind(node, built.recipe(), place.inRecipe());
      if (place.inDefault == null) { // Its numbers may be in a file, or have no declared unit.
        defaults.given(requireNonNull(place.field).unit());
      }
      Binding binding = RecipeCache.from(recipe, place.path);
      builtValues.add(new BuiltValue(node.at(), binding));
      return binding;
    }
    try {
      return bindWritten(node, type, place);
    } catch (BadInputException | NoResultException e) {
      mistakes.add(node.at(), place.path + ": " + e.getMessage());
      return Binding.broken();
    }
  }

  private Binding bindWritten(Node node, ValueType type, Place place) {
    if (node instanceof Node.Scalar written) {
      if (type instanceof ScalarType scalar) {
        // `unit: kB` reads better than `unit: 1kB`, but elsewhere a lone unit is a slip.
        boolean loneUnit = place.path.endsWith(".unit") && Quantity.isUnit(written.text());
        Object cell = scalar.parse((loneUnit ? "1" : "") + written.text());
        if (cell instanceof Number number) {
          Witness witness = place.inDefault != null ? place.inDefault : defaults::given;
          witness.met(scalar.unit(), written.text(), number.doubleValue());
        }
        return Binding.constant(scalar.fromCell(cell));
      }
      if (type instanceof ValueType.File) {
        return Binding.constant(files.apply(written.text()));
      }
    } else if (node instanceof Node.Sequence sequence) {
      if (type instanceof ValueType.ListOf list) {
        return bindList(sequence, list, place);
      }
      if (type instanceof RecordType record
          && record.positional()
          && sequence.items().size() == record.fields().size()) {
        Node.Mapping named = Node.Mapping.empty(node.at());
        Iterator<Node> items = sequence.items().iterator();
        for (String name : record.fields().keySet()) {
          named = named.with(name, items.next());
        }
        return bindFields(named, record, place, place.path);
      }
    } else if (node instanceof Node.Mapping mapping) {
      if (type instanceof RecordType record) {
        return bindFields(mapping, record, place, place.path);
      }
      if (type instanceof ValueType.Variants variants) {
        return bindVariant(mapping, variants, place);
      }
    }
    throw new BadInputException("expected " + expectation(type) + ", found " + node.describe());
  }

  private Binding bindList(Node.Sequence sequence, ValueType.ListOf list, Place place) {
    List<Binding> items = new ArrayList<>();
    for (Node item : sequence.items()) {
      items.add(
          bind(
              item,
              list.element(),
              place.child(String.valueOf(items.size()), place.field, list.gaps())));
    }
    return Binding.composite(
        items, (parts, slots) -> Collections.unmodifiableList(Arrays.asList(parts)));
  }

  private Binding bindVariant(Node.Mapping mapping, ValueType.Variants variants, Place place) {
    Set<String> names = variants.byName().keySet();
    if (!(mapping.get(TYPE_KEY) instanceof Node.Scalar name)) {
      throw new BadInputException("needs a 'type'; choose from " + String.join(", ", names));
    }
    RecordType record = variants.byName().get(name.text());
    if (record == null) {
      mistakes.add(
          name.at(),
          place.path
              + ": unknown type '"
              + name.text()
              + "'; "
              + Spelling.suggest(name.text(), names));
      return Binding.broken();
    }
    return bindFields(
        mapping.without(TYPE_KEY), record, place, place.path + " (" + name.text() + ")");
  }

  private Binding bindFields(Node.Mapping mapping, RecordType record, Place place, String owner) {
    KeyCheck.check(mapping, record, owner, mistakes);
    return bindComponents(mapping, record, place, record.rules());
  }

  private Binding bindComponents(
      Node.Mapping mapping, RecordType record, Place place, List<OneOf> rules) {
    List<Binding> parts = new ArrayList<>();
    for (RecordType.Component component : record.components()) {
      if (component instanceof RecordType.Group group) {
        parts.add(bindComponents(mapping, group.type(), place, rules));
      } else if (component instanceof Field field) {
        parts.add(bindField(mapping, field, place, rules));
      }
    }
    Function<@Nullable Object[], Object> constructor = record.constructor();
    return Binding.composite(parts, (values, slots) -> constructor.apply(values));
  }

  private Binding bindField(Node.Mapping mapping, Field field, Place owner, List<OneOf> rules) {
    List<String> rivals = new ArrayList<>();
    for (OneOf rule : rules) {
      List<String> names = Arrays.asList(rule.value());
      if (names.contains(field.name())) {
        rivals.addAll(names);
      }
    }
    // A swept null would get round a rule on which parameters are present.
    Place place = owner.child(field.name(), field, field.nullable() && rivals.isEmpty());
    Node value = mapping.get(field.name());
    if (value != null) {
      return bind(value, field.type(), place);
    }
    Node fallback = field.fallback();
    if (fallback == null) {
      return field.nullable() ? Binding.constant(null) : Binding.broken();
    }
    if (fallback instanceof Node.Scalar scalar) {
      Node.Entry written = mapping.entries().get(field.name());
      if (written != null && written.value() instanceof Node.Null none && none.blank()) {
        mistakes.add(
            written.at(),
            "%s has no value; give one, or remove the key for the default, %s"
                .formatted(field.name(), scalar.text()));
      }
      fallback = new Node.Scalar(mapping.at(), scalar.text(), false);
    }
    Witness witness =
        rivals.stream().anyMatch(mapping::has) // Then the model has no use for the default.
            ? (unit, text, number) -> {}
            : (unit, text, number) -> defaults.defaulted(field, place.path, unit, text, number);
    return bind(fallback, field.type(), place.defaulted(witness));
  }

  /** Returns how help and error messages name a type. */
  public static String expectation(ValueType type) {
    if (type instanceof ScalarType scalar) {
      return scalar.describe();
    }
    if (type instanceof ValueType.ListOf list) {
      return "a list, each entry " + expectation(list.element());
    }
    if (type instanceof ValueType.Built built) {
      return "a " + built.name();
    }
    if (type instanceof RecordType record) {
      String names = String.join(", ", record.fields().keySet());
      return record.positional() ? "[" + names + "]" : "{" + names + "}";
    }
    if (type instanceof ValueType.Variants variants) {
      return "{type: " + String.join("|", variants.byName().keySet()) + ", ...}";
    }
    return "a file's path";
  }
}
