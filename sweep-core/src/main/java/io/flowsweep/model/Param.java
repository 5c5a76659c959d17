package io.flowsweep.model;

import io.flowsweep.results.Unit;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Declares a parameter. Its type is a double, int, long, boolean, String, enum, {@link DataFile}, a
 * record of further parameters, a sealed interface of such records (chosen by {@code type}), a type
 * marked {@link BuiltFrom}, or a List of any of these. It is required unless it is {@code Nullable}
 * or has a default.
 */
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.RECORD_COMPONENT)
public @interface Param {

  /** What the parameter means, and its legal range. */
  String value();

  /** The unit that its numbers are converted to. */
  Unit unit() default Unit.NONE;

  /**
   * Whether the unit is that of the enclosing parameter: a distribution's mean is a size in one
   * place and a time in another.
   */
  boolean inheritsUnit() default false;

  /**
   * The default, as a study would write it; empty for none. A bare {@code 1} for a size, speed,
   * time or frequency stands for one of the user's own units, and a row gets a message if the
   * study's units make it a byte or a second. Write {@code 1s} for a default that is meant as one
   * second.
   */
  String orElse() default "";

  /** Whether this is a list with one entry per traffic class. */
  boolean perClass() default false;

  /**
   * Whether the designer chooses this. A run's summary gives its best value at each other point.
   */
  boolean decision() default false;

  /** Whether a change to this leaves the shared work valid. Such axes are made to vary fastest. */
  boolean cheap() default false;

  /**
   * Whether this takes a mapping, and came after its model's first release. An older study may use
   * its name for a number of its own, in an axis or under {@code derive}, and keeps that meaning.
   */
  boolean addedLater() default false;
}
