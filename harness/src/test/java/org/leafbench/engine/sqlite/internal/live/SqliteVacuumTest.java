package org.leafbench.engine.sqlite.internal.live;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.leafbench.engine.sqlite.SqliteFile.series;

import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.leafbench.engine.Survey;
import org.leafbench.engine.sqlite.SqliteFile;
import org.sqlite.Function;

/** Inspects, compares with dbstat, runs the SQL that was given, and compares the gains. */
class SqliteVacuumTest {
  private static final String BYTES = "SELECT sum(pgsize) FROM dbstat WHERE name = ?";
  private static final List<String> KEYS =
      List.of(
          "pick(1e15) - 500000000000000",
          "pick(1e9) / 7.0",
          "printf('%.*c%d', pick(60), 'k', pick(1e9))",
          "CAST(printf('%d%.*c', pick(1e9), pick(1500), 'b') AS BLOB)",
          "CASE pick(3) WHEN 0 THEN pick(50) WHEN 1 THEN 'k' || pick(1e6) ELSE pick(1e6) END");

  private SqliteFile file;

  @BeforeEach
  void nameTheFile(@TempDir Path folder) {
    file = new SqliteFile(folder.resolve("app.db"));
  }

  @Test
  void overflowPagesAndEntriesInInnerPagesCount() throws Exception {
    String rows = " SELECT hex(sha3(value, 224)), zeroblob(1100) FROM " + series(7000);
    try (Connection connection = file.connect()) {
      Function.create(connection, "sha3", new Sha3());
      SqliteFile.execute(
          connection,
          "CREATE TABLE events (n INTEGER PRIMARY KEY, at INTEGER)",
          "CREATE INDEX events_key ON events (at)",
          "INSERT INTO events SELECT value, 1800000000000 + value FROM " + series(200_000),
          "CREATE TABLE cache (key TEXT PRIMARY KEY, body BLOB) WITHOUT ROWID",
          "INSERT INTO cache" + rows,
          "CREATE TABLE cache_rowid (key TEXT PRIMARY KEY, body BLOB)",
          "INSERT INTO cache_rowid" + rows,
          "CREATE TABLE words (word TEXT PRIMARY KEY) WITHOUT ROWID",
          "INSERT INTO words SELECT hex(sha3(value, 512)) FROM " + series(20_000));
    }
    assertThat(file.survey("cache").indexBytes()).isEqualTo(32_829_440);
    assertThat(file.survey("words").entries()).isEqualTo(20_000);
    assertThat(file.survey("events_key").leaves()).isEqualTo(827);
    assertVacuumGivesWhatWasPromised("cases");
  }

  @Test
  void rowsWithoutAKeyShrinkWhenVacuumNumbersThemAgain() throws Exception {
    file.run(
        "CREATE TABLE bare (a); CREATE TABLE indexed (a); CREATE INDEX by_a ON indexed (a)",
        "INSERT INTO bare (rowid, a) SELECT value << 40, 1 FROM " + series(30_000),
        "INSERT INTO indexed (rowid, a) SELECT rowid, a FROM bare");
    assertThat(file.survey("bare").reclaimableBytes()).isPositive();
    assertVacuumGivesWhatWasPromised("renumbered");
  }

  static IntStream seeds() {
    return IntStream.range(0, 20);
  }

  /** The seeds cover each kind of key on each size of page. */
  @ParameterizedTest
  @MethodSource("seeds")
  void aRandomHistoryGainsWhatWasPromised(int seed) throws Exception {
    int pageBytes = List.of(512, 1024, 4096, 65_536).get(seed % 4);
    file.run(
        "PRAGMA page_size = " + pageBytes,
        "PRAGMA auto_vacuum = " + seed % 3,
        "PRAGMA user_version = 1");
    if (seed % 7 < 3) {
      // No SQL reserves bytes, but in a file of one empty page only these two fields depend on it.
      file.overwrite(20, (byte) 32);
      file.overwrite(105, (byte) ((pageBytes - 32) >> 8), (byte) (pageBytes - 32));
    }
    try (Connection connection = file.connect()) {
      live(connection, new Random(seed), KEYS.get(seed % KEYS.size()));
    }
    assertVacuumGivesWhatWasPromised("history " + seed);
  }

  private static void live(Connection connection, Random random, String key) throws SQLException {
    Function.create(
        connection,
        "pick",
        new Function() {
          @Override
          protected void xFunc() throws SQLException {
            result(random.nextLong(value_long(0)));
          }
        });
    SqliteFile.execute(
        connection,
        "CREATE TABLE t (id INTEGER PRIMARY KEY, k, body); CREATE INDEX by_k ON t (k DESC)",
        "CREATE TABLE w (k PRIMARY KEY, body) WITHOUT ROWID; CREATE TABLE heap (k, body)");
    String values = key + ", zeroblob(pick(" + (1 << random.nextInt(11)) + "))";
    for (String table : List.of("t", "w", "heap")) {
      for (int step = 0; step < 6; step++) {
        String some = " WHERE pick(100) < " + random.nextInt(90);
        String change =
            switch (step == 0 ? 0 : random.nextInt(3)) {
              case 0 -> "INSERT OR IGNORE INTO %s (k, body) SELECT %s FROM " + series(4000);
              case 1 -> "UPDATE OR IGNORE %s SET (k, body) = (%s)" + some;
              default -> "DELETE FROM %s" + some;
            };
        SqliteFile.execute(connection, change.formatted(table, values));
      }
    }
  }

  private void assertVacuumGivesWhatWasPromised(String label) throws Exception {
    Map<String, Survey> surveys = new LinkedHashMap<>();
    for (var tree : file.inspect("").entrySet()) {
      Survey survey = tree.getValue().read();
      surveys.put(tree.getKey(), survey);
      assertThat(survey.indexBytes()).isEqualTo(file.number(BYTES, tree.getKey()));
      assertThat(survey.bytes())
          .isEqualTo(file.number(BYTES + " AND pagetype = 'leaf'", tree.getKey()));
    }
    assertThat(surveys).hasSizeGreaterThan(2);
    Survey any = surveys.values().iterator().next();
    long before = Files.size(file.path());
    assertThat(any.fileBytes()).isEqualTo(before);
    file.run(any.sql());
    double worst = 0;
    for (var tree : surveys.entrySet()) {
      long size = tree.getValue().indexBytes();
      long after = file.number(BYTES, tree.getKey());
      worst = Math.max(worst, error(tree.getValue().reclaimableBytes(), size, after));
    }
    double ofFile = error(any.fileReclaimableBytes(), before, Files.size(file.path()));
    System.out.printf("%s: worst tree %.2f%%, file %.2f%%%n", label, 100 * worst, 100 * ofFile);
    assertThat(worst).isLessThanOrEqualTo(0.01);
    assertThat(ofFile).isLessThanOrEqualTo(0.01);
  }

  private static double error(long promised, long before, long after) {
    return Math.abs(promised - Math.max(0, before - after)) / (double) before;
  }

  /** The function of that name in the sqlite3 shell. */
  private static final class Sha3 extends Function {
    @Override
    protected void xFunc() throws SQLException {
      try {
        MessageDigest digest = MessageDigest.getInstance("SHA3-" + value_int(1));
        result(digest.digest(value_text(0).getBytes(UTF_8)));
      } catch (NoSuchAlgorithmException e) {
        throw new SQLException(e);
      }
    }
  }
}
