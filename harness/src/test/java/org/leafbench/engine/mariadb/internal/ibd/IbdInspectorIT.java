package org.leafbench.engine.mariadb.internal.ibd;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.leafbench.engine.mariadb.internal.ibd.IbdSource.inspect;
import static org.leafbench.engine.mariadb.internal.ibd.IbdSource.rows;

import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.Statement;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.leafbench.engine.Engine;
import org.leafbench.engine.Inspector;
import org.leafbench.engine.JdbcUrl;
import org.leafbench.engine.Survey;
import org.leafbench.engine.internal.Addresses;
import org.leafbench.engine.mariadb.MariaDbEngine;
import org.leafbench.engine.mariadb.MySqlEngine;

/** Files that the servers wrote, against what those servers say of them. */
class IbdInspectorIT {
  private static final String TABLE = "CREATE TABLE t (id INT PRIMARY KEY, v CHAR(32), KEY v (v))";

  @TempDir Path folder;

  private static String insert(int count) {
    return "INSERT INTO t (id, v) SELECT seq, MD5(seq)" + rows(count);
  }

  /** Exports until the file shows that purge has finished. */
  private List<Survey> purged(IbdSource source) throws Exception {
    long live = source.number("SELECT COUNT(*) FROM t");
    Instant deadline = Instant.now().plusSeconds(90);
    while (true) {
      List<Survey> surveys = List.copyOf(inspect(source.export(folder)).values());
      if (surveys.stream().allMatch(survey -> survey.entries() == live)) {
        return surveys;
      }
      assertThat(Instant.now()).as("purge has finished").isBefore(deadline);
      Thread.sleep(300);
    }
  }

  @ParameterizedTest
  @CsvSource({"MARIADB,DYNAMIC", "MYSQL,REDUNDANT"})
  void afterAMassDeleteTheLeavesAndSizesAreTheServers(String server, String format)
      throws Exception {
    try (IbdSource source = new IbdSource(server)) {
      source.execute(TABLE + " ROW_FORMAT=" + format, insert(40_000));
      long before = source.statistic("n_leaf_pages").get("PRIMARY");
      // MariaDB gives n_leaf_pages as 1 for an index smaller than its sample, so enough must stay.
      source.execute("DELETE FROM t WHERE id > 10000 AND id % 10 > 0");
      List<Survey> surveys = purged(source);
      Map<String, Long> leaves = source.statistic("n_leaf_pages");
      Map<String, Long> sizes = source.statistic("size");
      assertThat(surveys)
          .extracting(Survey::leaves)
          .containsExactly(leaves.get("PRIMARY"), leaves.get("v"));
      assertThat(surveys)
          .extracting(survey -> survey.indexBytes() / 16_384)
          .containsExactly(sizes.get("PRIMARY"), sizes.get("v"));
      assertThat(surveys.get(0).leaves()).isLessThan(before / 2);
    }
  }

