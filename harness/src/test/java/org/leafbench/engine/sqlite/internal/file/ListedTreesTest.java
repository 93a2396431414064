package org.leafbench.engine.sqlite.internal.file;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.leafbench.engine.sqlite.SqliteFile;
import org.sqlite.ProgressHandler;

class ListedTreesTest {
  private static final int TABLES = 50;

  @TempDir Path folder;

  @Test
  void theSchemaIsScannedOnceForAllTrees() throws Exception {
    SqliteFile app = new SqliteFile(folder.resolve("app.db"));
    app.run(
        IntStream.range(0, TABLES)
            .mapToObj(table -> "CREATE TABLE t" + table + " (a)")
            .toArray(String[]::new));
    AtomicLong steps = new AtomicLong();
    ProgressHandler counter =
        new ProgressHandler() {
          @Override
          protected int progress() {
            steps.incrementAndGet();
            return 0;
          }
        };

    try (ReadOnlyFile file = new ReadOnlyFile(SqliteAddress.of(app.url("")))) {
      List<Long> stepsByTree = new ArrayList<>();
      for (int table = 0; table < TABLES; table++) {
        String name = "t" + table;
        stepsByTree.add(
            file.read(
                (connection, pages) -> {
                  ProgressHandler.setHandler(connection, 1, counter);
                  steps.set(0);
                  file.root(connection, pages, name);
                  return steps.get();
                }));
      }

      assertThat(stepsByTree.get(0)).isGreaterThan(TABLES);
      assertThat(stepsByTree.subList(1, TABLES)).containsOnly(0L);
    }
  }

  @Test
  void aRootFollowsAChangeOfTheSchema() throws Exception {
    SqliteFile app = new SqliteFile(folder.resolve("app.db"));
    app.run("CREATE TABLE gone (a)", "CREATE TABLE moved (a)");

    try (ReadOnlyFile file = new ReadOnlyFile(SqliteAddress.of(app.url("")))) {
      assertThat(root(file, "moved")).isEqualTo(3);
      app.run("DROP TABLE gone", "VACUUM");

      assertThat(root(file, "moved")).isEqualTo(2);
      assertThatThrownBy(() -> root(file, "gone")).hasMessageContaining("was dropped");
    }
  }

  private static long root(ReadOnlyFile file, String tree) throws SQLException {
    return file.read((connection, pages) -> file.root(connection, pages, tree));
  }
}
