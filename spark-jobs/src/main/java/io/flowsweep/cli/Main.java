package io.flowsweep.cli;

import static java.util.Objects.requireNonNull;

import io.flowsweep.spark.Deployment;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ScopeType;

/** The entry point, for the launcher and for spark-submit. */
@Command(
    name = "flowsweep",
    description = "Parameter sweeps for network design studies, on Apache Spark.",
    mixinStandardHelpOptions = true,
    scope = ScopeType.INHERIT)
public final class Main {
  static final int FAULT = 1;
  static final int BAD_INPUT = 2;

  private static final List<Class<?>> COMMANDS =
      List.of(
          AdviseCommand.class,
          ImportCommand.class,
          RunCommand.class,
          PlanCommand.class,
          EvalCommand.class,
          SqlCommand.class,
          ReportCommand.class,
          TcScriptCommand.class,
          ModelsCommand.class,
          SchemaCommand.class);

  /** These need all the others. */
  private static final List<Class<?>> GUIDES =
      List.of(CompletionCommand.class, CommandLine.HelpCommand.class);

  private Main() {}

  public static void main(String[] arguments) {
    YarnVerdict yarn = Deployment.isInYarnContainer() ? new YarnVerdict() : null;
    OutputStream out = yarn == null ? new StandardOutput() : yarn.overhearing(new StandardOutput());
    OutputStream err = yarn == null ? System.err : yarn.overhearing(System.err);
    int status =
        execute(
            arguments,
            new PrintWriter(new OutputStreamWriter(out, StandardCharsets.UTF_8)),
            new PrintWriter(new OutputStreamWriter(err, StandardCharsets.UTF_8), true));
    // On YARN, a driver that calls exit counts as failed even with status 0.
    if (status == 0) {
      return;
    }
    // A driver that YARN itself has ended, as by preemption, should be started again.
    if (yarn != null && !ErrorReporter.isShuttingDown()) {
      throw yarn.fail(status);
    }
    System.exit(status);
  }

  static int execute(String[] arguments, PrintWriter out, PrintWriter err) {
    CommandLine commands = commands(arguments.length == 0 ? "" : arguments[0]);
    Stream.concat(Stream.of(commands), commands.getSubcommands().values().stream())
        .forEach(command -> command.getCommandSpec().version("flowsweep " + version()));
    ClassLoader loader = Thread.currentThread().getContextClassLoader();
    int status =
        commands
            .setExpandAtFiles(false)
            .setCaseInsensitiveEnumValuesAllowed(true)
            .setOut(out)
            .setErr(err)
            .setParameterExceptionHandler((e, given) -> UsageMistakes.report(e, err))
            .setExecutionExceptionHandler(
                (e, command, parsed) ->
                    ErrorReporter.report(e, command.getCommand() instanceof RunCommand, err))
            .execute(arguments);
    Thread.currentThread().setContextClassLoader(loader);
    try {
      out.flush();
    } catch (StandardOutput.Failure e) {
      status = status == FAULT ? FAULT : ErrorReporter.report(e, /* resumes= */ false, err);
    }
    if (status != FAULT) {
      ErrorReporter.discardLog();
    }
    return status;
  }

  /** Sets up just the command that is named, if one is, since that takes a while. */
  public static CommandLine commands(String name) {
    List<Class<?>> named =
        COMMANDS.stream()
            .filter(type -> requireNonNull(type.getAnnotation(Command.class)).name().equals(name))
            .toList();
    CommandLine commands = new CommandLine(new Main());
    (named.isEmpty() ? Stream.concat(COMMANDS.stream(), GUIDES.stream()) : named.stream())
        .forEach(commands::addSubcommand);
    return commands;
  }

  static String version() {
    return Objects.requireNonNullElse(
        Main.class.getPackage().getImplementationVersion(), "unpackaged");
  }
}
