package io.flowsweep.document;

import io.flowsweep.model.BadInputException;
import io.flowsweep.text.Location;
import io.flowsweep.text.Mistakes;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.yaml.snakeyaml.DumperOptions.FlowStyle;
import org.yaml.snakeyaml.LoaderOptions;
import org.yaml.snakeyaml.composer.Composer;
import org.yaml.snakeyaml.error.Mark;
import org.yaml.snakeyaml.error.MarkedYAMLException;
import org.yaml.snakeyaml.error.YAMLException;
import org.yaml.snakeyaml.events.ScalarEvent;
import org.yaml.snakeyaml.nodes.MappingNode;
import org.yaml.snakeyaml.nodes.NodeTuple;
import org.yaml.snakeyaml.nodes.ScalarNode;
import org.yaml.snakeyaml.nodes.SequenceNode;
import org.yaml.snakeyaml.nodes.Tag;
import org.yaml.snakeyaml.parser.ParserImpl;
import org.yaml.snakeyaml.reader.ReaderException;
import org.yaml.snakeyaml.reader.StreamReader;
import org.yaml.snakeyaml.resolver.Resolver;

/** Reads YAML into {@link Node}s, with anchors and merge keys resolved. */
public final class YamlReader {

  private static final int MOST_CHARACTERS = 16 << 20;
  private static final Pattern TAB_INDENT = Pattern.compile("[ -]*\t");

  /** A no-break space where YAML needs a real one, as text copied from a web page has. */
  private static final Pattern FALSE_BLANK = Pattern.compile("[ -]*+([^#\"']*:)?\u00a0");

  private static final String NO_BREAK_SPACE =
      "YAML does not take a no-break space (U+00A0) for a space; type the line's spaces again";

  private final String source;
  private final boolean numbered;
  private final Mistakes mistakes;
  private int values;

  private YamlReader(String source, boolean numbered, Mistakes mistakes) {
    this.source = source;
    this.numbered = numbered;
    this.mistakes = mistakes;
  }

  /**
   * Reads a file's text. Duplicate keys are added to {@code mistakes}.
   *
   * @throws BadInputException if the text is not YAML
   */
  public static Node document(String source, String text, Mistakes mistakes) {
    if (text.contains("\t") && text.stripLeading().startsWith("{") && isJson(text)) {
      return JsonReader.document(source, text, mistakes);
    }
    return new YamlReader(source, true, mistakes).read(text);
  }

  /** JSON is YAML, except that the YAML parser does not take its tabs. */
  private static boolean isJson(String text) {
    try {
      JsonReader.document("", text, new Mistakes());
      return true;
    } catch (BadInputException e) {
      return false;
    }
  }

  /** Reads a value from the command line, where line numbers would mean nothing. */
  public static Node argument(String source, String text, Mistakes mistakes) {
    return new YamlReader(source, false, mistakes).read(text);
  }

  private Node read(String text) {
    LoaderOptions options = new LoaderOptions();
    options.setCodePointLimit(MOST_CHARACTERS);
    options.setNestingDepthLimit(DocumentRules.MOST_DEPTH);
    options.setMaxAliasesForCollections(10_000);
    try {
      // A first pass counts the values without keeping them, so that a huge document is refused
      // cheaply.
      ParserImpl events = new ParserImpl(new StreamReader(text), options);
      for (int count = 0; events.peekEvent() != null; events.getEvent()) {
        if (events.peekEvent() instanceof ScalarEvent scalar
            && String.valueOf(scalar.getTag()).startsWith("!")) {
          throw new BadInputException(
              at(scalar.getStartMark())
                  + ": YAML takes a leading ! for a tag, and drops it; write NOT, or use quotes");
        }
        if (++count > 3 * DocumentRules.MOST_VALUES / 2) {
          throw DocumentRules.tooLarge(at(events.peekEvent().getStartMark()));
        }
      }
      var root =
          new Composer(new ParserImpl(new StreamReader(text), options), new Resolver(), options)
              .getSingleNode();
      return root == null ? new Node.Null(new Location(source, 0), true) : convert(root, 0);
    } catch (MarkedYAMLException e) {
      throw new BadInputException(explain(e, text));
    } catch (ReaderException e) {
      int offset = text.indexOf(e.getCodePoint());
      throw new BadInputException(
          (numbered ? Location.of(source, text, offset) : source)
              + ": not valid YAML: remove the invisible character U+%04X"
                  .formatted(e.getCodePoint()));
    } catch (YAMLException e) {
      throw new BadInputException(source + ": not valid YAML: " + e.getMessage());
    }
  }

