package org.leafbench.engine.mariadb.internal.live;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.leafbench.engine.mariadb.Sandbox.numbers;

import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.FutureTask;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.leafbench.engine.JdbcUrl;
import org.leafbench.engine.Server;
import org.leafbench.engine.Sql;
import org.leafbench.engine.internal.live.LiveIndex;
import org.leafbench.engine.internal.live.Ranges;
import org.leafbench.engine.mariadb.MariaDbEngine;
import org.leafbench.engine.mariadb.Sandbox;
import org.leafbench.engine.mariadb.internal.connect.IndexName;
import org.leafbench.explain.internal.Explainer;
import org.leafbench.explain.internal.reading.Question;
import org.leafbench.inspect.internal.Selection;
import org.leafbench.reports.Columns;
import org.leafbench.reports.IndexColumns;
import org.leafbench.reports.Result;
import org.leafbench.reports.internal.rows.ExplainColumns;
import org.leafbench.workloads.internal.key.ScannedKeys;

/** What {@code explain} does with tables that only InnoDB has. */
class InnoDbExplainTest {
  private static final String SCATTERED = "(n * 2654435761 % 4294967296 ^ CRC32(n))";

  private static Explainer explainer(JdbcUrl url, String index, String orderBy) {
    Question question =
        new Question(
            new Selection(List.of(), List.of("t"), List.of(index)),
            orderBy,
            Question.parseGrowths("15%"),
            null,
            null,
            Question.MOST_ROWS,
            Duration.ofMinutes(1));
    return new Explainer(new MariaDbEngine(), url, question);
  }

  private static List<Result> explain(Sandbox box, String index, String orderBy)
      throws SQLException {
    return explainer(box.url("leafbench"), index, orderBy).explain(share -> {}).results();
  }

  private static void assertCause(List<Result> rows, String cause) {
    Result first = rows.get(0);
    assertThat(first.get(ExplainColumns.CAUSE))
        .as(first.get(IndexColumns.INDEX) + ": " + first.get(ExplainColumns.EVIDENCE))
        .isEqualTo(cause);
  }

  private static void assertReplays(List<Result> rows) {
    Result first = rows.get(0);
    assertThat(first.get(ExplainColumns.REPLAYED_LEAVES))
        .as(first.get(IndexColumns.INDEX))
        .isEqualTo(first.get(ExplainColumns.MEASURED_LEAVES))
        .isGreaterThan(4);
  }

  private static Result cure(List<Result> rows, String name) {
    return rows.stream()
        .filter(row -> row.get(ExplainColumns.CURE).equals(name))
        .findFirst()
        .orElseThrow();
  }

  /** Runs a cure's SQL, which must give the leaves that were promised. */
  private static void assertCures(Sandbox box, List<Result> rows, String name) throws SQLException {
    Result cure = cure(rows, name);
    box.execute(cure.get(IndexColumns.SQL).lines().toArray(String[]::new));
    assertThat((double) box.inspect(true).get("t " + cure.get(IndexColumns.INDEX)).leaves())
        .as(name)
        .isCloseTo(cure.get(Columns.LEAVES), within(1.0));
  }

