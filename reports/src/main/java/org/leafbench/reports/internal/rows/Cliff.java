package org.leafbench.reports.internal.rows;

import static java.util.Objects.requireNonNullElse;

import org.leafbench.reports.Columns;
import org.leafbench.reports.Result;
import org.leafbench.workloads.internal.CliffDetector;

/** Tells which cells of a report are on a cliff. */
public final class Cliff {
  /** In smaller leaves one key is so large a share that most fills would pass for a cliff. */
  private static final int MIN_CAPACITY = 10;

  /** Allows for the few leaves at the edges of a measured tree. */
  private static final double SLACK = 0.002;

  private Cliff() {}

  /**
   * Tells whether a cell's batch length keeps its leaves half full. A batch one key longer than a
   * cliff's counts too, if its fill is as low. A cell with deletes never counts, since deletes can
   * leave any fill.
   */
  public static boolean isAt(Result row) {
    String batch = row.find(Columns.BATCH);
    // Theory assumes one writer, so with several the measured fill decides.
    boolean alone = requireNonNullElse(row.find(Columns.WRITERS), 1L) == 1;
    Double fill =
        alone && row.has(Columns.LIMIT_FILL)
            ? row.find(Columns.LIMIT_FILL)
            : row.find(Columns.FILL);
    // Entries of different sizes have no capacity, and so no batch that is due for a cliff.
    long capacity = requireNonNullElse(row.find(Columns.CAPACITY), 0L);
    if (capacity < MIN_CAPACITY
        || CellDeletes.hasDeletes(row)
        || fill == null
        || batch == null
        || !row.get(Columns.WORKLOAD).startsWith("batched")
        || !batch.matches("\\d+")) {
      return false;
    }
    CliffDetector cliffs = new CliffDetector(Math.toIntExact(capacity));
    long length = Long.parseLong(batch);
    double least = row.has(Columns.LIMIT_FILL) && alone ? 0.5 : 0.5 - SLACK;
    return (cliffs.isDueAt(length) || cliffs.isDueAt(length - 1))
        && fill >= least
        && fill <= cliffs.highestFill();
  }
}
