package io.flowsweep.logs;

import io.flowsweep.logs.flow.Field;
import java.util.List;
import org.apache.parquet.schema.LogicalTypeAnnotation;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.PrimitiveType;
import org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName;
import org.apache.parquet.schema.Type;
import org.apache.parquet.schema.Types;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;

/** The types of a flow table's columns. */
final class TableSchema {
  private TableSchema() {}

  static StructType forSpark(List<Field> fields) {
    StructType schema = new StructType();
    for (Field field : fields) {
      schema =
          schema.add(
              field.heading(),
              switch (field) {
                case START, DURATION -> DataTypes.DoubleType;
                case SIZE, SRC_PORT, DST_PORT -> DataTypes.LongType;
                case TIME -> DataTypes.TimestampType;
                case PROTO, SRC, DST, CLASS -> DataTypes.StringType;
              });
    }
    return schema;
  }

  static MessageType forParquet(List<Field> fields) {
    return new MessageType("flows", fields.stream().map(TableSchema::type).toList());
  }

  private static Type type(Field field) {
    Types.PrimitiveBuilder<PrimitiveType> type =
        switch (field) {
          case START, DURATION -> Types.optional(PrimitiveTypeName.DOUBLE);
          case SIZE, SRC_PORT, DST_PORT -> Types.optional(PrimitiveTypeName.INT64);
          case TIME ->
              Types.optional(PrimitiveTypeName.INT64)
                  .as(
                      LogicalTypeAnnotation.timestampType(
                          true, LogicalTypeAnnotation.TimeUnit.MICROS));
          case PROTO, SRC, DST, CLASS ->
              Types.optional(PrimitiveTypeName.BINARY).as(LogicalTypeAnnotation.stringType());
        };
    return type.named(field.heading());
  }
}
