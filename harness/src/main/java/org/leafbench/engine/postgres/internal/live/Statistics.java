package org.leafbench.engine.postgres.internal.live;

import java.sql.SQLException;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.leafbench.engine.Survey;
import org.leafbench.engine.postgres.internal.connect.Transaction;
import org.leafbench.engine.postgres.internal.format.PageFormat;

/**
 * Estimates entries and a rebuild for a user who may not read pages, such as {@code pg_monitor}.
 */
final class Statistics {
  /**
   * One column of an index.
   *
   * @param bytes its mean size, or 0 if that is unknown
   * @param distinct as {@code pg_stats} has it: a count, or minus a share of the rows; 0 if unknown
   */
  private record Column(int bytes, int alignment, boolean fixed, double distinct) {}

  private final Relation index;
  private final List<Column> columns;

  /** {@code pg_stats} shows only the columns that this user may select. */
  Statistics(Transaction transaction, Relation index) throws SQLException {
    this.index = index;
    columns =
        transaction.list(
            """
            SELECT CASE WHEN y.typlen > 0 THEN y.typlen ELSE s.avg_width END,
              CASE y.typalign WHEN 'd' THEN 8 WHEN 'i' THEN 4 WHEN 's' THEN 2 ELSE 1 END,
              y.typlen > 0, s.n_distinct
            FROM pg_index x JOIN pg_attribute a ON a.attrelid = x.indexrelid
              JOIN pg_type y ON y.oid = a.atttypid
              JOIN pg_class t ON t.oid = x.indrelid JOIN pg_namespace n ON n.oid = t.relnamespace
              LEFT JOIN pg_attribute c ON c.attrelid = t.oid AND c.attnum = x.indkey[a.attnum - 1]
              LEFT JOIN LATERAL (
                SELECT avg_width, n_distinct FROM pg_stats
                WHERE schemaname = n.nspname AND tablename = t.relname AND attname = c.attname
                  AND NOT inherited LIMIT 1) s ON true
            WHERE x.indexrelid = ?::oid ORDER BY a.attnum
            """,
            row -> new Column(row.getInt(1), row.getInt(2), row.getBoolean(3), row.getDouble(4)),
            index.id());
  }

  /** Returns the size of an item for one row, or 0 if a column's width is unknown. */
  private int keyBytes() {
    int bytes = PageFormat.ITEM_HEADER;
    for (Column column : columns) {
      if (column.bytes() == 0) {
        return 0;
      }
      bytes = PageFormat.append(bytes, column.bytes(), column.fixed() ? column.alignment() : 1);
    }
    return PageFormat.align(bytes);
  }

  /** Takes every page for a leaf. Returns null if the rows or their width are unknown. */
  @Nullable LeafTotals guessTotals(double rows) {
    long leaves = index.pages() - 1;
    if (leaves == 0) {
      return new LeafTotals(0, 0, 0);
    }
    if (rows < 0 || keyBytes() == 0) {
      return null;
    }
    double items = rows + index.table().dead() + (double) (leaves - 1);
    double perLeaf = items * (keyBytes() + PageFormat.LINE_POINTER) / (double) leaves;
    double fill = (perLeaf + PageFormat.LINE_POINTER) / index.format().usableBytes();
    return new LeafTotals(leaves, Math.min(1, fill), 0);
  }

  /** Adds the entries and the size after a rebuild, given the live rows or -1 for unknown. */
  void estimate(Survey survey, LeafTotals totals, double rows) {
    int keyBytes = keyBytes();
    double bytes = totals.entryBytes(index.format(), keyBytes);
    boolean fixed = columns.stream().allMatch(Column::fixed);
    double plainEntries = bytes / (keyBytes + PageFormat.LINE_POINTER);
    boolean oneSize = fixed && !index.deduplicates();
    if (rows < 0 && !oneSize && totals.leaves() > 0) {
      survey.takes(index.bytes(), null);
      survey.caution("The table has no statistics to estimate the gain from: run ANALYZE.");
      return;
    }
    double live = rows < 0 ? plainEntries : rows;
    double entries = oneSize ? plainEntries : live + index.table().dead();
    if (fixed && !oneSize) {
      // Posting lists only add to the entries that so many bytes hold.
      entries = Math.max(entries, plainEntries);
    }
    live = Math.min(live, entries);
    survey.holds(Math.round(entries), rows < 0 ? null : Long.valueOf(Math.round(entries - live)));
    double each = bytes / Math.max(1, entries) - PageFormat.LINE_POINTER;
    survey.takes(index.bytes(), rebuiltBytes(survey, live, each));
    survey.caution("Entries and the gain are estimates from the table's statistics.");
  }

  /** Takes the mean size of an entry today, to stand in for what the statistics do not show. */
  private long rebuiltBytes(Survey survey, double live, double entryBytes) {
    int keyBytes = keyBytes();
    int leastKey = Math.max(keyBytes, 2 * PageFormat.ITEM_HEADER);
    RebuiltSize rebuild = new RebuiltSize(index.format(), index.deduplicates());
    double distinct = columns.size() == 1 ? columns.get(0).distinct() : 0;
    // Unique keys of many widths are better told by today's entries than by their mean width.
    boolean uniqueAndUneven = distinct == -1 && !columns.get(0).fixed();
    if (index.deduplicates() && keyBytes > 0 && distinct != 0 && !uniqueAndUneven) {
      addKeys(rebuild, keyBytes, distinct < 0 ? -1 / distinct : live / distinct);
      return rebuild.bytes(live, keyBytes);
    }
    if (index.deduplicates()) {
      survey.caution("What the rebuild gains by merging equal keys is left out.");
    }
    if (index.deduplicates() && entryBytes < leastKey - 1) {
      // A key of n rows costs (key + padding + line pointer) / n + 6 bytes a row.
      double shared = entryBytes + PageFormat.LINE_POINTER - PageFormat.ROW_POINTER;
      addKeys(rebuild, leastKey, (leastKey + 7) / Math.max(0.01, shared));
    } else {
      // A mean of 27 bytes is a mix of 24 and 32, as 5 to 3.
      double mean = Math.min(Math.max(entryBytes, 16), index.format().usableBytes() / 3.0);
      int lower = (int) mean & ~7;
      rebuild.add(lower, 1, lower + 8 - mean);
      rebuild.add(lower + 8, 1, mean - lower);
    }
    return rebuild.bytes(live, leastKey);
  }

  private static void addKeys(RebuiltSize rebuild, int keyBytes, double meanRows) {
    double rows = Math.max(1, meanRows);
    rebuild.add(keyBytes, (long) rows, Math.floor(rows) + 1 - rows);
    rebuild.add(keyBytes, (long) rows + 1, rows - Math.floor(rows));
  }
}
