package org.leafbench.cli;

import java.util.concurrent.Callable;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParentCommand;

/** What every command but {@code bench} shares. */
@Command(sortOptions = false, abbreviateSynopsis = true, footerHeading = "%nExamples:%n")
abstract class BaseCommand implements Callable<Integer> {
  @ParentCommand Main main;

  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      order = 1000, // Last. Picocli subtracts orders, so the largest int would overflow.
      description = "Show this help.")
  boolean help;

  /** Passes on an option if it was given. */
  static <T> void given(@Nullable T value, Consumer<T> use) {
    if (value != null) {
      use.accept(value);
    }
  }
}
