package org.leafbench.engine.h2;

import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import org.junit.jupiter.api.io.TempDir;
import org.leafbench.explain.internal.ExplainContract;
import org.leafbench.explain.internal.Planted;

class H2ExplainTest extends ExplainContract {
  @TempDir private Path folder;

  @Override
  protected String address() {
    return "jdbc:h2:" + folder.resolve("app");
  }

  @Override
  protected Connection connect() throws SQLException {
    return DriverManager.getConnection(
        address() + ";DATABASE_TO_LOWER=TRUE;MAX_COMPACT_TIME=0;TRACE_LEVEL_FILE=0");
  }

  @Override
  protected String causeUnder(Planted pattern) {
    return switch (pattern) {
      case ASCENDING -> "healthy";
      case RANDOM -> "random-inserts";
      case DESCENDING -> "descending";
      case TENANTS -> "inner-appends";
      case RUNS -> "cliff";
    };
  }

  @Override
  protected int runLength() {
    return 25;
  }
}
