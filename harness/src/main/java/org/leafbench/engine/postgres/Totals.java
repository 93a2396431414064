package org.leafbench.engine.postgres;

import java.sql.SQLException;

/** The leaves of a whole index, and the mean share of their usable bytes that is in use. */
record Totals(long leaves, double fill) {
  /** {@code pgstatindex} rounds the fill to a hundredth of a percent. */
  static final double FILL_ERROR = 0.00005;

  /** Calls {@code pgstatindex}, which reads through a small ring of buffers. */
  static Totals read(Transaction transaction, String function, Relation index) throws SQLException {
    // By number, which needs no right to the index's schema.
    return transaction
        .list(
            "SELECT leaf_pages, avg_leaf_density FROM %s(%s::oid::regclass)"
                .formatted(function, index.id()),
            row -> new Totals(row.getLong(1), row.getLong(1) == 0 ? 0 : row.getDouble(2) / 100))
        .get(0);
  }

  /** Returns the bytes of all entries with their line pointers, given the size of a high key. */
  double entryBytes(PageFormat format, double highKeyBytes) {
    double used = (double) leaves * (fill * format.usableBytes() - PageFormat.LINE_POINTER);
    double highKeys = (double) Math.max(0, leaves - 1) * (highKeyBytes + PageFormat.LINE_POINTER);
    return Math.max(0, used - highKeys);
  }
}
