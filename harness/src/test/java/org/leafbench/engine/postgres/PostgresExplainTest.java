package org.leafbench.engine.postgres;

import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.leafbench.engine.Sql;
import org.leafbench.explain.internal.ExplainContract;
import org.leafbench.explain.internal.Planted;

/** {@code explain} on the server, as a superuser. */
class PostgresExplainTest extends ExplainContract {
  private static ScratchDatabase database;

  @BeforeAll
  static void createDatabase() throws SQLException {
    database = new ScratchDatabase();
  }

  @AfterAll
  static void dropDatabase() throws SQLException {
    if (database != null) {
      database.close();
    }
  }

  @Override
  protected String address() {
    return database.url;
  }

  @Override
  protected Connection connect() throws SQLException {
    return ScratchDatabase.connect(database.url);
  }

  @Override
  protected String createTable() {
    return super.createTable() + " WITH (autovacuum_enabled = off)";
  }

  @Override
  protected void settle(Statement statement) throws SQLException {
    ScratchDatabase.flushStatistics(statement);
    if (Sql.number(statement.getConnection(), "SELECT count(to_regclass(?))", table) > 0) {
      statement.execute("VACUUM (INDEX_CLEANUP ON) " + table);
    }
  }

  @Override
  protected int runLength() {
    return 204;
  }

  @Override
  protected String causeUnder(Planted pattern) {
    return switch (pattern) {
      // A narrow key that ascends under its prefix is cut after the new key.
      case ASCENDING, TENANTS -> "healthy";
      case RANDOM -> "random-inserts";
      case DESCENDING -> "descending";

      case RUNS -> "cliff";
    };
  }
}
