package io.flowsweep.traffic.recorded;

import io.flowsweep.model.BuiltFrom;
import io.flowsweep.model.NoResultException;
import io.flowsweep.rival.Contested;
import io.flowsweep.rival.Rival;
import io.flowsweep.table.FlowTable;
import io.flowsweep.workload.SizeCurve;
import io.flowsweep.workload.Workload;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The value of the parameter {@code flows}: a table, with its classes in the order that the study
 * wants. Immutable, and cheap to make, since all that is known of the table is shared in the JVM.
 */
@BuiltFrom(FlowsRecipe.class)
public final class RecordedFlows implements Contested, Workload {
  /** The description of the parameter. */
  public static final String DOC =
      "Recorded flows, in place of size or classes. A simulation replays them, and a formula takes"
          + " their sizes and mean rate. load stretches their starts.";

  /** Each class costs a simulation some tens of kilobytes. */
  private static final int MOST_CLASSES = 1_000;

  private static final int MOST_LISTED = 10;

  private final FlowTable table;
  private final TableSummary summary;
  private final List<String> classNames;

  /** The place here of each class of the table; empty if it has none. */
  private final int[] places;

  /** Whether this is the rival reading, whose laws lack the largest flows. */
  private final boolean trimmed;

  private final @Nullable Rival rival;

  private RecordedFlows(FlowTable table, List<String> classNames, boolean trimmed) {
    this.table = table;
    this.summary = TableSummary.of(table);
    this.classNames = classNames;
    this.places = table.classNames().stream().mapToInt(classNames::indexOf).toArray();
    this.trimmed = trimmed;
    this.rival =
        trimmed || summary.weighty().isEmpty()
            ? null
            : new Rival(
                Rival.Kind.FEW_SAMPLES,
                "the %s largest of the %s flows in %s"
                    .formatted(summary.weighty().size(), table.count(), table.name()),
                () -> new RecordedFlows(table, classNames, /* trimmed= */ true));
  }

  /** Takes the names of the table's classes in the order wanted; null for the table's own. */
  public static RecordedFlows of(FlowTable table, @Nullable List<String> order) {
    List<String> names = table.classNames();
    if (names.size() > MOST_CLASSES) {
      throw NoResultException.invalid(
          "the column class of %s has %s values, and a model takes %s; group them"
              .formatted(table.name(), names.size(), MOST_CLASSES));
    }
    if (order != null
        && (order.size() != names.size() || !new HashSet<>(order).equals(Set.copyOf(names)))) {
      throw NoResultException.invalid(
          names.isEmpty()
              ? "classes needs a column class, which " + table.name() + " lacks"
              : "classes must name each class of %s once, %s, not %s"
                  .formatted(table.name(), listed(names), listed(order)));
    }
    return new RecordedFlows(table, order == null ? names : order, /* trimmed= */ false);
  }

  public FlowTable table() {
    return table;
  }

  public int count() {
    return table.count();
  }

  /** Returns the number of classes, which is 1 for a table without the column. */
  public int classes() {
    return Math.max(1, places.length);
  }

  /** Returns the names of the classes in their order; empty for a table without the column. */
  public List<String> classNames() {
    return classNames;
  }

  /** Returns the class of a flow, as a place in {@link #classNames}. */
  public int classOf(int flow) {
    return places.length == 0 ? 0 : places[table.classOf(flow)];
  }

  /** Returns the mean size of a class's flows. */
  public double meanSize(int k) {
    return summary.meanSize(inTable(k));
  }

  /**
   * Returns the sum of a function of size over a class's flows. Equal functions share one pass over
   * the table, so write it as a record.
   */
  public double total(int k, DoubleUnaryOperator measure) {
    return summary.total(table, inTable(k), measure);
  }

  public RttColumn rtts() {
    return summary.rtts();
  }

  /** Checks the length of a list by class, with a refusal that gives the order of the classes. */
  public void requireOnePerClass(String name, int length) {
    if (length != classes()) {
      throw NoResultException.invalid(
          classNames.isEmpty()
              ? "%s must have one entry, not %s, since %s has no column class"
                  .formatted(name, length, table.name())
              : "%s must have one entry for each class of %s, in the order %s, not %s"
                  .formatted(name, table.name(), listedClasses(), length));
    }
  }

  /** Returns the places in the table of the few largest flows; none if they are of no weight. */
  public List<Integer> weightyFlows() {
    return summary.weighty();
  }

  @Override
  public @Nullable Rival rival() {
    return rival;
  }

  @Override
  public double mean() {
    return bytes() / (table.count() - leftOut().size());
  }

  @Override
  public boolean replayable() {
    return true;
  }

  @Override
  public @Nullable SizeCurve sizeCurve() {
    return table.totalSize() > 0 ? SizeCurve.of(table) : null;
  }

  double bytes() {
    return trimmed ? summary.bytesOfRest() : table.totalSize();
  }

  TableSummary summary() {
    return summary;
  }

  /** Returns the sizes of each class, in the order of the classes. */
  List<ClassSizes> sizes(SizeDetail detail) {
    List<ClassSizes> own = summary.sizes(table, leftOut(), detail);
    return IntStream.range(0, classes()).mapToObj(k -> own.get(inTable(k))).toList();
  }

  private List<Integer> leftOut() {
    return trimmed ? summary.weighty() : List.of();
  }

  private int inTable(int k) {
    return classNames.isEmpty() ? 0 : table.classNames().indexOf(classNames.get(k));
  }

  String listedClasses() {
    return listed(classNames);
  }

  private static String listed(List<String> names) {
    return names.size() <= MOST_LISTED
        ? names.toString()
        : "[" + String.join(", ", names.subList(0, MOST_LISTED)) + ", ...]";
  }
}
