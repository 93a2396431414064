package org.leafbench.engine.internal.live;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.Statement;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.leafbench.engine.Inspector;
import org.leafbench.engine.JdbcUrl;
import org.leafbench.engine.Survey;
import org.leafbench.run.Catalog;

class PreparedSurveysTest {
  @TempDir Path folder;

  /** Each walk makes new surveys, so the same ones show that there was none. */
  @ParameterizedTest
  @ValueSource(strings = {"jdbc:sqlite:", "jdbc:h2:"})
  void describingIndexesDoesNotMeasureTheFileAgain(String scheme) throws Exception {
    JdbcUrl url = new JdbcUrl(scheme + folder.resolve("app"), null);
    try (Connection connection = DriverManager.getConnection(scheme + folder.resolve("app"));
        Statement statement = connection.createStatement()) {
      statement.execute("CREATE TABLE t (a INT)");
      statement.execute("CREATE INDEX i ON t (a)");
      statement.execute("INSERT INTO t VALUES (1), (2)");
    }
    try (KeyInspector inspector = (KeyInspector) Catalog.standard().engineFor(url).inspect(url)) {
      List<Inspector.Index> all = inspector.indexes();
      inspector.prepare(all, false, Duration.ofMinutes(1));
      Survey first = all.get(0).reader().read();
      Survey second = all.get(1).reader().read();

      inspector.surroundings(all);
      inspector.describe(all.get(0), null);
      inspector.describe(all.get(1), null);

      assertThat(all.get(0).reader().read()).isSameAs(first);
      assertThat(all.get(1).reader().read()).isSameAs(second);
    }
  }
}
