package org.leafbench.cli;

import java.io.IOException;
import java.sql.SQLException;
import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.leafbench.engine.JdbcUrl;
import org.leafbench.explain.internal.Explainer;
import org.leafbench.explain.internal.plan.PlanLimits;
import org.leafbench.explain.internal.reading.Question;
import org.leafbench.explain.internal.reading.TrafficKind;
import org.leafbench.reports.Report;
import org.leafbench.reports.internal.saved.DatabasePlan;
import org.leafbench.reports.internal.view.ReportView;
import org.leafbench.run.Catalog;
import org.leafbench.simulator.internal.cost.CacheSize;
import org.leafbench.simulator.internal.cost.Metering;
import org.leafbench.workloads.BadInputException;
import org.leafbench.workloads.Counts;
import org.leafbench.workloads.internal.Sizes;
import org.leafbench.workloads.internal.churn.Churn;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "explain",
    description = "Say what is worth doing in a database, or why one index is bloated. Read-only.",
    footer = {
      "  leafbench explain postgres://me@db/app",
      "  leafbench explain app.db --format sql --fail-above 100MiB",
      "  leafbench explain app.db --index events_by_time",
      "  leafbench explain postgres://me@db/app --index orders_pkey --grow 10%%,100%%",
      "  leafbench explain app.db --observe 5m",
      "  leafbench explain mysql://me@db/app --index by_email --order-by created_at"
    })
final class ExplainCommand extends BaseCommand {
  /** A day holds a whole round of most applications' work. */
  private static final Duration LONGEST_OBSERVATION = Duration.ofHours(24);

  @Mixin private AddressOptions database;

  @Mixin private SelectionOptions chosen;

  @Option(
      names = "--top",
      paramLabel = "N",
      description = "Explain at most N indexes for the plan. Default: 20.")
  private @Nullable String top;

  @Option(
      names = "--min-gain",
      paramLabel = "SIZE",
      description =
          "The least lasting gain that is worth a step. Default: 1%% of the database, or 5%% of the"
              + " cache for an index in use, and at least 1MiB.")
  private @Nullable String leastGain;

  @Option(
      names = "--order-by",
      paramLabel = "COLUMN",
      description =
          "A column that says in which order rows were inserted. Default: their physical order, or"
              + " an ascending primary key.")
  private @Nullable String orderBy;

  @Option(
      names = "--grow",
      paramLabel = "LIST",
      description = "Forecast the size after so many more rows. Default: 15%%,50%%.")
  private String growths = Question.GROWTHS;

  @Option(
      names = "--churn",
      paramLabel = "DELETES",
      description =
          "The deletes that go with those rows. random:D deletes D rows for each insert; an update"
              + " of the key counts as both. window:N[,keep=S] deletes all but the newest N rows,"
              + " sparing a share S. none is inserts alone. Default: what the evidence shows.")
  private @Nullable String churn;

  @Option(
      names = "--traffic",
      paramLabel = "KIND",
      description =
          "The writes to come: growing, steady or static. Default: what the evidence shows.")
  private @Nullable String traffic;

  @Option(
      names = "--observe",
      paramLabel = "TIME",
      description =
          "Read twice, so long apart, and take the traffic and its rate from the difference: 30s,"
              + " 5m or up to 24h. Nothing is held in between.")
  private @Nullable String observe;

  @Option(
      names = "--max-rows",
      paramLabel = "N",
      description = "Of an index with more entries, read only some ranges of keys. Default: 1M.")
  private @Nullable String mostRows;

  @Option(
      names = "--checkpoint-keys",
      paramLabel = "N",
      description =
          "Price cures as if a checkpoint came after every N writes to the index. None is run."
              + " Default: from the server's settings and the rate of the writes.")
  private @Nullable String checkpointKeys;

  @Option(
      names = "--cache",
      paramLabel = "SIZE",
      description =
          "Price cures as if the index had this cache, in pages or bytes. Default: the server's.")
  private @Nullable String cache;

  @Mixin private OutputOptions outputOptions;
  @Mixin private PluginOption plugins;

  @Override
  public Integer call() throws IOException, SQLException {
    Question question = question();
    Catalog catalog = plugins.catalog();
    JdbcUrl url = catalog.locate(database.address());
    Explainer explainer = new Explainer(catalog.engineFor(url), url, question, limits());
    try (Output output = new Output(outputOptions, main, true)) {
      output.claim(explainer.part(), ResultsFolder.Intent.REPEAT);
      main.shutdown().onRequest(explainer::cancel);
      Report report;
      try (Progress progress = new Progress(main)) {
        report =
            explainer.explain(
                progress::progressed,
                () -> progress.note("read once, and will read again in " + observe + "."));
      } catch (SQLException | RuntimeException e) {
        if (!main.shutdown().isRequested()) {
          throw e;
        }
        // Each driver has its own words for a query that was cancelled.
        main.error("stopped before there was an answer.", e);
        return Main.FAILED;
      }
      ReportView.of(report).publish(report, output.registry());
      report.notes().forEach(main::note);
      output.publish(report);
      int status =
          chosen.status(
              report, DatabasePlan.of(report).map(DatabasePlan::lastingGainBytes).orElse(0L), main);
      output.linger();
      return status;
    }
  }

  private PlanLimits limits() {
    return new PlanLimits(
        top == null ? PlanLimits.TOP : (int) Counts.parse("--top", top, 1, 10_000),
        leastGain == null ? null : Sizes.parse("--min-gain", leastGain),
        chosen.limit().isPresent() || outputOptions.isScript());
  }

  private Question question() {
    List<Churn> churns = churn == null ? List.of() : Churn.parseList(churn);
    if (churn != null && traffic != null) {
      throw new BadInputException(
          "--churn and --traffic both say which writes will come. Give one of them.");
    }
    if (churns.size() > 1) {
      throw new BadInputException("explain takes one --churn.");
    }
    return new Question(
        chosen.selection(),
        orderBy,
        Question.parseGrowths(growths),
        churns.isEmpty() ? null : churns.get(0),
        traffic == null ? null : TrafficKind.parse(traffic),
        mostRows == null
            ? Question.MOST_ROWS
            : (int) Counts.parse("--max-rows", mostRows, 10_000, 100_000_000),
        database.timeout(),
        observe == null ? null : observation(observe),
        assumed());
  }

  private Metering assumed() {
    List<CacheSize> caches = cache == null ? List.of() : CacheSize.parseList(cache);
    if (caches.size() > 1) {
      throw new BadInputException("explain takes one --cache.");
    }
    return new Metering(
        checkpointKeys == null
            ? 0
            : Counts.parse("--checkpoint-keys", checkpointKeys, 1, Integer.MAX_VALUE),
        caches.isEmpty() ? null : caches.get(0));
  }

  private static Duration observation(String text) {
    Duration time =
        text.strip().matches("0+[smh]?") ? Duration.ZERO : AddressOptions.time("--observe", text);
    if (time.isZero() || time.compareTo(LONGEST_OBSERVATION) > 0) {
      throw new BadInputException(
          "--observe: the two readings must be from 1s to 24h apart, not " + text.strip() + ".");
    }
    return time;
  }
}
