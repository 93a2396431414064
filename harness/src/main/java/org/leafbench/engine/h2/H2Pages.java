package org.leafbench.engine.h2;

import java.sql.Connection;
import java.sql.SQLException;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.h2.engine.SessionLocal;
import org.h2.index.Index;
import org.h2.jdbc.JdbcConnection;
import org.h2.mvstore.MVMap;
import org.h2.mvstore.Page;
import org.h2.mvstore.db.MVPrimaryIndex;
import org.h2.table.Table;

/** Walks the real pages of a tree that a run has grown. */
final class H2Pages {
  private H2Pages() {}

  /** Returns the leaf sizes of the tree that holds a table's rows. */
  static int[] leafSizes(Connection connection, String table) throws SQLException {
    SessionLocal session = session(connection);
    Table found =
        session
            .getDatabase()
            .getMainSchema()
            .getTableOrView(session, table.toUpperCase(Locale.ROOT));
    Index rows = found.getScanIndex(session);
    return leafSizes(((MVPrimaryIndex) rows).getMVMap());
  }

  static int[] leafSizes(MVMap<?, ?> map) {
    IntStream.Builder sizes = IntStream.builder();
    // Keeps the background thread from reusing the file space of pages that are still to be read.
    var version = map.getStore().registerVersionUsage();
    try {
      visitLeaves(map.getRootPage(), leaf -> sizes.add(leaf.getKeyCount()));
    } finally {
      map.getStore().deregisterVersionUsage(version);
    }
    return sizes.build().toArray();
  }

  private static SessionLocal session(Connection connection) throws SQLException {
    return (SessionLocal) connection.unwrap(JdbcConnection.class).getSession();
  }

  private static void visitLeaves(Page<?, ?> page, Consumer<Page<?, ?>> visitor) {
    if (page.isLeaf()) {
      visitor.accept(page);
      return;
    }
    for (int child = 0; child < page.getRawChildPageCount(); child++) {
      visitLeaves(page.getChildPage(child), visitor);
    }
  }
}
