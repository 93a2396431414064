package org.leafbench.engine.h2.internal.twin;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.sql.SQLException;
import java.util.stream.LongStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.leafbench.engine.Deletes;
import org.leafbench.engine.RandomIndex;
import org.leafbench.engine.Settings;
import org.leafbench.engine.h2.H2File;
import org.leafbench.engine.internal.TypedDatabase;
import org.leafbench.engine.internal.twin.TypedTree;
import org.leafbench.simulator.internal.cost.CacheSize;
import org.leafbench.simulator.internal.cost.Cost;
import org.leafbench.simulator.internal.cost.Metering;
import org.leafbench.workloads.Choice;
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
    return LongStream.rangeClosed(1, Long.getLong("seeds", 8));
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
      Steps steps = new Steps(keys.order(), keys.operations(), 50, metering.checkpointKeys());
      for (Step step = steps.next(keys.size()); step != null; step = steps.next(keys.size())) {
        tree.apply(step, keys);
      }
      return new Grown(tree.cost(), tree.leafSizes());
    }
  }
}
