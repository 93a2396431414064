package org.leafbench.engine.h2;

import java.sql.Connection;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.h2.engine.SessionLocal;
import org.h2.index.Index;
import org.h2.jdbc.JdbcConnection;
import org.h2.mvstore.MVMap;
import org.h2.mvstore.MVStore;
import org.h2.mvstore.Page;
import org.h2.mvstore.db.MVDelegateIndex;
import org.h2.mvstore.db.MVPrimaryIndex;
import org.h2.mvstore.db.MVSecondaryIndex;
import org.h2.mvstore.db.MVTable;
import org.h2.table.Table;
import org.leafbench.engine.Inspector;
import org.leafbench.engine.Survey;

/** Walks H2's real pages. All use of H2's internals is in this class. */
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

  /** Lists every table's own tree, under its primary key's name if it is one, and its indexes. */
  static List<Inspector.Index> indexes(Connection connection) throws SQLException {
    List<Inspector.Index> found = new ArrayList<>();
    for (Table table : session(connection).getDatabase().getAllTablesAndViews()) {
      String schema = table.getSchema().getName();
      if (table instanceof MVTable && !schema.equalsIgnoreCase("INFORMATION_SCHEMA")) {
        String rowsName =
            table.getIndexes().stream()
                .filter(MVDelegateIndex.class::isInstance)
                .map(Index::getName)
                .findFirst()
                .orElse(table.getName());
        for (Index index : table.getIndexes()) {
          if (index instanceof MVPrimaryIndex rows) {
            found.add(
                new Inspector.Index(
                    schema, table.getName(), rowsName, "a B-tree", () -> survey(rows.getMVMap())));
          } else if (index instanceof MVSecondaryIndex entries) {
            found.add(
                new Inspector.Index(
                    schema,
                    table.getName(),
                    index.getName(),
                    "a B-tree",
                    () -> survey(entries.getMVMap())));
          } else if (!(index instanceof MVDelegateIndex)) {
            found.add(
                new Inspector.Index(
                    schema, table.getName(), index.getName(), "a spatial index", null));
          }
        }
      }
    }
    return found;
  }

  /** A page splits on its keys or on its estimated memory, so it is as full as the nearer limit. */
  private static Survey survey(MVMap<?, ?> map) {
    MVStore store = map.getStore();
    Survey survey = new Survey("pages");
    survey.caution(
        "H2 stores a leaf at the size of its contents, so an emptier leaf costs a deeper tree, not"
            + " space that a rebuild would give back.");
    visitLeaves(
        map.getRootPage(),
        leaf -> {
          int keys = leaf.getKeyCount();
          double byMemory =
              keys == 0 ? 0 : (double) leaf.getMemory() / (double) store.getMaxPageSize();
          survey.addNext(
              keys,
              Math.min(1, Math.max((double) keys / store.getKeysPerPage(), byMemory)),
              leaf.getDiskSpaceUsed(false));
        });
    return survey;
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
