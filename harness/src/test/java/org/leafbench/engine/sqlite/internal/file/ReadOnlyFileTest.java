package org.leafbench.engine.sqlite.internal.file;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.leafbench.engine.sqlite.SqliteFile.execute;
import static org.leafbench.engine.sqlite.SqliteFile.series;

import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.SQLTimeoutException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.leafbench.engine.sqlite.SqliteFile;
import org.leafbench.engine.sqlite.internal.live.SqliteInspector;

class ReadOnlyFileTest {
  private static final String ADD = "INSERT INTO dbstat SELECT zeroblob(99) FROM " + series(1000);

  @TempDir Path folder;
  private SqliteFile file;

  @BeforeEach
  void buildAWalDatabaseWithATableNamedDbstat() throws SQLException {
    file = new SqliteFile(folder.resolve("my app+50%?.db"));
    file.run("PRAGMA journal_mode = WAL", "CREATE TABLE dbstat (a)", ADD);
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "?immutable=1", "?mode=rwc&journal_mode=DELETE"})
  void aClosedDatabaseGetsNoFilesBesideIt(String parameters) throws Exception {
    Map<String, Integer> before = SqliteFile.contents(folder);
    assertThat(file.inspect(parameters).get("dbstat").read().entries()).isEqualTo(1000);
    assertThat(SqliteFile.contents(folder)).isEqualTo(before).hasSize(1);
  }

  @Test
  void anOpenDatabaseShowsWhatIsCommittedEvenThroughALink() throws Exception {
    Path link = Files.createSymbolicLink(folder.resolve("link.db"), file.path());
    try (Connection writer = file.connect()) {
      execute(writer, ADD, "PRAGMA cache_size = 2", "BEGIN", ADD);
      assertThat(new SqliteFile(link).survey("dbstat").entries()).isEqualTo(2000);
      assertThat(file.inspect("?immutable=1").get("dbstat").read().entries()).isEqualTo(1000);
      execute(writer, "COMMIT");
      assertThat(file.survey("dbstat").entries()).isEqualTo(3000);
    }
    assertThat(SqliteFile.contents(folder)).hasSize(2);
  }

  @ParameterizedTest
  @ValueSource(strings = {"-wal", "-wal -shm"})
  void filesLeftByACrashAreReadUpToTheLastWholeCommitAndKept(String suffixes) throws Exception {
    SqliteFile copy = new SqliteFile(folder.resolve("copy.db"));
    try (Connection writer = file.connect()) {
      execute(writer, ADD, ADD);
      Files.copy(file.path(), copy.path());
      for (String suffix : suffixes.split(" ")) {
        Files.copy(Path.of(file.path() + suffix), Path.of(copy.path() + suffix));
      }
    }
    Path log = Path.of(copy.path() + "-wal");
    new SqliteFile(log).overwrite(Files.size(log) - 9, (byte) 77);
    Map<String, Integer> before = SqliteFile.contents(folder);
    assertThat(copy.survey("dbstat").entries()).isEqualTo(2000);
    assertThat(SqliteFile.contents(folder)).isEqualTo(before);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aReadingIsRepeatedWhenAWriterOpensTheFileOrStartsTheLogAgain(boolean open) throws Exception {
    List<Long> pageCounts = new ArrayList<>();
    try (Connection writer = file.connect();
        ReadOnlyFile reader = new ReadOnlyFile(SqliteAddress.of(file.url("")))) {
      if (open) {
        execute(writer, ADD, "PRAGMA wal_checkpoint(FULL)");
      }
      reader.read(
          (connection, pages) -> {
            if (pageCounts.isEmpty()) {
              execute(writer, ADD);
            }
            return pageCounts.add(pages.pageCount());
          });
      assertThat(pageCounts).hasSize(2).endsWith(file.number("PRAGMA page_count"));
    }
  }

  @Test
  void aJournalLeftByACrashIsNamedAndNotRolledBack() throws Exception {
    SqliteFile copy = new SqliteFile(folder.resolve("copy.db"));
    try (Connection writer = file.connect()) {
      execute(writer, "PRAGMA journal_mode = DELETE", "PRAGMA cache_size = 2", "BEGIN", ADD);
      Files.copy(file.path(), copy.path());
      Files.copy(Path.of(file.path() + "-journal"), Path.of(copy.path() + "-journal"));
    }
    Map<String, Integer> before = SqliteFile.contents(folder);
    assertThatThrownBy(() -> copy.survey("dbstat")).hasMessageContaining("must be rolled back");
    assertThat(SqliteFile.contents(folder)).isEqualTo(before);
  }

  @Test
  void anEmptyFileIsSaidToBeEmpty() throws Exception {
    SqliteFile empty = new SqliteFile(Files.createFile(folder.resolve("empty.db")));
    try (SqliteInspector inspector = new SqliteInspector(empty.url(""))) {
      assertThat(inspector.indexes()).isEmpty();
      assertThat(inspector.notes()).singleElement().asString().contains("holds no page");
    }
  }

  @Test
  void aWalkEndsWhenItsTimeIsUp() throws Exception {
    try (SqliteInspector inspector = new SqliteInspector(file.url(""))) {
      inspector.prepare(inspector.indexes(), false, Duration.ZERO);
      assertThatThrownBy(inspector.indexes().get(0).reader()::read)
          .isInstanceOf(SQLTimeoutException.class);
    }
  }
}
