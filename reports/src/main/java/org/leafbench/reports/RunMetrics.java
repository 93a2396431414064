package org.leafbench.reports;

import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Tags;
import io.micrometer.core.instrument.Timer;
import java.time.Duration;
import java.util.HashSet;
import java.util.Objects;
import java.util.Set;
import java.util.function.LongConsumer;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;
import org.leafbench.reports.internal.metrics.Gauges;
import org.leafbench.reports.internal.rows.CellVariant;
import org.leafbench.reports.internal.rows.CostFigure;
import org.leafbench.reports.internal.rows.Design;
import org.leafbench.reports.internal.rows.Fills;

/** Publishes a run to a Micrometer registry while it goes on. Safe to use from any thread. */
public final class RunMetrics {
  /** The cells that get series of their own, about 40 each. */
  public static final int MOST_CELLS = 1000;

  private static final Duration[] LATENCY_BUCKETS =
      LongStream.of(1, 3, 10, 30, 100, 300, 1000, 10_000)
          .mapToObj(Duration::ofMillis)
          .toArray(Duration[]::new);

  private final MeterRegistry registry;
  private final Gauges gauges;
  private final Counter done;
  private final Counter failed;
  private final Counter omitted;
  private final Set<Tags> shown = new HashSet<>();

  public RunMetrics(MeterRegistry registry, int plannedCells) {
    this.registry = registry;
    this.gauges = new Gauges(registry);
    this.done =
        Counter.builder("leafbench.cells.done").description("Cells finished").register(registry);
    this.failed =
        Counter.builder("leafbench.cells.failed")
            .description("Cells that failed")
            .register(registry);
    this.omitted =
        Counter.builder("leafbench.cells.omitted")
            .description("Finished cells that have no series, for the cap")
            .register(registry);
    gauges.set("leafbench.cells.planned", "Cells in the run", Tags.empty(), plannedCells);
  }

  /** Shows what is known of a cell so far. */
  public void publish(Result cell) {
    if (!hasSeries(cell)) {
      return;
    }
    Tags tags = tags(cell);
    if (Fills.isMeasured(cell)) {
      fill(tags, Columns.MEASURED, cell.find(Columns.FILL));
    }
    fill(tags, Columns.SIMULATED, cell.find(Columns.SIMULATED_FILL));
    fill(tags, "expected", cell.find(Columns.EXPECTED_FILL));
    fill(tags, "limit", cell.find(Columns.LIMIT_FILL));
    fill(tags, "bound", cell.find(Columns.BOUND_FILL));
    cost(tags, cell);
    if (cell.has(Columns.HISTOGRAM)) {
      Tags sourced = tags.and("source", cell.get(Columns.SOURCE));
      gauges.set(
          "leafbench.leaves", "Leaves, mean of the trials", sourced, cell.find(Columns.LEAVES));
      gauges.setByFill(
          "leafbench.leaves.by.fill",
          "Leaves in each tenth of fill, mean of the trials",
          sourced,
          cell.get(Columns.HISTOGRAM),
          // Without a capacity, the histogram is by percent of fill.
          Objects.requireNonNullElse(cell.find(Columns.CAPACITY), 100L));
    }
    if (cell.has(Columns.SOURCE)) {
      bytes(tags, cell);
    }
    if (cell.has(Columns.DELETES)) {
      Tags own = tags.and("source", cell.get(Columns.SOURCE));
      gauges.set(
          "leafbench.live.keys",
          "Keys that were not deleted, mean of the trials",
          own,
          cell.find(Columns.LIVE_KEYS));
      gauges.set(
          "leafbench.dead.entries",
          "Entries whose rows are gone, mean of the trials",
          own,
          cell.find(Columns.DEAD_ENTRIES));
      gauges.set(
          "leafbench.free.pages",
          "Emptied pages that the file keeps, mean of the trials",
          own,
          cell.find(Columns.FREE_PAGES));
    }
  }

  private void cost(Tags tags, Result cell) {
    for (CostFigure figure : CostFigure.values()) {
      String name = "leafbench." + figure.columnName().replace('_', '.') + ".per.key";
      String help = "The index's " + figure.words() + " / keys inserted";
      gauges.set(name, help, tags.and("source", Columns.MEASURED), figure.measured(cell));
      gauges.set(name, help, tags.and("source", Columns.SIMULATED), figure.simulated(cell));
      gauges.set(name, help, tags.and("source", "expected"), figure.expected(cell));
    }
  }

