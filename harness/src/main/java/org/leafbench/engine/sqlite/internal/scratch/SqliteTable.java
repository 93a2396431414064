package org.leafbench.engine.sqlite.internal.scratch;

import java.io.IOException;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import java.util.concurrent.atomic.LongAdder;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;
import org.leafbench.engine.Sql;
import org.leafbench.engine.Survey;
import org.leafbench.engine.internal.KeyedTable;
import org.leafbench.engine.sqlite.internal.file.LoggedPages;
import org.leafbench.engine.sqlite.internal.format.PageFormat;
import org.leafbench.engine.sqlite.internal.format.RecordFormat;
import org.leafbench.simulator.internal.cost.Cost;
import org.leafbench.simulator.internal.cost.Metering;
import org.leafbench.workloads.Keys;
import org.leafbench.workloads.internal.key.IndexKind;
import org.leafbench.workloads.internal.key.KeyPart;
import org.leafbench.workloads.internal.key.TypedKeys;

/** A scratch table in SQLite. Its primary key is the table's own tree. */
final class SqliteTable extends KeyedTable {
  private final PageFormat layout;
  private final String payloadColumn;
  private final IndexKind kind;
  private final boolean byRowid;
  private final boolean churned;
  private final String tree;
  private final Runnable whenDropped;
  private final Metering metering;
  private @Nullable LoggedPages log;

  SqliteTable(
      DataSource file,
      PageFormat layout,
      int rowBytes,
      TypedKeys keys,
      Metering metering,
      Runnable whenDropped) {
    super(file, rowBytes, keys, keys.design().kind() != IndexKind.PRIMARY);
    this.layout = layout;
    this.metering = metering;
    this.whenDropped = whenDropped;
    payloadColumn = rowBytes > 0 ? ", payload TEXT" : "";
    kind = keys.design().kind();
    byRowid = RecordFormat.isByRowid(keys.design());
    churned = keys.operations().deletes() > 0;
    tree = kind == IndexKind.PRIMARY ? name : name + "_key";
  }

  SqliteTable create() throws SQLException {
    if (churned || metering.countsWrites()) {
      // The file holds no table now, but still has the pages of those that were dropped.
      executeAlone("VACUUM");
    }
    if (metering.countsWrites()) {
      executeAlone("PRAGMA journal_mode = WAL");
    }
    String start = "CREATE TABLE " + name + " (" + keyColumns(SqliteTable::sqlType);
    String key = " (" + indexColumns() + ")";
    if (kind == IndexKind.PRIMARY) {
      execute(start + payloadColumn + ", PRIMARY KEY" + key + (byRowid ? ")" : ") WITHOUT ROWID"));
    } else {
      execute(start + ", id INTEGER PRIMARY KEY" + payloadColumn + ")");
      String index = kind == IndexKind.UNIQUE ? "UNIQUE INDEX " : "INDEX ";
      execute("CREATE " + index + tree + " ON " + name + key);
    }
    if (metering.countsWrites()) {
      openLog();
    }
    return this;
  }

  private void openLog() throws SQLException {
    try (Connection connection = pool.getConnection()) {
      String file =
          Sql.list(connection, "PRAGMA database_list", row -> row.getString("file")).get(0);
      log = new LoggedPages(Path.of(file), byRowid);
    } catch (IOException e) {
      throw unreadable(e);
    }
  }

  @Override
  public synchronized void insert(Keys order, int from, int to) throws SQLException {
    super.insert(order, from, to);
    readCommit();
  }

  @Override
  public synchronized void delete(int from, int to) throws SQLException {
    super.delete(from, to);
    readCommit();
  }

  private void readCommit() throws SQLException {
    try {
      if (log != null) {
        log.readCommit();
      }
    } catch (IOException e) {
      throw unreadable(e);
    }
  }

  private static SQLException unreadable(IOException cause) {
    return new SQLException("SQLite's log cannot be read: " + cause.getMessage(), cause);
  }

  /** SQLite's own checkpoints in between keep the log short, and change no count. */
  @Override
  public void checkpoint() throws SQLException {
    if (log != null) {
      executeAlone("PRAGMA wal_checkpoint");
      log.checkpoint();
    }
  }

  @Override
  public Cost cost() {
    Cost cost =
        log == null ? Cost.NONE : new Cost(log.pageWrites(), null, log.logBytes(), List.of());
    return metering.countsReads()
        ? cost.withNote(
            "SQLite's reads are only simulated, since its JDBC driver does not give the cache's"
                + " counters.")
        : cost;
  }

  /** Runs a statement that cannot be part of a transaction. */
  private void executeAlone(String sql) throws SQLException {
    try (Connection connection = pool.getConnection();
        Statement statement = connection.createStatement()) {
      // The pool puts the setting back.
      connection.setAutoCommit(true);
      statement.execute(sql);
    }
  }

  /** SQLite has no narrower types: it neither pads nor cuts text, and packs every integer. */
  private static String sqlType(KeyPart part) {
    if (part.type().isNumber()) {
      return "INTEGER";
    }
    return part.type().isText() ? "TEXT" : "BLOB";
  }

  @Override
  protected Object timestamp(long micros) {
    return micros;
  }

  @Override
  protected Object uuid(byte[] bytes) {
    return bytes;
  }

  @Override
  public Survey survey() throws SQLException {
    Survey survey = Survey.listing("dbstat");
    LongAdder pages = new LongAdder();
    LongAdder entries = new LongAdder();
    try (Connection connection = pool.getConnection()) {
      // dbstat walks a tree depth first, which is key order.
      Sql.each(
          connection,
          "SELECT pagetype = 'leaf', ncell, unused FROM dbstat WHERE name = ?",
          page -> {
            boolean leaf = page.getBoolean(1);
            int cells = page.getInt(2);
            if (leaf) {
              int used = layout.room(true) - page.getInt(3);
              survey.addNext(cells, layout.fill(used), layout.pageBytes());
            }
            entries.add(leaf || !byRowid ? cells : 0);
            pages.increment();
          },
          tree);
      if (churned) {
        survey.keepsFree(Sql.number(connection, "PRAGMA freelist_count"));
      }
    }
    survey.holds(entries.sum(), 0L);
    survey.takes(pages.sum() * layout.pageBytes(), null);
    return survey;
  }

  @Override
  public void close() throws SQLException {
    try {
      if (log != null) {
        log.close();
      }
    } catch (IOException e) {
      throw unreadable(e);
    }
    super.close();
    whenDropped.run();
  }
}
