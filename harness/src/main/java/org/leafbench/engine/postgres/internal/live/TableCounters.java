package org.leafbench.engine.postgres.internal.live;

import java.sql.SQLException;
import java.util.Optional;
import org.leafbench.engine.internal.live.LiveIndex;
import org.leafbench.engine.postgres.internal.connect.Transaction;
import org.leafbench.workloads.internal.Words;

/**
 * What the server has counted of a table's writes. The counts start again after a crash or a reset,
 * and stay at 0 on a standby.
 *
 * @param moved the updates that made new index entries, which are those that were not HOT
 * @param clustered whether one of its indexes is marked as the one that it was sorted by
 */
record TableCounters(long inserted, long deleted, long moved, boolean clustered) {
  /** Fewer deletes than this share of the rows leave no mark on an index. */
  private static final double FEW = 0.02;

  /** With more than this share of the rows out of place, their order is not to be trusted. */
  private static final double MANY = 0.1;

  static TableCounters read(Transaction transaction, Relation index) throws SQLException {
    return transaction
        .list(
            """
            SELECT pg_stat_get_tuples_inserted(x.indrelid), pg_stat_get_tuples_deleted(x.indrelid),
              pg_stat_get_tuples_updated(x.indrelid) - pg_stat_get_tuples_hot_updated(x.indrelid),
              EXISTS (SELECT FROM pg_index WHERE indrelid = x.indrelid AND indisclustered)
            FROM pg_index x WHERE x.indexrelid = ?::oid
            """,
            row ->
                new TableCounters(
                    row.getLong(1), row.getLong(2), row.getLong(3), row.getBoolean(4)),
            index.id())
        .get(0);
  }

  Optional<LiveIndex.Deletes> deletes(long live) {
    if ((double) (deleted + moved) > FEW * (double) live) {
      return Optional.of(
          new LiveIndex.Deletes(
              true,
              "The server has counted %s deletes on its table, and %s updates that made new entries."
                  .formatted(Words.whole(deleted), Words.whole(moved))));
    }
    return inserted < live
        ? Optional.empty()
        : Optional.of(
            new LiveIndex.Deletes(
                false, "The server has counted hardly any deletes or updates on its table."));
  }

  /**
   * Says why the rows no longer lie in the order of their inserts, if they do not.
   *
   * @param places the most rows that the table's pages can have held at once
   */
  Optional<String> disorder(long places) {
    if (clustered) {
      return Optional.of("CLUSTER has sorted the table");
    }
    if ((double) moved > MANY * (double) Math.min(places, Math.max(1, inserted - deleted))) {
      return Optional.of("updates have moved many rows");
    }
    return (double) deleted > MANY * (double) places
            && (double) inserted > (1 + MANY) * (double) places
        ? Optional.of("new rows have taken the places of deleted ones")
        : Optional.empty();
  }
}
