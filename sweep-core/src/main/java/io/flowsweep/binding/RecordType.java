package io.flowsweep.binding;

import io.flowsweep.document.Node;
import io.flowsweep.document.YamlReader;
import io.flowsweep.model.Inline;
import io.flowsweep.model.OneOf;
import io.flowsweep.model.Param;
import io.flowsweep.model.Positional;
import io.flowsweep.results.Unit;
import io.flowsweep.text.Location;
import io.flowsweep.text.Mistakes;
import io.flowsweep.text.Spelling;
import java.lang.reflect.AnnotatedType;
import java.lang.reflect.Constructor;
import java.lang.reflect.RecordComponent;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A record of parameters. Its components are read on first use, since types may be recursive. */
public final class RecordType implements ValueType {
  private final Class<?> type;
  private final Unit outerUnit;
  private volatile @Nullable List<Component> components;

  /** A record component: one parameter, or a group whose parameters count as this record's. */
  sealed interface Component {}

  /**
   * One declared parameter.
   *
   * @param fallback its default, if it has one
   */
  public record Field(
      String name,
      ValueType type,
      Param declared,
      Unit unit,
      boolean nullable,
      @Nullable Node fallback)
      implements Component {

    public boolean required() {
      return !nullable && fallback == null;
    }
  }

  record Group(RecordType type) implements Component {}

  RecordType(Class<?> type, Unit outerUnit) {
    this.type = type;
    this.outerUnit = outerUnit;
  }

  /** Returns the parameters by name, those of inline groups included. */
  public Map<String, Field> fields() {
    Map<String, Field> fields = new LinkedHashMap<>();
    for (Component component : components()) {
      if (component instanceof Field field) {
        fields.put(field.name(), field);
      } else if (component instanceof Group group) {
        fields.putAll(group.type().fields());
      }
    }
    return fields;
  }

  /** Returns the rules on which parameters go together, those of inline groups included. */
  public List<OneOf> rules() {
    List<OneOf> rules = new ArrayList<>(List.of(type.getAnnotationsByType(OneOf.class)));
    for (Component component : components()) {
      if (component instanceof Group group) {
        rules.addAll(group.type().rules());
      }
    }
    return rules;
  }

  public boolean positional() {
    return type.isAnnotationPresent(Positional.class);
  }

  List<Component> components() {
    List<Component> known = components;
    if (known == null) {
      known = Arrays.stream(type.getRecordComponents()).map(this::read).toList();
      components = known;
    }
    return known;
  }

  /** Returns the canonical constructor as a function of the components' values. */
  Function<@Nullable Object[], Object> constructor() {
    Class<?>[] signature =
        Arrays.stream(type.getRecordComponents())
            .map(RecordComponent::getType)
            .toArray(Class<?>[]::new);
    try {
      Constructor<?> constructor = type.getDeclaredConstructor(signature);
      constructor.setAccessible(true);
      return arguments -> {
        try {
          return constructor.newInstance(arguments);
        } catch (ReflectiveOperationException e) {
          throw unwrap(e);
        }
      };
    } catch (NoSuchMethodException e) {
      throw unwrap(e);
    }
  }

  /** Returns what a reflectively called method threw, so that a model's own exception surfaces. */
  static RuntimeException unwrap(ReflectiveOperationException e) {
    return e.getCause() instanceof RuntimeException cause ? cause : new IllegalStateException(e);
  }

  private Component read(RecordComponent component) {
    if (component.isAnnotationPresent(Inline.class)) {
      return new Group(new RecordType(component.getType(), outerUnit));
    }
    Param declared = component.getAnnotation(Param.class);
    if (declared == null) {
      throw new IllegalArgumentException(
          type.getName() + "." + component.getName() + " lacks @Param");
    }
    Unit unit = declared.inheritsUnit() ? outerUnit : declared.unit();
    AnnotatedType javaType = component.getAnnotatedType();
    ValueType valueType = ValueType.of(javaType, unit);
    return new Field(
        Spelling.snakeCase(component.getName()),
        valueType,
        declared,
        unit,
        javaType.isAnnotationPresent(Nullable.class),
        declared.orElse().isEmpty() ? null : fallback(declared.orElse(), valueType));
  }

  private Node fallback(String text, ValueType valueType) {
    String source = "a default in " + type.getName();
    if (valueType instanceof ScalarType || valueType instanceof ValueType.File) {
      return new Node.Scalar(new Location(source, 0), text, false);
    }
    Mistakes mistakes = new Mistakes();
    Node value = YamlReader.argument(source, text, mistakes);
    mistakes.throwIfAny();
    return value;
  }
}
