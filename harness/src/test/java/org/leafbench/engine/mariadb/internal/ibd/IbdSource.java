package org.leafbench.engine.mariadb.internal.ibd;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.TimeUnit;
import org.leafbench.engine.Inspector;
import org.leafbench.engine.Server;
import org.leafbench.engine.Sql;
import org.leafbench.engine.Survey;

/** Makes .ibd files: in a database of its own on a test server, or with that server's program. */
final class IbdSource implements AutoCloseable {
  final String schema = "ibd_" + UUID.randomUUID().toString().replace("-", "");
  private final String server;
  private final Connection connection;

  /** Takes MARIADB or MYSQL. */
  IbdSource(String server) throws SQLException {
    this.server = server;
    this.connection = connect();
    execute("CREATE DATABASE " + schema, "USE " + schema);
  }

  Connection connect() throws SQLException {
    String url = System.getenv("LEAFBENCH_" + server + "_URL");
    assumeTrue(url != null, "LEAFBENCH_" + server + "_URL is not set");
    return DriverManager.getConnection(
        url.replace("jdbc:mysql:", "jdbc:mariadb:"), "leafbench", Server.password());
  }

  /** Returns a FROM clause whose column {@code seq} counts from 1, up to a million. */
  static String rows(int count) {
    String digits =
        "(SELECT 0 d UNION SELECT "
            + String.join(" UNION SELECT ", "1,2,3,4,5,6,7,8,9".split(","))
            + ")";
    List<String> places = new ArrayList<>();
    StringBuilder sum = new StringBuilder("1");
    for (int place = 1; place < count; place *= 10) {
      places.add(digits + " p" + place);
      sum.append(" + ").append(place).append(" * p").append(place).append(".d");
    }
    return " FROM (SELECT %s seq FROM %s) s WHERE seq <= %d ORDER BY seq"
        .formatted(sum, String.join(", ", places), count);
  }

  void execute(String... statements) throws SQLException {
    try (Statement statement = connection.createStatement()) {
      for (String sql : statements) {
        statement.execute(sql);
      }
    }
  }

  long number(String query) throws SQLException {
    return Sql.number(connection, query);
  }

  /** Returns one of InnoDB's statistics of the table t, by index. */
  Map<String, Long> statistic(String name) throws SQLException {
    execute("ANALYZE TABLE t");
    Map<String, Long> values = new LinkedHashMap<>();
    Sql.each(
        connection,
        "SELECT index_name, stat_value FROM mysql.innodb_index_stats WHERE table_name = 't' AND"
            + " database_name = DATABASE() AND stat_name = '"
            + name
            + "'",
        row -> values.put(row.getString(1), row.getLong(2)));
    return values;
  }

  /** Copies the files of the table t as a DBA would, and returns the first. */
  Path export(Path folder) throws SQLException, IOException {
    List<Path> copies = new ArrayList<>();
    execute("FLUSH TABLES t FOR EXPORT");
    try (var files = Files.newDirectoryStream(variable("datadir").resolve(schema), "t*.ibd")) {
      for (Path file : files) {
        copies.add(
            Files.copy(
                file, folder.resolve(file.getFileName()), StandardCopyOption.REPLACE_EXISTING));
      }
    } finally {
      execute("UNLOCK TABLES");
    }
    return copies.stream().sorted().findFirst().orElseThrow();
  }

  private Path variable(String name) throws SQLException {
    return Path.of(Sql.list(connection, "SELECT @@" + name, row -> row.getString(1)).get(0));
  }

  /** Runs statements in a new data directory, with options that a running server cannot change. */
  Path offline(Path folder, String options, String... statements) throws Exception {
    Path script = folder.resolve("script.sql");
    Files.writeString(
        script, "CREATE DATABASE d;\nUSE d;\n" + String.join(";\n", statements) + ";\n");
    Path data = Files.createDirectory(folder.resolve("data"));
    Path base = variable("basedir");
    boolean mysql = server.equals("MYSQL");
    Path program = base.resolve(mysql ? "bin/mysqld" : "bin/mariadbd");
    List<String> command =
        new ArrayList<>(
            List.of(
                (Files.exists(program) ? program : base.resolve("sbin/mariadbd")).toString(),
                "--no-defaults",
                "--basedir=" + base,
                "--datadir=" + data,
                "--user=" + System.getProperty("user.name"),
                "--innodb-log-file-size=16M",
                "--innodb-doublewrite=0",
                "--innodb-flush-method=nosync",
                "--innodb-flush-log-at-trx-commit=0",
                "--innodb-stats-persistent=0"));
    command.addAll(
        mysql ? List.of("--initialize-insecure", "--init-file=" + script) : List.of("--bootstrap"));
    command.addAll(List.of(options.split(" ")));
    Path log = folder.resolve("log");
    Process process =
        new ProcessBuilder(command)
            .redirectInput(script.toFile())
            .redirectErrorStream(true)
            .redirectOutput(log.toFile())
            .start();
    try {
      assertThat(process.waitFor(2, TimeUnit.MINUTES)).isTrue();
      assertThat(process.exitValue()).as(Files.readString(log)).isZero();
    } finally {
      process.destroyForcibly();
    }
    return data.resolve("d/t.ibd");
  }

  /** Reads every index of a file, by name and in the order of their ids. */
  static Map<String, Survey> inspect(Path file) throws SQLException {
    Map<String, Survey> surveys = new LinkedHashMap<>();
    try (Inspector inspector = new IbdInspector(file)) {
      for (Inspector.Index index : inspector.indexes()) {
        if (index.reader() != null) {
          surveys.put(index.name(), index.reader().read());
        }
      }
    }
    return surveys;
  }

  @Override
  public void close() throws SQLException {
    try (connection) {
      execute("DROP DATABASE " + schema);
    }
  }
}
