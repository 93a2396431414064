package org.leafbench.engine.mariadb.internal.live;

import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import org.leafbench.engine.Server;
import org.leafbench.engine.Sql;
import org.leafbench.engine.mariadb.Sandbox;
import org.leafbench.explain.internal.ExplainContract;
import org.leafbench.explain.internal.Planted;

/** The contract, and what only InnoDB has, on either server. */
abstract class InnoDbExplainContract extends ExplainContract {
  private final Server server;

  InnoDbExplainContract(Server server) {
    this.server = server;
  }

  @Override
  protected String address() {
    return server.url();
  }

  @Override
  protected Connection connect() throws SQLException {
    return server.connect();
  }

  @Override
  protected String createTable() {
    return "CREATE TABLE "
        + table
        + " (n INT AUTO_INCREMENT PRIMARY KEY, tenant BIGINT NOT NULL, id BIGINT NOT NULL)";
  }

  @Override
  protected String causeUnder(Planted pattern) {
    return switch (pattern) {
      case ASCENDING, DESCENDING -> "healthy";
      case TENANTS -> "inner-appends";
      case RANDOM -> "random-inserts";
      case RUNS -> "short-runs";
    };
  }

  @Override
  protected int runLength() {
    return 40;
  }

  /** Waits for purge, if this session has deleted rows. */
  @Override
  protected void settle(Statement statement) throws SQLException {
    Connection session = statement.getConnection();
    if (Sql.list(session, "SHOW SESSION STATUS LIKE 'Com_delete'", row -> row.getLong(2)).get(0)
        > 0) {
      try (Sandbox box = new Sandbox(server)) {
        box.settle(session.getCatalog() + "." + table);
      } catch (InterruptedException e) {
        throw new IllegalStateException(e);
      }
    }
  }
}
