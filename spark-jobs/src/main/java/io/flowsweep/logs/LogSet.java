package io.flowsweep.logs;

import static java.util.Objects.requireNonNull;

import io.flowsweep.logs.flow.Field;
import io.flowsweep.logs.flow.Finding;
import io.flowsweep.logs.flow.LogText;
import io.flowsweep.logs.flow.Tally;
import io.flowsweep.logs.flow.Traits;
import io.flowsweep.logs.rows.Hints;
import io.flowsweep.model.BadInputException;
import io.flowsweep.spark.Packed;
import java.io.IOException;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.apache.hadoop.conf.Configuration;

/**
 * Files that can be read as one log.
 *
 * @param files in their order, each with the traits that it was seen to have
 * @param passedOver the count of the other files
 */
record LogSet(List<Sighting> files, Tally passedOver) {
  /** More files than these are looked into by the executors. */
  private static final int MOST_AT_THE_DRIVER = 16;

  private static final Pattern PART = Pattern.compile("(/[^/=]+=[^/]*)*/part[-.][^/]*$");

  static LogSet of(List<LogFile> found, Hints hints, Tasks tasks) throws IOException {
    List<Sighting> usable = new ArrayList<>();
    List<Sighting> refused = new ArrayList<>();
    Tally tally = new Tally();
    for (Sighting seen : sight(found, hints, tasks)) {
      Finding finding = seen.finding();
      if (finding == Finding.UNKNOWN_FILE && seen.file().named()) {
        throw refusal(seen, "");
      }
      (finding == null ? usable : refused).add(seen);
      if (finding != null) {
        tally.add(
            finding,
            () ->
                seen.file().name() + (finding == Finding.BROKEN_FILE ? ": " + seen.refusal() : ""));
      }
    }
    if (usable.isEmpty()) {
      throw refusal(
          refused.get(0),
          found.size() > 1 ? "none of the " + found.size() + " files can be read. " : "");
    }
    for (Sighting seen : usable) {
      if (!kind(seen).equals(kind(usable.get(0)))) {
        throw new BadInputException(
            "the logs are of different kinds, which cannot be put in one table: %s is %s, and %s is %s; name the files of one kind, or pick them with --format"
                .formatted(
                    usable.get(0).file().name(),
                    kind(usable.get(0)),
                    seen.file().name(),
                    kind(seen)));
      }
    }
    return new LogSet(usable, tally);
  }

  private static BadInputException refusal(Sighting seen, String lead) {
    return new BadInputException(
        lead + seen.file().name() + ": " + LogText.printable(seen.refusal()));
  }

  private static List<Sighting> sight(List<LogFile> found, Hints hints, Tasks tasks)
      throws IOException {
    if (found.size() <= MOST_AT_THE_DRIVER) {
      return sight(found, hints, tasks.hadoop().get());
    }
    Tasks.Settings sent = tasks.hadoop();
    return tasks
        .spread(found.stream().map(Packed::of).toList(), Math.min(found.size(), 4 * tasks.cores()))
        .map(
            (number, files) -> {
              List<LogFile> some =
                  Blocks.gather(files, file -> List.of(Packed.unpack(file, LogFile.class)));
              return List.of(
                      Packed.of(new TreeMap<>(Map.of(number, sight(some, hints, sent.get())))))
                  .iterator();
            })
        .<TreeMap<Integer, List<Sighting>>>merged(
            (first, second) -> {
              first.putAll(second);
              return first;
            })
        .values()
        .stream()
        .flatMap(List::stream)
        .toList();
  }

  private static List<Sighting> sight(List<LogFile> files, Hints hints, Configuration hadoop)
      throws IOException {
    List<Sighting> seen = new ArrayList<>();
    for (LogFile file : files) {
      seen.add(Sighting.of(file, hints, hadoop));
    }
    return seen;
  }

  private static String kind(Sighting seen) {
    Traits traits = seen.traits();
    return traits == null
        ? "Parquet"
        : "%s (%s; %s)"
            .formatted(traits.format().title(), traits.sizes(), traits.clock().description());
  }

  boolean isParquet() {
    return files.get(0).isParquet();
  }

  long bytes() {
    return files.stream().mapToLong(seen -> seen.file().bytes()).sum();
  }

  /**
   * Returns the number of logs, where the parts that Spark or an import has written count as one.
   */
  long tables() {
    return files.stream()
        .map(seen -> PART.matcher(seen.file().path().toString()).replaceFirst(""))
        .distinct()
        .count();
  }

  /** Returns the traits of them all, unless they are Parquet. */
  Traits traits() {
    List<Traits> each = files.stream().map(seen -> requireNonNull(seen.traits())).toList();
    Traits first = each.get(0);
    Set<Field> optional = EnumSet.noneOf(Field.class);
    Set<String> doubts = new LinkedHashSet<>();
    for (Traits traits : each) {
      optional.addAll(traits.optional());
      doubts.addAll(traits.doubts());
    }

    return new Traits(
        first.format(), first.sizes(), first.clock(), optional, false, List.copyOf(doubts));
  }
}