  private String explain(MarkedYAMLException e, String text) {
    Location at = at(e.getProblemMark());
    int problem = e.getProblemMark() == null ? 0 : e.getProblemMark().getLine();
    List<String> lines = text.lines().limit(problem + 1L).toList();
    if (String.valueOf(e.getProblem()).contains("(TAB)")
        || (problem < lines.size() && TAB_INDENT.matcher(lines.get(problem)).lookingAt())) {
      return at + ": YAML does not allow a tab here; indent and separate with spaces";
    }
    // The parser notices such a blank only some lines later.
    for (int line = 0; line < lines.size(); line++) {
      if (FALSE_BLANK.matcher(lines.get(line)).lookingAt()) {
        return new Location(source, numbered ? line + 1 : 0) + ": " + NO_BREAK_SPACE;
      }
    }
    String context = "";
    if (e.getContext() != null && e.getContextMark() != null && numbered) {
      context = " (" + e.getContext() + " from line " + at(e.getContextMark()).line() + ")";
    }
    return at + ": not valid YAML: " + e.getProblem() + context;
  }

  private Node convert(org.yaml.snakeyaml.nodes.Node node, int depth) {
    Location at = at(node.getStartMark());
    if (depth > DocumentRules.MOST_DEPTH || ++values > DocumentRules.MOST_VALUES) {
      throw DocumentRules.tooLarge(at);
    }
    if (node instanceof ScalarNode scalar) {
      return scalar.getTag().equals(Tag.NULL)
          ? new Node.Null(at, scalar.getValue().isEmpty())
          : new Node.Scalar(at, scalar.getValue(), !scalar.isPlain());
    }
    if (node instanceof SequenceNode sequence) {
      if (sequence.getFlowStyle() == FlowStyle.FLOW) {
        mistakes.attempt(at, () -> ListCommas.check(entries(sequence.getValue())));
      }
      return new Node.Sequence(
          at, sequence.getValue().stream().map(item -> convert(item, depth + 1)).toList());
    }
    Map<String, Node.Entry> entries = new LinkedHashMap<>();
    List<Node> merged = new ArrayList<>();
    org.yaml.snakeyaml.nodes.Node before = null;
    for (NodeTuple pair : ((MappingNode) node).getValue()) {
      if (before != null && ((MappingNode) node).getFlowStyle() == FlowStyle.FLOW) {
        checkComma(before, pair);
      }
      before = pair.getValueNode();
      Location keyAt = at(pair.getKeyNode().getStartMark());
      Node value = convert(pair.getValueNode(), depth + 1);
      if (!(pair.getKeyNode() instanceof ScalarNode key)) {
        mistakes.add(keyAt, "a key must be a name, not a list or a mapping");
      } else if (key.isPlain() && FALSE_BLANK.matcher(key.getValue()).lookingAt()) {
        throw new BadInputException(keyAt + ": " + NO_BREAK_SPACE);
      } else if (key.getTag().equals(Tag.MERGE)) {
        merged.addAll(value instanceof Node.Sequence several ? several.items() : List.of(value));
      } else {
        DocumentRules.put(entries, key.getValue(), new Node.Entry(keyAt, value), mistakes);
      }
    }
    for (Node base : merged) {
      if (base instanceof Node.Mapping mapping) {
        mapping.entries().forEach(entries::putIfAbsent);
      } else {
        mistakes.add(base.at(), "'<<' merges mappings, not " + base.describe());
      }
    }
    return new Node.Mapping(at, entries);
  }

  /** Returns a list's entries with commas between, and a blank where the document has more. */
  private static String entries(List<org.yaml.snakeyaml.nodes.Node> items) {
    StringBuilder text = new StringBuilder();
    for (int i = 0; i < items.size(); i++) {
      if (i > 0) {
        text.append(adjoin(items.get(i - 1), items.get(i)) ? "," : ", ");
      }
      text.append(plainText(items.get(i)));
    }
    return text.toString();
  }

  /** Between braces, a comma ends a value even inside a number or a call. */
  private void checkComma(org.yaml.snakeyaml.nodes.Node before, NodeTuple pair) {
    String value = plainText(before);
    String key = plainText(pair.getKeyNode());
    Location at = at(before.getStartMark());
    if (value.lastIndexOf('(') > value.lastIndexOf(')')) {
      throw new BadInputException(
          at
              + ": inside {}, the comma after '"
              + value
              + "' ends it; put the expression in quotes");
    }
    if (adjoin(before, pair.getKeyNode())
        && (value + "," + key).matches(".*\\d,\\d.*")
        && plainText(pair.getValueNode()).isEmpty()) {
      throw new BadInputException(at + ": " + ListCommas.refusal(value + "," + key).getMessage());
    }
  }

  private static boolean adjoin(org.yaml.snakeyaml.nodes.Node a, org.yaml.snakeyaml.nodes.Node b) {
    return a.getEndMark().getIndex() + 1 == b.getStartMark().getIndex();
  }

  private static String plainText(org.yaml.snakeyaml.nodes.Node node) {
    return node instanceof ScalarNode scalar && scalar.isPlain() ? scalar.getValue() : "_";
  }

  private Location at(@Nullable Mark mark) {
    return new Location(source, numbered && mark != null ? mark.getLine() + 1 : 0);
  }
}
