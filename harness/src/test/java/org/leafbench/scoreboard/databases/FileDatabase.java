package org.leafbench.scoreboard.databases;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;

/** A file of SQLite or H2, whose path is the stem and the engine's ending. */
record FileDatabase(Engine engine, Path stem) implements Database {
  @Override
  public String address() {
    return stem + (engine == Engine.H2 ? ".mv.db" : ".db");
  }

  @Override
  public Connection connect() throws SQLException {
    return DriverManager.getConnection(
        engine == Engine.H2
            ? "jdbc:h2:" + stem + ";MAX_COMPACT_TIME=0;LOCK_TIMEOUT=10000"
            : "jdbc:sqlite:"
                + address()
                + "?synchronous=OFF&journal_mode=MEMORY&cache_size=-32000");
  }

  @Override
  public void create() throws SQLException {
    connect().close();
  }

  @Override
  public Database copy(String suffix) throws IOException {
    Database copy = new FileDatabase(engine, Path.of(stem + suffix));
    Files.copy(Path.of(address()), Path.of(copy.address()));
    return copy;
  }

  @Override
  public void paste(String script) throws SQLException {
    execute(script);
  }

  /** H2 has no statement for it, but copies a table whose columns change. */
  @Override
  public String rebuildSql(String schema, String table, String index) {
    return engine == Engine.H2
        ? "ALTER TABLE %1$s ADD spare INT; ALTER TABLE %1$s DROP spare;".formatted(table)
        : "VACUUM;";
  }

  @Override
  public void drop() throws IOException {
    Files.deleteIfExists(Path.of(address()));
  }
}
