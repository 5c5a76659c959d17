package io.flowsweep.study;

import io.flowsweep.binding.Binder;
import io.flowsweep.binding.Binding;
import io.flowsweep.binding.DeclaredModel;
import io.flowsweep.document.Node;
import io.flowsweep.model.BadInputException;
import io.flowsweep.results.Unit;
import io.flowsweep.text.Location;
import io.flowsweep.text.Mistakes;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.function.IntUnaryOperator;

/**
 * A scenario's parameter tree, with the places where its varying values go. Whole values are put in
 * and the tree is compiled anew; cells go through slots, with no new compilation.
 *
 * @param places outer paths before the paths inside them
 * @param units those that the study writes outside the tree
 */
public record ParameterTemplate(
    DeclaredModel<?, ?> model, Node.Mapping fixed, List<Place> places, Set<Unit> units) {

  /**
   * Where an axis or a derived value goes.
   *
   * @param slot its number among the scenario's axes followed by its derived and then its searched
   *     values
   * @param subtrees its whole values, or empty if it supplies cells
   */
  public record Place(ParameterPath path, Location at, int slot, List<Node> subtrees) {}

  public ParameterTemplate {
    places =
        places.stream().sorted(Comparator.comparingInt(place -> place.path().depth())).toList();
  }

  /** Returns the number of slots that a binding of this may read. */
  public int slots(int atLeast) {
    return Math.max(atLeast, places.stream().mapToInt(place -> place.slot() + 1).max().orElse(0));
  }

  /** Compiles the tree with each axis of whole values at the position that its slot maps to. */
  public Binding bind(IntUnaryOperator positionOfSlot, Binder binder, Mistakes mistakes) {
    Node.Mapping tree = fixed;
    for (Place place : places) {
      Node value =
          place.subtrees().isEmpty()
              ? new Node.Slot(place.at(), place.slot())
              : place.subtrees().get(positionOfSlot.applyAsInt(place.slot()));
      try {
        tree = place.path().put(tree, value, place.at());
      } catch (BadInputException e) {
        mistakes.add(place.at(), String.valueOf(e.getMessage()));
      }
    }
    return binder.bind(model, tree, units);
  }
}
