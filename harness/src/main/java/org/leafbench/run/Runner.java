package org.leafbench.run;

import io.micrometer.core.instrument.MeterRegistry;
import java.sql.SQLException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.DoubleAdder;
import org.leafbench.engine.Pools;
import org.leafbench.engine.internal.FailureMessage;
import org.leafbench.internal.Provenance;
import org.leafbench.reports.Columns;
import org.leafbench.reports.Merge;
import org.leafbench.reports.Report;
import org.leafbench.reports.Result;
import org.leafbench.reports.RunMetrics;
import org.leafbench.run.internal.cell.Cell;
import org.leafbench.run.internal.cell.CellRun;
import org.leafbench.run.internal.cell.ConcurrentCells;
import org.leafbench.run.internal.cell.Databases;
import org.leafbench.run.internal.cell.HeapBudget;

/**
 * Runs a plan on worker threads. Its databases stay open until it is closed, so that their pools'
 * metrics can still be read after the run.
 */
public final class Runner implements AutoCloseable {
  private Plan plan;
  private final int threads;
  private final List<Integer> numbers;

  private final RunMetrics metrics;
  private final Databases databases;
  private final HeapBudget heap = new HeapBudget();
  private final ConcurrentCells concurrent = new ConcurrentCells();
  private final ExecutorService writers = Executors.newCachedThreadPool();
  private final DoubleAdder cellsDone = new DoubleAdder();
  private final SortedMap<Integer, Result> results = new ConcurrentSkipListMap<>();
  private final SortedMap<Integer, String> failures = new ConcurrentSkipListMap<>();
  private final Set<Throwable> told = ConcurrentHashMap.newKeySet();
  private Map<String, String> environment = Provenance.describe();
  private RunListener listener = new RunListener() {};
  private volatile boolean stopped;

  /** Prepares a run of up to {@code threads} cells at once. */
  public Runner(Plan plan, int threads, MeterRegistry registry) {
    this.plan = plan;
    this.numbers = plan.part().cells();
    this.threads = Math.max(1, Math.min(threads, numbers.size()));

    this.metrics = new RunMetrics(registry, plan.size());
    this.databases =
        new Databases(
            settings ->
                settings.withConnections(this.threads * settings.writers()).withRegistry(registry));
  }

  /** Takes over the cells of an earlier run of this plan, so that they are not run again. */
  public void resume(Report earlier) {
    plan = plan.continuing(earlier);
    environment = Merge.environments(List.of(earlier.environment(), environment));
    for (Result cell : earlier.results()) {
      results.put(cell.get(Columns.CELL).intValue(), cell);
      metrics.cellDone(cell);
      cellsDone.add(1);
    }
  }

  /** Runs every cell, and returns the results in the order of the plan. */
  public Report run(RunListener runListener) throws InterruptedException {
    listener = runListener;
    ExecutorService workers = Executors.newFixedThreadPool(threads);
    numbers.stream()
        .filter(number -> !results.containsKey(number))
        .forEach(number -> workers.execute(() -> attempt(number)));
    workers.shutdown();
    workers.awaitTermination(Long.MAX_VALUE, TimeUnit.DAYS);
    if (results.size() + failures.size() < numbers.size()) {
      failures.put(0, "stopped after " + results.size() + " of " + numbers.size() + " cells.");
    }
    return report();
  }

  /** Returns the cells that are done so far. */
  public Report report() {
    return withoutResults().with(List.copyOf(results.values()));
  }

  /** Returns all else that is known of the run so far. */
  public Report withoutResults() {
    Map<String, String> own =
        new LinkedHashMap<>(Map.of("seed", Long.toString(plan.settings.seed())));
    own.putAll(plan.part().describe());
    own.putAll(plan.defaults.describe());
    own.putAll(databases.versions());
    return new Report(
        Report.Kind.RUN,
        Merge.environments(List.of(environment, own)),
        List.of(),
        plan.notes(),
        List.copyOf(failures.values()));
  }

  /**
   * Makes {@link #run} return soon with the cells that are done. Workers are not interrupted, which
   * would close a database's files under it: they stop between transactions and drop their trees.
   */
  public void stop() {
    stopped = true;
  }

  private void attempt(int number) {
    Cell cell = plan.cells.get(number - 1);
    try {
      advance(0);
      Result result =
          (plan.settings.trials() == 0 ? run(cell) : heap.whenFree(cell, () -> run(cell)))
              .with(Columns.CELL, (long) number);
      results.put(number, result);
      metrics.cellDone(result);
      listener.finished(result);
      if (plan.settings.trials() == 0) {
        advance(1);
      }
    } catch (Exception | OutOfMemoryError | LinkageError | AssertionError | StackOverflowError e) {
      fail(number, FailureMessage.unwrap(e));
    }
  }

  private void fail(int number, Throwable cause) {
    // Being stopped is no failure, unless it left something behind.
    if (stopped && !FailureMessage.leftSomethingBehind(cause)) {
      return;
    }
    Cell cell = plan.cells.get(number - 1);
    if (Pools.isLost(cause)) {
      cell.source().database().ifPresent(database -> databases.lose(database, cause));
    }
    String line = cell + ": " + FailureMessage.of(cause);
    failures.put(number, line);
    metrics.cellFailed();
    if (told.add(cause)) {
      listener.failed(line, cause);
    }
  }

  private Result run(Cell cell) throws Exception {
    CellRun run =
        new CellRun(
            plan.settings,
            cell.workload(),
            metrics,
            concurrent,
            databases,
            writers,
            keys ->
                advance((double) keys / (double) cell.workload().keys() / plan.settings.trials()));
    return cell.source().run(run);
  }

  private void advance(double cells) {
    if (stopped) {
      throw new CancellationException("Stopped.");
    }
    cellsDone.add(cells);
    listener.progressed(cellsDone.sum() / numbers.size());
  }

  @Override
  public void close() throws SQLException {
    stop();
    writers.shutdown();
    databases.close();
  }
}
