package io.flowsweep.spark;

import io.flowsweep.model.BadInputException;
import io.flowsweep.store.ResultFolder;
import java.io.IOException;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.spark.sql.SparkSession;

/** Spark SQL over a results folder, in which each study is a table under its name. */
public final class Queries {
  private static final Pattern UNKNOWN_TABLE =
      Pattern.compile("(?s)\\[TABLE_OR_VIEW_NOT_FOUND.*?`([^`]*)`.*");
  private static final Pattern LISTING =
      Pattern.compile("(?is)(?:\\s++|--[^\\n]*+|(?>/\\*.*?\\*/))*+show\\b");

  private final SparkSession spark;
  private final String location;
  private final StudyTables tables;

  /** Takes the result of a query, before any of its rows is computed. */
  public interface Reader {
    void read(QueryResult result) throws IOException;

    /** Returns whether a reading that has failed has left no trace, so that another may follow. */
    default boolean canStartOver() {
      return true;
    }
  }

  public Queries(SparkEngine engine, String location, Consumer<String> warnings)
      throws IOException {
    List<ResultFolder> folders = engine.store(location).folders();
    this.spark = engine.session();
    this.location = location;
    Set<String> given = new HashSet<>();
    Consumer<String> once =
        warning -> {
          if (given.add(warning)) {
            warnings.accept(warning);
          }
        };
    this.tables = new StudyTables(spark, folders, once);
  }

  /** Runs a query, and throws {@link BadInputException} if the fault lies in it. */
  public void run(String query, Reader reader) throws IOException {
    // Opening a table takes time, so a query that names some gets only those.
    boolean lists = LISTING.matcher(query).lookingAt();
    for (int attempt = 1; ; attempt++) {
      try {
        tables.register(name -> lists || mentions(query, name));
        tables.warnOf(name -> mentions(query, name));
        reader.read(new QueryResult(spark.sql(query), tables.manifests()));
        return;
      } catch (Exception e) { // Spark throws checked exceptions without declaring them.
        if (attempt < ResultFolder.LOOKS && reader.canStartOver() && tables.haveMoved()) {
          continue;
        }
        Optional<Throwable> mistake = SqlExpressions.mistakeBehind(e);
        if (mistake.isPresent()) {
          throw new BadInputException(explain(mistake.get()));
        }
        throw e;
      }
    }
  }

  private static boolean mentions(String query, String table) {
    return Pattern.compile("(?i)(?<!\\w)" + Pattern.quote(table) + "(?!\\w)").matcher(query).find();
  }

  private String explain(Throwable mistake) {
    String message = SqlExpressions.gist(mistake);
    if (message.toUpperCase(Locale.ROOT).contains("UNSUPPORTED_INSERT")) {
      return "a study's table is read-only";
    }
    Matcher unknown = UNKNOWN_TABLE.matcher(message);
    if (!unknown.matches()) {
      return message;
    }
    String name = unknown.group(1);
    return "there is no table '%s' in %s; %s"
        .formatted(name, location, tables.explainAbsence(name));
  }
}
