package org.leafbench.explain.internal.traffic;

import java.util.function.LongUnaryOperator;
import org.leafbench.explain.internal.reading.TrafficKind;
import org.leafbench.explain.internal.thresholds.Thresholds;
import org.leafbench.workloads.internal.churn.Churn;

/**
 * How entries come and go. A new entry is either a new row or a <i>version</i>, which has the key
 * of a live entry and replaces it. An update that changes the key counts as a delete and a new row.
 * All counts are for the whole index.
 *
 * @param deleted the rows that are deleted for each new one
 * @param window if positive, rows are deleted once so many newer ones have come; otherwise at
 *     random
 * @param sparesOlder whether the rows that are older than the window today have outlived it, and
 *     stay
 * @param versions the share of the new entries that are versions
 * @param reach versions replace one of so many of the newest rows; 0 for any row
 * @param vacuumEvery the entries that die between two vacuums; 0 for PostgreSQL's default
 * @param together the adjacent rows that one transaction gives versions. Their old entries stay
 *     until it ends, so that their leaf must hold both.
 */
public record Flow(
    double deleted,
    long window,
    boolean sparesOlder,
    double versions,
    long reach,
    long vacuumEvery,
    int together) {
  public static final Flow INSERTS_ALONE = new Flow(0, 0, false, 0, 0, 0);

  /** Stands for the interval of a table that nobody vacuums. */
  public static final long NEVER = Long.MAX_VALUE;

  public Flow(
      double deleted,
      long window,
      boolean sparesOlder,
      double versions,
      long reach,
      long vacuumEvery) {
    this(deleted, window, sparesOlder, versions, reach, vacuumEvery, 1);
  }

  Flow updatingTogether(int rows) {
    return new Flow(
        deleted, window, sparesOlder, versions, reach, vacuumEvery, versions > 0 ? rows : 1);
  }

  /**
   * Returns the deletes that {@code --churn} names.
   *
   * @param thinned whether rows have been deleted already, so that today's old ones are survivors
   */
  public static Flow of(Churn churn, boolean thinned) {
    return churn.window() > 0
        ? new Flow(1 - churn.ratio(), churn.window(), thinned && churn.ratio() > 0, 0, 0, 0)
        : new Flow(churn.ratio(), 0, false, 0, 0, 0);
  }

  public Flow vacuumedEvery(long entries) {
    return new Flow(deleted, window, sparesOlder, versions, reach, entries, together);
  }

  /** Returns the same flow as it reaches a share of the entries. */
  public Flow scaled(double share) {
    LongUnaryOperator part = count -> (long) Math.ceil(share * (double) count);
    return new Flow(
        deleted,
        part.applyAsLong(window),
        sparesOlder,
        versions,
        part.applyAsLong(reach),
        vacuumEvery == NEVER ? NEVER : part.applyAsLong(vacuumEvery),
        together);
  }

  /** Returns the entries that go for each that comes. */
  public double turnover() {
    return versions + (1 - versions) * deleted;
  }

  public TrafficKind kind() {
    return TrafficKind.ofTurnover(turnover());
  }

  /**
   * Tells whether the entries, live and dead, stay as many, which an index needs in order to
   * settle.
   */
  public boolean isBalanced() {
    return (deleted == 1 || versions == 1) && vacuumEvery != NEVER;
  }

  /** Counts the new entries after which an index of so many live ones has forgotten its start. */
  public double entriesToSettle(long live) {
    double rows = window > 0 ? (double) Math.min(window, live) : (double) live;
    boolean atRandom = window == 0 && versions < 1;
    return Math.max(
        rows * (atRandom ? Thresholds.RANDOM_TURNOVERS : Thresholds.TURNOVERS),
        vacuumEvery == NEVER ? 0 : (double) vacuumEvery * Thresholds.TURNOVERS);
  }
}
