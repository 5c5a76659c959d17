package io.flowsweep.parameters;

import static java.util.Objects.requireNonNull;

import io.flowsweep.model.Model;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import java.util.List;

/**
 * A model that declares its name and help with {@link About}, as it declares its parameters and
 * outputs.
 *
 * @param <P> the parameter record
 * @param <R> the result record
 */
public interface AnnotatedModel<P extends Record, R extends Record> extends Model<P, R> {

  /** What the methods of {@link Model} with the same names return. */
  @Retention(RetentionPolicy.RUNTIME)
  @Target(ElementType.TYPE)
  @interface About {
    String name();

    String summary();

    String[] assumptions();

    String example();
  }

  private About about() {
    return requireNonNull(getClass().getAnnotation(About.class), "the model's class needs @About");
  }

  @Override
  default String name() {
    return about().name();
  }

  @Override
  default String summary() {
    return about().summary();
  }

  @Override
  default List<String> assumptions() {
    return List.of(about().assumptions());
  }

  @Override
  default String example() {
    return about().example();
  }
}
