package org.leafbench.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;
import org.leafbench.inspect.internal.Selection;
import org.leafbench.reports.Report;
import org.leafbench.workloads.internal.Sizes;
import org.leafbench.workloads.internal.Words;
import picocli.CommandLine.Option;

/** The flags that choose among a database's indexes, and that make a check of what is found. */
final class SelectionOptions {
  @Option(
      names = "--schema",
      paramLabel = "NAME",
      description = "Only this schema. May be repeated.")
  private List<String> schemas = new ArrayList<>();

  @Option(
      names = "--table",
      paramLabel = "[SCHEMA.]NAME",
      description = "Only this table's indexes. May be repeated.")
  private List<String> tables = new ArrayList<>();

  @Option(
      names = "--index",
      paramLabel = "[SCHEMA.]NAME",
      description = "Only this index. May be repeated.")
  private List<String> indexes = new ArrayList<>();

  @Option(
      names = "--fail-above",
      paramLabel = "SIZE",
      description = "Exit with status 3 if more than this is to be gained, such as 100MiB.")
  private @Nullable String failAbove;

  Selection selection() {
    return new Selection(schemas, tables, indexes);
  }

  /** Returns the flags that make the same choice. */
  List<String> flags() {
    List<String> words = new ArrayList<>();
    schemas.forEach(name -> words.addAll(List.of("--schema", name)));
    tables.forEach(name -> words.addAll(List.of("--table", name)));
    indexes.forEach(name -> words.addAll(List.of("--index", name)));
    return words;
  }

  OptionalLong limit() {
    return failAbove == null
        ? OptionalLong.empty()
        : OptionalLong.of(Sizes.parse("--fail-above", failAbove));
  }

  /** Says what failed, and returns the exit status for a report with so much to gain. */
  int status(Report report, long gain, Main main) {
    report.failures().forEach(line -> main.note("failed: " + line));
    if (limit().isPresent() && gain > limit().getAsLong()) {
      main.note(
          Words.bytes(gain) + " is to be gained, which is above --fail-above " + failAbove + ".");
      return Main.TOO_MUCH_TO_GAIN;
    }
    return report.failures().isEmpty() ? 0 : Main.FAILED;
  }
}
