package org.leafbench.engine.h2.internal.scratch;

import java.sql.Connection;
import java.sql.SQLException;
import java.util.Arrays;
import java.util.Locale;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.h2.engine.SessionLocal;
import org.h2.index.Index;
import org.h2.jdbc.JdbcConnection;
import org.h2.mvstore.MVMap;
import org.h2.mvstore.Page;
import org.h2.mvstore.WriteBuffer;
import org.h2.mvstore.db.MVIndex;
import org.h2.mvstore.db.MVSecondaryIndex;
import org.h2.mvstore.type.DataType;
import org.h2.table.Table;
import org.leafbench.engine.Survey;
import org.leafbench.engine.h2.internal.twin.PageTally;

/** Walks the real pages of a tree that a run has grown. */
public final class ScratchReading {
  private ScratchReading() {}

  /** Returns a table's one index, which is that of its rows if it has no other. */
  static MVIndex<?, ?> indexOf(Connection connection, String table) throws SQLException {
    SessionLocal session = (SessionLocal) connection.unwrap(JdbcConnection.class).getSession();
    Table found =
        session
            .getDatabase()
            .getMainSchema()
            .getTableOrView(session, table.toUpperCase(Locale.ROOT));
    Index index =
        found.getIndexes().stream()
            .filter(MVSecondaryIndex.class::isInstance)
            .findAny()
            .orElseGet(() -> found.getScanIndex(session));
    return (MVIndex<?, ?>) index;
  }

  public static int[] leafSizes(MVMap<?, ?> map) {
    IntStream.Builder sizes = IntStream.builder();
    walk(
        map,
        page -> {
          if (page.isLeaf()) {
            sizes.add(page.getKeyCount());
          }
        });
    return sizes.build().toArray();
  }

  /** Many pages are not in a file yet, or never will be, so H2's own types write each one anew. */
  static <K, V> Survey survey(MVMap<K, V> map) {
    PageTally tally = new PageTally("pages");
    WriteBuffer buffer = new WriteBuffer();
    LongAdder payload = new LongAdder();
    long entries = map.sizeAsLong();
    walk(
        map,
        page -> {
          int keys = page.getKeyCount();
          write(map.getKeyType(), keys, page::getKey, buffer.clear());
          if (page.isLeaf()) {
            write(map.getValueType(), keys, page::getValue, buffer);
            tally.addLeaf(keys, page.getMemory());
          } else {
            tally.addPage(keys);
          }
          // Each page but the root, which alone has all the entries, has a reference to it.
          if (page.getTotalCount() < entries) {
            tally.addChild(page.getTotalCount());
          }
          payload.add(buffer.position());
        });
    return tally.finish(payload.sum());
  }

  private static <T> void write(DataType<T> type, int count, IntFunction<T> items, WriteBuffer to) {
    T[] storage = type.createStorage(count);
    Arrays.setAll(storage, items);
    type.write(to, storage, count);
  }

  /** Visits every page, the leaves in key order. */
  private static <K, V> void walk(MVMap<K, V> map, Consumer<Page<K, V>> visitor) {
    // Keeps the background thread from reusing the file space of pages that are still to be read.
    var version = map.getStore().registerVersionUsage();
    try {
      visit(map.getRootPage(), visitor);
    } finally {
      map.getStore().deregisterVersionUsage(version);
    }
  }

  private static <K, V> void visit(Page<K, V> page, Consumer<Page<K, V>> visitor) {
    for (int child = 0; child < page.getRawChildPageCount(); child++) {
      visit(page.getChildPage(child), visitor);
    }
    visitor.accept(page);
  }
}
