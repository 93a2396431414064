package org.leafbench.engine.mariadb.internal.live;

import static org.assertj.core.api.Assertions.assertThat;

import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.leafbench.engine.LiveIndexes;
import org.leafbench.engine.Server;
import org.leafbench.engine.Sql;
import org.leafbench.engine.internal.live.Activity;
import org.leafbench.engine.internal.live.ActivityRules;
import org.leafbench.engine.mariadb.Sandbox;

/** What MariaDB and MySQL tell of a table's writes. */
class InnoDbActivityTest {
  private static String address(Server server, Sandbox box) {
    return server.url().replace("/leafbench?", "/" + box.name + "?");
  }

  private static void create(Sandbox box, String table, int rows) throws SQLException {
    box.execute(
        "CREATE TABLE " + table + " (id INT AUTO_INCREMENT PRIMARY KEY, a INT)",
        "INSERT INTO " + table + " (a) SELECT n" + Sandbox.numbers(rows));
  }

  @ParameterizedTest
  @EnumSource(names = {"MARIADB", "MYSQL"})
  void aLongSnapshotIsNamedWhereItHoldsManyDeadRows(Server server) throws Exception {
    try (Sandbox box = new Sandbox(server);
        Connection session = server.connect()) {
      create(box, "held", 5000);
      create(box, "hardly", 5000);
      session.setAutoCommit(false);
      session.setTransactionIsolation(Connection.TRANSACTION_REPEATABLE_READ);
      long id = Sql.number(session, "SELECT CONNECTION_ID() FROM " + box.name + ".held LIMIT 1");
      box.execute(
          "DELETE FROM held WHERE id % 2", "DELETE FROM hardly WHERE id < 50", "DO SLEEP(5.1)");
      String address = address(server, box) + "&sessionVariables=time_zone='-05:00'";
      assertThat(LiveIndexes.activity(address, "held", "PRIMARY").holder())
          .matches("session " + id + ", whose transaction has been open for \\d+ seconds");
      assertThat(LiveIndexes.activity(address, "hardly", "PRIMARY").holder()).isNull();
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"MARIADB", "MYSQL"})
  void writesAreCountedWhereThePerformanceSchemaIsOn(Server server) throws SQLException {
    try (Sandbox box = new Sandbox(server)) {
      create(box, "t", 600);
      assertThat(LiveIndexes.activity(address(server, box), "t", "PRIMARY").numbering().last())
          .isEqualTo(600);
      box.execute("UPDATE t SET a = -a WHERE id <= 70", "DELETE FROM t WHERE id > 100");
      Activity activity = LiveIndexes.activity(address(server, box), "t", "PRIMARY");
      assertThat(activity.numbering().last()).isBetween(600L, 1023L);
      boolean on = box.number("SELECT @@performance_schema") > 0;
      assertThat(activity.counters())
          .isEqualTo(on ? new Activity.Counters(600, 500, 70, 0, 100, true, null) : null);
      if (on) {
        box.execute(
            "TRUNCATE performance_schema.table_io_waits_summary_by_table",
            "INSERT INTO t (a) VALUES (1)");
        assertThat(LiveIndexes.activity(address(server, box), "t", "PRIMARY").counters().whole())
            .isFalse();
      }
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"MARIADB", "MYSQL"})
  void aPartitionIsClosedOnceItsRangeIsOverAndTheWritesHaveMovedOn(Server server)
      throws SQLException {
    record Range(String table, String key, String past, String future, String why) {}
    List<Range> ranges =
        List.of(
            new Range(
                "days",
                "(TO_DAYS(at))",
                "TO_DAYS('2001-01-01')",
                "TO_DAYS('2999-01-01')",
                ActivityRules.PAST_PARTITION),
            new Range(
                "dates",
                "COLUMNS (at)",
                "'2001-01-01'",
                "'2999-01-01'",
                ActivityRules.PAST_PARTITION),
            new Range("ids", "(id)", "2", "MAXVALUE", ActivityRules.FILLED_PARTITION));
    try (Sandbox box = new Sandbox(server)) {
      String address = address(server, box);
      for (Range range : ranges) {
        box.execute(
            "CREATE TABLE %s (id INT AUTO_INCREMENT, at DATE, PRIMARY KEY (id, at)) PARTITION BY RANGE %s (PARTITION a VALUES LESS THAN (%s), PARTITION b VALUES LESS THAN (%s))"
                .formatted(range.table(), range.key(), range.past(), range.future()),
            "INSERT INTO " + range.table() + " (at) VALUES ('2000-01-01')");
        assertThat(LiveIndexes.activity(address, range.table(), "PRIMARY#a").closed())
            .as(range.table())
            .isNull();
        box.execute("INSERT INTO " + range.table() + " (at) VALUES (CURDATE())");
        assertThat(LiveIndexes.activity(address, range.table(), "PRIMARY#a").closed())
            .as(range.table())
            .isEqualTo(range.why());
        assertThat(LiveIndexes.activity(address, range.table(), "PRIMARY#b").closed())
            .as(range.table())
            .isNull();
      }
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"MARIADB", "MYSQL"})
  void aTableIsClosedAfterAMonthWithoutAWrite(Server server) throws SQLException {
    try (Sandbox box = new Sandbox(server)) {
      create(box, "t", 10);
      String later = address(server, box) + "&sessionVariables=timestamp=";
      long now = box.number("SELECT UNIX_TIMESTAMP()");
      assertThat(
              LiveIndexes.activity(later + (now + Duration.ofDays(29).toSeconds()), "t", "PRIMARY")
                  .closed())
          .isNull();
      assertThat(
              LiveIndexes.activity(later + (now + Duration.ofDays(31).toSeconds()), "t", "PRIMARY")
                  .closed())
          .contains("not been written for 31 days");
    }
  }
}
