package org.leafbench.explain.internal.reading;

import static java.util.Objects.requireNonNullElse;

import java.sql.SQLException;
import java.util.Optional;
import java.util.function.DoubleConsumer;
import org.leafbench.engine.Inspector;
import org.leafbench.engine.Survey;
import org.leafbench.engine.internal.live.LiveIndex;
import org.leafbench.engine.internal.live.Ranges;
import org.leafbench.engine.internal.twin.ByteTwin;
import org.leafbench.engine.internal.twin.TwinTree;
import org.leafbench.workloads.BadInputException;
import org.leafbench.workloads.internal.key.ScannedKeys;
import org.leafbench.workloads.internal.key.TypedKeys;

/**
 * All that was read of an index: its pages, and its keys or some ranges of them.
 *
 * @param live the live entries of the whole index
 */
public record Sample(
    Inspector.Index name,
    LiveIndex index,
    Survey measured,
    Ranges ranges,
    ScannedKeys.Rows rows,
    long live,
    Optional<LiveIndex.Deletes> deletes) {
  /** The rows of one simulated transaction. */
  public static final int COMMIT_KEYS = 1000;

  /** The most bytes of entries that are read whole. */
  private static final double MOST_BYTES = 200 << 20;

  /** Fewer dead entries than this share change no answer. */
  private static final double FEW_DEAD = 0.02;

  /** Takes what is told the share of the keys that has been read. */
  public static Sample read(
      Inspector.Index name, LiveIndex index, Survey measured, int mostRows, DoubleConsumer progress)
      throws SQLException {
    Long counted = measured.entries();
    long entries = Math.max(1, counted != null ? counted : index.estimatedRows());
    double bytes = (double) measured.bytes() * requireNonNullElse(measured.fill(), 1.0);
    Ranges ranges = ranges(Math.max((double) entries / mostRows, bytes / MOST_BYTES));
    double expected = (double) entries * ranges.share();
    ScannedKeys keys =
        new ScannedKeys(
            index.design(),
            rows -> {
              if (rows > 3L * mostRows + 1000) {
                throw new BadInputException(
                    "The index has far more rows than its statistics say. Analyze its table, or"
                        + " raise --max-rows.");
              }
              if (rows % 4096 == 0) {
                progress.accept(Math.min(1, rows / expected));
              }
            });
    long live = index.scan(ranges, keys);
    if (keys.size() == 0) {
      throw new BadInputException(
          "The index "
              + name.name()
              + " has no live rows, so there are no keys to replay. "
              + (measured.leaves() + measured.freePages() > 1
                  ? "A rebuild would give back its empty pages, and inspect prints the SQL for it."
                  : "It wastes no space."));
    }
    return new Sample(
        name,
        index,
        measured,
        ranges,
        keys.finish(index.twin().nullsLow(null)),
        Math.max(live, keys.size()),
        index.deletes());
  }

  /**
   * Under random inserts, leaves split in waves that repeat each time the rows double. A half, a
   * quarter or an eighth of the rows is therefore at the same point of its wave as the whole.
   * Finding the ranges takes time too, so they hold a quarter to a half of the limit.
   */
  private static Ranges ranges(double excess) {
    return excess <= 1 ? Ranges.ALL : Ranges.of(Math.scalb(1.0, -Math.getExponent(excess) - 2));
  }

  public TypedKeys keys() {
    return rows.keys();
  }

  public ByteTwin twin() {
    return index.twin();
  }

  public boolean isWhole() {
    return ranges.equals(Ranges.ALL);
  }

  /** Returns the rows of the index for each one that was read. */
  public double scale() {
    return (double) live / keys().size();
  }

  /** Counts the dead entries, if there are enough to matter. */
  public long dead() {
    long dead = requireNonNullElse(measured.deadEntries(), 0L);
    return (double) dead < FEW_DEAD * (double) live ? 0 : dead;
  }

  /** Returns the measured fill, less what the dead entries take. */
  public double liveFill() {
    return requireNonNullElse(measured.fill(), 0.0) * ((double) live / (double) (live + dead()));
  }

  public long indexBytes() {
    return requireNonNullElse(measured.indexBytes(), measured.bytes());
  }

  public boolean isOrderLost() {
    return index.order().trust() == LiveIndex.Trust.LOST;
  }

  /** Returns the twin's tree of the first rows: some built in one go, and the rest inserted. */
  public static TwinTree grow(ByteTwin twin, TypedKeys keys, int built, int rows) {
    TwinTree tree = twin.createTree(keys);
    if (built > 0) {
      tree.build(built);
    }
    for (int from = built; from < rows; from += COMMIT_KEYS) {
      tree.insert(keys.order(), from, Math.min(rows, from + COMMIT_KEYS));
    }
    return tree;
  }
}
