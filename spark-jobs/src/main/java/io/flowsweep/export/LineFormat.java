package io.flowsweep.export;

import io.flowsweep.document.JsonWriter;
import io.flowsweep.model.BadInputException;
import java.io.IOException;
import java.io.Serializable;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.commons.csv.CSVFormat;
import org.jspecify.annotations.Nullable;

/** A text format with a record for each row, which keeps every digit. It travels to executors. */
public sealed interface LineFormat extends Serializable {

  /** Returns what comes before the rows, with its line end. */
  String heading() throws IOException;

  /** Returns a row's record, without a line end. */
  String line(List<? extends @Nullable Object> cells) throws IOException;

  static LineFormat csv(List<String> columns) {
    return new Csv(columns, CSVFormat.RFC4180);
  }

  /** Returns an object a line; throws {@link BadInputException} if two columns share a name. */
  static LineFormat json(List<String> columns) {
    if (Set.copyOf(columns).size() < columns.size()) {
      throw new BadInputException(
          "JSON needs distinct column names, but they are " + columns + "; rename with AS");
    }
    return new Json(columns);
  }

  /** CSV in which text stays text when a spreadsheet opens it. */
  record Csv(List<String> columns, CSVFormat dialect) implements LineFormat {
    private static final String FORMULA_STARTS = "=+-@\t\r";

    @Override
    public String heading() throws IOException {
      return line(columns) + "\n";
    }

    @Override
    public String line(List<? extends @Nullable Object> cells) throws IOException {
      StringBuilder line = new StringBuilder();
      for (int i = 0; i < cells.size(); i++) {
        dialect.print(field(cells.get(i)), line, i == 0);
      }
      // Readers pass over an empty line, which would lose a row whose only cell is null.
      return line.isEmpty() ? "\"\"" : line.toString();
    }

    private static @Nullable Object field(@Nullable Object cell) {
      if (cell == null || cell instanceof Number) {
        return cell;
      }
      String text =
          cell instanceof List<?> || cell instanceof Map<?, ?>
              ? JsonWriter.line(cell)
              : cell.toString();
      return !text.isEmpty() && FORMULA_STARTS.indexOf(text.charAt(0)) >= 0 ? "'" + text : text;
    }
  }

  /** One JSON object a line. */
  record Json(List<String> columns) implements LineFormat {
    @Override
    public String heading() {
      return "";
    }

    @Override
    public String line(List<? extends @Nullable Object> cells) {
      Map<String, @Nullable Object> object = new LinkedHashMap<>();
      cells.forEach(cell -> object.put(columns.get(object.size()), cell));
      return JsonWriter.line(object);
    }
  }
}
