package org.leafbench.cli;

import java.io.IOException;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.leafbench.reports.Journal;
import org.leafbench.reports.Report;
import org.leafbench.reports.Result;
import org.leafbench.reports.RunMetrics;
import org.leafbench.run.Failures;
import org.leafbench.run.Plan;
import org.leafbench.run.RunListener;
import org.leafbench.run.Runner;

/** Runs a plan with its progress on show, and with {@code --out} saves each cell at once. */
final class Sweep implements AutoCloseable {
  private static final Duration METRICS_EVERY = Duration.ofSeconds(15);

  private final Plan plan;
  private final Output output;
  private final Main main;
  private final Runner runner;
  private @Nullable Journal journal;
  private boolean broken;
  private Instant metricsSaved = Instant.now();

  Sweep(Plan plan, int threads, Output output, Main main) {
    this.plan = plan;
    this.output = output;
    this.main = main;
    this.runner = new Runner(plan, threads, output.registry());
  }

  /** Returns the cells that are done when the plan ends, Ctrl-C comes, or the disk is full. */
  Report run(boolean resume) throws IOException, InterruptedException {
    Optional<Report> earlier =
        output.claim(
            plan.part(), resume ? ResultsFolder.Intent.RESUME : ResultsFolder.Intent.REPEAT);
    plan.notes().forEach(main::note);
    if (plan.size() == 0) {
      main.note(
          "this shard has no cells: the whole plan has only " + plan.part().planCells() + ".");
    }
    if (output.isExporter() && plan.size() > RunMetrics.MOST_CELLS) {
      main.note("only the first 1,000 cells get metrics of their own; the results hold all.");
    }
    earlier.ifPresent(
        done -> {
          runner.resume(done);
          main.note(
              "resuming: " + done.results().size() + " of " + plan.size() + " cells are done.");
        });
    ResultsFolder saved = output.folder();
    if (saved != null && !saved.awaitsReplacement()) {
      try {
        journal = saved.startJournal(output.stamped(runner.report()));
      } catch (IOException e) {
        throw saved.cannotSave(e);
      }
    }
    main.shutdown().onRequest(runner::stop);
    try (Progress progress = new Progress(main)) {
      return runner.run(
          new RunListener() {
            @Override
            public void progressed(double share) {
              progress.progressed(share);
            }

            @Override
            public void failed(String line, Throwable cause) {
              progress.failed(line, cause);
            }

            @Override
            public void finished(Result cell) {
              save(cell, progress);
            }
          });
    }
  }

  private synchronized void save(Result cell, Progress progress) {
    ResultsFolder saved = output.folder();
    if (saved == null || broken) {
      return;
    }
    try {
      if (journal == null) {
        journal = saved.startJournal(output.stamped(runner.withoutResults()));
      }
      journal.add(cell, output.stamped(runner.withoutResults()));
      if (Instant.now().isAfter(metricsSaved.plus(METRICS_EVERY))) {
        output.saveMetrics();
        metricsSaved = Instant.now();
      }
    } catch (IOException e) {
      // Going on would only make more cells that cannot be kept.
      broken = true;
      runner.stop();
      progress.failed(Failures.describe(saved.cannotSave(e)), e);
    }
  }

  @Override
  public void close() throws IOException, SQLException {
    try (runner) {
      if (journal != null) {
        journal.close();
      }
    }
  }
}