  private void bytes(Tags tags, Result cell) {
    Tags own = tags.and("source", cell.get(Columns.SOURCE));
    gauges.set(
        "leafbench.leaf.byte.fill.ratio",
        "Share of the leaves' usable bytes in use",
        own,
        cell.find(Columns.BYTE_FILL));
    gauges.set(
        "leafbench.tree.bytes",
        "Size of all the index's pages, mean of the trials",
        own,
        cell.find(Columns.INDEX_BYTES));
    String perRow = "leafbench.tree.bytes.per.row";
    String help = "Size of the index / live keys";
    gauges.set(perRow, help, own, cell.find(Columns.BYTES_PER_ROW));
    gauges.set(
        perRow,
        help,
        tags.and("source", Columns.SIMULATED),
        cell.find(Columns.SIMULATED_BYTES_PER_ROW));
  }

  /** Returns where to count a cell's keys as they go in. */
  public LongConsumer keysInserted(Result cell) {
    if (!hasSeries(cell)) {
      return keys -> {};
    }
    return Counter.builder("leafbench.keys.inserted")
            .description("Keys inserted, over all trials")
            .tags(tags(cell))
            .register(registry)
        ::increment;
  }

  /** Returns where to record the nanoseconds that each of a cell's transactions takes. */
  public LongConsumer batchLatency(Result cell) {
    if (!hasSeries(cell)) {
      return nanos -> {};
    }
    Timer timer =
        Timer.builder("leafbench.batch.latency")
            .description("Time to insert and commit one transaction of whole batches")
            .serviceLevelObjectives(LATENCY_BUCKETS)
            .tags(tags(cell))
            .register(registry);
    return nanos -> timer.record(Duration.ofNanos(nanos));
  }

  public void cellDone(Result cell) {
    done.increment();
    if (!hasSeries(cell)) {
      omitted.increment();
      return;
    }
    publish(cell);
    count(
        "leafbench.lock.waits",
        "Waits for a lock among concurrent writers",
        cell,
        Columns.LOCK_WAITS);
    count("leafbench.retries", "Transactions that were tried again", cell, Columns.RETRIES);
    total("leafbench.keys.deleted", "Keys deleted", Tags.empty(), cell, Columns.DELETES);
    // No engine tells of its merges, so beside a real one these are its twin's.
    Tags simulated = Tags.of("source", Columns.SIMULATED);
    total(
        "leafbench.merges",
        "Leaves merged into a sibling",
        simulated,
        cell,
        Columns.SIMULATED_MERGES);
    total(
        "leafbench.freed.leaves",
        "Leaves freed when empty",
        simulated,
        cell,
        Columns.SIMULATED_FREED_LEAVES);
  }

  public void cellFailed() {
    failed.increment();
  }

  private synchronized boolean hasSeries(Result cell) {
    if (shown.size() < MOST_CELLS) {
      shown.add(tags(cell));
    }
    return shown.contains(tags(cell));
  }

  private void count(String name, String help, Result cell, Column<Long> column) {
    if (cell.has(column)) {
      Counter.builder(name)
          .description(help)
          .tags(tags(cell))
          .register(registry)
          .increment(cell.get(column).doubleValue());
    }
  }

  /** Counts what the result gives as a mean of the trials. */
  private void total(String name, String help, Tags more, Result cell, Column<Double> mean) {
    if (cell.has(mean)) {
      Counter.builder(name)
          .description(help + ", over all trials")
          .tags(tags(cell).and(more))
          .register(registry)
          .increment(Math.rint(cell.get(mean) * (double) cell.get(Columns.TRIALS)));
    }
  }

  private void fill(Tags tags, String source, @Nullable Double value) {
    gauges.set(
        "leafbench.leaf.fill.ratio",
        "Keys / (leaves x capacity), or the byte fill where there is no capacity",
        tags.and("source", source),
        value);
  }

  /**
   * Cells of ranks have no labels for a design, so that queries that list labels go on matching.
   */
  private static Tags tags(Result cell) {
    Tags tags =
        Gauges.tags(Columns.IDENTITY, cell).and(Gauges.tags(CellVariant.columnsOf(cell), cell));
    return Design.isTyped(cell) ? tags.and(Gauges.tags(Design.COLUMNS, cell)) : tags;
  }
}
