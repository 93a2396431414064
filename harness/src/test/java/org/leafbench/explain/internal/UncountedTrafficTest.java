package org.leafbench.explain.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.leafbench.engine.Server;
import org.leafbench.engine.h2.H2Files;
import org.leafbench.engine.mariadb.Sandbox;
import org.leafbench.engine.sqlite.SqliteFile;

/** Tables on engines that count no writes, whose past must be told from their keys and pages. */
class UncountedTrafficTest {
  @TempDir Path folder;

  @Nested
  class InFiles {
    private Said sqlite(String index, String... statements) throws Exception {
      SqliteFile file = new SqliteFile(folder.resolve("app.db")).run(statements);
      return Said.of(file.path().toString(), "--index", index);
    }

    @Test
    void rowidsThatAreMissingAtTheStartAreDeletes() throws Exception {
      Said said =
          sqlite(
              "log_tx",
              "CREATE TABLE log (id INTEGER PRIMARY KEY, tx TEXT)",
              "CREATE INDEX log_tx ON log (tx)",
              "INSERT INTO log SELECT value, printf('%016x', value * 2654435761 % 4294967291 *"
                  + " 1812433253 % 4294967279) FROM "
                  + SqliteFile.series(26_000),
              "DELETE FROM log WHERE id <= 12000");
      assertThat(said.text("cause")).isEqualTo("deletes");
      assertThat(said.text("traffic_evidence")).contains("46% of the rows' numbers", "oldest");
    }

    @Test
    void rowsThatUpdatesShrankAreNotADeletesDoing() throws Exception {
      Said said =
          sqlite(
              "doc",
              "CREATE TABLE doc (id INTEGER PRIMARY KEY, body BLOB)",
              "INSERT INTO doc SELECT value, zeroblob(500 + value * 7919 % 3000) FROM "
                  + SqliteFile.series(1000),
              "UPDATE doc SET body = zeroblob(100 + id % 200) WHERE id % 3 > 0");
      said.assertIs("updates", "growing", "rebuild");
      assertThat(said.text("evidence")).doesNotContain("--order-by");
    }

    @Test
    void anotherTablesIdsAreNoSignOfDeletes() throws Exception {
      sqlite(
              "detail",
              "CREATE TABLE detail (parent_id INTEGER PRIMARY KEY, body TEXT)",
              "INSERT INTO detail SELECT (3001 - value) * 13, printf('%.200c', 'x') FROM "
                  + SqliteFile.series(3000))
          .assertIs("descending", "growing", "rebuild");
    }

    @Test
    void aCounterThatStartsAtARoundNumberIsNoSignOfDeletes() throws Exception {
      sqlite(
              "invoice_at",
              "CREATE TABLE invoice (id INTEGER PRIMARY KEY AUTOINCREMENT, at INT)",
              "CREATE INDEX invoice_at ON invoice (at DESC)",
              "INSERT INTO invoice SELECT 50000 + value, value FROM " + SqliteFile.series(20_000))
          .assertIs("descending", "growing", "direction");
    }

    @Test
    void aFittedBuildIsOnlyAPossibility() throws Exception {
      String url = "jdbc:h2:" + folder.resolve("app");
      H2Files.execute(
          url,
          "CREATE TABLE ev (id INT AUTO_INCREMENT PRIMARY KEY, k INT, state INT)",
          "CREATE INDEX ev_k ON ev (k, state)",
          "INSERT INTO ev (k, state) SELECT ORA_HASH(x, 999999), 0 FROM SYSTEM_RANGE(1, 20000)",
          "UPDATE ev SET state = 1 WHERE MOD(id, 20) = 0");
      Said said = Said.of(url, "--index", "EV_K");
      said.assertIs("random-inserts", "unknown", "none");
      assertThat(said.text("evidence")).contains("only a possibility, and updates are another");
    }
  }

  @Nested
  class OnMariaDb {
    private static final String LINES =
        "SELECT 1 + CRC32(seq DIV 10) % 10, seq DIV 10, seq % 10, '2025-01-01' + INTERVAL seq DIV"
            + " 10 SECOND, NULL, '' FROM seq_0_to_39999";

    private Said explain(List<String> flags, String... statements) throws Exception {
      try (Sandbox box = new Sandbox(Server.MARIADB)) {
        box.execute(statements);
        box.settle("t");
        return Said.of(
            Server.MARIADB.url().replace("/leafbench?", "/" + box.name + "?"),
            Stream.concat(Stream.of("--table", box.name + ".t"), flags.stream())
                .toArray(String[]::new));
      }
    }

    private Said lines(List<String> flags, String change) throws Exception {
      return explain(
          flags,
          "CREATE TABLE t (shop TINYINT, ord INT, n TINYINT, made DATETIME, shipped DATETIME(6),"
              + " pad CHAR(36) CHARSET latin1 NOT NULL, PRIMARY KEY (shop, ord, n))",
          "INSERT INTO t VALUES (0, 0, 0, '2024-12-31', NULL, '')",
          "INSERT INTO t " + LINES,
          change);
    }

    @Test
    void thePrimaryKeySettlesTies() throws Exception {
      Said said = lines(List.of("--index", "PRIMARY", "--order-by", "made"), "DO 0");
      assertThat(said.text("replayed_leaves")).isEqualTo(said.text("measured_leaves"));
    }

    @Test
    void keysAreNotTakenForRandomBecauseUpdatesSplitTheirLeaves() throws Exception {
      lines(List.of("--index", "PRIMARY"), "UPDATE t SET shipped = made WHERE ord < 2000")
          .assertIs("updates", "growing", "rebuild");
    }

    @Test
    void aColumnShowsThatIdsComeALittleOutOfOrder() throws Exception {
      explain(
              List.of("--index", "PRIMARY"),
              "CREATE TABLE t (id BIGINT PRIMARY KEY, n INT NOT NULL, body CHAR(60) NOT NULL)"
                  + " CHARSET latin1",
              "INSERT INTO t SELECT (seq + CRC32(MD5(seq)) % 20) * 1000000 + seq, seq, MD5(seq)"
                  + " FROM seq_1_to_30000")
          .assertIs("late-appends", "growing", "rebuild", "direction");
    }

    @Test
    void updatedKeysAreNamedWithoutAskingForAnOrder() throws Exception {
      Said said =
          explain(
              List.of("--index", "t_k"),
              "CREATE TABLE t (id INT AUTO_INCREMENT PRIMARY KEY, k INT NOT NULL)",
              "INSERT INTO t SELECT seq, CRC32(seq) % 20000 FROM seq_1_to_100000",
              "CREATE INDEX t_k ON t (k)",
              "UPDATE t SET k = k + 1 WHERE CRC32(-id) % 5 = 0 ORDER BY id");
      said.assertIs("updates", "unknown", "none");
      assertThat(said.text("evidence") + said.text("advice")).doesNotContain("--order-by");
    }
  }
}
