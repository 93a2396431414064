package org.leafbench.engine.mariadb;

import com.zaxxer.hikari.HikariDataSource;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.stream.IntStream;
import org.leafbench.engine.Database;
import org.leafbench.engine.ScratchTable;
import org.leafbench.engine.Tree;
import org.leafbench.policy.InnoDb;

/** Scratch InnoDB tables on a MariaDB server. The tree is the table itself. */
final class MariaDbDatabase implements Database {
  private static final int LOCK_WAIT_TIMEOUT = 1205;
  private static final int ACCESS_DENIED = 1142;

  private final HikariDataSource pool;
  private final int rowBytes;
  private final String rowFormat;
  private final String schema;
  private final String version;

  MariaDbDatabase(
      HikariDataSource pool, int rowBytes, String rowFormat, String schema, String version) {
    this.pool = pool;
    this.rowBytes = rowBytes;
    this.rowFormat = rowFormat;
    this.schema = schema;
    this.version = version;
  }

  @Override
  public String version() {
    return version;
  }

  @Override
  public Tree createTree() throws SQLException {
    requireRights();
    return new Table()
        .create("BIGINT PRIMARY KEY", "MEDIUMBLOB", "ENGINE=InnoDB ROW_FORMAT=" + rowFormat);
  }

  /** A table must never be made that cannot be dropped again. The server checks rights first. */
  private void requireRights() throws SQLException {
    String unused = ScratchTable.uniqueName();
    try (Connection connection = pool.getConnection();
        Statement statement = connection.createStatement()) {
      for (String probe :
          List.of(
              "DROP TABLE %s",
              "SELECT 1 FROM %s",
              "INSERT INTO %s VALUES (0)",
              "CREATE TABLE %1$s LIKE %1$s_none")) {
        try {
          statement.execute(probe.formatted(unused));
        } catch (SQLException e) {
          if (e.getErrorCode() == ACCESS_DENIED) {
            throw new SQLException(
                "Scratch tables need more rights. As an administrator, run: GRANT CREATE, DROP,"
                    + " INSERT, SELECT ON "
                    + IndexName.quote(schema)
                    + ".* TO "
                    + BufferPool.account(connection)
                    + ";",
                e);
          }
        }
      }
    }
  }

  @Override
  public Optional<Twin> twin(int capacity) {
    return innoDb(capacity);
  }

  static Optional<Twin> innoDb(int capacity) {
    return Optional.of(
        new Twin(
            "innodb",
            new InnoDb(capacity),
            "InnoDB takes two adjacent inserts for a long sequence and splits at the new key, so"
                + " short runs leave slivers and long ones full leaves."));
  }

  @Override
  public void close() {
    pool.close();
  }

  private final class Table extends ScratchTable {
    Table() {
      super(MariaDbDatabase.this.pool, rowBytes);
    }

    @Override
    public int[] leafSizes() throws SQLException {
      IndexName index = new IndexName(schema, name, null, "PRIMARY");
      CachedPages.Leaves leaves = new BufferPool(pool::getConnection, index).scratchLeaves(rows());
      if (!leaves.exact()) {
        throw new SQLException(
            "InnoDB's buffer pool showed only part of the tree. Raise innodb_buffer_pool_size, or"
                + " use fewer --keys.");
      }
      return leaves.pages().entrySet().stream()
          .flatMapToInt(
              alike -> IntStream.generate(alike.getKey()::records).limit(alike.getValue()))
          .toArray();
    }

    @Override
    public boolean knowsKeyOrder() {
      return false;
    }

    /** The server keeps one count for all its sessions. */
    @Override
    public OptionalLong lockWaits() throws SQLException {
      try (Connection connection = pool.getConnection()) {
        return OptionalLong.of(Dialect.of(connection).status(connection, "INNODB_ROW_LOCK_WAITS"));
      }
    }

    @Override
    public boolean mayRetry(SQLException failure) {
      return failure.getErrorCode() == LOCK_WAIT_TIMEOUT || super.mayRetry(failure);
    }
  }
}
