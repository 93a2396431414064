package org.leafbench.engine.postgres.internal.live;

import java.sql.SQLException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.leafbench.engine.postgres.internal.connect.SqlText;
import org.leafbench.engine.postgres.internal.connect.Transaction;

/** Asks the table which rows are live, since an index does not know. */
final class TableRows {
  /** The pages that are read to check the server's own count of rows. */
  private static final int CHECK_PAGES = 100;

  /** A line pointer and the smallest row. */
  private static final int LEAST_ROW_BYTES = 28;

  private final Transaction transaction;
  private final Relation.Table table;
  private final String rows;
  private final String inBlock;

  /** Takes whether the server can scan a range of row pointers, as it can from version 14. */
  TableRows(Transaction transaction, Relation index, boolean scansRanges) {
    this.transaction = transaction;
    table = index.table();
    rows = "ONLY %s WHERE (%s)".formatted(table.name(), IndexPredicate.filter(table.predicate()));
    inBlock =
        scansRanges
            ? " AND ctid > format('(%s,0)', block.block)::tid"
                + " AND ctid < format('(%s,0)', block.block + 1)::tid"
            : " AND ctid = ANY (ARRAY(SELECT format('(%s,%s)', block.block, line)::tid"
                + " FROM generate_series(1, "
                + index.format().pageBytes() / LEAST_ROW_BYTES
                + ") line))";
    transaction.readRows();
  }

  Estimate count() throws SQLException {
    return new Estimate(
        transaction.list("SELECT count(*) FROM " + rows, row -> row.getDouble(1)).get(0), 0);
  }

  /** Takes the server's count if a small sample bears it out, and else draws a larger one. */
  Estimate estimate() throws SQLException {
    if (table.predicate() == null && table.live() >= 0) {
      Estimate check = sample(CHECK_PAGES);
      // The sample seldom holds the last page, which may be nearly empty.
      double slack = 2 * check.error() + check.value() / (double) table.pages();
      if (Math.abs(check.value() - table.live()) <= slack) {
        return new Estimate(table.live(), 0);
      }
    }
    return sample(BlockChoice.BUDGET);
  }

  private Estimate sample(int pages) throws SQLException {
    transaction.set("enable_seqscan", "off");
    Estimate.Ratio perPage = new Estimate.Ratio();
    transaction.each(
        "SELECT (SELECT count(*) FROM %s%s) FROM %s"
            .formatted(
                rows, inBlock, BlockChoice.asRows(BlockChoice.spread(0, table.pages(), pages))),
        row -> perPage.add(1, row.getDouble(1)));
    return perPage.total((double) table.pages());
  }

  /** Returns the share of keys that have a live row, from as many as the budget of pages allows. */
  double survivors(List<long[]> keys, String pageinspect, int budget) throws SQLException {
    Set<Long> blocks = new HashSet<>();
    int taken = 0;
    for (; taken < keys.size() && blocks.size() + keys.get(taken).length <= budget; taken++) {
      for (long row : keys.get(taken)) {
        blocks.add(row >> 16);
      }
    }
    Set<Long> live =
        liveRows(
            blocks.stream().mapToLong(b -> b).filter(b -> b < table.pages()).toArray(),
            pageinspect);
    int found = 0;
    for (long[] key : keys.subList(0, taken)) {
      found += Arrays.stream(key).anyMatch(live::contains) ? 1 : 0;
    }
    return (double) found / taken;
  }

  /**
   * Returns the row pointers that lead to a live row. After an update within a page (HOT) the index
   * still points at the first version, from which a redirect or the old row leads on.
   */
  private Set<Long> liveRows(long[] blocks, String pageinspect) throws SQLException {
    transaction.set("enable_seqscan", "off");
    Set<Long> live = new HashSet<>();
    transaction.each(
        """
        SELECT block.block, ARRAY(SELECT (ctid::text::point)[1]::int FROM %1$s%2$s),
          ARRAY(SELECT lp * 65536 + coalesce((t_ctid::text::point)[1]::int, lp_off)
                FROM %3$s.heap_page_items(%3$s.get_raw_page(%4$s, block.block::int))
                WHERE lp_flags = 2 OR t_infomask2 & 16384 <> 0)
        FROM %5$s
        """
            .formatted(
                rows,
                inBlock,
                pageinspect,
                SqlText.literal(table.name()),
                BlockChoice.asRows(blocks)),
        row -> {
          Map<Integer, Integer> earlier = new HashMap<>();
          for (Integer link : (Integer[]) row.getArray(3).getArray()) {
            earlier.put(link & 0xFFFF, link >> 16);
          }
          long block = row.getLong(1) << 16;
          for (Integer line : (Integer[]) row.getArray(2).getArray()) {
            for (Integer version = line; version != null; version = earlier.remove(version)) {
              live.add(block | version);
            }
          }
        });
    return live;
  }
}
