package org.leafbench.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.leafbench.run.Planner;
import org.leafbench.workloads.BadInputException;
import org.leafbench.workloads.trace.TraceReader;
import picocli.CommandLine.Option;

/** The flags that read a user's own keys. */
final class TraceOptions {
  @Option(
      names = "--trace",
      paramLabel = "FILE",
      description =
          "Your own keys in insert order: CSV, TSV, JSON, a client's output or one a line, plain or"
              + " gzipped. - is standard input.")
  private @Nullable String file;

  @Option(
      names = "--columns",
      paramLabel = "LIST",
      description =
          "The key's columns, by name or number, with a type if wanted: tenant,3 or id:text. A"
              + " nested JSON field is user.id.")
  private @Nullable String columns;

  @Option(
      names = "--operations",
      paramLabel = "COLUMN",
      description =
          "The trace's column, by name or number, that says insert (or I), delete (or D) or vacuum."
              + " Default: every row is an insert.")
  private @Nullable String operations;

  @Option(
      names = "--header",
      paramLabel = "yes|no",
      description = "Whether the trace has a header, if that cannot be told.")
  private @Nullable String header;

  @Option(
      names = "--delimiter",
      paramLabel = "CHAR",
      description = "The trace's delimiter, tab or none, if that cannot be told.")
  private @Nullable String delimiter;

  @Option(
      names = "--encoding",
      paramLabel = "NAME",
      description = "The trace's encoding, if neither Unicode nor windows-1252.")
  private @Nullable String encoding;

  @Option(
      names = "--nulls",
      paramLabel = "first|last",
      description =
          "Whether nulls sort below or above all values. An empty line in a file of one column is"
              + " then a null.")
  private @Nullable String nulls;

  /** Takes the values of {@code --key} too, since they bear on how a column is read. */
  void applyTo(Planner planner, List<String> keys) {
    String source = file;
    if (source == null) {
      if (Stream.of(columns, operations, header, delimiter, encoding, nulls)
          .anyMatch(Objects::nonNull)) {
        throw new BadInputException(
            "--columns, --operations, --header, --delimiter, --encoding and --nulls apply to a"
                + " trace. Add --trace FILE.");
      }
      return;
    }
    TraceReader reader = new TraceReader().keyDesigns(keys);
    BaseCommand.given(columns, reader::columns);
    BaseCommand.given(operations, reader::operations);
    BaseCommand.given(header, reader::header);
    BaseCommand.given(delimiter, reader::delimiter);
    BaseCommand.given(encoding, reader::encoding);
    BaseCommand.given(nulls, reader::nulls);
    planner.trace(
        () -> source.equals("-") ? reader.read("stdin", System.in) : reader.read(Path.of(source)));
  }
}
