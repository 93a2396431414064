package org.leafbench.engine.h2.internal.twin;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.sql.SQLException;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.leafbench.engine.Deletes;
import org.leafbench.engine.RandomIndex;
import org.leafbench.engine.Settings;
import org.leafbench.engine.h2.H2File;
import org.leafbench.engine.h2.H2Memory;
import org.leafbench.engine.h2.MvStore;
import org.leafbench.engine.internal.CapableEngine;
import org.leafbench.engine.internal.OpenDatabase;
import org.leafbench.engine.internal.TypedDatabase;
import org.leafbench.engine.internal.twin.EngineTwin;
import org.leafbench.engine.internal.twin.TwinTree;
import org.leafbench.engine.internal.twin.TypedTree;
import org.leafbench.simulator.internal.cost.CacheSize;
import org.leafbench.simulator.internal.cost.Cost;
import org.leafbench.simulator.internal.cost.Metering;
import org.leafbench.workloads.BadInputException;
import org.leafbench.workloads.Choice;
import org.leafbench.workloads.RunLengths;
import org.leafbench.workloads.Workloads;
import org.leafbench.workloads.internal.churn.Step;
import org.leafbench.workloads.internal.churn.Steps;
import org.leafbench.workloads.internal.key.KeyRows;
import org.leafbench.workloads.internal.key.TypedKeys;

/** Holds the twin's cost to that of H2 on a file, in a cache that is too small for the index. */
class H2CostTest {
  private static final int ROWS = 9000;
  private static final CacheSize LEAST_CACHE = CacheSize.ofBytes(1 << 20);
  private static final Settings SETTINGS = new Settings(Choice.parse("h2-file"));

  private record Grown(Cost cost, int[] leaves) {}

