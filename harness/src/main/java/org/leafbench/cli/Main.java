package org.leafbench.cli;

import java.io.BufferedWriter;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Optional;
import org.leafbench.engine.JdbcUrl;
import org.leafbench.engine.internal.address.Redaction;
import org.leafbench.run.Environment;
import org.leafbench.run.Failures;
import org.leafbench.workloads.BadInputException;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.UnmatchedArgumentException;

/** The {@code leafbench} command. Exit status: 0 done, 1 failed while running, 2 bad usage. */
@Command(
    name = "leafbench",
    description = "Tells how full a B-tree's leaves get under inserts and deletes, and why.",
    footer = "%nStart with 'leafbench run'. 'leafbench COMMAND --help' has examples.")
public final class Main {
  static final int FAILED = 1;
  static final int BAD_USAGE = 2;
  static final int TOO_MUCH_TO_GAIN = 3;

  private static final List<Class<?>> COMMANDS =
      List.of(
          RunCommand.class,
          PredictCommand.class,
          ReproduceCommand.class,
          AdviseCommand.class,
          InspectCommand.class,
          ExplainCommand.class,
          ReportCommand.class,
          SearchCommand.class,
          BenchCommand.class,
          CompletionCommand.class,
          CommandLine.HelpCommand.class);

  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      description = "Show this help.")
  boolean help;

  @Option(
      names = {"-V", "--version"},
      versionHelp = true,
      description = "Show the version.")
  boolean version;

  @Option(
      names = "--debug",
      scope = ScopeType.INHERIT,
      description = "Add the stack trace to an error.")
  private boolean debug;

  private final List<String> arguments;
  private final Redaction redaction;
  private final PrintWriter out;
  private final PrintWriter err;
  private final Shutdown shutdown;

  private Main(List<String> arguments, PrintWriter out, PrintWriter err, Shutdown shutdown) {
    this.arguments = arguments;
    this.redaction = new Redaction(arguments);
    this.out = out;
    this.err = err;
    this.shutdown = shutdown;
  }

  public static void main(String[] arguments) {
    int status;
    try (Shutdown shutdown = Shutdown.hooked()) {
      status =
          execute(
              utf8(new FileOutputStream(FileDescriptor.out)),
              utf8(System.err),
              shutdown,
              arguments);
    }
    System.exit(status);
  }

  static int execute(PrintWriter out, PrintWriter err, Shutdown shutdown, String... arguments) {
    Main main = new Main(List.of(arguments), out, err, shutdown);
    CommandLine line = new CommandLine(main);
    commandsFor(main.arguments).forEach(line::addSubcommand);
    line.setOut(out)
        .setErr(err)
        .setExpandAtFiles(false)
        .setCaseInsensitiveEnumValuesAllowed(true)
        .setParameterExceptionHandler((e, unused) -> main.badUsage(e))
        .setExecutionExceptionHandler((e, command, parsed) -> main.failed(e));
    String commit = Environment.commit().map(name -> " (commit " + name + ")").orElse("");
    line.getCommandSpec().version("leafbench " + Environment.version() + commit);
    line.getSubcommands().values().stream()
        .filter(command -> command.getCommand() instanceof BaseCommand)
        .forEach(FlagGroups::applyTo);
    BenchCommand.passArgumentsThrough(line);
    try {
      return line.execute(arguments.length == 0 ? new String[] {"--help"} : arguments);
    } catch (OutOfMemoryError e) {
      return main.failed(e);
    } finally {
      out.flush();
      err.flush();
    }
  }

  /**
   * Reading the flags of every command would take a third of a short run. Help, completion and the
   * hint for a mistyped name need them all; any other command needs only its own.
   */
  private static List<Class<?>> commandsFor(List<String> arguments) {
    for (Class<?> command : COMMANDS) {
      if (BaseCommand.class.isAssignableFrom(command)
          && command != CompletionCommand.class
          && arguments.indexOf(command.getAnnotation(Command.class).name()) == 0) {
        return List.of(command);
      }
    }
    return COMMANDS;
  }

  PrintWriter out() {
    return out;
  }

  PrintWriter err() {
    return err;
  }

  Shutdown shutdown() {
    return shutdown;
  }

  /** Returns the command as it could be typed again. */
  String commandLine() {
    return ShellWords.command(arguments.stream().map(JdbcUrl::hidePasswords).toList());
  }

  /** Prints a line on standard error. */
  void note(String line) {
    err.println("leafbench: " + printable(line));
  }

  /** Prints an error, with its stack trace if that was asked for. */
  void error(String line, Throwable cause) {
    note(line);
    if (debug) {
      StringWriter trace = new StringWriter();
      cause.printStackTrace(new PrintWriter(trace));
      err.print(redaction.apply(trace.toString()));
    }
  }

  private int badUsage(ParameterException e) {
    if (arguments.stream().anyMatch(word -> looksLikePassword(word, e.getCommandLine()))) {
      note(
          "There is no such flag. A password comes from "
              + JdbcUrl.PASSWORD_VARIABLE
              + " or the URL; --help lists the flags.");
      return BAD_USAGE;
    }
    String command = e.getCommandLine().getCommandSpec().qualifiedName();
    String help = "'" + command + " --help' lists what applies here.";
    note(Failures.describe(e));
    err.println(e instanceof UnmatchedArgumentException slip ? hint(slip, help) : help);
    return BAD_USAGE;
  }

  private String hint(UnmatchedArgumentException slip, String help) {
    Optional<List<String>> meant = MeantCommand.of(arguments, slip);
    if (meant.isPresent()) {
      // Each word is cleared before it is quoted, since quotes would change how a password looks.
      List<String> words = meant.get().stream().map(this::printable).toList();
      return "Did you mean: " + ShellWords.command(words);
    }
    List<String> similar = slip.getSuggestions();
    return similar.isEmpty() ? help : "Did you mean " + String.join(" or ", similar) + "? " + help;
  }

  private String printable(String text) {
    return redaction.apply(text).replaceAll("\\p{Cc}", "?");
  }

  /**
   * MySQL's clients take {@code -pSECRET}, which must not be echoed. {@code -policy} is no secret.
   */
  private static boolean looksLikePassword(String word, CommandLine command) {
    String flag = "-" + word.split("=", 2)[0];
    return word.matches("(?i)--?(pass|pw).*|-p.*")
        && !command.getCommandSpec().optionsMap().containsKey(flag);
  }

  private int failed(Throwable e) {
    error(Failures.describe(e), e);
    return e instanceof BadInputException ? BAD_USAGE : FAILED;
  }

  private static PrintWriter utf8(OutputStream stream) {
    return new PrintWriter(
        new BufferedWriter(new OutputStreamWriter(stream, StandardCharsets.UTF_8)), true);
  }
}
