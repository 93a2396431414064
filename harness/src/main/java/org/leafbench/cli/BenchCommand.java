package org.leafbench.cli;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.leafbench.engine.JdbcUrl;
import org.leafbench.engine.internal.address.Redaction;
import org.leafbench.workloads.BadInputException;
import org.openjdk.jmh.runner.NoBenchmarksException;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.CommandLineOptionException;
import org.openjdk.jmh.runner.options.CommandLineOptions;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** Does what JMH's own main does, but with leafbench's exit statuses. */
@Command(
    name = "bench",
    description =
        "JMH, with JMH's own flags. 'bench -l' lists the benchmarks; 'bench -h' the flags.")
final class BenchCommand implements Callable<Integer> {
  @Parameters private List<String> arguments = new ArrayList<>();

  static void passArgumentsThrough(CommandLine main) {
    CommandLine bench = main.getSubcommands().get("bench");
    if (bench != null) {
      bench.setUnmatchedOptionsArePositionalParams(true).setStopAtPositional(true);
    }
  }

  @Override
  public Integer call() throws IOException, RunnerException {
    if (arguments.stream().anyMatch(Redaction::holdsPassword)) {
      throw new BadInputException(
          "JMH prints and saves its parameters. Take the password out, and set "
              + JdbcUrl.PASSWORD_VARIABLE
              + ".");
    }
    CommandLineOptions options;
    try {
      options =
          new CommandLineOptions(
              arguments.stream()
                  .map(word -> word.equals("--help") ? "-h" : word)
                  .toArray(String[]::new));
    } catch (CommandLineOptionException e) {
      throw new BadInputException(
          "JMH: " + e.getMessage() + ". 'leafbench bench -h' lists its flags.", e);
    }
    Runner runner =
        new Runner(
            new OptionsBuilder()
                .parent(options)
                .shouldFailOnError(options.shouldFailOnError().orElse(true))
                .build());
    if (options.shouldHelp()) {
      options.showHelp();
    } else if (options.shouldList()) {
      runner.list();
    } else if (options.shouldListWithParams()) {
      runner.listWithParams(options);
    } else if (options.shouldListProfilers()) {
      options.listProfilers();
    } else if (options.shouldListResultFormats()) {
      options.listResultFormats();
    } else {
      try {
        runner.run();
      } catch (NoBenchmarksException e) {
        throw new BadInputException("No benchmark matches. 'leafbench bench -l' lists them.", e);
      }
    }
    return 0;
  }
}
