package io.flowsweep.study;

import io.flowsweep.document.Node;
import io.flowsweep.model.BadInputException;
import io.flowsweep.text.Location;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A dotted path into a parameter tree. An entry of a list is named by its index from 0, or by its
 * {@code name}: {@code classes.1.load}, {@code classes[1].load} or {@code classes.far.load}.
 */
public record ParameterPath(List<String> segments) {

  /** Parses a path, and throws {@link BadInputException} if a part of it is empty. */
  public static ParameterPath parse(String text) {
    List<String> segments =
        List.of(text.strip().replaceAll("\\[([^\\]]*)]", ".$1").split("\\.", -1));
    if (segments.contains("") || segments.size() > 50) {
      throw new BadInputException("'" + text + "' is not a path; write one like size.mean");
    }
    return new ParameterPath(segments);
  }

  public String first() {
    return segments.get(0);
  }

  public String last() {
    return segments.get(segments.size() - 1);
  }

  public int depth() {
    return segments.size();
  }

  public ParameterPath slice(int from, int to) {
    return new ParameterPath(segments.subList(from, to));
  }

  public boolean encloses(ParameterPath other) {
    return other.depth() > depth() && other.slice(0, depth()).equals(this);
  }

  public String columnName() {
    return String.join("_", segments).replaceAll("[^\\p{L}\\p{N}_]", "_");
  }

  /** Returns this path with each entry of a list in the tree named by its index. */
  public ParameterPath byIndex(Node root) {
    List<String> indexed = new ArrayList<>(segments);
    for (int i = 1; i < depth(); i++) {
      if (slice(0, i).find(root) instanceof Node.Sequence list
          && indexIn(list, segments.get(i)) >= 0) {
        checkIndex(list, segments.get(i));
        indexed.set(i, String.valueOf(indexIn(list, segments.get(i))));
      }
    }
    return new ParameterPath(indexed);
  }

  /** Returns the value at this path, explicit nulls included; null if there is none. */
  public @Nullable Node find(Node root) {
    Node node = root;
    for (String segment : segments) {
      if (node instanceof Node.Mapping mapping) {
        Node.Entry entry = mapping.entries().get(segment);
        if (entry == null) {
          return null;
        }
        node = entry.value();
      } else if (node instanceof Node.Sequence list && indexIn(list, segment) >= 0) {
        node = list.items().get(indexIn(list, segment));
      } else {
        return null;
      }
    }
    return node;
  }

  /**
   * Returns the tree with a value put at this path.
   *
   * @param at where the path was written, for mistakes about the keys that it adds
   * @throws BadInputException if the path leads through something that has no such part
   */
  public Node.Mapping put(Node.Mapping root, Node value, Location at) {
    // A list such as the weights has no names of its own, but an entry for each class.
    if (depth() > 1 && root.get(first()) instanceof Node.Sequence list) {
      lists(root)
          .filter(other -> other.items().size() == list.items().size())
          .forEach(other -> checkIndex(other, segments.get(1)));
    }
    return (Node.Mapping) put(root, 0, value, at);
  }

  private Node put(@Nullable Node node, int done, Node value, Location at) {
    if (node instanceof Node.Slot) {
      throw new BadInputException(
          this + ": " + slice(0, done) + " is already swept, derived or searched");
    }
    if (done == depth()) {
      return value;
    }
    String segment = segments.get(done);
    if (node instanceof Node.Sequence list) {
      checkIndex(list, segment);
      int index = indexIn(list, segment);
      if (index < 0) {
        throw new BadInputException(
            "%s: %s has no entry '%s'; give an index from 0 to %s, or an entry's name"
                .formatted(this, slice(0, done), segment, list.items().size() - 1));
      }
      List<Node> items = new ArrayList<>(list.items());
      items.set(index, put(items.get(index), done + 1, value, at));
      return new Node.Sequence(list.at(), items);
    }
    if (node instanceof Node.Scalar) {
      throw new BadInputException(
          this + ": " + slice(0, done) + " is a single value, with no parts");
    }
    if (!(node instanceof Node.Mapping) && isIndex(segment)) {
      throw new BadInputException(this + ": first give the whole list " + slice(0, done));
    }
    Node.Mapping mapping = node instanceof Node.Mapping given ? given : Node.Mapping.empty(at);
    Location keyAt = done + 1 < depth() && mapping.has(segment) ? mapping.at(segment) : at;
    return mapping.with(
        segment, new Node.Entry(keyAt, put(mapping.get(segment), done + 1, value, at)));
  }

  /** Throws {@link BadInputException} if the index of one class is the name of another. */
  public static void checkClassIndex(Node.Mapping parameters, String index) {
    lists(parameters).forEach(list -> checkIndex(list, index));
  }

  private static Stream<Node.Sequence> lists(Node.Mapping parameters) {
    return parameters.entries().values().stream()
        .map(Node.Entry::value)
        .filter(Node.Sequence.class::isInstance)
        .map(Node.Sequence.class::cast);
  }

  private static void checkIndex(Node.Sequence list, String segment) {
    int index = indexIn(list, segment);
    int[] named = named(list, segment);
    if (index >= 0 && named.length > 0 && IntStream.of(named).noneMatch(i -> i == index)) {
      throw new BadInputException(
          "'%1$s' is ambiguous: it is the name of one entry and the index, from 0, of another; begin the names with a letter, as in c%1$s"
              .formatted(segment));
    }
  }

  private static int indexIn(Node.Sequence list, String segment) {
    if (isIndex(segment) && Integer.parseInt(segment) < list.items().size()) {
      return Integer.parseInt(segment);
    }
    int[] named = named(list, segment);
    return named.length == 1 ? named[0] : -1;
  }

  private static int[] named(Node.Sequence list, String name) {
    return IntStream.range(0, list.items().size())
        .filter(
            i ->
                list.items().get(i) instanceof Node.Mapping entry
                    && entry.get("name") instanceof Node.Scalar own
                    && own.text().equals(name))
        .toArray();
  }

  private static boolean isIndex(String segment) {
    return segment.matches("\\d{1,9}");
  }

  @Override
  public String toString() {
    return String.join(".", segments);
  }
}
