package org.leafbench.cli;

import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.composite.CompositeMeterRegistry;
import io.micrometer.prometheusmetrics.PrometheusConfig;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.leafbench.reports.Format;
import org.leafbench.reports.MetricsServer;
import org.leafbench.reports.PlanPart;
import org.leafbench.reports.Report;
import org.leafbench.reports.internal.view.ReportView;
import org.leafbench.workloads.BadInputException;
import org.leafbench.workloads.Counts;

/** Where a command's results go. Opening it refuses a bad folder or port before any work starts. */
final class Output implements AutoCloseable {
  private final Main main;
  private final Format format;
  private final boolean script;
  private final boolean overwrite;
  private final @Nullable ResultsFolder saved;
  private final @Nullable MetricsServer server;
  private @Nullable PrometheusMeterRegistry exported;

  Output(OutputOptions options, Main main) throws IOException {
    this(options, main, false);
  }

  /** Takes whether the report will be a plan, which alone can be printed as a script. */
  Output(OutputOptions options, Main main, boolean plan) throws IOException {
    if (options.isScript() && !plan) {
      throw new BadInputException(
          "--format sql prints a plan, which only explain makes. Use table, csv, json or html.");
    }
    if (options.overwrite && options.folder == null) {
      throw new BadInputException("--overwrite applies to a folder. Add --out DIR.");
    }
    this.main = main;
    this.format = options.format();
    this.script = options.isScript();
    this.overwrite = options.overwrite;
    this.server = options.address == null ? null : serve(options.address);
    try {
      this.saved = options.folder == null ? null : new ResultsFolder(options.folder, main);
    } catch (BadInputException e) {
      if (server != null) {
        server.close();
      }
      throw e;
    }
  }

  /** Makes sure that the folder may take this work, and returns the results to resume from. */
  Optional<Report> claim(PlanPart part, ResultsFolder.Intent intent) throws IOException {
    if (intent == ResultsFolder.Intent.RESUME && (saved == null || overwrite)) {
      throw new BadInputException(
          "--resume goes on with what a folder holds. Give it --out DIR, and no --overwrite.");
    }
    if (saved == null) {
      return Optional.empty();
    }
    return saved.claim(part, overwrite ? ResultsFolder.Intent.OVERWRITE : intent);
  }

  @Nullable ResultsFolder folder() {
    return saved;
  }

  /** Where the metrics have nowhere to go, the registry keeps none, and is quicker to start. */
  MeterRegistry registry() {
    return isExporter() ? exported() : new CompositeMeterRegistry();
  }

  private synchronized PrometheusMeterRegistry exported() {
    if (exported == null) {
      exported = new PrometheusMeterRegistry(PrometheusConfig.DEFAULT);
    }
    return exported;
  }

  void publish(Report report) throws IOException {
    publish(report, false);
  }

  /** Prints and saves a report. Neither is lost because the other fails. */
  void publish(Report report, boolean growth) throws IOException {
    if (script) {
      main.out().append(ReportView.of(report).script(report).orElseThrow()).flush();
    } else if (growth) {
      format.writeGrowth(stamped(report), main.out());
    } else {
      format.write(stamped(report), main.out());
    }
    save(report);
    if (main.out().checkError()) {
      throw new IOException("Standard output could not be written in full.");
    }
  }

  void save(Report report) throws IOException {
    if (saved != null) {
      saved.save(stamped(report), exported());
    }
  }

  void saveMetrics() throws IOException {
    if (saved != null) {
      saved.files().saveMetrics(exported());
    }
  }

  /** Tells whether the metrics have somewhere to go. */
  boolean isExporter() {
    return server != null || saved != null;
  }

  /** Adds the command, unless the report has that of the run which began it. */
  Report stamped(Report report) {
    return report.with("command", report.environment().getOrDefault("command", main.commandLine()));
  }

  /** With {@code --serve}, waits until the program is told to stop. */
  void linger() {
    if (server != null && !main.shutdown().isRequested()) {
      main.note("done; still serving /metrics. Stop with Ctrl-C.");
      main.shutdown().awaitRequest();
    }
  }

  private MetricsServer serve(String address) {
    int colon = address.lastIndexOf(':');
    String host =
        colon <= 0
            ? InetAddress.getLoopbackAddress().getHostAddress()
            : address.substring(0, colon);
    int port = (int) Counts.parse("--serve port", address.substring(colon + 1), 0, 65_535);
    try {
      MetricsServer started = new MetricsServer(new InetSocketAddress(host, port), exported());
      main.note("serving http://" + host + ":" + started.port() + "/metrics");
      return started;
    } catch (IOException e) {
      throw new BadInputException(
          "Cannot serve on "
              + host
              + ":"
              + port
              + ": "
              + e.getMessage()
              + ". Give --serve a free port on this machine.",
          e);
    }
  }

  @Override
  public void close() throws IOException {
    if (server != null) {
      server.close();
    }
    if (saved != null) {
      saved.close();
    }
  }
}
