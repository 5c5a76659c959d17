package io.flowsweep.document;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import io.flowsweep.model.BadInputException;
import io.flowsweep.text.Location;
import io.flowsweep.text.Mistakes;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Reads JSON into {@link Node}s. A YAML parser will not do: JSON may be indented with tabs. */
public final class JsonReader {
  private static final JsonFactory FACTORY =
      JsonFactory.builder()
          .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
          .streamReadConstraints(
              StreamReadConstraints.builder().maxNestingDepth(DocumentRules.MOST_DEPTH).build())
          .build();

  private final JsonParser parser;
  private final String source;
  private final Mistakes mistakes;
  private int values;

  private JsonReader(JsonParser parser, String source, Mistakes mistakes) {
    this.parser = parser;
    this.source = source;
    this.mistakes = mistakes;
  }

  /**
   * Reads one JSON value. Duplicate keys are added to {@code mistakes}.
   *
   * @param source the file's name; empty to leave places out of messages
   * @throws BadInputException if the text is not JSON
   */
  public static Node document(String source, String text, Mistakes mistakes) {
    try (JsonParser parser = FACTORY.createParser(text)) {
      JsonReader reader = new JsonReader(parser, source, mistakes);
      try {
        Node value = reader.read(parser.nextToken());
        if (parser.nextToken() != null) {
          throw reader.malformed("more text follows the value");
        }
        return value;
      } catch (JsonProcessingException e) {
        throw reader.malformed(e.getOriginalMessage().replaceAll("\\s*\\([^(]*\\[Source.*", ""));
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private Node read(@Nullable JsonToken token) throws IOException {
    Location at = here();
    if (++values > DocumentRules.MOST_VALUES) {
      throw DocumentRules.tooLarge(at);
    }
    if (token == JsonToken.START_ARRAY) {
      List<Node> items = new ArrayList<>();
      StringBuilder entries = new StringBuilder();
      long end = 0;
      while (parser.nextToken() != JsonToken.END_ARRAY) {
        long start = parser.currentTokenLocation().getCharOffset();
        String entry = parser.getText();
        entries.append(items.isEmpty() ? "" : start == end + 1 ? "," : ", ").append(entry);
        end = start + entry.length();
        items.add(read(parser.currentToken()));
      }
      if (items.stream().allMatch(item -> item instanceof Node.Scalar scalar && !scalar.quoted())) {
        mistakes.attempt(at, () -> ListCommas.check(entries.toString()));
      }
      return new Node.Sequence(at, items);
    }
    if (token == JsonToken.START_OBJECT) {
      Map<String, Node.Entry> entries = new LinkedHashMap<>();
      while (parser.nextToken() != JsonToken.END_OBJECT) {
        String key = parser.currentName();
        DocumentRules.put(entries, key, new Node.Entry(here(), read(parser.nextToken())), mistakes);
      }
      return new Node.Mapping(at, entries);
    }
    return token == null || token == JsonToken.VALUE_NULL
        ? new Node.Null(at, false)
        : new Node.Scalar(at, parser.getText(), token == JsonToken.VALUE_STRING);
  }

  private Location here() {
    return new Location(source, source.isEmpty() ? 0 : parser.currentTokenLocation().getLineNr());
  }

  private BadInputException malformed(String cause) {
    Location at = new Location(source, parser.currentLocation().getLineNr());
    return new BadInputException((source.isEmpty() ? "" : at + ": ") + "not valid JSON: " + cause);
  }
}
