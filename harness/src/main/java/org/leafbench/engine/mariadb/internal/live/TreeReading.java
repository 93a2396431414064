package org.leafbench.engine.mariadb.internal.live;

import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import org.jspecify.annotations.Nullable;
import org.leafbench.engine.Sql;
import org.leafbench.engine.mariadb.internal.connect.Dialect;
import org.leafbench.engine.mariadb.internal.connect.IndexName;
import org.leafbench.engine.mariadb.internal.pool.CachedPages;

/** What has been learnt of one tree: its cached pages, and its rows if it was scanned. */
final class TreeReading {
  /** The leaves that are read of an index that is only estimated, for the size of its records. */
  private static final int PROBED_LEAVES = 16;

  /** Rows that are written between a scan and a dump may put the counts out by 1 in so many. */
  private static final int DRIFT = 100;

  private static final int MOST_PROBED_ROWS = 5000;

  private final StoredTable table;
  private final StoredTable.Tree tree;
  private CachedPages pages = new CachedPages();
  private long rows = -1;
  private @Nullable SQLException failure;

  TreeReading(StoredTable table, StoredTable.Tree tree) {
    this.table = table;
    this.tree = tree;
  }

  StoredTable table() {
    return table;
  }

  StoredTable.Tree tree() {
    return tree;
  }

  CachedPages pages() {
    return pages;
  }

  /**
   * Returns the root's page. Where the dictionary keeps it back, it is the first that the tree
   * took.
   */
  int root() {
    return tree.root() == StoredTable.UNKNOWN_ROOT ? pages.lowest() : tree.root();
  }

  long rows() {
    return rows;
  }

  @Nullable SQLException failure() {
    return failure;
  }

  void fail(SQLException cause) {
    failure = cause;
  }

  void saw(CachedPages seen) {
    pages = seen;
  }

  boolean wasScanned() {
    return rows >= 0;
  }

  /** Tells whether the pool showed all of a scanned tree. */
  boolean isWhole() {
    return wasScanned() && pages.has(root()) && missing() <= rows / DRIFT;
  }

  /** Returns at least how many records the pool did not show, once it has shown the root. */
  private long missing() {
    if (lacksOnlyInnerPages()) {
      return 0;
    }
    // A missed leaf of one row leaves the count of records as it should be, but not the root's.
    int children = pages.recordsOf(root());
    return Math.max(-pages.beyond(rows), children < rows ? children + 1 - pages.count() : 0);
  }

  /** A scan goes down the tree's left edge and along the leaves, and reads no other inner page. */
  boolean lacksOnlyInnerPages() {
    return pages.beyond(rows) < 0 && leavesByRows().areAllOf(rows);
  }

  CachedPages.Leaves leavesByRows() {
    return pages.leaves(rows, tree.clustered(), root());
  }

  /** Tells whether the pool showed too little for the rows, so that another look may help. */
  boolean isShort() {
    return failure == null && wasScanned() && (!pages.has(root()) || missing() > 0);
  }

  /** Tells whether a busy pool evicted the few pages of a probe before the dump. */
  boolean lostItsProbe() {
    return failure == null && !wasScanned() && table.canScan(tree) && !pages.has(root());
  }

  /** Returns the pages that a scan would bring into the pool. */
  long cost() {
    return ownCost() + (needsHandler() ? table.clustered().pages() : 0);
  }

  /** Returns the cost once the table's rows are cached. */
  long ownCost() {
    return Math.max(0, tree.pages() - pages.count());
  }

  /** Tells whether a scan brings the table's rows into the pool. */
  boolean fetchesRows() {
    return tree.clustered() || needsHandler();
  }

  private boolean needsHandler() {
    return table.needsHandler(tree);
  }

  /** Brings every leaf into the pool, and returns the rows. */
  long scan(Connection connection, Duration patience) throws SQLException {
    return scan(connection, patience, 0, Duration.ZERO);
  }

  /** Scans with about so many pauses, at rows drawn at random. */
  long scan(Connection connection, Duration patience, long pauses, Duration pause)
      throws SQLException {
    double chance = (double) pauses / (double) Math.max(1, rows);
    String paced = "RAND() >= " + chance + " OR SLEEP(" + (1 + pause.toMillis()) + "e-3) = 0";
    IndexName counted = needsHandler() ? table.clustered().name() : tree.name();
    if (needsHandler()) {
      handle(connection, pauses == 0 ? "WHERE RAND() < 0" : "WHERE NOT (" + paced + ")", patience);
    }
    String query = IndexName.count(table.listed().everyRow(counted) + counted.hint());
    if (pauses > 0 && !needsHandler()) {
      query += " WHERE " + paced;
    }
    rows = Sql.number(connection, Dialect.of(connection).limited(query, patience));
    return rows;
  }

  /** Brings the first few leaves into the pool. */
  void probe(Connection connection, Duration patience) throws SQLException {
    if (needsHandler()) {
      handle(connection, "LIMIT " + PROBED_LEAVES, patience);
      return;
    }
    String query =
        "SELECT 1 FROM "
            + table.listed().everyRow(tree.name())
            + tree.name().hint()
            + " LIMIT 1 OFFSET "
            + probedRows();
    Sql.each(connection, Dialect.of(connection).limited(query, patience), row -> {});
  }

  long probedRows() {
    return Math.min(MOST_PROBED_ROWS, PROBED_LEAVES * (1 + table.rows() / tree.leafPages()));
  }

  /** HANDLER goes round the optimizer, and so can walk any key. It fetches each row too. */
  private void handle(Connection connection, String rest, Duration patience) throws SQLException {
    String read = "HANDLER walked READ " + IndexName.quote(tree.name().index()) + " FIRST " + rest;
    try (Statement statement = connection.createStatement()) {
      statement.execute("HANDLER " + tree.name().qualifiedTable() + " OPEN AS walked");
      try {
        statement.execute(Dialect.of(connection).limited(read, patience));
      } finally {
        statement.execute("HANDLER walked CLOSE");
      }
    }
  }
}
