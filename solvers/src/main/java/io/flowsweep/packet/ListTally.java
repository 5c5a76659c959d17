package io.flowsweep.packet;

import io.flowsweep.model.Estimate;
import io.flowsweep.simulation.statistics.Estimates;
import io.flowsweep.simulation.statistics.Replications;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** An output that is a list, over the runs. */
final class ListTally {
  private final List<Replications> entries = new ArrayList<>();
  private final boolean skewed;

  ListTally() {
    this(false);
  }

  ListTally(boolean skewed) {
    this.skewed = skewed;
  }

  /** Takes one run: a quantity of each of some things. */
  <T extends @Nullable Object> void add(List<T> things, Function<T, @Nullable Double> quantity) {
    for (int i = 0; i < things.size(); i++) {
      if (i == entries.size()) {
        entries.add(new Replications(skewed));
      }
      entries.get(i).add(quantity.apply(things.get(i)));
    }
  }

  List<Replications> entries() {
    return entries;
  }

  /** Returns null for a list with no entries. */
  @Nullable List<@Nullable Estimate> estimates() {
    return entries.isEmpty() ? null : Estimates.each(entries, Replications::estimate);
  }

  long total(int index) {
    return entries.get(index).total();
  }
}
