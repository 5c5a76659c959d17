package io.flowsweep.results;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A study's {@code baseline} and {@code choose}, checked and put in terms of its table. Columns go
 * by name, and scenarios by label, which is empty if the study has none.
 */
public record Question(Baseline baseline, Choose choose) {
  public static final Question NONE = new Question(Baseline.NONE, Choose.NONE);

  /** The axis whose rows are merged. */
  public static final String SEED = "seed";

  public boolean hasBaseline() {
    return !baseline.links().isEmpty();
  }

  public boolean hasChoice() {
    return !choose.among().isEmpty();
  }

  /**
   * The rows that others are compared with.
   *
   * @param values what those rows hold
   * @param links one for each scenario that has a baseline
   */
  public record Baseline(List<Pin> values, List<Link> links) {
    public static final Baseline NONE = new Baseline(List.of(), List.of());
  }

  /**
   * Where the rows of a scenario find their baselines.
   *
   * @param source the scenario that holds them
   * @param shared the columns in which a row and its baseline agree, apart from the seed
   */
  public record Link(String scenario, String source, List<String> shared) {}

  /** One value of a column, as JSON. */
  public record Pin(String column, String json) {
    private static final ObjectMapper JSON = new ObjectMapper();

    public static Pin of(String column, @Nullable Object cell) {
      return new Pin(column, cell == null ? "null" : JSON.valueToTree(cell).toString());
    }

    /** Returns the value as a cell of a column of this type. */
    public @Nullable Object cell(ColumnType type) {
      try {
        return cell(JSON.readTree(json), type.scalar());
      } catch (JsonProcessingException e) {
        throw new IllegalArgumentException("the value of " + column + " is not JSON", e);
      }
    }

    private static @Nullable Object cell(JsonNode value, ColumnType.Scalar scalar) {
      if (value.isNull()) {
        return null;
      }
      if (value.isArray()) {
        List<@Nullable Object> entries = new ArrayList<>();
        value.forEach(entry -> entries.add(cell(entry, scalar)));
        return entries;
      }
      return switch (scalar) {
        case DOUBLE -> Double.valueOf(value.asText());
        case BIGINT -> Long.valueOf(value.asLong());
        case BOOLEAN -> Boolean.valueOf(value.asBoolean());
        case STRING -> value.asText();
      };
    }
  }

  /**
   * What is to be chosen.
   *
   * @param among the columns that tell candidates apart
   * @param derived the columns that follow from those alone
   * @param settings the columns that tell apart the conditions under which a candidate must do well
   * @param scenarios those whose rows are candidates
   */
  public record Choose(
      List<String> among,
      List<String> derived,
      List<String> settings,
      List<String> scenarios,
      Measure objective,
      boolean maximize,
      List<Constraint> constraints) {
    public static final Choose NONE =
        new Choose(List.of(), List.of(), List.of(), List.of(), Measure.of(""), false, List.of());

    /** Returns the columns that say what a candidate is. */
    public List<String> described() {
      return Stream.concat(among.stream(), derived.stream()).toList();
    }
  }

  /**
   * A column of numbers.
   *
   * @param entry the place in its list; -1 for the whole cell
   */
  public record Measure(String column, int entry) {
    public static Measure of(String column) {
      return new Measure(column, -1);
    }

    /** Returns the half-width that a simulation gives with this; a table may lack it. */
    public Measure interval() {
      return new Measure(column + Column.INTERVAL, entry);
    }

    @Override
    public String toString() {
      return entry < 0 ? column : column + "[" + entry + "]";
    }
  }

  /**
   * Holds a measure to a limit: {@code factor} times its baseline, plus {@code offset}.
   *
   * @param text as it was written
   * @param upper whether the measure must lie below the limit
   */
  public record Constraint(
      String text, Measure measure, boolean upper, boolean strict, double factor, double offset) {

    public boolean usesBaseline() {
      return factor != 0;
    }
  }
}
