package org.leafbench.engine.mariadb.internal.live;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.leafbench.engine.mariadb.Sandbox.numbers;

import java.sql.Connection;
import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.leafbench.engine.Inspector;
import org.leafbench.engine.Server;
import org.leafbench.engine.Survey;
import org.leafbench.engine.mariadb.Sandbox;

class InnoDbInspectIT {
  @ParameterizedTest
  @EnumSource(names = {"MARIADB", "MYSQL"})
  void hiddenKeysPartitionsAndOddNamesAreIndexesLikeAnyOther(Server server) throws Exception {
    try (Sandbox box = new Sandbox(server)) {
      box.execute(
          "CREATE TABLE ignored (id INT PRIMARY KEY, ref INT, KEY by_ref (ref) "
              + (server == Server.MYSQL ? "INVISIBLE)" : "IGNORED)"),
          "INSERT INTO ignored SELECT n, n * 7919 % 10007" + numbers(20_000),
          "ANALYZE TABLE ignored",
          "CREATE TABLE `Grö-``ß?` (id INT) PARTITION BY RANGE (id) (PARTITION `Pä` VALUES LESS"
              + " THAN (701), PARTITION Rest VALUES LESS THAN MAXVALUE)",
          "INSERT INTO `Grö-``ß?` SELECT n" + numbers(3000),
          "CREATE TABLE words (id INT PRIMARY KEY, a TEXT, FULLTEXT (a))");
      Map<String, Survey> surveys = box.inspect(false);
      assertThat(surveys.get("ignored by_ref").leaves())
          .isEqualTo(box.leafPages("ignored", "by_ref"));
      assertThat(surveys.get("ignored by_ref").caveat()).isNull();
      assertThat(surveys.get("Grö-`ß? GEN_CLUST_INDEX#Pä").entries()).isEqualTo(700);
      assertThat(surveys.get("words PRIMARY").locks()).contains("blocks writes");
      for (Survey survey : surveys.values()) {
        box.execute(survey.sql());
      }
    }
  }

  @Test
  void aVersionedTablesHistoryIsNotDead() throws Exception {
    try (Sandbox box = new Sandbox(Server.MARIADB)) {
      box.execute(
          "CREATE TABLE t (id INT PRIMARY KEY) WITH SYSTEM VERSIONING",
          "INSERT INTO t SELECT n" + numbers(3000),
          "DELETE FROM t WHERE id > 1000");
      box.settle("t");
      Survey survey = box.inspect(false).get("t PRIMARY");
      assertThat(survey.entries() - survey.deadEntries()).isEqualTo(3000);
      box.execute(survey.sql());
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"MARIADB", "MYSQL"})
  void rowsThatASnapshotKeepsFromPurgeAreDead(Server server) throws Exception {
    try (Sandbox box = new Sandbox(server);
        Connection reader = server.connect()) {
      box.execute(
          "CREATE TABLE t (id BIGINT PRIMARY KEY)", "INSERT INTO t SELECT n" + numbers(20_000));
      reader.createStatement().execute("START TRANSACTION WITH CONSISTENT SNAPSHOT");
      box.execute("DELETE FROM t WHERE id % 4 > 0");
      Survey survey = box.inspect(false).get("t PRIMARY");
      assertThat(survey.entries()).isEqualTo(20_000);
      assertThat(survey.deadEntries()).isEqualTo(15_000);
      assertThat((double) survey.reclaimableBytes() / survey.indexBytes()).isBetween(0.7, 0.76);
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"MARIADB", "MYSQL"})
  void aLockedDroppedOrSlowTableCostsOnlyItself(Server server) throws Exception {
    try (Sandbox box = new Sandbox(server);
        Inspector inspector = box.inspector("leafbench")) {
      for (String table : List.of("fine", "gone", "locked")) {
        box.execute("CREATE TABLE " + table + " (id INT PRIMARY KEY)");
      }
      box.execute("INSERT INTO fine SELECT n" + numbers(100_000));
      List<Inspector.Index> indexes =
          inspector.indexes().stream()
              .filter(index -> index.reader() != null)
              .sorted(Comparator.comparing(Inspector.Index::table))
              .toList();
      box.execute("DROP TABLE gone", "LOCK TABLES locked WRITE");
      inspector.prepare(indexes, false, Duration.ofMinutes(1));
      assertThat(indexes.get(0).reader().read().entries()).isEqualTo(100_000);
      assertThatThrownBy(indexes.get(1).reader()::read).hasMessageContaining("dropped");
      assertThatThrownBy(indexes.get(2).reader()::read).hasMessageContaining("locked");

      inspector.prepare(indexes.subList(0, 1), false, Duration.ofMillis(1));
      assertThatThrownBy(indexes.get(0).reader()::read).hasMessageContaining("exceeded");
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"MARIADB", "MYSQL"})
  void aUserWhoMaySeeNoTableGetsTheGrantThatMendsIt(Server server) throws Exception {
    try (Sandbox box = new Sandbox(server)) {
      String account = box.name + "@'127.0.0.1'";
      box.execute(
          "CREATE TABLE t (id INT PRIMARY KEY)",
          "CREATE USER " + account + " IDENTIFIED BY '" + Server.password() + "'");
      try {
        box.execute(
            "GRANT PROCESS ON *.* TO " + account,
            "GRANT EXECUTE ON " + box.name + ".* TO " + account);
        try (Inspector blind = box.inspector(box.name)) {
          String message = catchThrowable(blind::indexes).getMessage();
          box.execute(message.substring(message.indexOf("GRANT SELECT")));
        }
        try (Inspector mended = box.inspector(box.name)) {
          assertThat(Sandbox.prepare(mended, false).get(0).reader().read().leaves()).isEqualTo(1);
        }
      } finally {
        box.execute("DROP USER " + account);
      }
    }
  }
}
