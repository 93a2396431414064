package org.leafbench.cli;

import java.io.IOException;
import java.sql.SQLException;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.leafbench.engine.JdbcUrl;
import org.leafbench.inspect.internal.IndexInspection;
import org.leafbench.reports.Format;
import org.leafbench.reports.IndexMetrics;
import org.leafbench.reports.Report;
import org.leafbench.reports.internal.rows.RebuildGains;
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

  @Mixin private SelectionOptions chosen;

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
    if (outputOptions.format() == Format.SVG) {
      throw new BadInputException(
          "--format svg charts batches, and an index has none. Use --format html for a report.");
    }
    Duration pause = watch == null ? null : AddressOptions.time("--watch", watch);
    if (chosen.limit().isPresent() && pause != null) {
      throw new BadInputException(
          "--fail-above checks one reading, and --watch never ends. Give one of them.");
    }
    Catalog catalog = plugins.catalog();
    JdbcUrl url = catalog.locate(database.address());
    IndexInspection inspection =
        new IndexInspection(
            catalog.engineFor(url), url, chosen.selection(), exact, database.timeout());
    inspection.suggestPlan(explainCommand(url, chosen.flags()));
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
      output.publish(report);
      int status = chosen.status(report, new RebuildGains(report.results()).totalGain(), main);
      output.linger();
      return status;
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
