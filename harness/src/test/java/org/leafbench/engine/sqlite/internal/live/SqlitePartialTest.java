package org.leafbench.engine.sqlite.internal.live;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.leafbench.engine.LiveIndexes;
import org.leafbench.engine.Sql;
import org.leafbench.engine.internal.live.Script;
import org.leafbench.engine.sqlite.SqliteFile;

class SqlitePartialTest {
  @TempDir Path folder;

  private SqliteFile file() {
    return new SqliteFile(folder.resolve("app.db"));
  }

  private Optional<Script> partial(String index) throws SQLException {
    file()
        .run(
            "CREATE TABLE t (a, b)",
            index,
            "INSERT INTO t SELECT value, iif(value % 10, NULL, 'b' || value) FROM "
                + SqliteFile.series(100));
    return LiveIndexes.ask(file().path().toString(), "t", "i", live -> live.cures().partial(0));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          (b COLLATE NOCASE) | b = 'B10' COLLATE NOCASE | 10
          (lower(b) COLLATE NOCASE DESC) | lower(b) = 'B10' COLLATE NOCASE | 10
          (b) WHERE a < 25 OR a > 95 | b = 'b10' AND (a < 25 OR a > 95) | 3
          """)
  void theNullsGoAndALookupIsStillServed(String key, String lookup, long entries)
      throws SQLException {
    Script script = partial("CREATE INDEX i ON t " + key).orElseThrow();
    assertThat(script.queries()).contains("no longer serves", "IS NULL");
    file().run(script.statements().toArray(String[]::new));
    assertThat(file().survey("i").entries()).isEqualTo(entries);
    try (Connection connection = file().connect()) {
      assertThat(
              Sql.list(
                  connection,
                  "EXPLAIN QUERY PLAN SELECT * FROM t WHERE " + lookup,
                  row -> row.getString("detail")))
          .anyMatch(step -> step.contains("USING INDEX i"));
    }
  }

  @Test
  void aUniqueIndexKeepsItsNulls() throws SQLException {
    assertThat(partial("create  unique index i ON t (b)")).isEmpty();
  }
}
