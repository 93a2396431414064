package org.leafbench.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.sql.SQLException;
import java.util.Arrays;
import java.util.stream.LongStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.leafbench.engine.internal.ByteTwin;
import org.leafbench.engine.internal.TypedDatabase;
import org.leafbench.engine.internal.TypedEngine;
import org.leafbench.engine.internal.TypedTree;
import org.leafbench.workloads.internal.churn.Step;
import org.leafbench.workloads.internal.churn.Steps;
import org.leafbench.workloads.internal.key.KeyRows;
import org.leafbench.workloads.internal.key.TypedKeys;

/** Holds an engine's twin against the engine, on indexes drawn at random. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
public abstract class TwinContract {
  private static final int ROWS = Integer.getInteger("twin.rows", 12_000);
  private static final int SEEDS = Integer.getInteger("twin.seeds", 24);
  private static final int COMMIT_ROWS = 1000;

  private TypedDatabase database;

  protected abstract TypedEngine engine();

  protected abstract Settings settings();

  protected TypedDatabase database() throws SQLException {
    if (database == null) {
      database = engine().open(settings());
    }
    return database;
  }

  @AfterAll
  void close() throws SQLException {
    if (database != null) {
      database.close();
    }
  }

  static LongStream seeds() {
    return LongStream.rangeClosed(1, SEEDS);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void theTwinHasTheEnginesLeaves(long seed) throws SQLException {
    RandomIndex index = new RandomIndex(seed, ROWS);
    assertTwinFollows(index.rows(), index.toString());
  }

  /**
   * Inserts the rows into the engine and its twin, compares them, and returns the engine's leaves.
   */
  protected Survey assertTwinFollows(KeyRows rows, String description) throws SQLException {
    return assertTwinFollows(database(), rows, description);
  }

  /** Does the same in a database that was opened with other settings. */
  protected Survey assertTwinFollows(TypedDatabase other, KeyRows rows, String description)
      throws SQLException {
    ByteTwin twin = other.byteTwin();
    TypedKeys keys = twin.sort(rows);
    Survey measured = grow(other.createTree(keys), keys);
    Survey simulated = grow(twin.createTree(keys), keys);
    assertThat(measured.entries()).as(description).isEqualTo(keys.size());
    assertThat(simulated.entries()).as(description).isEqualTo(keys.size());
    assertAlike(simulated, measured, description);
    return measured;
  }

  /** By default, asks for the same entries in every leaf and the same bytes in all. */
  protected void assertAlike(Survey simulated, Survey measured, String description) {
    assertThat(Arrays.mismatch(simulated.leafSizes(), measured.leafSizes()))
        .as(
            "first leaf that differs, of %d against %d; %s",
            simulated.leaves(), measured.leaves(), description)
        .isEqualTo(-1);
    assertThat(simulated.fill()).as(description).isCloseTo(measured.fill(), within(1e-9));
    assertThat(simulated.indexBytes()).as(description).isEqualTo(measured.indexBytes());
  }

  private static Survey grow(TypedTree empty, TypedKeys keys) throws SQLException {
    try (TypedTree tree = empty) {
      Steps steps = new Steps(keys.order(), keys.operations(), COMMIT_ROWS);
      for (Step step = steps.next(keys.size()); step != null; step = steps.next(keys.size())) {
        tree.apply(step, keys);
      }
      return tree.survey();
    }
  }
}
