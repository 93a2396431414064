package org.leafbench.engine.mariadb.internal.scratch;

import com.zaxxer.hikari.HikariDataSource;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.leafbench.engine.ScratchTable;
import org.leafbench.engine.Settings;
import org.leafbench.engine.Sql;
import org.leafbench.engine.internal.TypedDatabase;
import org.leafbench.engine.internal.twin.ByteTwin;
import org.leafbench.engine.internal.twin.TypedTree;
import org.leafbench.engine.mariadb.internal.connect.Dialect;
import org.leafbench.engine.mariadb.internal.connect.IndexName;
import org.leafbench.engine.mariadb.internal.format.IndexRecords;
import org.leafbench.engine.mariadb.internal.format.RowFormat;
import org.leafbench.engine.mariadb.internal.pool.BufferPool;
import org.leafbench.engine.mariadb.internal.twin.InnoDbTwin;
import org.leafbench.simulator.internal.cost.Metering;
import org.leafbench.workloads.internal.key.KeyPart;
import org.leafbench.workloads.internal.key.TypedKeys;

/** Scratch InnoDB tables on a MariaDB or MySQL server. */
public final class InnoDbDatabase implements TypedDatabase {
  private static final int ACCESS_DENIED = 1142;

  private final HikariDataSource pool;
  private final String schema;
  private final String version;
  private final InnoDbTwin twin;
  private final boolean ignoresDescending;

  /** Asks the server what it is, on a connection from the pool. */
  public InnoDbDatabase(HikariDataSource pool, Connection connection, Settings settings)
      throws SQLException {
    this.pool = pool;
    this.schema = connection.getCatalog();
    if (schema == null) {
      throw new SQLException(
          "--url names no database for the scratch tables. Write jdbc:mariadb://HOST/DATABASE.");
    }
    this.version = Sql.version(connection);
    int pageBytes = (int) Sql.number(connection, "SELECT @@innodb_page_size");
    this.twin =
        new InnoDbTwin(
            Dialect.of(connection).flavor(),
            pageBytes,
            RowFormat.of(settings.choice()),
            settings.rowBytes());
    this.ignoresDescending = !Dialect.hasDescendingIndexes(connection);
  }

  @Override
  public String version() {
    return version;
  }

  @Override
  public TypedTree createTree(TypedKeys keys) throws SQLException {
    return createTree(keys, Metering.NONE);
  }

  @Override
  public void checkMetering(Metering metering) throws SQLException {
    twin.checkMetering(metering);
    if (metering.countsWrites()) {
      try (Connection connection = pool.getConnection()) {
        TableExport.require(connection, schema);
      }
    }
  }

  @Override
  public TypedTree createTree(TypedKeys keys, Metering metering) throws SQLException {
    if (ignoresDescending && keys.design().parts().stream().anyMatch(KeyPart::descending)) {
      throw new SQLException(
          version
              + " has no descending indexes. Leave desc out of --key, or use MariaDB 10.8 or"
              + " later.");
    }
    IndexRecords records = twin.records(keys);
    // Records of several sizes are counted by a LockingScan, for which MySQL wants this right too.
    requireRights(
        keys.operations().deletes() > 0 || (keys.size() > 0 && records.commonBytes().isEmpty()));
    return new InnoDbTable(pool, schema, records, Dialect.of(twin.flavor()))
        .create()
        .measured(metering);
  }

  @Override
  public ByteTwin byteTwin() {
    return twin;
  }

  /** A table must never be made that cannot be dropped again. The server checks rights first. */
  private void requireRights(boolean deletes) throws SQLException {
    String unused = ScratchTable.uniqueName();
    List<String> probes =
        new ArrayList<>(
            List.of(
                "DROP TABLE %s",
                "SELECT 1 FROM %s",
                "INSERT INTO %s VALUES (0)",
                "CREATE TABLE %1$s LIKE %1$s_none"));
    if (deletes) {
      probes.add("DELETE FROM %s");
    }
    try (Connection connection = pool.getConnection();
        Statement statement = connection.createStatement()) {
      for (String probe : probes) {
        try {
          statement.execute(probe.formatted(unused));
        } catch (SQLException e) {
          if (e.getErrorCode() == ACCESS_DENIED) {
            throw new SQLException(
                "Scratch tables need more rights. As an administrator, run: GRANT CREATE, DROP,"
                    + (deletes ? " DELETE," : "")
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
    return Optional.of(InnoDbTwin.byCount(capacity));
  }

  @Override
  public void close() {
    pool.close();
  }
}
