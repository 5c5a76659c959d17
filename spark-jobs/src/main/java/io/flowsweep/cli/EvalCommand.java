package io.flowsweep.cli;

import static java.util.Objects.requireNonNull;

import io.flowsweep.document.JsonWriter;
import io.flowsweep.model.BadInputException;
import io.flowsweep.results.Column;
import io.flowsweep.results.Status;
import io.flowsweep.study.reading.SinglePoints;
import io.flowsweep.text.TextFiles;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code flowsweep eval}. */
@Command(
    name = "eval",
    description = "Computes single points, with no Spark, and prints each as a JSON object.")
final class EvalCommand extends Subcommand {
  @Parameters(
      index = "0",
      arity = "0..1",
      paramLabel = "MODEL",
      completionCandidates = CompletionCommand.ModelNames.class,
      description = "The model's name.")
  private @Nullable String model;

  @Parameters(
      index = "1..*",
      paramLabel = "PATH=VALUE",
      description =
          "Its parameters, which `flowsweep models MODEL` lists; VALUE is YAML, as in load=0.9 or"
              + " 'size={type: exponential, mean: 40kB}'.")
  private List<String> assignments = new ArrayList<>();

  @Option(
      names = "--jsonl",
      paramLabel = "FILE",
      description = "Reads one {\"model\", \"params\"} a line, from standard input if FILE is -.")
  private @Nullable String lines;

  @Mixin private SparkOptions spark = new SparkOptions();

  @Override
  public Integer call() throws IOException {
    if ((model == null) == (lines == null)) {
      throw new BadInputException("eval takes either MODEL PATH=VALUE... or --jsonl FILE");
    }
    Set<String> said = new HashSet<>();
    Consumer<String> remarks =
        remark -> {
          if (said.add(remark)) {
            err().println(remark);
          }
        };
    DataReader files = new DataReader(() -> spark.engineForQueries(err()));
    if (lines == null) {
      Map<String, @Nullable Object> result =
          new SinglePoints(spark.models(), files.dataOf(""), remarks)
              .fromArguments(requireNonNull(model), assignments);
      out()
          .println(
              Boolean.getBoolean("flowsweep.stdout.terminal")
                  ? JsonWriter.indented(result)
                  : JsonWriter.line(result));
      return failed(result) ? Main.FAULT : 0;
    }
    boolean piped = lines.equals("-");
    String text =
        TextFiles.decode(
            lines, piped ? System.in.readAllBytes() : files.document(lines, TextFiles.MOST_BYTES));
    if (text.isBlank()) {
      err().println("warning: " + lines + " is empty");
    }
    SinglePoints points = new SinglePoints(spark.models(), files.dataOf(lines), remarks);
    boolean anyFailed = false;
    for (Iterator<String> each = text.lines().filter(line -> !line.isBlank()).iterator();
        each.hasNext(); ) {
      Map<String, @Nullable Object> result = points.fromJson(each.next());
      out().println(JsonWriter.line(result));
      out().flush();
      anyFailed |= failed(result);
    }
    return anyFailed ? Main.FAULT : 0;
  }

  private static boolean failed(Map<String, @Nullable Object> result) {
    return Status.FAILED.label().equals(result.get(Column.STATUS.name()));
  }
}
