package io.flowsweep.report;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.flowsweep.results.Column;
import io.flowsweep.results.Manifest;
import io.flowsweep.results.Outline;
import io.flowsweep.results.Unit;
import io.flowsweep.results.Verdict;
import io.flowsweep.units.Quantity;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What the page gets of one study. The scripts' {@code types.d.ts} describes the same shape.
 *
 * @param written when its newest file of rows was, in ISO 8601; empty if it has none
 * @param study the study file as it ran, with long lists cut short
 * @param physical whether it gave any unit; if not, its sizes and times are in units of its own
 * @param workloads the sizes of its flows, as its run kept them
 */
record Excerpt(
    String name,
    boolean complete,
    String written,
    Map<String, Long> counts,
    String productVersion,
    int formatVersion,
    Map<String, Integer> models,
    Map<String, String> dataFiles,
    JsonNode study,
    boolean physical,
    List<Column> columns,
    List<Outline.Chart> charts,
    JsonNode workloads,
    @Nullable Decision decision,
    List<Part> parts) {

  private static final int MOST_ENTRIES = 40;
  private static final long LARGEST_EXACT = 1L << 53;
  private static final ObjectMapper JSON = new ObjectMapper();

  /**
   * One scenario.
   *
   * @param total the number of its rows in the table
   * @param columns those that have a value in any row kept
   * @param curveRows how many rows, from the first, form whole curves; the rest are optima and
   *     extremes
   * @param thinned the dimensions that lost values
   */
  record Part(
      Outline.Part outline,
      long total,
      List<String> columns,
      List<List<@Nullable Object>> rows,
      int curveRows,
      List<Best> best,
      List<Thinned> thinned) {

    static Part of(
        Outline.Part outline,
        List<String> names,
        long total,
        RowSelection selection,
        @Nullable NearBest near) {
      ColumnRoles roles = selection.roles();
      List<@Nullable Object[]> rows = new ArrayList<>();
      Map<@Nullable Object[], Integer> places = new TreeMap<>(roles::compare);
      Stream.of(selection.rows(), selection.best(), selection.extremes())
          .flatMap(List::stream)
          .forEach(
              row -> {
                if (places.putIfAbsent(row, rows.size()) == null) {
                  rows.add(row);
                }
              });

      List<Best> best =
          selection.best().stream()
              .map(
                  row ->
                      Best.of(
                          requireNonNull(places.get(row)),
                          near == null ? null : near.spanOf(row),
                          outline))
              .toList();

      Set<String> axes =
          outline.axes().stream()
              .flatMap(axis -> axis.columns().stream())
              .collect(Collectors.toSet());
      List<Integer> filled =
          IntStream.range(0, names.size())
              .filter(column -> !names.get(column).equals(Column.SCENARIO.name()))
              .filter(
                  column ->
                      axes.contains(names.get(column))
                          || rows.stream().anyMatch(row -> row[column] != null))
              .boxed()
              .toList();
      List<Thinned> thinned = new ArrayList<>();
      ThinnedGrid points = selection.points();
      for (int d = 0; points != null && d < roles.dimensions().size(); d++) {
        ColumnRoles.Dimension dimension = roles.dimensions().get(d);
        long size = dimension.size() > 0 ? dimension.size() : total;
        if (points.count(d) < size) {
          thinned.add(new Thinned(names.get(dimension.columns().get(0)), points.count(d), size));
        }
      }
      return new Part(
          outline,
          total,
          filled.stream().map(names::get).toList(),
          rows.stream()
              .map(row -> filled.stream().map(column -> exact(row[column])).toList())
              .toList(),
          selection.rows().size(),
          best,
          thinned);
    }
  }

  /**
   * The best row of a setting, by its place among the rows, with its {@link NearBest.Span}.
   *
   * @param none why the row only stands for its setting, which has no best; else empty
   */
  record Best(
      int row, List<Double> low, List<Double> high, boolean atEnd, boolean open, String none) {
    static Best of(int row, NearBest.@Nullable Span span, Outline.Part outline) {
      Verdict verdict =
          span == null ? null : span.spread().verdict(outline.goal(), outline.maximize());
      String none =
          verdict == null || verdict.hasBest()
              ? ""
              : verdict.text(outline.goal(), outline.choice());
      return span == null || !none.isEmpty()
          ? new Best(row, List.of(), List.of(), false, false, none)
          : new Best(
              row,
              DoubleStream.of(span.low()).boxed().toList(),
              DoubleStream.of(span.high()).boxed().toList(),
              span.atEnd(),
              span.open(),
              "");
    }
  }

  record Thinned(String column, int kept, long of) {}

  static Excerpt of(
      String name,
      Manifest manifest,
      String written,
      JsonNode workloads,
      @Nullable Decision decision,
      List<Part> parts) {
    return new Excerpt(
        name,
        manifest.complete(),
        written,
        new TreeMap<>(manifest.rows()),
        manifest.productVersion(),
        manifest.formatVersion(),
        manifest.models(),
        manifest.dataFiles(),
        shortened(manifest.study()),
        givesUnits(manifest.study().<ObjectNode>deepCopy().without(List.of("name", "time_limit"))),
        manifest.columns(),
        manifest.outline().charts(),
        workloads,
        decision,
        parts);
  }

  /** Returns JSON that can stand inside a script element. Infinity is {@code "Infinity"}. */
  static String json(Object value) {
    try {
      return JSON.writeValueAsString(value).replace("<", "\\u003c");
    } catch (JsonProcessingException e) {
      throw new IllegalStateException(e);
    }
  }

  /** A browser would round a large seed, so it goes as text. */
  private static @Nullable Object exact(@Nullable Object cell) {
    return cell instanceof Long whole && (whole > LARGEST_EXACT || whole < -LARGEST_EXACT)
        ? whole.toString()
        : cell;
  }

  private static boolean givesUnits(JsonNode node) {
    for (JsonNode child : node) {
      if (givesUnits(child)) {
        return true;
      }
    }
    Quantity quantity = node.isTextual() ? Quantity.parse(node.asText()) : null;
    return quantity != null && quantity.unit() != Unit.NONE && quantity.unit() != Unit.RATIO;
  }

  private static JsonNode shortened(JsonNode node) {
    if (node.isObject()) {
      ObjectNode copy = JSON.createObjectNode();
      node.properties().forEach(entry -> copy.set(entry.getKey(), shortened(entry.getValue())));
      return copy;
    }
    if (!node.isArray()) {
      return node.isIntegralNumber() && !node.canConvertToInt()
          ? JSON.valueToTree(node.asText())
          : node;
    }
    ArrayNode copy = JSON.createArrayNode();
    IntStream.range(0, Math.min(MOST_ENTRIES, node.size()))
        .forEach(i -> copy.add(shortened(node.get(i))));
    return node.size() > MOST_ENTRIES
        ? copy.add("and " + (node.size() - MOST_ENTRIES) + " more")
        : copy;
  }
}
