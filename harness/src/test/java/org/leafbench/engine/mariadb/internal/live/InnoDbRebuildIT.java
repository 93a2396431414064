package org.leafbench.engine.mariadb.internal.live;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.leafbench.engine.mariadb.Sandbox.numbers;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.leafbench.engine.Server;
import org.leafbench.engine.Survey;
import org.leafbench.engine.mariadb.Sandbox;

/** Inspects, runs the SQL that the report gives, and compares the promise with what came back. */
class InnoDbRebuildIT {
  private static final long MIB = 1 << 20;
  private static final int PAGE = 16_384;

  private static final List<List<String>> KEYS =
      List.of(
          List.of("BIGINT", "n"),
          List.of("BINARY(16)", "UNHEX(MD5(n))"),
          List.of("VARCHAR(80)", "CONCAT(LEFT(SHA2(n, 256), 4 + n % 60), n)"),
          List.of("DATETIME(6)", "'2020-01-01' + INTERVAL (n % 20) DAY + INTERVAL n MICROSECOND"));

  @ParameterizedTest
  @EnumSource(names = {"MARIADB", "MYSQL"})
  void wideRowsGainNothingAndExpiredOnesGiveBackTheirFile(Server server) throws Exception {
    try (Sandbox box = new Sandbox(server)) {
      box.execute(
          "CREATE TABLE wide (id INT PRIMARY KEY, body VARCHAR(7000))",
          "INSERT INTO wide SELECT n, REPEAT('x', 6000)" + numbers(4000),
          "OPTIMIZE TABLE wide");
      Survey measured = box.inspect(true).get("wide PRIMARY");
      assertThat(measured.isMeasured()).isTrue();
      assertThat(measured.reclaimableBytes()).isZero();
      assertThat(rebuild(box, "wide", false).get("wide PRIMARY").entries())
          .isCloseTo(4000, within(40L));
      box.execute(
          "DROP TABLE wide",
          "CREATE TABLE expired (id BIGINT PRIMARY KEY, body VARCHAR(200))",
          "INSERT INTO expired SELECT n, REPEAT('x', 180)" + numbers(200_000),
          "DELETE FROM expired WHERE id <= 180000");
      Survey expired = rebuild(box, "expired", false).get("expired PRIMARY");
      assertThat(expired.fileReclaimableBytes()).isGreaterThan(40 * MIB);
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"MARIADB", "MYSQL"})
  void longValuesStayInTheRebuiltFile(Server server) throws Exception {
    try (Sandbox box = new Sandbox(server)) {
      box.execute(
          "CREATE TABLE blobs (id INT PRIMARY KEY, body MEDIUMBLOB, note TEXT)",
          "INSERT INTO blobs SELECT n, REPEAT('x', CRC32(n) % 60000), REPEAT('y', n)"
              + numbers(900),
          "DELETE FROM blobs WHERE id % 3 = 0");
      box.settle("blobs");
      Survey survey = box.inspect(true).get("blobs PRIMARY");
      long file = box.fileBytes("blobs");
      box.execute(survey.sql(), "ANALYZE TABLE blobs");
      compare("blobs file", file, box.fileBytes("blobs"), survey.fileReclaimableBytes(), 4 * MIB);
      // MySQL 8.0.15 never frees some pages of a deleted value, so only the size after compares.
      assertThat(survey.indexBytes() - survey.reclaimableBytes())
          .isCloseTo(box.leafPages("blobs", "PRIMARY") * PAGE, withinPercentage(5));
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"MARIADB", "MYSQL"})
  void randomHistoriesGiveBackWhatWasPromised(Server server) throws Exception {
    for (int seed = 0; seed < Integer.getInteger("histories", KEYS.size()); seed++) {
      Random random = new Random(seed * 7919L);
      List<String> key = KEYS.get(seed % KEYS.size());
      int width = 100 << random.nextInt(5);
      int rows = Math.min(30_000, 20_000_000 / width);
      try (Sandbox box = new Sandbox(server)) {
        box.execute(
            "CREATE TABLE t (id %s PRIMARY KEY, k INT, tag VARCHAR(32), body VARCHAR(4000), KEY by_tag (tag)) ROW_FORMAT=%s"
                .formatted(key.get(0), List.of("DYNAMIC", "COMPACT", "REDUNDANT").get(seed % 3)));
        String insert =
            "INSERT IGNORE INTO t SELECT "
                + key.get(1)
                + ", n, LEFT(MD5(-n), 5 + n % 27), REPEAT('x', CRC32(n) % "
                + width
                + ")";
        box.execute(insert + numbers(rows));
        for (int step = 0; step < 3; step++) {
          String some =
              " WHERE CRC32(k + " + random.nextInt(1000) + ") % 100 < " + random.nextInt(70);
          box.execute(
              switch (random.nextInt(5)) {
                case 0 -> "DELETE FROM t" + some;
                case 1 -> "DELETE FROM t WHERE k < " + random.nextInt(rows);
                case 2 -> "UPDATE t SET body = LEFT(body, 20)" + some;
                case 3 -> "UPDATE t SET tag = REVERSE(tag), body = CONCAT(body, tag)" + some;
                default -> insert + numbers(random.nextInt(rows));
              });
        }
        rebuild(box, "t", false);
      }
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"MARIADB", "MYSQL"})
  void anIndexLargerThanThePoolIsEstimatedUnlessAskedFor(Server server) throws Exception {
    try (Sandbox box = new Sandbox(server)) {
      long pool = box.number("SELECT @@innodb_buffer_pool_size");
      int rows = (int) (pool / 1000);
      box.execute(
          "CREATE TABLE large (id INT PRIMARY KEY, body VARCHAR(2000))",
          "INSERT INTO large SELECT n, REPEAT('x', 1400)" + numbers(rows),
          "UPDATE large SET body = LEFT(body, 400) WHERE id % 2 = 0");
      box.settle("large");
      Survey exact = box.inspect(true).get("large PRIMARY");
      assertThat(exact.leaves()).isEqualTo(box.leafPages("large", "PRIMARY"));
      assertThat(exact.entries()).isEqualTo(rows);

      Survey estimate = rebuild(box, "large", false).get("large PRIMARY");
      assertThat(estimate.caveat()).contains("An estimate", "--exact");
      assertThat(estimate.isMeasured()).isFalse();
      assertThat(estimate.histogram()).isNull();
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"MARIADB", "MYSQL"})
  void aColdTreeOfThreeLevelsIsMeasuredWithoutItsInnerPages(Server server) throws Exception {
    try (Sandbox box = new Sandbox(server)) {
      long pool = box.number("SELECT @@innodb_buffer_pool_size");
      box.execute(
          "CREATE TABLE deep (id VARCHAR(500) PRIMARY KEY, body VARCHAR(7000))",
          "INSERT INTO deep SELECT LPAD(n, 500, '0'), REPEAT('x', 6000)" + numbers(400),
          "ANALYZE TABLE deep",
          "CREATE TABLE evictor (id INT PRIMARY KEY, body VARCHAR(7000))",
          "INSERT INTO evictor SELECT n, REPEAT('x', 7000)" + numbers((int) (pool / 5000)),
          "DROP TABLE evictor");
      Survey survey = box.inspect(false).get("deep PRIMARY");
      assertThat(survey.caveat()).isNull();
      assertThat(survey.leaves()).isEqualTo(box.leafPages("deep", "PRIMARY"));
      assertThat(survey.entries()).isEqualTo(400);
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"MARIADB", "MYSQL"})
  void textKeysSecondaryIndexesAndLeavesOfOneRowAreCountedExactly(Server server) throws Exception {
    Map<String, List<String>> tables = new LinkedHashMap<>();
    tables.put(
        "uuids",
        List.of(
            "CREATE TABLE uuids (id CHAR(36) PRIMARY KEY, k INT)",
            "INSERT INTO uuids SELECT CONCAT(LPAD(HEX(n * 200000 % 4294967296), 8, '0'), '-',"
                + " LPAD(n DIV 21475, 27, '0')), n"
                + numbers(60_000)));
    tables.put(
        "accounts",
        List.of(
            "CREATE TABLE accounts (k INT PRIMARY KEY, email VARCHAR(60), KEY by_email (email))",
            "INSERT INTO accounts SELECT n, CONCAT(LEFT(MD5(n), 6 + n % 25), '@example.org')"
                + numbers(40_000)));
    tables.put(
        "gap",
        List.of(
            "CREATE TABLE gap (id BIGINT PRIMARY KEY, body VARCHAR(5120))",
            "INSERT INTO gap SELECT 900000 + n, REPEAT('x', 5120)" + numbers(2),
            "INSERT INTO gap SELECT n, REPEAT('x', 5120)" + numbers(600)));
    for (Map.Entry<String, List<String>> table : tables.entrySet()) {
      try (Sandbox box = new Sandbox(server)) {
        box.execute(table.getValue().toArray(String[]::new));
        box.settle(table.getKey());
        for (Map.Entry<String, Survey> index : box.inspect(true).entrySet()) {
          assertThat(index.getValue().leaves())
              .as(index.getKey())
              .isEqualTo(box.leafPages(table.getKey(), index.getKey().split(" ")[1]));
        }
        rebuild(box, table.getKey(), true);
      }
    }
  }

