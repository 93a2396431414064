package org.leafbench.engine.h2.internal.live;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.leafbench.engine.h2.H2Files.execute;
import static org.leafbench.engine.h2.H2Files.inspect;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.leafbench.engine.Survey;

/** Inspects a file, has H2 compact it, and compares. */
class H2CompactionTest {
  /** Each key's type, and a value of it for the row X. */
  private static final String[][] KEYS = {
    {"BIGINT", "X"},
    {"VARCHAR", "RAWTOHEX(HASH('SHA-256', '' || X))"},
    {"UUID", "CAST(HASH('MD5', '' || X) AS UUID)"},
    {
      "TIMESTAMP WITH TIME ZONE",
      "DATEADD(SECOND, X, TIMESTAMP WITH TIME ZONE '2020-01-01 00:00:00Z')"
    },
    {"NUMERIC(20, 4)", "X * 1.37"},
    {"VARCHAR", "'https://example.org/orders/' || X"}
  };

  @TempDir Path folder;

  private String url() {
    return "jdbc:h2:" + folder.resolve("app") + ";WRITE_DELAY=0;MAX_COMPACT_TIME=0";
  }

  @Test
  void updatesOfEveryRowLeaveAlmostAllOfTheFileDead() throws Exception {
    String update = "update counters set hits = hits + 1";
    execute(
        url(),
        "create table counters (id bigint primary key, hits bigint, note varchar(100))",
        "insert into counters select x, 0, repeat('x', 80) from system_range(1, 50000)",
        update,
        update,
        update,
        update);
    assertThat(compare("case", url())).isGreaterThan(0.9);
    assertThat(compare("compacted", url())).isLessThan(0.05);
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11})
  void aRandomHistoryGivesBackWhatWasPromised(int seed) throws Exception {
    Random random = new Random(seed);
    String[] key = KEYS[seed % KEYS.length];
    List<String> history = new ArrayList<>();
    history.add("CALL RAND(" + seed + ")");
    history.add("CREATE TABLE t (k " + key[0] + " PRIMARY KEY, n INT, note VARCHAR)");
    history.add("CREATE INDEX by_n ON t (n)");
    for (int step = 0, rows = 0; step < 6; step++) {
      String share = " WHERE RAND() < " + random.nextInt(90) / 100.0;
      switch (step == 0 ? 0 : random.nextInt(3)) {
        case 0 -> {
          int more = 500 + random.nextInt(2000);
          history.add(
              "INSERT INTO t SELECT %s, RAND() * 1e6, REPEAT('' || RAND(), %d) FROM SYSTEM_RANGE(%d, %d)"
                  .formatted(key[1], random.nextInt(8), rows + 1, rows + more));
          rows += more;
        }
        case 1 -> history.add("UPDATE t SET n = RAND() * 1e6, note = note || RAND()" + share);
        default -> history.add("DELETE FROM t" + share);
      }
    }
    // Half of the files are closed as H2 does by default, with a short partial compaction.
    String url =
        (seed < 6 ? url() : "jdbc:h2:" + folder.resolve("app"))
            + (seed % 4 == 3 ? ";COMPRESS=TRUE" : "");
    execute(url, history.toArray(String[]::new));
    compare("history " + seed, url);
  }

  @Test
  void largeObjectsAndSpatialIndexesAreLiveBytes() throws Exception {
    execute(
        url(),
        "CREATE TABLE t (id INT PRIMARY KEY, b BLOB, c CLOB, g GEOMETRY)",
        "CREATE SPATIAL INDEX ON t (g)",
        "INSERT INTO t SELECT x, SECURE_RAND(5000), REPEAT('ab', 2000), 'POINT(' || x || ' 1)' FROM"
            + " SYSTEM_RANGE(1, 400)",
        "DELETE FROM t WHERE MOD(id, 3) = 0");
    assertThat(compare("large objects", url())).isLessThan(0.9);
  }

  @Test
  void anEncryptedFileIsReadWithItsPassword() throws Exception {
    String url = url() + ";CIPHER=AES;USER=sa;PASSWORD=fil\u20ac user";
    execute(url, "CREATE TABLE t AS SELECT x, RAND(x) r FROM SYSTEM_RANGE(1, 20000)");
    compare("encrypted", url);
  }

  /** Returns the promised gain as a share of the file. */
  private double compare(String name, String url) throws Exception {
    Path file = folder.resolve("app.mv.db");
    long before = Files.size(file);
    Map<String, Survey> promised = inspect(url);
    Survey any = promised.values().iterator().next();
    execute(url, any.sql());
    long gain = before - Files.size(file);
    Map<String, Survey> after = inspect(url);

    assertThat(any.fileBytes()).isEqualTo(before);
    assertThat(any.fileReclaimableBytes()).as(name).isCloseTo(gain, within(before / 10));
    // In a file that is mostly dead, that would hold for a promise to give back all of it.
    assertThat(before - any.fileReclaimableBytes())
        .as(name)
        .isCloseTo(before - gain, within((before - gain) / 50 + 2 * 4096));
    promised.forEach(
        (index, survey) -> {
          long saved = survey.indexBytes() - after.get(index).indexBytes();
          assertThat(survey.reclaimableBytes())
              .as(index)
              .isCloseTo(saved, within(survey.indexBytes() / 10));
          assertThat(after.get(index).leaves()).isEqualTo(survey.leaves());
        });
    return (double) any.fileReclaimableBytes() / before;
  }
}
