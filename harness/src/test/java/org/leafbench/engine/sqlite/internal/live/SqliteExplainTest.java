package org.leafbench.engine.sqlite.internal.live;

import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import org.junit.jupiter.api.io.TempDir;
import org.leafbench.engine.sqlite.SqliteFile;
import org.leafbench.explain.internal.ExplainContract;
import org.leafbench.explain.internal.Planted;

class SqliteExplainTest extends ExplainContract {
  @TempDir Path folder;

  private SqliteFile file() {
    return new SqliteFile(folder.resolve("app.db"));
  }

  @Override
  protected String address() {
    return file().path().toString();
  }

  @Override
  protected Connection connect() throws SQLException {
    return file().connect();
  }

  /** SQLite shares keys among siblings, which keeps leaves full unless the keys descend. */
  @Override
  protected String causeUnder(Planted pattern) {
    return pattern == Planted.DESCENDING ? "descending" : "healthy";
  }

  @Override
  protected int runLength() {
    return 120;
  }
}
