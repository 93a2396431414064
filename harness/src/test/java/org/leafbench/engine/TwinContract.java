package org.leafbench.engine;

import static java.util.Objects.requireNonNullElse;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.sql.SQLException;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.leafbench.engine.internal.TypedDatabase;
import org.leafbench.engine.internal.TypedEngine;
import org.leafbench.engine.internal.twin.ByteTwin;
import org.leafbench.engine.internal.twin.TypedTree;
import org.leafbench.run.Writers;
import org.leafbench.workloads.Choice;
import org.leafbench.workloads.Keys;
import org.leafbench.workloads.RunLengths;
import org.leafbench.workloads.Workloads;
import org.leafbench.workloads.internal.churn.Operations;
import org.leafbench.workloads.internal.churn.Step;
import org.leafbench.workloads.internal.churn.Steps;
import org.leafbench.workloads.internal.key.IndexKind;
import org.leafbench.workloads.internal.key.KeyDesign;
import org.leafbench.workloads.internal.key.KeyRows;
import org.leafbench.workloads.internal.key.TypedKeys;
import org.leafbench.workloads.internal.key.Values;

/** Holds an engine's twin against the engine, on indexes drawn at random. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
public abstract class TwinContract {
  private static final int ROWS = Integer.getInteger("twin.rows", 12_000);
  private static final int SEEDS = Integer.getInteger("twin.seeds", 24);
  private static final int CHURN_ROWS = Integer.getInteger("twin.churn.rows", 6000);
  private static final int CHURN_SEEDS = Integer.getInteger("twin.churn.seeds", 8);
  private static final int COMMIT_ROWS = 1000;
  private static final int WRITERS = 8;

  private TypedDatabase database;

  protected abstract TypedEngine engine();

  protected abstract Settings settings();

  protected TypedDatabase database() throws SQLException {
    if (database == null) {
      database = engine().openTyped(settings());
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

  static LongStream churnSeeds() {
    return LongStream.rangeClosed(1, CHURN_SEEDS);
  }

  @ParameterizedTest
  @CsvSource({
    "ascending, RANDOM",
    "ascending, WINDOW",
    "ascending, SURVIVORS",
    "random, RANDOM",
    "random, WINDOW",
    "random, SURVIVORS"
  })
  void theTwinFollowsChurn(String order, Deletes deletes) throws SQLException {
    assertTwinFollows(deletes.from(ranks(order), 1), deletes + " on " + order + " keys");
  }

  @ParameterizedTest
  @MethodSource("churnSeeds")
  void theTwinFollowsChurnOfTypedKeys(long seed) throws SQLException {
    RandomIndex index = new RandomIndex(seed, CHURN_ROWS);
    Deletes deletes = Deletes.values()[(int) (seed % Deletes.values().length)];
    assertTwinFollows(deletes.from(index.rows(), seed), deletes + ", " + index);
  }

  @ParameterizedTest
  @EnumSource(IndexKind.class)
  void aTreeEmptiesAndItsKeysComeBack(IndexKind kind) throws SQLException {
    int half = CHURN_ROWS / 2;
    Keys ranks = ranks("random").batches();
    Operations.Builder operations = new Operations.Builder();
    IntStream.range(0, half).forEach(row -> operations.delete(row, half));
    operations.vacuum(half);
    KeyRows rows = bigints(kind, ranks, row -> ranks.get(row % half));
    assertTwinFollows(rows.with(operations.build(true)), "a " + kind + " index that empties");
  }

  @ParameterizedTest
  @EnumSource(IndexKind.class)
  void aKeyComesBackBeforeAnyVacuum(IndexKind kind) throws SQLException {
    int live = CHURN_ROWS / 3;
    Keys ranks = ranks("random").batches();
    Operations.Builder operations = new Operations.Builder();
    // Each hundred of new rows has the keys of the hundred that was deleted just before.
    IntStream.range(0, CHURN_ROWS - live)
        .forEach(row -> operations.delete(row, live + row / 100 * 100));
    KeyRows rows = bigints(kind, ranks, row -> ranks.get(row % live));
    assertTwinFollows(
        rows.with(operations.build(true)), "keys that return to a " + kind + " index");
  }

  /**
   * Every row is deleted in the end. A lost key would fail its delete, and one that was brought
   * back would be left over.
   */
  @ParameterizedTest
  @EnumSource(names = {"PRIMARY", "SECONDARY"})
  void writersAtOnceLoseNoKeyAndBringNoneBack(IndexKind kind) throws Exception {
    int live = CHURN_ROWS / 3;
    Keys ranks = ranks("random").batches();
    Operations.Builder operations = new Operations.Builder();
    IntStream.range(0, CHURN_ROWS)
        .forEach(row -> operations.delete(row, Math.min(CHURN_ROWS, live + row / 100 * 100)));
    operations.vacuum(CHURN_ROWS);
    KeyRows rows = bigints(kind, ranks, row -> ranks.get(row % live)).with(operations.build(true));
    Settings shared = settings().withConnections(WRITERS).withWriters(WRITERS);
    try (TypedDatabase other = engine().openTyped(shared)) {
      TypedKeys keys = other.byteTwin().sort(rows);
      assertThat(Writers.load(other.createTree(keys), keys, WRITERS)).isZero();
    }
  }

  private static KeyRows ranks(String order) {
    return KeyRows.ofRanks(
        Workloads.of(Choice.parse(order)).generate(RunLengths.fixed(1), CHURN_ROWS, 1));
  }

  private static KeyRows bigints(IndexKind kind, Keys batches, IntToLongFunction values) {
    return new KeyRows(
        KeyDesign.parse("bigint").as(kind),
        List.of(Values.ofNumbers(row -> KeyRows.FIRST_RANK + values.applyAsLong(row))),
        batches);
  }

  /**
   * Runs the rows' operations on the engine and its twin, compares them, and returns the engine's
   * leaves.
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
    int live = keys.size() - keys.operations().deletes();
    assertThat(liveEntries(measured)).as(description).isEqualTo(live);
    assertThat(liveEntries(simulated)).as(description).isEqualTo(live);
    if (live == keys.size()) {
      assertAlike(simulated, measured, description);
    } else {
      assertAlikeAfterDeletes(simulated, measured, description);
    }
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

  /**
   * By default, asks for as much as without deletes, and for the same dead entries and free pages.
   */
  protected void assertAlikeAfterDeletes(Survey simulated, Survey measured, String description) {
    assertAlike(simulated, measured, description);
    assertThat(simulated.deadEntries()).as(description).isEqualTo(measured.deadEntries());
    assertThat(simulated.freePages()).as(description).isEqualTo(measured.freePages());
  }

  private static long liveEntries(Survey survey) {
    return requireNonNullElse(survey.entries(), 0L) - requireNonNullElse(survey.deadEntries(), 0L);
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