  @ParameterizedTest
  @CsvSource({"MARIADB,REDUNDANT", "MYSQL,COMPACT"})
  void rowsThatWaitForPurgeAreDeadEntriesThatARebuildDrops(String server, String format)
      throws Exception {
    try (IbdSource source = new IbdSource(server);
        Connection reader = source.connect();
        Statement snapshot = reader.createStatement()) {
      source.execute(TABLE + " ROW_FORMAT=" + format, insert(4_000));
      snapshot.execute("START TRANSACTION WITH CONSISTENT SNAPSHOT");
      source.execute("DELETE FROM t WHERE id % 4 > 0");
      Map<String, Survey> surveys = inspect(source.export(folder));
      snapshot.execute("COMMIT");
      assertThat(surveys.values()).extracting(Survey::entries).containsExactly(4_000L, 4_000L);
      assertThat(surveys.values()).extracting(Survey::deadEntries).containsOnly(3_000L);
      source.execute("ALTER TABLE t FORCE");
      assertThat(inspect(source.export(folder)).values().stream().map(Survey::indexBytes))
          .containsExactlyElementsOf(
              surveys.values().stream()
                  .map(each -> each.indexBytes() - each.reclaimableBytes())
                  .toList());
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "MARIADB | 1 | BIGINT       | CRC32(seq) * 100000 + seq                 | 300   | 30000",
        "MARIADB | 2 | BINARY(16)   | UNHEX(MD5(seq))                           | 6000  | 4000",
        "MARIADB | 3 | INT          | seq                                       | 40000 | 1000",
        "MYSQL   | 4 | VARCHAR(200) | CONCAT(MD5(seq), REPEAT('k', seq % 150))  | 900   | 10000",
        "MYSQL   | 5 | INT          | seq                                       | 40000 | 1000"
      })
  void theGainIsThatOfARealRebuildAfterARandomHistory(
      String server, long seed, String type, String key, int width, int count) throws Exception {
    Random random = new Random(seed);
    String text = "REPEAT('x', CRC32(CONCAT(%s, %d)) %% " + width + ")";
    try (IbdSource source = new IbdSource(server)) {
      source.execute(
          "CREATE TABLE t (id " + type + " PRIMARY KEY, n INT, v TEXT, KEY n (n)) CHARSET latin1",
          "INSERT INTO t SELECT " + key + ", seq, " + text.formatted("seq", seed) + rows(count));
      for (int step = 0; step < 2; step++) {
        String some = " WHERE CRC32(CONCAT(n, %d)) %% 100 < %d";
        source.execute(
            "UPDATE t SET n = -n, v = "
                + text.formatted("n", random.nextInt(99))
                + some.formatted(random.nextInt(99), random.nextInt(20)),
            "DELETE FROM t" + some.formatted(random.nextInt(99), 10 + random.nextInt(40)));
      }
      List<Survey> before = purged(source);
      source.execute(before.get(0).sql());
      List<Survey> after = purged(source);
      for (int i = 0; i < before.size(); i++) {
        Survey was = before.get(i);
        compare("index", was.indexBytes(), was.reclaimableBytes(), after.get(i).indexBytes());
      }
      Survey first = before.get(0);
      compare("file", first.fileBytes(), first.fileReclaimableBytes(), after.get(0).fileBytes());
    }
  }

  private static void compare(String what, long before, long promised, long after) {
    System.out.printf(
        "%s of %d KiB: promised %d, gained %d%n",
        what, before >> 10, promised >> 10, (before - after) >> 10);
    assertThat(promised)
        .as(what)
        .isCloseTo(Math.max(0, before - after), within(before / 10 + (4 << 20)));
  }

  @Test
  void leavesComeInKeyOrderAndNotInTheOrderOfTheFile() throws Exception {
    try (IbdSource source = new IbdSource("MARIADB")) {
      source.execute(TABLE, insert(5_000).replace("ORDER BY seq", "ORDER BY MD5(seq)"));
      List<Integer> keys = new ArrayList<>();
      List<Long> pages = new ArrayList<>();
      try (IbdFile file = IbdFile.open(source.export(folder))) {
        IbdTree.census(file)
            .trees()
            .get(0)
            .eachLeaf(
                leaf -> {
                  pages.add(leaf.number());
                  for (int origin : leaf.origins()) {
                    keys.add(leaf.bytes().getInt(origin) ^ Integer.MIN_VALUE);
                  }
                });
      }
      assertThat(keys).isEqualTo(IntStream.rangeClosed(1, 5_000).boxed().toList());
      assertThat(pages).isNotEqualTo(pages.stream().sorted().toList());
    }
  }

