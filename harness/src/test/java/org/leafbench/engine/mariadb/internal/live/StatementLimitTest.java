package org.leafbench.engine.mariadb.internal.live;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.sql.SQLException;
import java.time.Duration;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.leafbench.engine.Server;
import org.leafbench.engine.mariadb.Sandbox;
import org.leafbench.engine.mariadb.internal.connect.Dialect;

class StatementLimitTest {
  private static final Duration MINUTE = Duration.ofMinutes(1);
  private static final String SLOW = "SELECT COUNT(*) FROM thousand WHERE i < 2 AND SLEEP(0.3) = 0";

  @ParameterizedTest
  @CsvSource({"MARIADB, max_statement_time = 0.4", "MYSQL, max_execution_time = 400"})
  void aSessionsShorterLimitIsKeptUnlessItIsOverridden(Server server, String limit)
      throws SQLException {
    try (Sandbox box = new Sandbox(server)) {
      Dialect dialect = Dialect.of(box.connection);
      assertThat(dialect.withinLimit(box.connection, MINUTE)).isEqualTo(MINUTE);
      box.execute("SET SESSION " + limit);
      Duration kept = dialect.withinLimit(box.connection, MINUTE);
      assertThat(kept).hasMillis(400);
      assertThat(dialect.withinLimit(box.connection, Duration.ofMillis(50))).hasMillis(50);
      assertThatThrownBy(() -> box.number(dialect.limited(SLOW, kept)))
          .hasMessageContaining("exceeded");
      assertThat(box.number(dialect.limited(SLOW, MINUTE))).isEqualTo(2);
      box.execute("SET SESSION " + limit.replaceFirst("= .*", "= 0"));
    }
  }
}
