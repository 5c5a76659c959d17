package io.flowsweep.rival;

import io.flowsweep.model.Workspace;
import java.util.List;
import java.util.OptionalDouble;

/**
 * A model that chooses a setting, and can say what that setting is worth at another point.
 *
 * @param <P> the parameter record
 */
public interface Chooser<P> {

  /** Returns the name of the output that holds the setting. It is null where none is chosen. */
  String setting();

  /**
   * Returns the share of the objective that a setting saves at a point, against making no choice;
   * nothing if no formula tells. A setting of one number comes as a list of one.
   */
  OptionalDouble gain(List<?> setting, P parameters, Workspace workspace);

  static double[] numbers(List<?> setting) {
    return setting.stream().mapToDouble(Double.class::cast).toArray();
  }
}