  @ParameterizedTest
  @EnumSource(names = {"MARIADB", "MYSQL"})
  void everyTypeHasItsStoredWidth(Server server) throws Exception {
    try (Sandbox box = new Sandbox(server)) {
      box.execute(
          """
          CREATE TABLE t (n MEDIUMINT UNSIGNED AUTO_INCREMENT PRIMARY KEY, a TINYINT, b SMALLINT NOT NULL,
            c INT UNSIGNED, d DECIMAL(13,3), e FLOAT, f DOUBLE, g DATE, h DATETIME(3), i TIMESTAMP(1) NULL,
            j TIME(5), k YEAR, l ENUM('z','it''s','a'), m SET('x','y'), o BIT(11),
            p CHAR(12) CHARACTER SET utf8mb4, q VARCHAR(200) CHARACTER SET utf8mb4, r TEXT, s JSON,
            v INT AS (c % 1000) VIRTUAL,
            KEY numbers (a, b DESC, c, d, e, f), KEY times (g, h, i, j, k), KEY few (l, m, o, v),
            KEY texts (p, q), KEY prefix (r(9)))
          """,
          """
          INSERT INTO t (n, a, b, c, d, e, f, g, h, i, j, k, l, m, o, p, q, r, s)
          SELECT n, NULLIF(n % 7, 3) - 4, n % 300, CRC32(n), (n - 2000) / 7, -n / 3, n / 9,
            '2020-01-01' + INTERVAL CRC32(n) % 900 DAY, '2021-01-01' + INTERVAL n SECOND,
            FROM_UNIXTIME(1600000000 + n), SEC_TO_TIME(n - 99), 1990 + n % 30, 1 + n % 3, n % 4, n % 2000,
            CONCAT(REPEAT('é', n % 8), LEFT(MD5(n), 4)), REPEAT(IF(n % 2, 'ü', 'U'), n % 90),
            IF(n % 5, LEFT(SHA2(n, 256), n % 60), NULL), JSON_ARRAY(n, 'x')
          """
              + numbers(5000));
      for (String index : List.of("numbers", "times", "few", "texts", "prefix", "PRIMARY")) {
        assertReplays(explain(box, index, null));
      }
      assertCures(box, explain(box, "PRIMARY", null), "rebuild");
      assertCures(box, explain(box, "numbers", "h"), "column-first:4");
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"MARIADB", "MYSQL"})
  void aScatteredPrimaryKeyTakesItsInsertOrderFromAColumn(Server server) throws Exception {
    try (Sandbox box = new Sandbox(server)) {
      box.execute(
          "CREATE TABLE t (id CHAR(32) PRIMARY KEY, n INT, body TEXT) ROW_FORMAT=REDUNDANT",
          "INSERT INTO t SELECT MD5(n), n, REPEAT('x', IF(n % 50, n % 300, 20000))"
              + numbers(5000));
      assertThat(explain(box, "PRIMARY", null).get(0).get(ExplainColumns.INSERT_ORDER))
          .isEqualTo("the order of n");
      assertThatThrownBy(() -> explain(box, "PRIMARY", "n; --"))
          .hasMessageContaining("has no column");
      assertThatThrownBy(() -> explain(box, "PRIMARY", "body"))
          .hasMessageContaining("needs a number");
      List<Result> rows = explain(box, "PRIMARY", "N");
      assertCause(rows, "random-inserts");
      assertCures(box, rows, "rebuild");
      assertCause(explain(box, "PRIMARY", null), "healthy");
      box.execute("INSERT INTO t SELECT MD5(-n), 5000 + n, REPEAT('x', n % 300)" + numbers(900));
      rows = explain(box, "PRIMARY", "n");
      assertCause(rows, "random-inserts");
      assertThat(rows.get(0).get(ExplainColumns.EVIDENCE)).contains("A build at about");
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"MARIADB", "MYSQL"})
  void partitionsAndHiddenKeysReplay(Server server) throws Exception {
    try (Sandbox box = new Sandbox(server)) {
      String hidden = server == Server.MYSQL ? "INVISIBLE" : "IGNORED";
      box.execute(
          "CREATE TABLE t (a INT, `b``?` BIGINT, KEY k (`b``?`) COMMENT 'it''s' " + hidden + ")",
          "INSERT INTO t SELECT n, " + SCATTERED + " % 4000" + numbers(9000));
      assertReplays(explain(box, IndexName.HIDDEN, null));
      List<Result> rows = explain(box, "k", null);
      assertReplays(rows);
      assertThat(cure(rows, "direction").get(IndexColumns.SQL))
          .contains("DESC) COMMENT 'it''s' " + hidden);
      assertCures(box, rows, "direction");
      box.execute(
          "DROP TABLE t",
          "CREATE TABLE t (n INT PRIMARY KEY, b BIGINT, KEY k (b)) PARTITION BY HASH (n) PARTITIONS"
              + " 2",
          "INSERT INTO t SELECT n, " + SCATTERED + numbers(16_000),
          "ANALYZE TABLE t");
      assertReplays(explain(box, "k#p1", null));
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"MARIADB", "MYSQL"})
  void wideRowsAndHealthyKeysAreToldApart(Server server) throws Exception {
    try (Sandbox box = new Sandbox(server)) {
      box.execute(
          "CREATE TABLE t (n INT AUTO_INCREMENT PRIMARY KEY, body VARCHAR(6000), code VARCHAR(200),"
              + " tiny BOOL, KEY (code), KEY (tiny))",
          "INSERT INTO t SELECT n, REPEAT('x', 5600), CONCAT('order-', LPAD(n, 190, '0')), 1"
              + numbers(800));
      assertCause(explain(box, "PRIMARY", null), "wide-rows");
      assertCause(explain(box, "code", null), "healthy");
      assertCause(explain(box, "tiny", null), "healthy");
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"MARIADB", "MYSQL"})
  void deletedRowsAreDeadUntilPurgeAndThenLeaveEmptyPages(Server server) throws Exception {
    try (Sandbox box = new Sandbox(server)) {
      box.execute(
          "CREATE TABLE t (n INT AUTO_INCREMENT PRIMARY KEY, body VARCHAR(1500))",
          "INSERT INTO t SELECT n, REPEAT('x', 1450)" + numbers(14_000),
          "ANALYZE TABLE t");
      try (Connection old = server.connect();
          Statement statement = old.createStatement()) {
        statement.execute("START TRANSACTION WITH CONSISTENT SNAPSHOT");
        box.execute("DELETE FROM t WHERE n <= 12000");
        assertCause(explain(box, "PRIMARY", null), "dead-entries");
      }
      box.settle("t");
      List<Result> rows = explain(box, "PRIMARY", null);
      assertCause(rows, "deletes");
      assertThat(cure(rows, "rebuild").get(ExplainColumns.RECOMMENDED)).isOne();
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"MARIADB", "MYSQL"})
  void extentsThatGrowthHasReservedAreNotBlamedOnDeletes(Server server) throws Exception {
    try (Sandbox box = new Sandbox(server)) {
      box.execute(
          "CREATE TABLE t (id CHAR(64) PRIMARY KEY, born INT, a CHAR(64), b CHAR(64), c CHAR(64), d"
              + " CHAR(64), KEY (a), KEY (b), KEY (c), KEY (d))",
          "INSERT INTO t SELECT SHA2(n, 256), n, SHA2(n + 100000, 256), SHA2(n + 200000, 256),"
              + " SHA2(n + 300000, 256), SHA2(n + 400000, 256)"
              + numbers(16_000),
          "ANALYZE TABLE t");
      assertThat(explain(box, "PRIMARY", "born").get(0).get(ExplainColumns.CAUSES))
          .isEqualTo("random-inserts:1.00");
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"MARIADB", "MYSQL"})
  void aLowFillFactorIsNamedAndReset(Server server) throws Exception {
    try (Sandbox box = new Sandbox(server)) {
      box.execute(
          "CREATE TABLE t (n INT AUTO_INCREMENT PRIMARY KEY, b BIGINT)",
          "INSERT INTO t SELECT n, n" + numbers(20_000));
      try {
        box.execute("SET GLOBAL innodb_fill_factor = 55", "ALTER TABLE t FORCE");
        List<Result> rows = explain(box, "PRIMARY", null);
        assertCause(rows, "fillfactor");
        assertCures(box, rows, "fillfactor:100");
      } finally {
        box.execute("SET GLOBAL innodb_fill_factor = DEFAULT");
      }
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"MARIADB", "MYSQL"})
  void selectAndProcessAreEnoughAndAForeignKeyKeepsItsIndex(Server server) throws Exception {
    try (Sandbox box = new Sandbox(server)) {
      String account = box.name + "@'%'";
      box.execute(
          "CREATE TABLE p (a INT PRIMARY KEY)",
          "INSERT INTO p VALUES (1)",
          "CREATE TABLE t (n INT PRIMARY KEY, a INT, b BIGINT, UNIQUE KEY k (a, b), FOREIGN KEY (a)"
              + " REFERENCES p (a))",
          "INSERT INTO t SELECT n, 1, " + SCATTERED + numbers(6000),
          "CREATE USER " + account + " IDENTIFIED BY '" + Server.password() + "'");
      try {
        box.execute("GRANT PROCESS ON *.* TO " + account, "GRANT SELECT ON t TO " + account);
        List<Result> rows = explainer(box.url(box.name), "k", null).explain(share -> {}).results();
        assertReplays(rows);
        assertThat(rows)
            .extracting(row -> row.get(ExplainColumns.CURE))
            .doesNotContain("column-first:2");
        assertThat(cure(rows, "direction:2").get(IndexColumns.SQL)).contains("ADD UNIQUE INDEX");
        assertCures(box, rows, "direction:2");
      } finally {
        box.execute("DROP USER " + account);
      }
    }
  }

