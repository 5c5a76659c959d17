package io.flowsweep.parquet;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.function.DoubleSupplier;
import org.apache.parquet.column.ColumnReader;
import org.apache.parquet.schema.LogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.DecimalLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.IntLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.TimestampLogicalTypeAnnotation;
import org.apache.parquet.schema.PrimitiveType;
import org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName;
import org.jspecify.annotations.Nullable;

/** The cells of a plain column that another program wrote, whatever type it chose for them. */
final class Cells {
  private static final int JULIAN_DAY_OF_1970 = 2_440_588;

  private final ColumnReader reader;
  private final PrimitiveType type;
  private final @Nullable DoubleSupplier number;
  private final @Nullable DoubleSupplier seconds;

  /** The column does not hold what was asked of it. */
  static final class WrongType extends RuntimeException {
    private static final long serialVersionUID = 1;

    WrongType(String message) {
      super(message);
    }
  }

  Cells(ColumnReader reader) {
    this.reader = reader;
    this.type = reader.getDescriptor().getPrimitiveType();
    this.number = number(reader, type);
    this.seconds = number != null ? number : time(reader, type);
  }

  private static @Nullable DoubleSupplier number(ColumnReader reader, PrimitiveType type) {
    LogicalTypeAnnotation meaning = type.getLogicalTypeAnnotation();
    if (meaning instanceof DecimalLogicalTypeAnnotation decimal) {
      return () -> new BigDecimal(unscaled(reader, type), decimal.getScale()).doubleValue();
    }
    if (meaning != null && !(meaning instanceof IntLogicalTypeAnnotation)) {
      return null;
    }
    boolean unsigned = meaning instanceof IntLogicalTypeAnnotation whole && !whole.isSigned();
    return switch (type.getPrimitiveTypeName()) {
      case DOUBLE -> reader::getDouble;
      case FLOAT -> reader::getFloat;
      case INT64 -> () -> (double) reader.getLong();
      case INT32 ->
          unsigned
              ? () -> (double) Integer.toUnsignedLong(reader.getInteger())
              : reader::getInteger;
      default -> null;
    };
  }

  private static BigInteger unscaled(ColumnReader reader, PrimitiveType type) {
    return switch (type.getPrimitiveTypeName()) {
      case INT32 -> BigInteger.valueOf(reader.getInteger());
      case INT64 -> BigInteger.valueOf(reader.getLong());
      default -> new BigInteger(reader.getBinary().getBytes());
    };
  }

  private static @Nullable DoubleSupplier time(ColumnReader reader, PrimitiveType type) {
    if (type.getLogicalTypeAnnotation() instanceof TimestampLogicalTypeAnnotation stamp) {
      double perSecond =
          switch (stamp.getUnit()) {
            case MILLIS -> 1e3;
            case MICROS -> 1e6;
            case NANOS -> 1e9;
          };
      return () -> (double) reader.getLong() / perSecond;
    }
    // Spark's own form of a time: the nanoseconds of the day, then the Julian day.
    return type.getPrimitiveTypeName() != PrimitiveTypeName.INT96
        ? null
        : () -> {
          ByteBuffer both = reader.getBinary().toByteBuffer().order(ByteOrder.LITTLE_ENDIAN);
          return (double) both.getLong() / 1e9 + 86_400.0 * (both.getInt() - JULIAN_DAY_OF_1970);
        };
  }

  /** Returns NaN for a null. */
  double nextNumber() {
    return next(number);
  }

  /** Returns a number, or a time as seconds since 1970; NaN for a null. */
  double nextSeconds() {
    return next(seconds);
  }

  private double next(@Nullable DoubleSupplier value) {
    double next = isNull() ? Double.NaN : needed(value, "numbers").getAsDouble();
    reader.consume();
    return next;
  }

  /** Returns a label or a number as text; the empty one for a null. */
  String nextText() {
    String text = isNull() ? "" : text();
    reader.consume();
    return text;
  }

  private String text() {
    if (number == null && type.getPrimitiveTypeName() == PrimitiveTypeName.BINARY) {
      return reader.getBinary().toStringUsingUTF8();
    }
    if (type.getPrimitiveTypeName() == PrimitiveTypeName.BOOLEAN) {
      return String.valueOf(reader.getBoolean());
    }
    return String.valueOf(needed(number, "labels").getAsDouble()).replaceFirst("\\.0$", "");
  }

  private boolean isNull() {
    return reader.getCurrentDefinitionLevel() < reader.getDescriptor().getMaxDefinitionLevel();
  }

  private DoubleSupplier needed(@Nullable DoubleSupplier value, String what) {
    if (value == null) {
      throw new WrongType("the column '" + type + "' must hold " + what);
    }
    return value;
  }
}
