package org.leafbench.engine;

import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.UUID;
import java.util.concurrent.atomic.LongAdder;
import javax.sql.DataSource;
import org.leafbench.workloads.Keys;
import org.leafbench.workloads.internal.key.KeyRows;

/** A table of BIGINT keys that is filled in JDBC batches. An engine adds how to read its leaves. */
public abstract class ScratchTable implements Tree {
  /** Added to every rank, so that all keys are equally wide even where an engine packs integers. */
  public static final long FIRST_KEY = KeyRows.FIRST_RANK;

  /** The most rows that wait in the driver at once. */
  private static final int ROWS_PER_EXECUTE = 10_000;

  protected final DataSource pool;

  /** The table's name, which needs no quotes. */
  protected final String name = uniqueName();

  private final String payload;
  private final LongAdder rows = new LongAdder();

  /** Names the table; {@link #create} makes it. The pool's connections must not auto-commit. */
  protected ScratchTable(DataSource pool, int rowBytes) {
    this.pool = pool;
    this.payload = "x".repeat(rowBytes);
  }

  /** Returns a table name that nothing else uses, and that needs no quotes. */
  public static String uniqueName() {
    return "leafbench_" + UUID.randomUUID().toString().replace("-", "");
  }

  /**
   * Creates the table.
   *
   * @param key the type and constraints of the key column
   * @param text the type of the payload column, if rows have one
   * @param options what follows the list of columns
   */
  public final Tree create(String key, String text, String options) throws SQLException {
    String columns = "id " + key + (payload.isEmpty() ? "" : ", payload " + text);
    execute("CREATE TABLE " + name + " (" + columns + ") " + options);
    return this;
  }

  @Override
  public void insert(Keys keys, int from, int to) throws SQLException {
    int parameters = keyParameters() + (payload.isEmpty() ? 0 : 1);
    String sql = "INSERT INTO " + name + " VALUES (?" + ", ?".repeat(parameters - 1) + ")";
    try (Connection connection = pool.getConnection();
        PreparedStatement insert = prepareInsert(connection, sql)) {
      beforeInserts(connection);
      for (int index = from; index < to; index++) {
        bindKey(insert, keys, index);
        if (!payload.isEmpty()) {
          insert.setString(parameters, payload);
        }
        insert.addBatch();
        if (index == to - 1 || (index - from + 1) % ROWS_PER_EXECUTE == 0) {
          insert.executeBatch();
          afterBatch(insert);
          afterInserts(insert, index - (index - from) % ROWS_PER_EXECUTE);
        }
      }
      connection.commit();
    }
    rows.add(to - from);
  }

  /** Counts the columns that come before the payload. */
  protected int keyParameters() {
    return 1;
  }

  /** Sets those columns for the key at {@code index}. */
  protected void bindKey(PreparedStatement insert, Keys keys, int index) throws SQLException {
    insert.setLong(1, FIRST_KEY + keys.get(index));
  }

  /** Called at the start of each inserting transaction. */
  protected void beforeInserts(Connection connection) throws SQLException {}

  /** Prepares the insert, to which an engine may add what it wants back. */
  protected PreparedStatement prepareInsert(Connection connection, String sql) throws SQLException {
    return connection.prepareStatement(sql);
  }

  /** Called after each JDBC batch of inserts, with the index of its first key. */
  protected void afterInserts(Statement insert, int first) throws SQLException {}

  /** Called after each JDBC batch. */
  protected void afterBatch(Statement insert) throws SQLException {}

  /** Returns the rows that have been committed. */
  protected final long rows() {
    return rows.sum();
  }

  @Override
  public void close() throws SQLException {
    try {
      execute("DROP TABLE " + name);
    } catch (SQLException e) {
      throw new LeftBehindException(name, e);
    }
  }

  /** Runs one statement and commits it. */
  protected final void execute(String sql) throws SQLException {
    try (Connection connection = pool.getConnection();
        Statement statement = connection.createStatement()) {
      statement.execute(sql);
      connection.commit();
    }
  }
}