  @ParameterizedTest
  @CsvSource({
    "MARIADB, 4096,  full_crc32",
    "MARIADB, 8192,  crc32",
    "MARIADB, 32768, full_crc32",
    "MARIADB, 65536, crc32",
    "MYSQL,   4096,  innodb"
  })
  void readsEachPageSizeAndChecksum(String server, int pageBytes, String checksum)
      throws Exception {
    try (IbdSource source = new IbdSource(server)) {
      // With pages of 4 KiB, the file needs a second page of descriptors after 16 MiB.
      int count = pageBytes == 4096 && server.equals("MARIADB") ? 14_000 : 2_000;
      Path file =
          source.offline(
              folder,
              "--innodb-page-size=" + pageBytes + " --innodb-checksum-algorithm=" + checksum,
              TABLE.replace("KEY v", "w VARCHAR(1200), KEY v") + " CHARSET latin1",
              "INSERT INTO t SELECT seq, MD5(seq), REPEAT('w', 1200)" + rows(count));
      assertThat(inspect(file).values())
          .hasSize(2)
          .allSatisfy(
              survey -> {
                assertThat(survey.entries()).isEqualTo(count);
                assertThat(survey.bytes()).isEqualTo(survey.leaves() * pageBytes);
                assertThat(survey.fill()).isBetween(0.45, 1.0);
              });
    }
  }

  @Test
  void mysqlsFilesNameTheirIndexesEvenWhenTheDefinitionOverflows() throws Exception {
    try (IbdSource source = new IbdSource("MYSQL")) {
      String columns =
          IntStream.range(0, 600)
              .mapToObj(i -> "c%d INT COMMENT '%x'".formatted(i, new Random(i).nextLong()))
              .collect(joining(", "));
      source.execute(
          "CREATE TABLE t ("
              + columns
              + ", g POINT NOT NULL SRID 0, KEY `né``e` (c1), SPATIAL KEY g (g))");
      try (Inspector inspector =
          new IbdInspector(Files.move(source.export(folder), folder.resolve("x")))) {
        assertThat(inspector.indexes())
            .extracting(
                index ->
                    index.schema() + "." + index.table() + " " + index.name() + ": " + index.kind())
            .containsExactlyInAnyOrder(
                source.schema + ".t GEN_CLUST_INDEX: a B-tree",
                source.schema + ".t né`e: a B-tree",
                source.schema + ".t g: a SPATIAL index");
      }
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"MARIADB", "MYSQL"})
  void aPartitionIsRebuiltAlone(String server) throws Exception {
    try (IbdSource source = new IbdSource(server)) {
      source.execute(TABLE + " PARTITION BY HASH (id) PARTITIONS 2", insert(100));
      Map<String, Survey> surveys = inspect(source.export(folder));
      assertThat(surveys.keySet()).hasSize(2).allMatch(name -> name.endsWith("#p0"));
      for (Survey survey : surveys.values()) {
        assertThat(survey.entries()).isEqualTo(50);
        assertThat(survey.sql()).endsWith("`t` REBUILD PARTITION `p0`");
        source.execute(survey.sql());
      }
    }
  }

  @Test
  void theRecordOfAnInstantAlterIsNoEntry() throws Exception {
    try (IbdSource source = new IbdSource("MARIADB")) {
      source.execute(TABLE, insert(1_000), "ALTER TABLE t ADD w INT FIRST, ALGORITHM=INSTANT");
      Map<String, Survey> surveys = inspect(source.export(folder));
      assertThat(surveys.values()).extracting(Survey::entries).containsExactly(1_000L, 1_000L);
      assertThat(surveys.values()).extracting(Survey::deadEntries).containsOnly(0L);
    }
  }

  @ParameterizedTest
  @CsvSource({"MARIADB,jdbc:mariadb:", "MYSQL,jdbc:mysql:"})
  void aPathOfAnyNameIsTheAddressOfItsEngine(String server, String prefix) throws Exception {
    try (IbdSource source = new IbdSource(server)) {
      source.execute(TABLE);
      Path file = Files.move(source.export(folder), folder.resolve("a b;password=c?d%"));
      List<Engine> engines = List.of(new MariaDbEngine(), new MySqlEngine());
      JdbcUrl url = Addresses.locate(file.toString(), engines, Map.of()).orElseThrow();
      assertThat(url.toString()).startsWith(prefix);
      try (Inspector inspector = new MySqlEngine().inspect(url)) {
        assertThat(inspector.indexes().get(0).reader().read().entries()).isZero();
      }
    }
  }
}
