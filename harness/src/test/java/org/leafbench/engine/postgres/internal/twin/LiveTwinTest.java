package org.leafbench.engine.postgres.internal.twin;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.sql.SQLException;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.leafbench.engine.LiveIndexes;
import org.leafbench.engine.internal.live.LiveIndex;
import org.leafbench.engine.internal.twin.ByteTwin;
import org.leafbench.engine.internal.twin.TwinTree;
import org.leafbench.engine.postgres.ScratchDatabase;
import org.leafbench.workloads.internal.churn.Operations;
import org.leafbench.workloads.internal.key.IndexKind;
import org.leafbench.workloads.internal.key.TypedKeys;
import org.leafbench.workloads.internal.key.Values;

/** What only the twin of a user's index follows: its deduplication, and updates. */
class LiveTwinTest {
  private static final int ROWS = 10_000;

  private static ScratchDatabase database;

  @BeforeAll
  static void createDatabase() throws SQLException {
    database = new ScratchDatabase();
  }

  @AfterAll
  static void dropDatabase() throws SQLException {
    if (database != null) {
      database.close();
    }
  }

  private static ByteTwin twin(String table) throws SQLException {
    return LiveIndexes.ask(database.url, table, table + "_a", LiveIndex::twin);
  }

  private static long leaves(String table) throws SQLException {
    return database.number("SELECT leaf_pages FROM pgstatindex('" + table + "_a')");
  }

  private static TypedKeys keys(int size, Values values) {
    return TypedKeys.sort(PostgresTwinTest.rows("int", IndexKind.SECONDARY, size, values), false);
  }

  private static long grown(ByteTwin twin, TypedKeys keys) {
    TwinTree tree = twin.createTree(keys);
    tree.insert(keys.order(), 0, keys.size());
    return tree.leaves();
  }

  private static long built(ByteTwin twin, TypedKeys keys) {
    TwinTree tree = twin.createTree(keys);
    tree.build(keys.size());
    return tree.leaves();
  }

  private static TypedKeys fillWithFewValues(String table, String key) throws SQLException {
    assumeTrue(database.deduplicates(), "Version 12 merges no keys.");
    database.execute(
        "CREATE TABLE " + table + " (a int)",
        "CREATE INDEX %1$s_a ON %1$s %2$s".formatted(table, key),
        "INSERT INTO %s SELECT g %% 7 FROM generate_series(0, %d) g".formatted(table, ROWS - 1));
    return keys(ROWS, Values.ofNumbers(row -> row % 7));
  }

  @Test
  void deduplicationThatIsSwitchedOffIsATuning() throws SQLException {
    TypedKeys keys = fillWithFewValues("plain", "(a) WITH (deduplicate_items = off)");
    ByteTwin twin = twin("plain");
    assertThat(grown(twin, keys)).isEqualTo(leaves("plain"));
    assertThat(twin.tunings()).containsEntry(PostgresTwin.DEDUPLICATE, twin.untuned());
    database.execute(
        LiveIndexes.ask(
                database.url,
                "plain",
                "plain_a",
                index -> index.cures().tune(PostgresTwin.DEDUPLICATE))
            .orElseThrow()
            .statements()
            .toArray(String[]::new));
    assertThat(built(twin.untuned(), keys)).isEqualTo(leaves("plain"));
    assertThat(twin("plain").tunings()).doesNotContainKey(PostgresTwin.DEDUPLICATE);
  }

  /** An operator class that learns of deduplication later leaves an index as an upgrade does. */
  @Test
  void anIndexFromBeforeDeduplicationGetsItFromARebuild() throws SQLException {
    database.execute(
        "CREATE OPERATOR CLASS early FOR TYPE int USING btree AS OPERATOR 1 <, OPERATOR 2 <=,"
            + " OPERATOR 3 =, OPERATOR 4 >=, OPERATOR 5 >, FUNCTION 1 btint4cmp(int, int)");
    TypedKeys keys = fillWithFewValues("upgraded", "(a early)");
    assertThat(twin("upgraded").untuned()).isEqualTo(twin("upgraded"));
    database.execute(
        "ALTER OPERATOR FAMILY early USING btree ADD FUNCTION 4 (int, int) btequalimage(oid)");
    ByteTwin twin = twin("upgraded");
    assertThat(grown(twin, keys))
        .isEqualTo(leaves("upgraded"))
        .isGreaterThan(grown(twin.untuned(), keys));
    database.execute("REINDEX INDEX upgraded_a");
    assertThat(built(twin, keys)).isEqualTo(leaves("upgraded"));
  }

  /** Another transaction on the server delays pruning, so the twin cannot be right to the leaf. */
  @ParameterizedTest
  @CsvSource({"1", "10", "500"})
  void updatesThatLeaveTheKeyAloneAreDeletedBottomUp(int rowsPerKey) throws SQLException {
    assumeTrue(
        database.number("SELECT current_setting('server_version_num')::int") >= 140_000,
        "Bottom-up deletion came with version 14.");
    String table = "updated" + rowsPerKey;
    int[] ids =
        IntStream.concat(IntStream.range(0, ROWS), new SplittableRandom(1).ints(4L * ROWS, 0, ROWS))
            .toArray();
    database.execute(
        "CREATE UNLOGGED TABLE %s (id int PRIMARY KEY, a int, b int) WITH (autovacuum_enabled = off)"
            .formatted(table),
        "CREATE INDEX %1$s_a ON %1$s (a); CREATE INDEX ON %1$s (b)".formatted(table),
        "INSERT INTO %s SELECT g, g / %d, 0 FROM generate_series(0, %d) g"
            .formatted(table, rowsPerKey, ROWS - 1),
        "DO $$DECLARE n int; BEGIN FOREACH n IN ARRAY '%s'::int[] LOOP UPDATE %s SET b = b + 1 WHERE id = n; COMMIT; END LOOP; END$$"
            .formatted(
                IntStream.of(ids)
                    .skip(ROWS)
                    .boxed()
                    .toList()
                    .toString()
                    .replace('[', '{')
                    .replace(']', '}'),
                table));
    int[] version = IntStream.range(0, ROWS).toArray();
    Operations.Builder updates = new Operations.Builder();
    for (int row = ROWS; row < ids.length; row++) {
      updates.delete(version[ids[row]], row);
      version[ids[row]] = row;
    }
    TypedKeys keys =
        keys(ids.length, Values.ofNumbers(row -> ids[row] / rowsPerKey)).with(updates.build(true));
    PostgresTwin live =
        new PostgresTwin(
            ((PostgresTwin) twin(table)).format(),
            4,
            ServerRules.USUAL,
            ((PostgresTwin) twin(table)).traits());
    PostgresTwin made = new PostgresTwin(live.format(), 4, live.rules(), IndexTraits.USUAL);
    assertThat(updated(live, keys))
        .isCloseTo(leaves(table), withinPercentage(15))
        .isLessThan(updated(made, keys));
  }

  private static long updated(ByteTwin twin, TypedKeys keys) {
    TwinTree tree = twin.createTree(keys);
    tree.insert(keys.order(), 0, ROWS);
    for (int row = ROWS; row < keys.size(); row++) {
      tree.delete(row - ROWS, row - ROWS + 1);
      tree.insert(keys.order(), row, row + 1);
    }
    return tree.leaves();
  }
}
