package io.flowsweep.traffic.recorded;

import io.flowsweep.model.DataFile;
import io.flowsweep.model.Param;
import io.flowsweep.model.Recipe;
import io.flowsweep.model.Remarks;
import io.flowsweep.table.DecimalMark;
import io.flowsweep.table.FlowTable;
import io.flowsweep.units.Decimals;
import java.util.List;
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
    return flows;
  }
}
