package org.leafbench.cli;

import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.prometheusmetrics.PrometheusConfig;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.leafbench.reports.Format;
import org.leafbench.reports.MetricsServer;
import org.leafbench.reports.OutputFolder;
import org.leafbench.reports.Report;
import org.leafbench.workloads.BadInputException;
import org.leafbench.workloads.Counts;

/** Where a command's results go. Opening it refuses a bad folder or port before any work starts. */
final class Output implements AutoCloseable {
  private final PrometheusMeterRegistry registry =
      new PrometheusMeterRegistry(PrometheusConfig.DEFAULT);
  private final Main main;
  private final Format format;
  private final @Nullable OutputFolder folder;
  private final @Nullable MetricsServer server;

  Output(OutputOptions options, Main main) {
    this.main = main;
    this.format = options.format;
    this.folder = options.folder == null ? null : openFolder(options.folder);
    this.server = options.address == null ? null : serve(options.address);
  }

  MeterRegistry registry() {
    return registry;
  }

  void publish(Report report) throws IOException {
    publish(report, false);
  }

  /** Prints and saves a report. Neither is lost because the other fails. */
  void publish(Report report, boolean growth) throws IOException {
    if (growth) {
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
    if (folder != null) {
      folder.save(stamped(report), registry);
    }
  }

  void saveMetrics() throws IOException {
    if (folder != null) {
      folder.saveMetrics(registry);
    }
  }

  /** Tells whether the metrics have somewhere to go. */
  boolean isExporter() {
    return server != null || folder != null;
  }

  private Report stamped(Report report) {
    return report.with("command", main.commandLine());
  }

  /** With {@code --serve}, waits until the program is told to stop. */
  void linger() {
    if (server != null && !main.shutdown().isRequested()) {
      main.note("done; still serving /metrics. Stop with Ctrl-C.");
      main.shutdown().awaitRequest();
    }
  }

  static OutputFolder openFolder(Path path) {
    try {
      return new OutputFolder(path);
    } catch (IOException e) {
      String reason =
          e instanceof FileSystemException denied && denied.getReason() != null
              ? denied.getReason()
              : Files.isRegularFile(path) ? "it is a file" : "no file can be made there";
      throw new BadInputException(
          "Cannot write to --out " + path + ": " + reason + ". Name a writable folder.", e);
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
      MetricsServer started = new MetricsServer(new InetSocketAddress(host, port), registry);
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
  public void close() {
    if (server != null) {
      server.close();
    }
  }
}
