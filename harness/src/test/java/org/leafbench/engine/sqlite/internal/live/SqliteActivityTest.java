package org.leafbench.engine.sqlite.internal.live;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.sql.SQLException;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.leafbench.engine.LiveIndexes;
import org.leafbench.engine.sqlite.SqliteFile;

class SqliteActivityTest {
  @ParameterizedTest
  @CsvSource({"AUTOINCREMENT, 60, 100", "AUTOINCREMENT, 0, 100", "'', 60, 60"})
  void theLastNumberOutlivesItsRowInASequence(
      String kind, int kept, long last, @TempDir Path folder) throws SQLException {
    SqliteFile file =
        new SqliteFile(folder.resolve("app.db"))
            .run(
                "CREATE TABLE t (id INTEGER PRIMARY KEY " + kind + ", a)",
                "CREATE INDEX i ON t (a)",
                "INSERT INTO t (a) SELECT value FROM " + SqliteFile.series(100),
                "DELETE FROM t WHERE id > " + kept);
    assertThat(LiveIndexes.activity(file.path().toString(), "t", "i").numbering().last())
        .isEqualTo(last);
  }
}