  private static Map<String, Survey> rebuild(Sandbox box, String table, boolean exact)
      throws Exception {
    box.settle(table);
    Map<String, Survey> surveys = box.inspect(exact);
    Map<String, Long> before = new HashMap<>();
    for (String name : surveys.keySet()) {
      before.put(name, box.leafPages(table, name.split(" ")[1]));
    }
    long file = box.fileBytes(table);
    Survey primary = surveys.get(table + " PRIMARY");
    box.execute(primary.sql(), "ANALYZE TABLE " + table);
    assertThat(primary.fileBytes()).isEqualTo(file);
    compare(table + " file", file, box.fileBytes(table), primary.fileReclaimableBytes(), 4 * MIB);
    for (Map.Entry<String, Survey> index : surveys.entrySet()) {
      long after = box.leafPages(table, index.getKey().split(" ")[1]);
      // The allowance is for the file's spare extents, so an index's pages get much less.
      compare(
          index.getKey() + " by " + index.getValue().method(),
          before.get(index.getKey()) * PAGE,
          after * PAGE,
          index.getValue().reclaimableBytes(),
          4 * PAGE);
    }
    return surveys;
  }

  private static void compare(String what, long before, long after, long promised, long allowance) {
    long gain = Math.max(0, before - after);
    System.out.printf(
        "%s: %d to %d bytes, gain %d, promised %d, error %.1f%%%n",
        what, before, after, gain, promised, 100.0 * (promised - gain) / before);
    assertThat(promised).as(what).isCloseTo(gain, within(before / 10 + allowance));
  }
}
