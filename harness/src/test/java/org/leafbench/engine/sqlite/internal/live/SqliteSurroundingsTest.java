package org.leafbench.engine.sqlite.internal.live;

import static org.assertj.core.api.Assertions.assertThat;
import static org.leafbench.engine.sqlite.SqliteFile.execute;
import static org.leafbench.engine.sqlite.SqliteFile.series;

import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.leafbench.engine.Sql;
import org.leafbench.engine.internal.live.IndexFacts;
import org.leafbench.engine.internal.live.IndexFacts.Part;
import org.leafbench.engine.internal.live.IndexFacts.Role;
import org.leafbench.engine.internal.live.IndexId;
import org.leafbench.engine.internal.live.Surroundings;
import org.leafbench.engine.internal.live.Surroundings.ForeignKey;
import org.leafbench.engine.internal.live.Surroundings.OutsideSpace;
import org.leafbench.engine.internal.live.Surroundings.TableColumns;
import org.leafbench.engine.sqlite.SqliteFile;

class SqliteSurroundingsTest {
  @TempDir Path folder;

  private SqliteFile file() {
    return new SqliteFile(folder.resolve("app.db"));
  }

  private static Surroundings around(SqliteFile file, String tree) throws SQLException {
    try (SqliteInspector inspector = new SqliteInspector(file.url(""))) {
      return inspector.surroundings(
          inspector.indexes().stream().filter(index -> index.name().matches(tree)).toList());
    }
  }

  private static IndexFacts facts(Surroundings around, String table, String tree) {
    return around.of(new IndexId("main", table, tree));
  }

  @Test
  void everyTreeOfAChosenTableIsDescribedUnderItsListedName() throws Exception {
    file()
        .run(
            "CREATE TABLE Posts (id INTEGER PRIMARY KEY, Uri TEXT NOT NULL UNIQUE, n INT)",
            "CREATE INDEX some ON posts (URI COLLATE NOCASE DESC, n + 1, n, id) WHERE n > 0",
            "CREATE TABLE other (a)");

    Surroundings around = around(file(), "some");

    assertThat(around.indexes().keySet())
        .extracting(IndexId::name)
        .containsExactlyInAnyOrder("Posts", "some", "sqlite_autoindex_Posts_1");
    List<Part> key =
        List.of(
            new Part("Uri", "nocase desc", false, true),
            new Part("n + 1", "binary", true, false),
            new Part("n", "binary", true, false),
            new Part("id", "binary", false, false));
    assertThat(facts(around, "Posts", "some"))
        .isEqualTo(new IndexFacts(key, List.of(), "n > 0", Role.PLAIN, false, null, null, 0));
    assertThat(facts(around, "Posts", "Posts"))
        .isEqualTo(new IndexFacts(List.of(), List.of(), "", Role.PRIMARY_KEY, true, null, null, 0));
    assertThat(facts(around, "Posts", "sqlite_autoindex_Posts_1").role())
        .isEqualTo(Role.CONSTRAINT);
    assertThat(around.databaseBytes()).isEqualTo(Files.size(file().path()));
    assertThat(around.outside()).isEmpty();
  }

  @Test
  void onlyATableWithoutRowidsHasItsPrimaryKeyInItsOwnTree() throws Exception {
    file()
        .run(
            "CREATE TABLE w (a, b TEXT, c, PRIMARY KEY (b, a)) WITHOUT ROWID",
            "CREATE TABLE r (b TEXT PRIMARY KEY)");

    Surroundings around = around(file(), ".*");

    assertThat(around.indexes()).hasSize(3);
    assertThat(facts(around, "w", "w").columns()).containsExactly("b", "a");
    assertThat(facts(around, "w", "w").role()).isEqualTo(Role.PRIMARY_KEY);
    assertThat(facts(around, "r", "r").key()).isEmpty();
    assertThat(facts(around, "r", "r").role()).isEqualTo(Role.CONSTRAINT);
    assertThat(facts(around, "r", "sqlite_autoindex_r_1").role()).isEqualTo(Role.PRIMARY_KEY);
  }

  @Test
  void foreignKeysAreSpeltAsTheirTablesAreAndDefaultToThePrimaryKey() throws Exception {
    file()
        .run(
            "CREATE TABLE Parent (A, B, Code UNIQUE, PRIMARY KEY (B, A))",
            "CREATE TABLE child (X, Y, z REFERENCES PARENT (code), lost REFERENCES nowhere,"
                + " FOREIGN KEY (x, y) REFERENCES parent)",
            "CREATE TABLE apart (id INTEGER PRIMARY KEY, up REFERENCES apart)");

    for (String end : List.of("Parent", "child")) {
      assertThat(around(file(), end).foreignKeys())
          .containsExactlyInAnyOrder(
              key(List.of("z"), List.of("Code")), key(List.of("X", "Y"), List.of("B", "A")));
    }
  }

  private static ForeignKey key(List<String> from, List<String> to) {
    return new ForeignKey(
        "", new TableColumns("main", "child", from), new TableColumns("main", "Parent", to));
  }

  @Test
  void anUnknownCollationOrModuleCostsNoOtherFact() throws Exception {
    file()
        .run(
            "CREATE TABLE t (a TEXT COLLATE NOCASE, b)",
            "CREATE INDEX odd ON t (a)",
            "CREATE INDEX plain ON t (b)",
            "CREATE VIRTUAL TABLE words USING fts5(body)",
            "PRAGMA writable_schema = ON",
            "UPDATE sqlite_schema SET sql = replace(replace(sql, 'NOCASE', 'own'), 'fts5', 'own')");

    Surroundings around = around(file(), ".*");

    assertThat(facts(around, "t", "plain").columns()).containsExactly("b");
    assertThat(around.indexes()).doesNotContainKey(new IndexId("main", "words", "words"));
  }

  @Test
  void aLogThatAReaderPinnedIsToldFromOneThatOnlyKeptItsSize() throws Exception {
    try (Connection writer = file().connect();
        Connection reader = file().connect()) {
      execute(
          writer,
          "PRAGMA page_size = 512",
          "CREATE TABLE t AS SELECT 0 AS n, zeroblob(400) FROM " + series(600));
      Sql.each(writer, "PRAGMA journal_mode = WAL", mode -> {});
      reader.setAutoCommit(false);
      Sql.number(reader, "SELECT count(*) FROM t");
      execute(writer, "UPDATE t SET n = 2", "UPDATE t SET n = 3", "UPDATE t SET n = 4");
      long size = Files.size(folder.resolve("app.db-wal"));

      OutsideSpace pinned = logOfCopy("pinned.db");
      assertThat(pinned.name()).isEqualTo("pinned.db-wal");
      assertThat(pinned.bytes()).isEqualTo(size);
      assertThat(pinned.sentences()).contains("pinned a snapshot", "wal_checkpoint(TRUNCATE)");

      reader.setAutoCommit(true);
      execute(writer, "DELETE FROM t WHERE rowid = 1", "DELETE FROM t WHERE rowid = 2");

      OutsideSpace reused = logOfCopy("reused.db");
      assertThat(reused.bytes()).isGreaterThanOrEqualTo(size);
      assertThat(reused.sentences()).contains("keeps the largest size").doesNotContain("pinned");
    }
  }

  private OutsideSpace logOfCopy(String name) throws Exception {
    for (String suffix : List.of("", "-wal")) {
      Files.copy(folder.resolve("app.db" + suffix), folder.resolve(name + suffix));
    }
    return around(new SqliteFile(folder.resolve(name)), "t").outside().get(0);
  }
}
