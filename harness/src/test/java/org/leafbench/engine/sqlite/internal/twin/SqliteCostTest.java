package org.leafbench.engine.sqlite.internal.twin;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.sql.SQLException;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.leafbench.engine.Costs;
import org.leafbench.engine.Deletes;
import org.leafbench.engine.RandomIndex;
import org.leafbench.engine.Settings;
import org.leafbench.engine.internal.TypedDatabase;
import org.leafbench.engine.internal.twin.TwinTree;
import org.leafbench.engine.sqlite.SqliteEngine;
import org.leafbench.engine.sqlite.internal.format.PageFormat;
import org.leafbench.simulator.internal.cost.CacheSize;
import org.leafbench.simulator.internal.cost.Cost;
import org.leafbench.simulator.internal.cost.Metering;
import org.leafbench.workloads.BadInputException;
import org.leafbench.workloads.Choice;
import org.leafbench.workloads.RunLengths;
import org.leafbench.workloads.Workloads;
import org.leafbench.workloads.internal.key.KeyRows;
import org.leafbench.workloads.internal.key.TypedKeys;

class SqliteCostTest {
  private static final int SEEDS = Integer.getInteger("twin.cost.seeds", 24);
  private static final int FRAME = 24 + 4096;
  private static final SqliteTwin TWIN = new SqliteTwin(new PageFormat(4096, 0), 0);

  static IntStream seeds() {
    return IntStream.rangeClosed(1, SEEDS);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void theTwinLogsAndWritesWhatSqliteDoes(int seed) throws Exception {
    Random random = new Random(31L * seed * seed);
    RandomIndex index = new RandomIndex(seed, 3000);
    KeyRows rows =
        seed % 4 == 3 ? index.rows() : Deletes.values()[seed % 4].from(index.rows(), seed);
    int commitKeys = new int[] {1, 20, 300}[seed % 3];
    Metering metering = new Metering(100 + random.nextInt(1000), null);
    try (TypedDatabase database = open(seed % 5 < 3 ? 512 : 4096, random.nextInt(3) * 350)) {
      TypedKeys keys = database.byteTwin().sort(rows);
      Cost measured = Costs.of(database.createTree(keys, metering), keys, metering, commitKeys);

      assertThat(measured.pageWrites()).isPositive();
      assertThat(
              Costs.of(database.byteTwin().createTree(keys, metering), keys, metering, commitKeys))
          .as(index.toString())
          .isEqualTo(measured);
    }
  }

  @Test
  void aPageIsLoggedAtEachCommitAndWrittenAtEachCheckpoint() throws Exception {
    TypedKeys keys = ranks("ascending", 100);
    Metering metering = new Metering(50, CacheSize.ofPages(10));
    try (TypedDatabase database = open(4096, 0)) {
      // The second tree has the first one's file.
      for (int tree = 0; tree < 2; tree++) {
        Cost cost = Costs.of(database.createTree(keys, metering), keys, metering, 10);

        assertThat(cost.logBytes()).isEqualTo(10 * FRAME);
        assertThat(cost.pageWrites()).isEqualTo(2);
        assertThat(cost.pageReads()).isNull();
        assertThat(cost.notes()).singleElement().asString().contains("only simulated");
      }
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4})
  void aRebuildWritesEachPageOnceAndReadsNone(int seed) {
    TypedKeys keys = TWIN.sort(new RandomIndex(seed, 5000).rows());
    TwinTree tree = TWIN.createTree(keys, new Metering(1000, CacheSize.ofPages(10)));
    tree.build(keys.size() - 1);
    long pages = requireNonNull(tree.survey().indexBytes()) / 4096;

    assertThat(tree.cost())
        .extracting(Cost::pageWrites, Cost::pageReads, Cost::logBytes)
        .containsExactly(pages, 0L, pages * FRAME);

    tree.checkpoint();
    tree.insert(keys.order(), keys.size() - 1, keys.size());

    assertThat(tree.cost().pageWrites()).isGreaterThan(pages);
  }

  @Test
  void appendsReadNothingAndRandomKeysMissAsOftenAsTheCacheIsShort() {
    int rows = 200_000;
    int added = 2000;
    Metering metering = new Metering(0, CacheSize.ofPages(200));
    TypedKeys ascending = ranks("ascending", rows);
    TwinTree appended = TWIN.createTree(ascending, metering);
    appended.insert(ascending.order(), 0, rows);
    TypedKeys keys = ranks("random", rows);
    TwinTree tree = TWIN.createTree(keys, metering);
    // Leaves of one size, with room to spare, are equally likely and need no balance.
    tree.build(rows - added, IntStream.generate(() -> 200).limit((rows - added) / 200).toArray());
    long before = requireNonNull(tree.cost().pageReads());
    for (int row = rows - added; row < rows; row++) {
      tree.insert(keys.order(), row, row + 1);
    }

    // Only a balance of inner pages goes back to a page that may have left the cache.
    assertThat(appended.cost().pageReads()).isLessThan(3);
    // Four standard errors of a binomial share are at most 0.045.
    assertThat((double) (requireNonNull(tree.cost().pageReads()) - before) / added)
        .isCloseTo(1 - 200.0 / tree.leaves(), within(0.045));
  }

  @Test
  void changedPagesStayInTheCacheUntilTheCommit() {
    PagerCache cache = new PagerCache(10);
    cache.pin(0);
    IntStream.range(1, 50).forEach(cache::touch);
    assertThat(cache.touch(0)).isTrue();

    cache.commit();
    IntStream.range(1, 50).forEach(cache::touch);
    assertThat(cache.touch(0)).isFalse();
  }

  @Test
  void aCacheOfUnderTenPagesIsRefused() {
    TWIN.checkMetering(new Metering(0, CacheSize.ofPages(10)));
    assertThatThrownBy(() -> TWIN.checkMetering(new Metering(0, CacheSize.ofPages(9))))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("at least 10 pages");
  }

  private static TypedDatabase open(int pageBytes, int rowBytes) throws SQLException {
    return new SqliteEngine()
        .openTyped(
            new Settings(Choice.parse("sqlite:page-size=" + pageBytes)).withRowBytes(rowBytes));
  }

  private static TypedKeys ranks(String workload, int rows) {
    return TypedKeys.ofRanks(
        Workloads.of(Choice.parse(workload)).generate(RunLengths.fixed(1), rows, 1));
  }
}
