package io.flowsweep.document;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.StreamWriteFeature;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Writes {@link Node}s, maps, lists and scalars as JSON. Infinity becomes {@code "Infinity"}. */
public final class JsonWriter {
  private static final JsonFactory FACTORY =
      JsonFactory.builder().enable(StreamWriteFeature.USE_FAST_DOUBLE_WRITER).build();

  /** Numbers that every JSON reader takes for finite; others stay strings. */
  private static final Pattern NUMBER =
      Pattern.compile("-?(0|[1-9]\\d{0,30})(\\.\\d{1,100})?([eE][-+]?\\d{1,2})?");

  private JsonWriter() {}

  public static String line(@Nullable Object value) {
    return text(value, false);
  }

  public static String indented(@Nullable Object value) {
    return text(value, true);
  }

  private static String text(@Nullable Object value, boolean indent) {
    StringWriter text = new StringWriter();
    try (JsonGenerator out = FACTORY.createGenerator(text)) {
      write(value, indent ? out.useDefaultPrettyPrinter() : out);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return text.toString();
  }

  private static void write(@Nullable Object value, JsonGenerator out) throws IOException {
    if (value == null || value instanceof Node.Null) {
      out.writeNull();
    } else if (value instanceof Node.Scalar scalar) {
      writeScalar(scalar, out);
    } else if (value instanceof Node.Sequence sequence) {
      write(sequence.items(), out);
    } else if (value instanceof Node.Mapping mapping) {
      write(mapping.entries(), out);
    } else if (value instanceof Node.Entry entry) {
      write(entry.value(), out);
    } else if (value instanceof Map<?, ?> map) {
      out.writeStartObject();
      for (Map.Entry<?, ?> entry : map.entrySet()) {
        out.writeFieldName(String.valueOf(entry.getKey()));
        write(entry.getValue(), out);
      }
      out.writeEndObject();
    } else if (value instanceof List<?> list) {
      out.writeStartArray();
      for (Object item : list) {
        write(item, out);
      }
      out.writeEndArray();
    } else if (value instanceof Number || value instanceof Boolean) {
      out.writeObject(value);
    } else {
      out.writeString(value.toString());
    }
  }

  private static void writeScalar(Node.Scalar scalar, JsonGenerator out) throws IOException {
    String text = scalar.text();
    if (!scalar.quoted()
        && (NUMBER.matcher(text).matches() || text.equals("true") || text.equals("false"))) {
      out.writeRawValue(text);
    } else {
      out.writeString(text);
    }
  }
}
