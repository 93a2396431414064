package org.leafbench.engine.internal.live;

import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * What an engine knows of the writes to an index's table, apart from the keys. An engine only
 * reports; {@code explain} draws the conclusions. Each part is null where the engine cannot tell.
 *
 * @param closed says in a sentence why no more writes will come, as to a past partition
 * @param holder names what keeps vacuum or purge from clearing dead entries, as the subject of a
 *     sentence: "session 4711, whose snapshot is 3 hours old". It never quotes a query.
 */
public record Activity(
    @Nullable Counters counters,
    @Nullable Numbering numbering,
    @Nullable Vacuuming vacuuming,
    @Nullable String closed,
    @Nullable String holder) {
  public static final Activity UNKNOWN = new Activity(null, null, null, null, null);

  /**
   * The rows that the server has seen written to the table.
   *
   * @param updates all of them
   * @param entryUpdates those that gave every index a new entry, even for an unchanged key. On
   *     PostgreSQL they are the updates that were not HOT. Other engines have none.
   * @param rows the table's live rows, which are more than a partial index's entries
   * @param whole whether the counts cover the table's whole life
   * @param span the time that they cover, if that is known
   */
  public record Counters(
      long inserts,
      long deletes,
      long updates,
      long entryUpdates,
      long rows,
      boolean whole,
      @Nullable Duration span) {}

  /**
   * A column that numbers the table's rows. Its values are the positions under {@code source}.
   *
   * @param first the number of the first row that there ever was, if the engine knows or has a
   *     default; otherwise the lowest that there is
   * @param last the last number given out, or else the highest that there is
   * @param assigned whether the engine gives the numbers out. If not, a gap may mean nothing.
   */
  public record Numbering(OrderSource source, long first, long last, long step, boolean assigned) {}

  /**
   * How dead entries are cleared, in an engine where they wait for a vacuum.
   *
   * @param automatic whether the server vacuums this table by itself
   * @param threshold the dead rows at which it would, at today's size
   * @param nap the least time between two automatic vacuums
   * @param vacuums those that have been counted, of both kinds
   * @param sinceLast the time since the last, if there was one
   * @param insertsSince the rows inserted since then
   * @param deadSince the rows that have died since then
   * @param places the most rows that the table's pages can hold at once; 0 if that is not known
   */
  public record Vacuuming(
      boolean automatic,
      long threshold,
      Duration nap,
      long vacuums,
      @Nullable Duration sinceLast,
      long insertsSince,
      long deadSince,
      long places) {
    public Vacuuming withPlaces(long rows) {
      return new Vacuuming(
          automatic, threshold, nap, vacuums, sinceLast, insertsSince, deadSince, rows);
    }
  }
}
