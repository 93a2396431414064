package org.leafbench.engine.postgres.internal.live;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.leafbench.engine.postgres.ScratchDatabase.inspect;

import java.io.InputStream;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.assertj.core.api.SoftAssertions;
import org.junit.jupiter.api.Test;
import org.leafbench.engine.Survey;
import org.leafbench.engine.postgres.ScratchDatabase;

/** Inspects, runs the SQL that was printed, and compares the gain with what was promised. */
class PostgresRebuildTest {
  private static final int HISTORIES = Integer.getInteger("histories", 3);
  private static final int ROWS = Integer.getInteger("rows", 20_000);

  private static final List<String> INDEXES =
      List.of(
          "(id)",
          "(ref)",
          "(tag, ref DESC)",
          "(word)",
          "(token) WITH (fillfactor = 70)",
          "(price)",
          "(ref) INCLUDE (word)",
          "(maybe)",
          "(ref) WHERE tag = 'tag 1'",
          "(repeat(md5(id::text), 1 + id % 9))");

  @Test
  void theCasesGiveWhatWasPromised() throws Exception {
    try (ScratchDatabase database = new ScratchDatabase();
        InputStream script = getClass().getResourceAsStream("cases.sql")) {
      database.execute(new String(script.readAllBytes(), UTF_8).split(";\n"));
      database.execute(
          database.deduplicates()
              ? "CREATE INDEX upgraded_key ON upgraded (ref) WITH (deduplicate_items = off);"
                  + " ALTER INDEX upgraded_key RESET (deduplicate_items)"
              : "CREATE INDEX upgraded_key ON upgraded (ref)",
          "ANALYZE");
      Map<String, Map<String, Survey>> ways = inEachWay(database);
      Map<String, Survey> usual = ways.get("default");
      assertThat(usual.get("statuses_key").entries()).isEqualTo(200_000);
      assertThat(usual.get("dead_pkey").deadEntries()).isEqualTo(180_000);
      assertThat(usual.get("jobs_pkey").deadEntries()).isZero();
      assertThat(usual.keySet()).anyMatch(name -> name.startsWith("pg_toast_"));
      assertThat(usual.get("uuid_v4_pkey").caveat()).contains("estimates from a sample");
      assertThat(usual.get("uuid_v4_pkey").entries()).isCloseTo(200_000, within(20L));
      assertThat(usual.get("uuid_v4_pkey").leaves())
          .isEqualTo(ways.get("exact").get("uuid_v4_pkey").leaves());

      Map<String, Survey> monitor = inspect(database.monitorUrl, false);
      assertThat(monitor.get("dead_pkey").caveat()).contains("estimates from the table's stat");
      // Without the right to the column's statistics, nothing shows that its keys repeat.
      Survey upgraded = monitor.remove("upgraded_key");
      assertThat(upgraded.caveat().contains("is left out")).isEqualTo(database.deduplicates());
      ways.put("pg_monitor", monitor);
      database.execute("GRANT SELECT ON upgraded TO " + database.name);
      ways.put(
          "pg_monitor and SELECT",
          Map.of("upgraded_key", inspect(database.monitorUrl, false).get("upgraded_key")));
      database.execute("DROP EXTENSION pgstattuple");
      ways.put("pageinspect alone", inspect(database.url, false));
      database.execute("DROP EXTENSION pageinspect");
      ways.put("no extension", inspect(database.url, false));
      assertThat(ways.get("no extension").get("dead_pkey").method()).isEqualTo("statistics");
      rebuildAndCompare(database, "cases", ways);
    }
  }

  @Test
  void randomHistoriesGiveWhatWasPromised() throws SQLException {
    try (ScratchDatabase database = new ScratchDatabase()) {
      for (int seed = 0; seed < HISTORIES; seed++) {
        database.execute(history(seed).toArray(String[]::new));
      }
      rebuildAndCompare(database, "histories", inEachWay(database));
    }
  }

  private static List<String> history(int seed) {
    Random random = new Random(seed * 7919L);
    String table = "h" + seed;
    List<String> steps = new ArrayList<>();
    steps.add(
        ("CREATE TABLE %s (id int, ref bigint, tag text, word text, token uuid, price numeric,"
                + " maybe int, note int) WITH (autovacuum_enabled = off, fillfactor = 90)")
            .formatted(table));
    INDEXES.forEach(index -> steps.add("CREATE INDEX ON " + table + " " + index));
    steps.add("SELECT setseed(" + random.nextDouble() + ")");
    int repeats = 2 + random.nextInt(40);
    for (int round = 0; round < 2; round++) {
      steps.add(
          """
          INSERT INTO %s SELECT g, g / %d, 'tag ' || (random() * 3)::int,
            left(md5((random() * %d)::int::text), 4 + g %% 3 * 12), md5(g::text)::uuid, g %% 100,
            CASE WHEN random() < 0.3 THEN g END, 0 FROM generate_series(%d, %d) g
          """
              .formatted(table, repeats, ROWS / 10, round * ROWS / 2, (round + 1) * ROWS / 2 - 1));
      for (int change = 0; change < 3; change++) {
        double share = 0.7 * random.nextDouble();
        String some = " WHERE random() < " + share;
        steps.add(
            switch (random.nextInt(6)) {
              case 0 -> "DELETE FROM " + table + some;
              case 1 -> "DELETE FROM " + table + " WHERE id < " + share * (round + 1) * ROWS / 2;
              case 2 -> "UPDATE " + table + " SET note = note + 1" + some;
              case 3 -> "UPDATE " + table + " SET token = md5(random()::text)::uuid" + some;
              case 4 -> "DELETE FROM " + table + " WHERE ref % 100 < " + 100 * share;
              default -> "VACUUM (INDEX_CLEANUP ON) " + table;
            });
      }
    }
    return steps;
  }

  private static Map<String, Map<String, Survey>> inEachWay(ScratchDatabase database)
      throws SQLException {
    Map<String, Map<String, Survey>> ways = new LinkedHashMap<>();
    ways.put("default", inspect(database.url, false));
    ways.put("exact", inspect(database.url, true));
    return ways;
  }

  private static void rebuildAndCompare(
      ScratchDatabase database, String title, Map<String, Map<String, Survey>> ways)
      throws SQLException {
    database.execute(ways.get("default").values().stream().map(Survey::sql).toArray(String[]::new));
    SoftAssertions softly = new SoftAssertions();
    Map<String, Long> sizes = database.indexSizes();
    ways.forEach(
        (way, surveys) -> {
          double worst = 0;
          for (Map.Entry<String, Survey> index : surveys.entrySet()) {
            long before = index.getValue().indexBytes();
            long gain = Math.max(0, before - sizes.get(index.getKey()));
            long error = Math.abs(index.getValue().reclaimableBytes() - gain);
            // A page is the least that an estimate can be wrong by.
            softly
                .assertThat(error)
                .as("%s, %s: %d of %d bytes", index.getKey(), way, gain, before)
                .isLessThanOrEqualTo(Math.max(8192, before / 20));
            worst = Math.max(worst, 100.0 * error / before);
          }
          System.out.printf(
              "%s, %s: %d indexes, worst %.1f%%%n", title, way, surveys.size(), worst);
        });
    softly.assertAll();
  }
}
