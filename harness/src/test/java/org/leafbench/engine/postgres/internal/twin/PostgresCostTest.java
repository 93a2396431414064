package org.leafbench.engine.postgres.internal.twin;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.leafbench.engine.postgres.internal.twin.PostgresTwinTest.letters;
import static org.leafbench.engine.postgres.internal.twin.PostgresTwinTest.rows;
import static org.leafbench.engine.postgres.internal.twin.PostgresTwinTest.text;

import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.leafbench.engine.Costs;
import org.leafbench.engine.Deletes;
import org.leafbench.engine.RandomIndex;
import org.leafbench.engine.Server;
import org.leafbench.engine.internal.TypedDatabase;
import org.leafbench.engine.internal.twin.ByteTwin;
import org.leafbench.engine.postgres.CheckpointTurn;
import org.leafbench.engine.postgres.PostgresEngine;
import org.leafbench.simulator.internal.cost.CacheSize;
import org.leafbench.simulator.internal.cost.Cost;
import org.leafbench.simulator.internal.cost.Metering;
import org.leafbench.workloads.internal.churn.Operations;
import org.leafbench.workloads.internal.key.IndexKind;
import org.leafbench.workloads.internal.key.KeyRows;
import org.leafbench.workloads.internal.key.TypedKeys;
import org.leafbench.workloads.internal.key.Values;

/** Holds the twin's cost to the server's, for an index of two to four caches. */
class PostgresCostTest {
  private static final int COMMIT_KEYS = 100;
  private static final int LEAST_CACHE = 100;

  @ParameterizedTest
  @CsvSource({"1,14000,WINDOW", "3,8000,RANDOM", "10,16000,SURVIVORS", "20,16000,", "24,11000,"})
  void theTwinCostsWhatTheServerDoesOnRandomKeys(long seed, int size, Deletes deletes)
      throws Exception {
    RandomIndex index = new RandomIndex(seed, size);
    assertTwinFollows(deletes == null ? index.rows() : deletes.from(index.rows(), seed));
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void postingListsAreMergedAndThinnedOutInTheLog(boolean deletes) throws Exception {
    Values values = text(row -> letters(new SplittableRandom(row).nextInt(4000), 300, 300));
    KeyRows rows = rows("text", IndexKind.SECONDARY, 10_000, values);
    assertTwinFollows(deletes ? Deletes.RANDOM.from(rows, 1) : rows);
  }

  /** With no vacuum, a full leaf deletes the entries that the returning keys have marked. */
  @Test
  void uniqueKeysThatComeBackLogTheirEarlyDeletions() throws Exception {
    int live = 3000;
    Operations.Builder operations = new Operations.Builder();
    IntStream.range(0, 2 * live).forEach(row -> operations.delete(row, live + row / 200 * 200));
    Values keys = text(row -> letters(row % live, 400, 400));
    assertTwinFollows(rows("text", IndexKind.UNIQUE, 3 * live, keys).with(operations.build(true)));
  }

  /**
   * After deletes, other sessions have a say in when a vacuum releases the pages that it empties.
   */
  private static void assertTwinFollows(KeyRows rows) throws Exception {
    try (CheckpointTurn turn = new CheckpointTurn();
        TypedDatabase database = new PostgresEngine().openTyped(Server.POSTGRES.settings())) {
      ByteTwin twin = database.byteTwin();
      TypedKeys keys = twin.sort(rows);
      long pages = pages(twin, keys);
      int cache = (int) Math.max(LEAST_CACHE, pages / 4);
      Metering metering = new Metering(rows.size() / 7, CacheSize.ofPages(cache));
      Cost real = Costs.of(database.createTree(keys, metering), keys, metering, COMMIT_KEYS);
      Cost simulated = Costs.of(twin.createTree(keys, metering), keys, metering, COMMIT_KEYS);
      int percent = keys.operations().deletes() == 0 ? 0 : 2;

      assertThat(pages).isGreaterThanOrEqualTo(2L * cache);
      assertThat(simulated.logBytes())
          .as("%s", real.notes())
          .isCloseTo(real.logBytes(), withinPercentage(percent));
      assertThat(simulated.pageWrites()).isCloseTo(real.pageWrites(), withinPercentage(percent));
      assertThat(simulated.pageReads()).isCloseTo(real.pageReads(), withinPercentage(5));
    }
  }

  /** With no checkpoint on the way, each block of the file is written once. */
  private static long pages(ByteTwin twin, TypedKeys keys) throws Exception {
    Metering once = new Metering(Integer.MAX_VALUE, null);
    return requireNonNull(
        Costs.of(twin.createTree(keys, once), keys, once, COMMIT_KEYS).pageWrites());
  }
}