  static LongStream seeds() {
    return LongStream.rangeClosed(1, Integer.getInteger("twin.cost.seeds", 6));
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void theTwinCostsWhatTheEngineDoesOnRandomKeysWithDeletes(long seed) throws SQLException {
    RandomIndex index = new RandomIndex(seed, ROWS);
    KeyRows rows =
        seed % 4 == 0
            ? index.rows()
            : Deletes.values()[(int) (seed % Deletes.values().length)].from(index.rows(), seed);
    assertTwinFollows(SETTINGS, rows, new Metering(300, LEAST_CACHE), index.toString());
  }

  /** Without a cache, or without checkpoints, H2 still has both. Rows this wide split on memory. */
  @ParameterizedTest
  @CsvSource({"500,false", "0,true"})
  void eitherFlagMayComeAlone(int checkpointKeys, boolean cached) throws SQLException {
    Metering metering = new Metering(checkpointKeys, cached ? LEAST_CACHE : null);
    KeyRows rows = Deletes.RANDOM.from(ranks("random", ROWS), 1);

    Cost cost = assertTwinFollows(SETTINGS.withRowBytes(300), rows, metering, "wide rows");

    assertThat(cached ? cost.pageReads() : cost.pageWrites()).isPositive();
    assertThat(cached ? cost.pageWrites() : cost.pageReads()).isNull();
  }

  /** The first 48 keys write the root leaf. Each 24 more write it anew, a new leaf and the root. */
  @Test
  void ascendingKeysWriteTheLastLeavesAndTheirPath() throws SQLException {
    Cost cost =
        assertTwinFollows(
            SETTINGS, ranks("ascending", 240), new Metering(24, LEAST_CACHE), "ascending");

    assertThat(cost.pageWrites()).isEqualTo(2 + 8 * 3);
    assertThat(cost.pageReads()).isZero();
  }

  /** These rows pass H2's limit on unsaved memory, which is at most 19 MiB, several times. */
  @Test
  void oneCheckpointWritesEachPageOnce() throws SQLException {
    Metering metering = new Metering(ROWS, LEAST_CACHE);
    try (TypedDatabase database = new H2File().openTyped(SETTINGS.withRowBytes(3000))) {
      TypedKeys keys = database.byteTwin().sort(ranks("random", ROWS));
      try (TypedTree tree = database.createTree(keys, metering)) {
        takeSteps(tree, keys, metering);
        Cost cost = tree.cost();

        // The survey sizes each page anew, without its 8 bytes in the chunk's table of contents.
        long pages = requireNonNull(cost.pageWrites());
        assertThat(cost.logBytes())
            .isEqualTo(requireNonNull(tree.survey().indexBytes()) + 8 * pages);
        assertThat(cost.pageReads()).isZero();
      }
    }
  }

  @Test
  void aRebuildWritesEachPageOnceAndAskingChangesNothing() {
    H2Twin twin = new H2Twin(true, 0);
    TypedKeys keys = twin.sort(ranks("random", 1001));
    TwinTree tree = twin.createTree(keys, new Metering(100, LEAST_CACHE));

    tree.build(1000);
    Cost built = tree.cost();
    tree.checkpoint();

    // Forty leaves of 24 keys, one of 40, and the root.
    assertThat(built.pageWrites()).isEqualTo(42);
    assertThat(tree.cost()).isEqualTo(built);
    tree.insert(keys.order(), 1000, 1001);
    assertThat(tree.cost().pageWrites()).isEqualTo(42 + 2);
  }

  @Test
  void aCacheBelowOneMebibyteIsRefused() {
    H2Twin twin = new H2Twin(true, 0);
    twin.checkMetering(new Metering(0, CacheSize.ofPages(64)));

    assertThatThrownBy(() -> twin.checkMetering(new Metering(0, CacheSize.ofPages(63))))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("64 pages");
  }

  @ParameterizedTest
  @ValueSource(strings = {"h2", "mvstore"})
  void anEngineInMemoryPointsToTheOneOnFile(String name) throws SQLException {
    CapableEngine engine = name.equals("h2") ? new H2Memory() : new MvStore();
    try (OpenDatabase database = engine.openForRun(new Settings(Choice.parse(name)))) {
      EngineTwin twin = database.twin().orElseThrow();

      assertThat(twin.pageBytes()).isEmpty();
      assertThat(twin.whyNoCost()).contains("h2-file");
    }
  }

  private static KeyRows ranks(String order, int rows) {
    return KeyRows.ofRanks(
        Workloads.of(Choice.parse(order)).generate(RunLengths.fixed(1), rows, 1));
  }

  private static Cost assertTwinFollows(
      Settings settings, KeyRows rows, Metering metering, String description) throws SQLException {
    try (TypedDatabase database = new H2File().openTyped(settings)) {
      TypedKeys keys = database.byteTwin().sort(rows);
      Grown real = grow(database.createTree(keys, metering), keys, metering);
      Grown twin = grow(database.byteTwin().createTree(keys, metering), keys, metering);
      assertThat(twin.cost().pageWrites()).as(description).isEqualTo(real.cost().pageWrites());
      assertThat(twin.cost().pageReads()).as(description).isEqualTo(real.cost().pageReads());
      assertThat(twin.leaves()).as(description).isEqualTo(real.leaves());
      if (metering.countsWrites()) {
        // A page's number in its chunk takes one byte or two, by the table's pages before it.
        assertThat(twin.cost().logBytes())
            .as(description)
            .isCloseTo(real.cost().logBytes(), within(requireNonNull(real.cost().pageWrites())));
      }
      return real.cost();
    }
  }

  private static Grown grow(TypedTree empty, TypedKeys keys, Metering metering)
      throws SQLException {
    try (TypedTree tree = empty) {
      takeSteps(tree, keys, metering);
      return new Grown(tree.cost(), tree.leafSizes());
    }
  }

  private static void takeSteps(TypedTree tree, TypedKeys keys, Metering metering)
      throws SQLException {
    Steps steps = new Steps(keys.order(), keys.operations(), 50, metering.checkpointKeys());
    for (Step step = steps.next(keys.size()); step != null; step = steps.next(keys.size())) {
      tree.apply(step, keys);
    }
  }
}
