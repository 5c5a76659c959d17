package io.flowsweep.cli;

import io.flowsweep.advice.Dscp;
import io.flowsweep.advice.TcScript;
import io.flowsweep.model.BadInputException;
import io.flowsweep.results.Unit;
import io.flowsweep.units.Quantity;
import java.util.List;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code flowsweep tc-script}. */
@Command(
    name = "tc-script",
    description = "Prints a shell script that sets up thresholds or weights on a Linux router.")
final class TcScriptCommand extends Subcommand {
  /** Such as 1,500kB, which as a list would be 1 byte and 500 kB. */
  private static final Pattern THOUSANDS =
      Pattern.compile("(^|[\\[,\\s])[1-9]\\d{0,2},\\d{3}(?!\\d)");

  @Option(
      names = "--capacity",
      required = true,
      paramLabel = "SPEED",
      description = "The rate to shape to, a little below the line's true speed, such as 95Mbps.")
  private String capacity = "";

  @Option(
      names = "--buffer",
      paramLabel = "PACKETS",
      description = "The packets that can wait in each queue (default: ${DEFAULT-VALUE}).")
  private int buffer = TcScript.DEFAULT_BUFFER;

  @Option(
      names = "--thresholds",
      paramLabel = "LIST",
      description = "The sizes beyond which a flow moves down a queue, such as 100kB,10MB.")
  private @Nullable String thresholds;

  @Option(
      names = "--weights",
      paramLabel = "LIST",
      description = "In place of thresholds, a weight for each queue, such as 16,6,1.")
  private @Nullable String weights;

  @Option(
      names = "--dscp",
      paramLabel = "LIST",
      description = "The DSCP of each weight, such as ef,af21,0. All else joins the last queue.")
  private @Nullable String dscp;

  @Override
  public Integer call() {
    TcScript script =
        new TcScript(Flags.withUnit("--capacity", capacity, Unit.BYTES_PER_SECOND), buffer);
    if (thresholds != null && weights == null && dscp == null) {
      if (THOUSANDS.matcher(thresholds).find()) {
        throw new BadInputException(
            "--thresholds: a comma begins the next threshold; write no thousands separator, and"
                + " give each size its unit");
      }
      out().print(script.priority(numbers("--thresholds", thresholds, Unit.BYTES)));
    } else if (thresholds == null && weights != null && dscp != null) {
      List<Double> shares = numbers("--weights", weights, Unit.NONE);
      out().print(script.weighted(shares, list("--dscp", dscp, Dscp::parse)));
    } else {
      throw new BadInputException("give either --thresholds, or both --weights and --dscp");
    }
    return 0;
  }

  private static List<Double> numbers(String option, String text, Unit unit) {
    return list(option, text, entry -> Quantity.readDouble(entry, unit));
  }

  /** Takes a list with or without the brackets that it has in a study. */
  private static <T> List<T> list(String option, String text, Function<String, T> reader) {
    return Stream.of(text.strip().replaceFirst("^\\[(.*)]$", "$1").split(",", -1))
        .map(entry -> Flags.read(option, entry.strip(), reader))
        .toList();
  }
}
