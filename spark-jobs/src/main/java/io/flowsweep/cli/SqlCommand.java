package io.flowsweep.cli;

import io.flowsweep.export.Destination;
import io.flowsweep.export.FileExport;
import io.flowsweep.export.LineFormat;
import io.flowsweep.hadoop.Storage;
import io.flowsweep.hadoop.Uris;
import io.flowsweep.model.BadInputException;
import io.flowsweep.spark.ColumnMeaning;
import io.flowsweep.spark.Queries;
import io.flowsweep.spark.QueryResult;
import io.flowsweep.spark.SparkEngine;
import io.flowsweep.text.TextFiles;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code flowsweep sql}. */
@Command(name = "sql", description = "Runs Spark SQL, with each study a table under its name.")
final class SqlCommand extends Subcommand {
  private static final int MOST_TABLE_ROWS = 10_000;
  private static final int TABLE_DIGITS = 10;
  private static final int MOST_QUERY_BYTES = 16 << 20;
  private static final String STANDARD_INPUT = "-";

  enum Format {
    TABLE,
    PLAIN,
    CSV,
    JSON,
    PARQUET;

    boolean isTable() {
      return this == TABLE || this == PLAIN;
    }

    /** This is how completion and messages spell it. */
    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  @Parameters(
      arity = "0..1",
      paramLabel = "QUERY",
      description = "One SQL statement, or the path of a .sql file; SHOW TABLES lists the studies.")
  private @Nullable String query;

  @Option(
      names = "--file",
      paramLabel = "FILE",
      description = "Reads the statement from a file; - is standard input.")
  private @Nullable String file;

  @Option(
      names = "--results",
      paramLabel = "DIR",
      description = "Where the studies' folders are (default: results).")
  private String results = "results";

  @Option(
      names = "--out",
      paramLabel = "FILE",
      description =
          "Writes the answer to one .csv, .json, .jsonl or .parquet file: a path or a URI.")
  private @Nullable String outFile;

  @Option(
      names = "--format",
      paramLabel = "table|plain|csv|json|parquet",
      description =
          "table rounds and shows units; plain is a table of bare numbers; the others keep every"
              + " digit, json with an object a line (default: table, or by the ending of --out).")
  private @Nullable Format format;

  @Mixin private SparkOptions spark = new SparkOptions();

  @Override
  public Integer call() throws IOException {
    Format chosen = chosenFormat();
    String source = source();
    try (SparkEngine engine = spark.engineForQueries(err())) {
      String statement = source == null ? String.valueOf(query) : read(source, engine);
      Destination destination = outFile == null ? null : Destination.of(outFile, engine);
      if (destination != null
          && source != null
          && destination.is(
              Uris.isUri(source) ? engine.locate(source) : Storage.local(Path.of(source)))) {
        throw new BadInputException("--out " + outFile + ": that is the query's own file");
      }
      Queries queries = new Queries(engine, results, err()::println);
      if (destination == null) {
        queries.run(statement, new Printer(chosen));
        return 0;
      }
      try (FileExport export = new FileExport(engine, results, destination)) {
        queries.run(
            statement,
            chosen == Format.PARQUET
                ? export::writeParquet
                : result -> export.writeText(result, lines(result, chosen)));
      }
      err().println("Wrote " + outFile);
    }
    return 0;
  }

  private Format chosenFormat() {
    if (outFile == null) {
      if (format == Format.PARQUET) {
        throw new BadInputException("--format parquet needs --out FILE");
      }
      return format == null ? Format.TABLE : format;
    }
    if (format != null && format.isTable()) {
      throw new BadInputException("--out writes csv, json or parquet; a table is rounded and cut");
    }
    if (format != null) {
      return format;
    }
    return switch (outFile
        .substring(Math.max(0, outFile.lastIndexOf('.')))
        .toLowerCase(Locale.ROOT)) {
      case ".csv" -> Format.CSV;
      case ".json", ".jsonl", ".ndjson" -> Format.JSON;
      case ".parquet" -> Format.PARQUET;
      default ->
          throw new BadInputException(
              "--out " + outFile + ": end the name in .csv, .json or .parquet, or give --format");
    };
  }

  /** Returns the file that holds the statement; null if it is the argument itself. */
  private @Nullable String source() {
    if ((query == null) == (file == null)) {
      throw new BadInputException("give either a QUERY or --file FILE");
    }
    // No statement is a single word, so a misspelt path is reported as a missing file.
    boolean path =
        query != null
            && query.toLowerCase(Locale.ROOT).endsWith(".sql")
            && (query.matches("\\S+") || new File(query).isFile());
    return path ? query : file;
  }

  private static String read(String source, SparkEngine engine) throws IOException {
    boolean piped = source.equals(STANDARD_INPUT);
    String name = piped ? "standard input" : source;
    byte[] bytes =
        piped
            ? System.in.readNBytes(MOST_QUERY_BYTES + 1)
            : new DataReader(() -> engine).document(source, MOST_QUERY_BYTES);
    if (bytes.length > MOST_QUERY_BYTES) {
      throw new BadInputException(
          "cannot read " + name + ": it is larger than " + (MOST_QUERY_BYTES >> 20) + " MiB");
    }
    String text = TextFiles.decode(name, bytes, MOST_QUERY_BYTES);
    if (text.isBlank()) {
      throw new BadInputException(name + " holds no SQL statement");
    }
    return text;
  }

  private static LineFormat lines(QueryResult result, Format format) {
    List<String> columns = result.columns();
    return format == Format.CSV ? LineFormat.csv(columns) : LineFormat.json(columns);
  }

  /** Prints an answer. Nothing is printed until its first row has come. */
  private final class Printer implements Queries.Reader {
    private final Format chosen;
    private boolean begun;

    Printer(Format chosen) {
      this.chosen = chosen;
    }

    @Override
    public void read(QueryResult result) throws IOException {
      if (chosen.isTable()) {
        List<ColumnMeaning> columns = result.meanings();
        printTable(
            chosen == Format.PLAIN
                ? columns.stream().map(ColumnMeaning::withoutUnit).toList()
                : columns,
            result.rows());
        return;
      }
      LineFormat lines = lines(result, chosen);
      Iterator<List<@Nullable Object>> rows = result.rows();
      boolean more = rows.hasNext();
      begun = true;
      out().print(lines.heading());
      for (; more; more = rows.hasNext()) {
        out().append(lines.line(rows.next())).append('\n');
      }
    }

    @Override
    public boolean canStartOver() {
      return !begun;
    }
  }

  private void printTable(List<ColumnMeaning> columns, Iterator<List<@Nullable Object>> rows) {
    TextTable table = new TextTable(columns, TABLE_DIGITS);
    for (int count = 0; count < MOST_TABLE_ROWS && rows.hasNext(); count++) {
      table.add(rows.next());
    }
    boolean cut = rows.hasNext();
    table.print("", out());
    out().flush();
    if (cut) {
      err()
          .println(
              "Only the first "
                  + MOST_TABLE_ROWS
                  + " rows are shown; --format csv or json gives all.");
    }
  }
}
