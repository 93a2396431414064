package org.leafbench.engine.mariadb.internal.scratch;

import java.sql.Connection;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import javax.sql.DataSource;
import org.leafbench.engine.mariadb.internal.connect.IndexName;
import org.leafbench.engine.mariadb.internal.format.IndexRecords;
import org.leafbench.engine.mariadb.internal.pool.BufferPool;
import org.leafbench.engine.mariadb.internal.pool.CachedPages;
import org.leafbench.engine.mariadb.internal.pool.LeafChoice;

/** Reads the leaves of a scratch index from the buffer pool. They must hold exactly its entries. */
final class ScratchPages {
  private static final int UNKNOWN = -1;

  private final DataSource pool;
  private final IndexName name;
  private final boolean clustered;
  private final long rows;
  private long lockedLeaves = UNKNOWN;

  /**
   * The leaves, with how many there are of each kind.
   *
   * @param pages the leaves and the inner pages
   * @param doubts a sentence for each way in which the reading may be inexact
   */
  record Reading(Map<CachedPages.Page, Long> leaves, long pages, List<String> doubts) {}

  ScratchPages(DataSource pool, IndexName name, boolean clustered, long rows) {
    this.pool = pool;
    this.name = name;
    this.clustered = clustered;
    this.rows = rows;
  }

  /** Reads records of one size. Its node pointers have another, which tells the inner pages. */
  Reading ofOneSize(int recordBytes) throws SQLException {
    return read(
        (connection, seen, root) -> {
          CachedPages.Leaves leaves = seen.leaves(rows, clustered, root);
          return leaves.areAllOf(rows)
              ? Optional.of(reading(leaves.pages(), seen, root, true))
              : seen.leavesOfSize(recordBytes, rows).map(pages -> reading(pages, seen, root, true));
        });
  }

  /** Reads records of several sizes, which take so many bytes in all. */
  Reading ofBytes(long bytes) throws SQLException {
    return read(
        (connection, seen, root) -> {
          if (!seen.has(root) || !seen.leaves(rows, clustered, root).whole()) {
            return Optional.empty();
          }
          boolean whole = seen.beyond(rows) == 0;
          if (whole && seen.count() == 1) {
            return Optional.of(reading(seen.without(List.of()), seen, root, true));
          }
          List<CachedPages.Page> pages = seen.belowRoot(clustered, root);
          long leaves =
              whole && seen.recordsOf(root) == pages.size()
                  ? pages.size()
                  : lockedLeaves(connection);
          if (leaves > pages.size()) {
            return Optional.empty();
          }
          LeafChoice choice = new LeafChoice(pages, (int) leaves, rows, bytes);
          return whole || choice.holdsAllRows()
              ? Optional.of(reading(choice.leaves(), seen, root, whole && leaves == pages.size()))
              : Optional.empty();
        });
  }

  /** Reads so many leaves with so many bytes, among pages that purge may have freed. */
  Reading afterDeletes(long leaves, long bytes, IndexRecords index) throws SQLException {
    ChurnedPages pages = new ChurnedPages(index, (int) leaves, rows, bytes);
    return read(
        (connection, seen, root) -> seen.has(root) ? pages.read(seen, root) : Optional.empty());
  }

  private Reading read(BufferPool.Reader<Reading> reader) throws SQLException {
    return new BufferPool(pool::getConnection, name)
        .readScratch(reader)
        .orElseThrow(
            () ->
                new SQLException(
                    "InnoDB's buffer pool showed only part of the tree. Raise"
                        + " innodb_buffer_pool_size, or use fewer --keys."));
  }

  /**
   * A scan does not pass through most inner pages, but the root says how many lie just below it.
   */
  private Reading reading(
      Map<CachedPages.Page, Long> leaves, CachedPages seen, int root, boolean certain) {
    long count = leaves.values().stream().mapToLong(Long::longValue).sum();
    long children = count > 1 && seen.has(root) ? seen.recordsOf(root) : count;
    List<String> doubts = new ArrayList<>();
    if (!certain) {
      doubts.add("InnoDB does not say which pages are leaves, so the histogram may mistake a few.");
    }
    if (seen.beyond(rows) != 0) {
      doubts.add(
          seen.beyond(rows) > 0
              ? "The size includes inner pages that merges have freed, which the pool still shows."
              : "The size may leave out inner pages that had left the pool.");
    }
    return new Reading(
        leaves, Math.max(seen.count(), count + (children == count ? 0 : 1 + children)), doubts);
  }

  private long lockedLeaves(Connection connection) throws SQLException {
    if (lockedLeaves == UNKNOWN) {
      lockedLeaves = LockingScan.of(connection, name, clustered).leaves();
    }
    return lockedLeaves;
  }
}
