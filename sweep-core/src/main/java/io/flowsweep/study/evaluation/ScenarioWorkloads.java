package io.flowsweep.study.evaluation;

import io.flowsweep.document.Node;
import io.flowsweep.model.BadInputException;
import io.flowsweep.model.NoResultException;
import io.flowsweep.results.Column;
import io.flowsweep.study.ParameterTemplate;
import io.flowsweep.study.Scenario;
import io.flowsweep.study.Study;
import io.flowsweep.units.Quantity;
import io.flowsweep.workload.SizeCurve;
import io.flowsweep.workload.Workload;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds the different workloads among some points of a scenario. It evaluates no model. */
public final class ScenarioWorkloads {
  private static final List<String> SIZING = List.of("flows", "size", "classes");

  /** It bears on the mix of classes, where some give a rate and others a load. */
  private static final String CAPACITY = "capacity";

  private static final Set<String> THRESHOLDS = Set.of("threshold", "thresholds");
  private static final int MOST_CURVES = 12;

  private final Scenario scenario;
  private final RowComputer computer;
  private final GridCursor cursor;

  /** The input columns that bear on sizes, by their places among the scenario's. */
  private final List<Integer> sizing = new ArrayList<>();

  /** A point for each combination of values in those columns. */
  private final Map<List<@Nullable Object>, Point> points = new LinkedHashMap<>();

  private record Point(long index, List<@Nullable Object> derived) {}

  /**
   * One workload.
   *
   * @param scenario its scenario's label; empty if the study has none
   * @param where values by which a row has this workload, by column
   * @param thresholds those that the scenario fixes
   */
  public record Found(
      String scenario,
      Map<String, @Nullable Object> where,
      List<Double> thresholds,
      SizeCurve curve) {}

  public ScenarioWorkloads(Study study, Scenario scenario) {
    this.scenario = scenario;
    this.computer = new RowComputer(study, scenario);
    this.cursor = new GridCursor(scenario);
    List<Column> inputs = scenario.inputColumns();
    int axes = scenario.axes().size();
    for (String parameter : Stream.concat(SIZING.stream(), Stream.of(CAPACITY)).toList()) {
      for (ParameterTemplate.Place place : scenario.template().places()) {
        if (place.path().first().equals(parameter) && place.slot() < scenario.firstSearchedSlot()) {
          sizing.add(
              place.slot() < axes
                  ? inputs.indexOf(scenario.axes().get(place.slot()).keyTrack().column())
                  : cursor.width() + place.slot() - axes);
        }
      }
    }
  }

  /** Returns whether the scenario gives sizes, and does not leave them to a search. */
  public boolean mayExist() {
    ParameterTemplate template = scenario.template();
    List<ParameterTemplate.Place> varied =
        template.places().stream().filter(place -> SIZING.contains(place.path().first())).toList();
    return varied.stream().allMatch(place -> place.slot() < scenario.firstSearchedSlot())
        && (!varied.isEmpty() || SIZING.stream().anyMatch(template.fixed()::has));
  }

  /** Takes a point that {@code where} keeps. */
  public void add(long index, List<@Nullable Object> derived) {
    cursor.moveTo(index);
    List<@Nullable Object> cells = new ArrayList<>();
    sizing.forEach(
        at -> cells.add(at < cursor.width() ? cursor.cell(at) : derived.get(at - cursor.width())));
    points.putIfAbsent(cells, new Point(index, derived));
  }

  /** Returns the workloads of the points taken; of very many, evenly spaced ones. */
  public List<Found> found() {
    List<List<@Nullable Object>> all = List.copyOf(points.keySet());
    int count = Math.min(MOST_CURVES, all.size());
    Map<SizeCurve, Map<String, @Nullable Object>> curves = new LinkedHashMap<>();
    for (int i = 0; i < count; i++) {
      List<@Nullable Object> cells = all.get(i * (all.size() - 1) / Math.max(1, count - 1));
      SizeCurve curve = curveAt(Objects.requireNonNull(points.get(cells)));
      if (curve != null) {
        Map<String, @Nullable Object> where = new LinkedHashMap<>();
        IntStream.range(0, cells.size())
            .forEach(
                k -> where.put(scenario.inputColumns().get(sizing.get(k)).name(), cells.get(k)));
        // A workload keeps its first label, and loses the numbers that it does not depend on.
        curves
            .computeIfAbsent(curve, first -> where)
            .entrySet()
            .removeIf(
                cell -> !(cell.getValue() instanceof String) && !where.entrySet().contains(cell));
      }
    }
    String label = Objects.requireNonNullElse(scenario.label(), "");
    return curves.entrySet().stream()
        .map(curve -> new Found(label, curve.getValue(), fixedThresholds(), curve.getKey()))
        .toList();
  }

  private @Nullable SizeCurve curveAt(Point point) {
    try {
      Workload workload =
          computer.moveTo(point.index, point.derived) == null
              ? computer.find(Workload.class)
              : null;
      return workload == null ? null : workload.sizeCurve();
    } catch (NoResultException | BadInputException outsideItsDomain) {
      return null; // The point's row says why.
    }
  }

  private List<Double> fixedThresholds() {
    ParameterTemplate template = scenario.template();
    if (template.places().stream().anyMatch(place -> THRESHOLDS.contains(place.path().first()))) {
      return List.of();
    }
    return THRESHOLDS.stream()
        .flatMap(name -> Stream.ofNullable(template.fixed().get(name)))
        .flatMap(
            node -> node instanceof Node.Sequence list ? list.items().stream() : Stream.of(node))
        .flatMap(
            node ->
                Stream.ofNullable(
                    node instanceof Node.Scalar one ? Quantity.parse(one.text()) : null))
        .map(quantity -> quantity.value().doubleValue())
        .filter(Double::isFinite)
        .sorted()
        .toList();
  }
}
