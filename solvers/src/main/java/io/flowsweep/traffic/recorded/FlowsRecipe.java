package io.flowsweep.traffic.recorded;

import io.flowsweep.model.DataFile;
import io.flowsweep.model.Param;
import io.flowsweep.model.Recipe;
import io.flowsweep.model.Remarks;
import io.flowsweep.table.DecimalMark;
import io.flowsweep.table.FlowTable;
import io.flowsweep.units.Decimals;
import java.text.Normalizer;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** How a study writes the parameter {@code flows}. */
public record FlowsRecipe(
    @Param("A flow table, or any table with the columns start and size, and perhaps class.")
        DataFile file,
    @Param(
            "Every name in the column class, in the order that weights, priority and the outputs by"
                + " class are to follow; in alphabetical order, whole numbers by value, if absent.")
        @Nullable List<String> classes,
    @Param("The file's decimal mark; needed only if no cell shows what 1,234 means.")
        @Nullable DecimalMark decimalMark)
    implements Recipe<RecordedFlows> {

  @Override
  public RecordedFlows build(Remarks remarks) {
    FlowTable table = FlowTable.of(file, decimalMark);
    RecordedFlows flows = RecordedFlows.of(table, classes);
    remarks.note(
        "%s: %s flows of %s bytes in all, which start within %s s%s"
            .formatted(
                table.name(),
                table.count(),
                Decimals.rounded(table.totalSize(), 4),
                Decimals.rounded(table.span(), 4),
                table.classNames().isEmpty() ? "" : "; the classes are " + flows.listedClasses()));
    table.doubts().forEach(doubt -> remarks.caveat("warning: " + doubt));
    Map<String, String> byLook = new HashMap<>();
    for (String label : table.classNames()) {
      String twin = byLook.putIfAbsent(look(label), label);
      if (twin != null) {
        remarks.caveat(
            "warning: '%s' and '%s' in %s are two classes; spell them alike if they are one"
                .formatted(twin, label, table.name()));
        break;
      }
    }
    return flows;
  }

  /** Returns a label without what differs between two people's typing of it. */
  private static String look(String label) {
    return Normalizer.normalize(label, Normalizer.Form.NFKC)
        .toLowerCase(Locale.ROOT)
        .replaceFirst("[.\\s]+$", "");
  }
}
