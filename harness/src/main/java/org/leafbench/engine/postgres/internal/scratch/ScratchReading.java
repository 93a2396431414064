package org.leafbench.engine.postgres.internal.scratch;

import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.leafbench.engine.Sql;
import org.leafbench.engine.Survey;
import org.leafbench.engine.postgres.internal.connect.Extensions;
import org.leafbench.engine.postgres.internal.format.PageFormat;
import org.leafbench.engine.postgres.internal.format.RawPage;

/** One reading of every page of a scratch table's index, which leaves no mark on either. */
final class ScratchReading {
  private final Connection connection;
  private final Extensions server;
  private final PageFormat format;
  private final Map<Long, Leaf> leaves = new HashMap<>();

  /** The lines of the live rows in each block, or null if all rows are live. */
  private @Nullable Map<Long, BitSet> liveLines;

  private long leftmost;
  private long entries;
  private long deadEntries;
  private long freePages;

  private record Leaf(long next, int entries, int freeBytes) {}

  ScratchReading(Connection connection, Extensions server, PageFormat format) {
    this.connection = connection;
    this.server = server;
    this.format = format;
  }

  /**
   * Reads the table's pages, to tell which entries are dead. A query would compact its blocks or
   * mark entries, and so change what later inserts do. A row is live if no transaction has deleted
   * it, since a delete that is rolled back ends the run.
   */
  void findLiveRows(String table) throws SQLException {
    Map<Long, BitSet> found = new HashMap<>();
    Sql.each(
        connection,
        """
        SELECT block, ARRAY(SELECT lp::int FROM %1$s.heap_page_items(%1$s.get_raw_page(?, block))
          WHERE t_xmax::text = '0')
        FROM generate_series(0, (pg_relation_size(?::regclass) / ?)::int - 1) block
        """
            .formatted(server.pageinspect()),
        row -> {
          BitSet lines = new BitSet();
          Arrays.stream((Integer[]) row.getArray(2).getArray()).forEach(lines::set);
          found.put(row.getLong(1), lines);
        },
        table,
        table,
        format.pageBytes());
    liveLines = found;
  }

  /** Only a page itself tells the rows of its items, so duplicates and deletes have it fetched. */
  Survey survey(String index, boolean hasDuplicates) throws SQLException {
    long bytes = Sql.number(connection, "SELECT pg_relation_size(?::regclass)", index);
    Sql.each(
        connection,
        """
        SELECT type, blkno, btpo_prev, btpo_next, live_items, free_size,
          CASE WHEN ? AND type = 'l' THEN %s.get_raw_page(?, block) END AS page
        FROM generate_series(1, ?::int) block, %s(?, block)
        WHERE type IN ('l', 'd', 'D')
        """
            .formatted(server.pageinspect(), server.requirePageStats()),
        this::add,
        hasDuplicates || liveLines != null,
        index,
        bytes / format.pageBytes() - 1,
        index);
    Survey survey = Survey.listing("pageinspect");
    for (Leaf leaf = leaves.get(leftmost); leaf != null; leaf = leaves.get(leaf.next())) {
      survey.addNext(leaf.entries(), format.fill(leaf.freeBytes()), format.pageBytes());
    }
    survey.holds(entries, deadEntries);
    survey.takes(bytes, null);
    survey.keepsFree(freePages);
    return survey;
  }

  private void add(ResultSet row) throws SQLException {
    if (!row.getString("type").equals("l")) {
      freePages++;
      return;
    }
    long block = row.getLong("blkno");
    long next = row.getLong("btpo_next");
    byte[] bytes = row.getBytes("page");
    int held =
        bytes == null ? row.getInt("live_items") - (next == 0 ? 0 : 1) : count(new RawPage(bytes));
    entries += held;
    leftmost = row.getLong("btpo_prev") == 0 ? block : leftmost;
    leaves.put(block, new Leaf(next, held, row.getInt("free_size")));
  }

  /** Returns a leaf's entries, and adds the dead ones to their total. */
  private int count(RawPage leaf) {
    for (int item = leaf.hasHighKey() ? 1 : 0; liveLines != null && item < leaf.items(); item++) {
      int at = leaf.start(item);
      for (int row = 0; row < leaf.rows(at); row++) {
        long position = leaf.row(at, row);
        BitSet lines = liveLines.get(position >>> 16);
        deadEntries += lines != null && lines.get((int) position & 0xFFFF) ? 0 : 1;
      }
    }
    return leaf.entries();
  }
}
