package org.leafbench.engine.postgres.internal.live;

import java.sql.SQLException;
import org.leafbench.engine.postgres.internal.connect.Extensions;
import org.leafbench.engine.postgres.internal.connect.Transaction;
import org.leafbench.engine.postgres.internal.format.PageFormat;

/**
 * The leaves of a whole index, and the mean share of their usable bytes that is in use.
 *
 * @param freePages those that a vacuum has taken out of the tree
 */
record LeafTotals(long leaves, double fill, long freePages) {
  /** {@code pgstatindex} rounds the fill to a hundredth of a percent. */
  static final double FILL_ERROR = 0.00005;

  /**
   * Calls {@code pgstatindex}, which reads through a small ring of buffers. Before version 18 it
   * counts the next entry's line pointer as in use: with 6,152 of 8,152 bytes free, it says 24.58%
   * and not 24.53%. The fill here always does, as that of a single page does.
   */
  static LeafTotals read(Transaction transaction, Extensions extensions, Relation index)
      throws SQLException {
    double nextPointer =
        extensions.serverVersion() < 180_000
            ? 0
            : (double) PageFormat.LINE_POINTER / index.format().usableBytes();
    // By number, which needs no right to the index's schema.
    return transaction
        .list(
            "SELECT leaf_pages, avg_leaf_density, deleted_pages + empty_pages FROM %s(%s::oid::regclass)"
                .formatted(extensions.requireIndexStats(), index.id()),
            row -> {
              long leaves = row.getLong(1);
              return new LeafTotals(
                  leaves,
                  leaves == 0 ? 0 : Math.min(1, row.getDouble(2) / 100 + nextPointer),
                  row.getLong(3));
            })
        .get(0);
  }

  /** Returns the bytes of all entries with their line pointers, given the size of a high key. */
  double entryBytes(PageFormat format, double highKeyBytes) {
    double used = (double) leaves * (fill * format.usableBytes() - PageFormat.LINE_POINTER);
    double highKeys = (double) Math.max(0, leaves - 1) * (highKeyBytes + PageFormat.LINE_POINTER);
    return Math.max(0, used - highKeys);
  }
}
