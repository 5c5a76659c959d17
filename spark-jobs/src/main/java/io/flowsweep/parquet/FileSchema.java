package io.flowsweep.parquet;

import io.flowsweep.results.Column;
import io.flowsweep.results.ColumnType;
import java.util.List;
import org.apache.parquet.schema.LogicalTypeAnnotation;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName;
import org.apache.parquet.schema.Type;
import org.apache.parquet.schema.Types;

/**
 * Columns in Parquet's terms, as Spark writes them. Everything may be null, and a list has the
 * standard three levels. So a value inside n lists is there at definition level 2n + 1; at 2n it is
 * null, and at 2n - 1 the list that would hold it is empty.
 */
final class FileSchema {
  private FileSchema() {}

  static MessageType of(List<Column> columns) {
    return new MessageType(
        "spark_schema",
        columns.stream().map(column -> type(column.name(), column.type())).toList());
  }

  private static Type type(String name, ColumnType type) {
    if (type.depth() > 0) {
      Type element = type("element", new ColumnType(type.scalar(), type.depth() - 1));
      return Types.optionalGroup()
          .as(LogicalTypeAnnotation.listType())
          .addField(Types.repeatedGroup().addField(element).named("list"))
          .named(name);
    }
    return switch (type.scalar()) {
      case DOUBLE -> Types.optional(PrimitiveTypeName.DOUBLE).named(name);
      case BIGINT -> Types.optional(PrimitiveTypeName.INT64).named(name);
      case BOOLEAN -> Types.optional(PrimitiveTypeName.BOOLEAN).named(name);
      case STRING ->
          Types.optional(PrimitiveTypeName.BINARY)
              .as(LogicalTypeAnnotation.stringType())
              .named(name);
    };
  }
}
