package org.leafbench.cli;

import java.io.IOException;
import java.sql.SQLException;
import java.time.Duration;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.leafbench.reports.Format;
import org.leafbench.reports.IndexMetrics;
import org.leafbench.reports.Report;
import org.leafbench.run.Inspection;
import org.leafbench.workloads.BadInputException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "inspect",
    description = "Measure the indexes that a database already has, read-only.",
    footer = {
      "  leafbench inspect --url jdbc:sqlite:app.db",
      "  leafbench inspect --url 'jdbc:postgresql://db/app?user=me' --table orders",
      "  leafbench inspect --url 'jdbc:mariadb://db/app?user=me' --watch 60s \\",
      "      --serve 9464"
    })
final class InspectCommand extends BaseCommand {
  private static final Pattern INTERVAL = Pattern.compile("([1-9]\\d{0,5})([smh]?)");

  @Option(
      names = "--url",
      required = true,
      paramLabel = "JDBC_URL",
      description =
          "An H2 or SQLite file, or a PostgreSQL or MariaDB server. The password may come from"
              + " LEAFBENCH_PASSWORD.")
  private String url = "";

  @Option(
      names = "--table",
      paramLabel = "[SCHEMA.]NAME",
      description = "Only this table's indexes.")
  private @Nullable String table;

  @Option(names = "--index", paramLabel = "[SCHEMA.]NAME", description = "Only this index.")
  private @Nullable String index;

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
    Duration pause = watch == null ? null : pause(watch);
    Inspection inspection = new Inspection(plugins.catalog(), jdbcUrl(url), table, index);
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

  private static Duration pause(String text) {
    Matcher interval = INTERVAL.matcher(text.strip());
    if (!interval.matches()) {
      throw new BadInputException(
          "--watch: '" + text + "' is not a time. Write it like 60s, 5m or 1h.");
    }
    long unit = Map.of("m", 60L, "h", 3600L).getOrDefault(interval.group(2), 1L);
    return Duration.ofSeconds(Long.parseLong(interval.group(1)) * unit);
  }
}
