package org.leafbench.scoreboard.databases;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;

record InnoDbDatabase(Engine engine, String original, String name) implements ServerDatabase {
  InnoDbDatabase(Engine engine, String name) {
    this(engine, name, name);
  }

  @Override
  public Connection connect() throws SQLException {
    return DriverManager.getConnection(
        address().replace("jdbc:mysql:", "jdbc:mariadb:") + "&allowMultiQueries=true",
        USER,
        ServerDatabase.password());
  }

  @Override
  public void create() throws SQLException {
    first().execute("CREATE DATABASE " + name);
  }

  /** Carries each table's file over, as a transportable tablespace. */
  @Override
  public Database copy(String suffix) throws SQLException, IOException {
    InnoDbDatabase copy = new InnoDbDatabase(engine, original, name + suffix);
    copy.create();
    Path data = Path.of(column(1, "SELECT @@datadir").get(0));
    for (String table : column(1, "SHOW TABLES")) {
      copy.execute(
          column(2, "SHOW CREATE TABLE " + table).get(0),
          "ALTER TABLE " + table + " DISCARD TABLESPACE");
      try (Connection connection = connect();
          Statement statement = connection.createStatement()) {
        statement.execute("FLUSH TABLES " + table + " FOR EXPORT");
        for (String file : List.of(table + ".ibd", table + ".cfg")) {
          Path from = data.resolve(name).resolve(file);
          Path to = Files.copy(from, data.resolve(copy.name).resolve(file));
          Files.setOwner(to, Files.getOwner(from));
        }
      }
      copy.execute("ALTER TABLE " + table + " IMPORT TABLESPACE");
    }
    return copy;
  }

  @Override
  public void paste(String script) throws SQLException {
    execute(script.replace("`" + original + "`", "`" + name + "`"));
  }

  @Override
  public String rebuildSql(String schema, String table, String index) {
    return "ALTER TABLE " + table + " FORCE;";
  }

  @Override
  public void drop() throws SQLException {
    first().execute("DROP DATABASE IF EXISTS " + name);
  }

  private Database first() {
    return new InnoDbDatabase(engine, server().getPath().substring(1));
  }
}
