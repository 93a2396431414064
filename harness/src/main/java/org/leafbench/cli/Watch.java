package org.leafbench.cli;

import java.io.IOException;
import java.sql.SQLException;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import org.leafbench.inspect.internal.IndexInspection;
import org.leafbench.reports.IndexMetrics;
import org.leafbench.reports.Report;
import org.leafbench.run.Failures;
import org.leafbench.workloads.BadInputException;

/**
 * Inspects again and again, with a new connection each time, and outlasts a database that is down.
 */
final class Watch {
  private final Main main;
  private final IndexInspection inspection;
  private final IndexMetrics metrics;
  private final Output output;
  private List<String> lastSaid = List.of();
  private boolean everRead;

  Watch(Main main, IndexInspection inspection, IndexMetrics metrics, Output output) {
    this.main = main;
    this.inspection = inspection;
    this.metrics = metrics;
    this.output = output;
  }

  void every(Duration pause) throws IOException {
    do {
      round();
    } while (!main.shutdown().awaitRequest(pause));
  }

  private void round() throws IOException {
    Report report;
    try {
      report = inspection.read(!everRead);
    } catch (SQLException | BadInputException e) {
      if (e instanceof BadInputException mistake && !everRead) {
        throw mistake;
      }
      metrics.unreachable();
      output.saveMetrics();
      sayIfNew(List.of(Failures.describe(e) + " Will try again."));
      return;
    }
    metrics.publish(report);
    sayIfNew(
        Stream.concat(
                report.notes().stream(), report.failures().stream().map(line -> "failed: " + line))
            .toList());
    if (everRead && output.isExporter()) {
      output.save(report);
    } else {
      output.publish(report);
    }
    everRead = true;
  }

  private void sayIfNew(List<String> lines) {
    lines.stream().filter(line -> !lastSaid.contains(line)).forEach(main::note);
    lastSaid = lines;
  }
}
