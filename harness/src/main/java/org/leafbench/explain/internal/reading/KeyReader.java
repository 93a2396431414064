package org.leafbench.explain.internal.reading;

import static java.util.Objects.requireNonNullElse;

import java.sql.SQLException;
import java.util.function.DoubleConsumer;
import org.leafbench.engine.Inspector;
import org.leafbench.engine.Survey;
import org.leafbench.engine.internal.live.LiveIndex;
import org.leafbench.engine.internal.live.Ranges;
import org.leafbench.engine.internal.live.Surroundings;
import org.leafbench.workloads.BadInputException;
import org.leafbench.workloads.internal.key.ScannedKeys;

/** Reads an index's keys: all of them, or as many ranges as the limits allow. */
public final class KeyReader {
  /** The most bytes of entries that are read whole. */
  private static final double MOST_BYTES = 200 << 20;

  private KeyReader() {}

  /** Takes what is told the share of the keys that has been read. */
  public static Reading read(
      Inspector.Index name,
      LiveIndex index,
      Survey measured,
      Surroundings surroundings,
      int mostRows,
      DoubleConsumer progress)
      throws SQLException {
    Long counted = measured.entries();
    long dead = requireNonNullElse(measured.deadEntries(), 0L);
    long entries = Math.max(1, counted != null ? counted - dead : index.estimatedRows());
    double bytes =
        (double) measured.bytes()
            * requireNonNullElse(measured.fill(), 1.0)
            * (double) entries
            / (double) (entries + dead);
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
    return new Reading(
        name,
        index,
        measured,
        ranges,
        index.orders(),
        keys,
        keys.size() == 0 ? 0 : Math.max(live, keys.size()),
        index.activity(),
        index.cacheAndLog(),
        surroundings);
  }

  /**
   * Under random inserts, leaves split in waves that repeat each time the rows double. A half, a
   * quarter or an eighth of the rows is therefore at the same point of its wave as the whole.
   * Finding the ranges takes time too, so they hold a quarter to a half of the limit.
   */
  private static Ranges ranges(double excess) {
    return excess <= 1 ? Ranges.ALL : Ranges.of(Math.scalb(1.0, -Math.getExponent(excess) - 2));
  }
}
