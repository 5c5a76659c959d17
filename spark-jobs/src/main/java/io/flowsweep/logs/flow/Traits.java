package io.flowsweep.logs.flow;

import java.io.Serializable;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/**
 * What the beginning of a log tells of all of it.
 *
 * @param sizes what its sizes count, in words
 * @param optional the columns that it has, other than start, size and time
 * @param splittable whether it can be read from the middle, given its beginning
 * @param doubts warnings about the way that it is read
 */
public record Traits(
    Format format,
    String sizes,
    Clock clock,
    Set<Field> optional,
    boolean splittable,
    List<String> doubts)
    implements Serializable {

  private static final Set<Field> ENDS =
      Set.of(Field.SRC, Field.SRC_PORT, Field.DST, Field.DST_PORT);

  /** A five-tuple and a duration. */
  public static final Set<Field> CONNECTION =
      Set.of(Field.DURATION, Field.PROTO, Field.SRC, Field.SRC_PORT, Field.DST, Field.DST_PORT);

  /** Returns the columns of its flow table, in their order. */
  public List<Field> fields(boolean withClass) {
    return Stream.of(Field.values())
        .filter(
            field ->
                switch (field) {
                  case START, SIZE -> true;
                  case TIME -> clock == Clock.DATED;
                  case CLASS -> withClass || optional.contains(field);
                  default -> optional.contains(field);
                })
        .toList();
  }

  public boolean hasAddressesAndPorts() {
    return optional.containsAll(ENDS);
  }
}