  /** The scan waits for a lock that stays held, in a session with no time-out to speak of. */
  @ParameterizedTest
  @EnumSource(names = {"MARIADB", "MYSQL"})
  void cancellingEndsTheQueryOnTheServer(Server server) throws Exception {
    try (Sandbox box = new Sandbox(server)) {
      box.execute("CREATE TABLE t (n INT PRIMARY KEY)", "INSERT INTO t SELECT n" + numbers(100));
      Connection own = server.connect();
      own.setCatalog(box.name);
      String running =
          "SELECT COUNT(*) FROM information_schema.PROCESSLIST WHERE INFO LIKE '%ORDER BY%' AND ID"
              + " = "
              + Sql.number(own, "SELECT CONNECTION_ID()");
      try (InnoDbInspector inspector = new InnoDbInspector(() -> own)) {
        LiveIndex index =
            inspector.describe(
                inspector.indexes().stream()
                    .filter(each -> each.table().equals("t"))
                    .findFirst()
                    .orElseThrow(),
                null);
        box.execute("LOCK TABLES t WRITE");
        FutureTask<Long> scan =
            new FutureTask<>(
                () -> index.scan(Ranges.ALL, new ScannedKeys(index.design(), rows -> {})));
        new Thread(scan).start();
        awaitCount(server, running, 1);
        inspector.cancel();
        awaitCount(server, running, 0);
        assertThatThrownBy(scan::get)
            .hasMessageContaining("Cannot read the keys")
            .hasMessageNotContaining("locked");
      }
    }
  }

  private static void awaitCount(Server server, String query, long count) throws Exception {
    for (int tries = 0; tries < 600 && server.number(query) != count; tries++) {
      Thread.sleep(50);
    }
    assertThat(server.number(query)).isEqualTo(count);
  }
}
