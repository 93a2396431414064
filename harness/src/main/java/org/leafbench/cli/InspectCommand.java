package org.leafbench.cli;

import java.io.IOException;
import java.sql.SQLException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.leafbench.engine.JdbcUrl;
import org.leafbench.inspect.internal.IndexInspection;
import org.leafbench.inspect.internal.Selection;
import org.leafbench.reports.Format;
import org.leafbench.reports.IndexMetrics;
import org.leafbench.reports.Report;
import org.leafbench.run.Catalog;
import org.leafbench.workloads.BadInputException;
import org.leafbench.workloads.Counts;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "inspect",
    description = "Measure the indexes that a database already has, read-only.",
    footer = {
      "  leafbench inspect app.db",
      "  leafbench inspect postgres://me@db/app --table orders --table users",
      "  leafbench inspect mysql://me@db/app --watch 60s --serve 9464"
    })
final class InspectCommand extends BaseCommand {
  @Mixin private AddressOptions database;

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
      names = "--top",
      paramLabel = "N",
      description = "Report only the N indexes with most to gain.")
  private @Nullable String top;

  @Option(
      names = "--exact",
      description =
          "Read every leaf, where the default samples or estimates to spare a server's cache.")
  private boolean exact;

  @Option(
      names = "--watch",
      paramLabel = "TIME",
      description =
          "Read again after each pause of 60s, 5m or 1h, until stopped. With --serve, a Prometheus"
              + " exporter.")
  private @Nullable String watch;

  @Mixin private OutputOptions outputOptions;
  @Mixin private PluginOption plugins;

  @Override
  public Integer call() throws IOException, SQLException {
    if (outputOptions.format == Format.SVG) {
      throw new BadInputException(
          "--format svg charts batches, and an index has none. Use --format html for a report.");
    }
    Duration pause = watch == null ? null : AddressOptions.time("--watch", watch);
    Catalog catalog = plugins.catalog();
    JdbcUrl url = catalog.locate(database.address());
    IndexInspection inspection =
        new IndexInspection(
            catalog.engineFor(url),
            url,
            new Selection(schemas, tables, indexes),
            exact,
            database.timeout());
    inspection.suggestExplain(flags -> explainCommand(url, flags));
    given(top, count -> inspection.keepWorst((int) Counts.parse("--top", count, 1, 1_000_000)));
    try (Output output = new Output(outputOptions, main)) {
      output.claim(inspection.part(), ResultsFolder.Intent.REPEAT);
      IndexMetrics metrics = new IndexMetrics(output.registry());
      if (pause != null) {
        new Watch(main, inspection, metrics, output).every(pause);
        return 0;
      }
      Report report = inspection.read(true);
      metrics.publish(report);
      report.notes().forEach(main::note);
      report.failures().forEach(line -> main.note("failed: " + line));
      output.publish(report);
      output.linger();
      return report.failures().isEmpty() ? 0 : Main.FAILED;
    }
  }

  /**
   * Repeats the address as it was typed, unless that holds a password, which the URL never does.
   */
  private String explainCommand(JdbcUrl url, List<String> flags) {
    String typed = database.address();
    boolean plain = JdbcUrl.hidePasswords(typed).equals(typed) && !typed.startsWith("-");
    return ShellWords.command(
        Stream.concat(Stream.of("explain", plain ? typed : url.toString()), flags.stream())
            .toList());
  }
}
