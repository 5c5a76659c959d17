package io.flowsweep.spark;

import io.flowsweep.results.Column;
import io.flowsweep.results.ColumnType;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.types.ArrayType;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.IntegralType;
import org.apache.spark.sql.types.MetadataBuilder;
import org.apache.spark.sql.types.NumericType;
import org.apache.spark.sql.types.StringType;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/** Columns and cells in Spark's terms, and back. */
public final class SparkTypes {
  static final String DESCRIPTION = "description";
  static final String UNIT = "unit";

  private SparkTypes() {}

  public static StructType schema(List<Column> columns) {
    return DataTypes.createStructType(columns.stream().map(SparkTypes::field).toList());
  }

  static StructField field(Column column) {
    // DESCRIBE shows `comment`; programs find the two parts under their own keys.
    String comment =
        column.description() + (column.unit().isEmpty() ? "" : " [" + column.unit() + "]");
    MetadataBuilder metadata =
        new MetadataBuilder()
            .putString(DESCRIPTION, column.description())
            .putString(UNIT, column.unit())
            .putString("comment", comment);
    return DataTypes.createStructField(
        column.name(), dataType(column.type()), true, metadata.build());
  }

  static DataType dataType(ColumnType type) {
    if (type.depth() > 0) {
      return DataTypes.createArrayType(dataType(new ColumnType(type.scalar(), type.depth() - 1)));
    }
    return switch (type.scalar()) {
      case DOUBLE -> DataTypes.DoubleType;
      case BIGINT -> DataTypes.LongType;
      case BOOLEAN -> DataTypes.BooleanType;
      case STRING -> DataTypes.StringType;
    };
  }

  /** Returns the column type that Spark's type can be cast to; null if there is none. */
  static @Nullable ColumnType columnType(DataType type) {
    if (type instanceof ArrayType array) {
      ColumnType entry = columnType(array.elementType());
      return entry == null ? null : entry.array();
    }
    if (type instanceof NumericType) {
      return type instanceof IntegralType ? ColumnType.BIGINT : ColumnType.DOUBLE;
    }
    if (type instanceof StringType) {
      return ColumnType.STRING;
    }
    return type.equals(DataTypes.BooleanType) ? ColumnType.BOOLEAN : null;
  }

  static Row row(@Nullable Object[] cells) {
    return RowFactory.create(toSpark(Arrays.asList(cells)));
  }

  /** Spark takes a list as an array. */
  private static @Nullable Object[] toSpark(List<?> list) {
    @Nullable Object[] entries = new Object[list.size()];
    for (int i = 0; i < entries.length; i++) {
      Object cell = list.get(i);
      entries[i] =
          !(cell instanceof Double) && cell instanceof List<?> inner ? toSpark(inner) : cell;
    }
    return entries;
  }

  /** Turns Scala's collections into Java's, by way of the iterator that all versions share. */
  static @Nullable Object fromSpark(@Nullable Object value) {
    if (value instanceof Row struct) {
      Map<String, @Nullable Object> fields = new LinkedHashMap<>();
      for (String name : struct.schema().fieldNames()) {
        fields.put(name, fromSpark(struct.get(fields.size())));
      }
      return fields;
    }
    if (value instanceof byte[] bytes) {
      return HexFormat.of().formatHex(bytes);
    }
    if (!(value instanceof scala.collection.Iterable<?> collection)) {
      return value;
    }
    List<@Nullable Object> items = new ArrayList<>();
    Map<String, @Nullable Object> entries = new LinkedHashMap<>();
    for (scala.collection.Iterator<?> each = collection.iterator(); each.hasNext(); ) {
      Object item = each.next();
      if (item instanceof scala.Tuple2<?, ?> entry) {
        entries.put(String.valueOf(entry._1()), fromSpark(entry._2()));
      } else {
        items.add(fromSpark(item));
      }
    }
    return value instanceof scala.collection.Map<?, ?> ? entries : items;
  }
}
