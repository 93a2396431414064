package org.leafbench.engine.postgres.internal.live;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.leafbench.engine.Inspector;
import org.leafbench.engine.Inspector.Index;
import org.leafbench.engine.Survey;
import org.leafbench.engine.postgres.ScratchDatabase;
import org.leafbench.engine.postgres.internal.connect.TimeLimits;

/** The limits on reading and waiting hold for a whole command. */
class PostgresLoadTest {
  private static final TimeLimits USUAL = new TimeLimits(0, 0);

  @Test
  void anIndexIsMeasuredAgainOnlyIfItHasGrownOrBeenRebuilt() throws SQLException {
    try (ScratchDatabase database = new ScratchDatabase();
        Inspector inspector = ScratchDatabase.inspector(database.url)) {
      database.execute(
          "CREATE TABLE t (id int PRIMARY KEY)", "INSERT INTO t SELECT generate_series(1, 1000)");
      List<Index> indexes = inspector.indexes();
      inspector.prepare(indexes, false, Duration.ofMinutes(1));
      Inspector.Reader reader = indexes.get(0).reader();
      Survey first = reader.read();
      assertThat(reader.read()).isSameAs(first);
      database.execute("INSERT INTO t SELECT generate_series(1001, 2000)");
      assertThat(reader.read().entries()).isEqualTo(2000);
      database.execute("DELETE FROM t WHERE id > 10", "REINDEX TABLE t");
      assertThat(reader.read().leaves()).isOne();
    }
  }

  @Test
  void aLockOnOneIndexDoesNotCostItsSiblings() throws SQLException {
    try (ScratchDatabase database = new ScratchDatabase();
        Inspector inspector = ScratchDatabase.inspector(database.monitorUrl);
        Connection ddl = ScratchDatabase.connect(database.url);
        Statement statement = ddl.createStatement()) {
      statement.execute("CREATE TABLE t (a int UNIQUE, b int UNIQUE)");
      List<Index> indexes = inspector.indexes();
      ddl.setAutoCommit(false);
      statement.execute("REINDEX INDEX " + indexes.get(0).name());
      assertThatThrownBy(indexes.get(0).reader()::read).hasMessageContaining("is locked");
      assertThat(indexes.get(1).reader().read().leaves()).isZero();
    }
  }

  @Test
  void aTableGetsOneFullWaitAndSoDoOnlyThreeTables() {
    LockedTables locks = new LockedTables();
    fail(locks, 1, "57014");
    assertThat(locks.limitsOn(1, USUAL)).isEqualTo(USUAL);
    fail(locks, 1, "55P03");
    fail(locks, 2, "55P03");
    assertThat(locks.limitsOn(1, USUAL).lockMillis()).isBetween(1L, 50L);
    assertThat(locks.limitsOn(1, new TimeLimits(0, 2)).lockMillis()).isEqualTo(2);
    assertThat(locks.limitsOn(9, USUAL)).isEqualTo(USUAL);
    fail(locks, 3, "55P03");
    assertThat(locks.limitsOn(9, USUAL).lockMillis()).isBetween(1L, 50L);
  }

  private static void fail(LockedTables locks, long table, String state) {
    SQLException failure = new SQLException("failed", state);
    LockedTables.Work<Void> work =
        () -> {
          throw failure;
        };
    assertThatThrownBy(() -> locks.use(table, work)).isSameAs(failure);
  }
}
