package io.flowsweep.results;

import java.util.List;

/**
 * What each column of a table is to its study. It is stored with the rows, so that views and the
 * dashboard need neither the models nor the data files.
 *
 * @param charts what the dashboard opens with; empty for its defaults
 */
public record Outline(List<Part> scenarios, List<Chart> charts, Question question) {

  /** Returns the outline of a study that has neither a baseline nor a choice. */
  public Outline(List<Part> scenarios, List<Chart> charts) {
    this(scenarios, charts, Question.NONE);
  }

  /**
   * One scenario. Columns go by name.
   *
   * @param label the value of the column {@code scenario}; empty if the study has no scenarios
   * @param summary the question that the model answers
   * @param sampled whether the points were drawn from the axes, and are not their product
   * @param searched the parameters that {@code optimize} chose
   * @param headline the outputs that sum a row up
   * @param found the outputs that are choices which the model has optimised
   * @param goal the column that ranks rows, or that {@code optimize} aimed at; empty if none
   */
  public record Part(
      String label,
      String model,
      String summary,
      boolean sampled,
      List<Axis> axes,
      List<String> derived,
      List<String> searched,
      List<String> outputs,
      List<String> headline,
      List<String> found,
      String goal,
      boolean maximize) {

    /** Returns the axes whose best value is sought at each setting of the others. */
    public List<Axis> decisions() {
      return axes.stream().filter(Axis::decision).toList();
    }

    /** Returns how a message names the {@link #decisions}. */
    public String choice() {
      return String.join(" and ", decisions().stream().map(Axis::column).toList());
    }

    public List<Axis> settings() {
      return axes.stream().filter(axis -> !axis.decision()).toList();
    }
  }

  /**
   * One axis.
   *
   * @param column the column that tells its values apart
   * @param columns all that it fills: a geometric axis has the vector as well as the ratio
   * @param size the number of its values; 0 for a continuous range
   * @param dimension a number that zipped axes share
   * @param decision whether the best row is sought along it; if so, the scenario has a goal
   * @param labels its words in the order written; empty for numbers, and for very many words
   */
  public record Axis(
      String column,
      List<String> columns,
      long size,
      int dimension,
      boolean logarithmic,
      boolean decision,
      List<String> labels) {}

  /**
   * One entry of {@code charts}. A column may be followed by {@code [k]} for one entry of a list,
   * and is empty where the study leaves the choice open. Commas part several outputs in {@code y}.
   */
  public record Chart(String kind, String x, String y, String color, String facet) {}
}
