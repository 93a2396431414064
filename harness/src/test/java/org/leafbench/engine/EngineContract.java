package org.leafbench.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.leafbench.simulator.Replay;
import org.leafbench.workloads.BadInputException;
import org.leafbench.workloads.Choice;
import org.leafbench.workloads.Keys;
import org.leafbench.workloads.RunLengths;
import org.leafbench.workloads.Workloads;

/** What every engine must do. Extend it, and say which engine with which settings. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
public abstract class EngineContract {
  private static final int WRITERS = 8;
  private static final int LEAVES_OF_SEVERAL_PARENTS = 700;

  private Database database;
  private int capacity;

  protected abstract Engine engine();

  protected Settings settings() {
    return new Settings(Choice.parse(engine().name()));
  }

  /** Returns how far the twin's fill may be from the engine's; 0 asks for equal leaves. */
  protected double twinTolerance() {
    return 0;
  }

  /** Returns the tolerance of a twin that knows no inner pages, where the engine minds them. */
  protected double toleranceAcrossParents() {
    return 0;
  }

  /** Not a {@code BeforeAll}, so that each test that cannot run is reported as skipped. */
  @BeforeEach
  void open() throws SQLException {
    if (database == null) {
      Settings settings = settings().withConnections(WRITERS).withWriters(writers());
      engine().check(settings);
      database = engine().open(settings);
      capacity = database.measureCapacity();
    }
  }

  @AfterAll
  void close() throws SQLException {
    if (database != null) {
      database.close();
    }
  }

  @Test
  void itHasANameThatTheCommandLineCanTakeAndAVersion() throws SQLException {
    assertThat(engine().name()).matches("[a-z][a-z0-9-]*");
    assertThat(database.version()).isNotBlank();
  }

  @Test
  void anUnknownOptionIsRefused() {
    Settings settings = new Settings(Choice.parse(engine().name() + ":no-such-option=1"));
    assertThatThrownBy(() -> engine().check(settings)).isInstanceOf(BadInputException.class);
  }

  @Test
  void treesAreApartFromOneAnother() throws SQLException {
    try (Tree first = database.createTree();
        Tree second = database.createTree()) {
      first.insert(keys(1, 2), 0, 2);
      second.insert(keys(1, 1), 0, 1);
      assertThat(first.leafSizes()).containsExactly(2);
      assertThat(second.leafSizes()).containsExactly(1);
    }
  }

  @Test
  void theLeavesHoldEveryKeyAndTheFullestReachTheCapacity() throws SQLException {
    Keys keys = keys(1, 100 * capacity);
    try (Tree tree = database.createTree()) {
      int fullest = 0;
      for (int from = 0; from < keys.size(); from += 5 * capacity) {
        tree.insert(keys, from, from + 5 * capacity);
        int[] sizes = tree.leafSizes();
        assertThat(Arrays.stream(sizes).sum()).isEqualTo(from + 5 * capacity);
        assertThat(tree.leaves()).isEqualTo(sizes.length);
        // The last leaf of some engines has room for one more.
        fullest = Math.max(fullest, Arrays.stream(sizes, 0, sizes.length - 1).max().orElseThrow());
      }
      assertThat(fullest).isBetween(capacity - capacity / 50, capacity);
    }
  }

  @Test
  void itsTwinFollowsIt() throws SQLException {
    for (int batch : new int[] {1, 2, 10, capacity / 2 + 1, 4 * capacity}) {
      assertTwinFollows(keys(batch, 150 * capacity));
    }
  }

  /** An engine that shares keys among siblings does so only under one parent. */
  @Test
  void itsTwinFollowsItInATreeWithSeveralParents() throws SQLException {
    assertTwinFollows(
        keys(10, LEAVES_OF_SEVERAL_PARENTS * capacity),
        Math.max(twinTolerance(), toleranceAcrossParents()));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "ascending",
        "descending",
        "random",
        "streams",
        "prefixed",
        "nearly-ascending",
        "batched:direction=descending",
        "batched:zipf=1"
      })
  void itsTwinFollowsItOnOtherWorkloads(String workload) throws SQLException {
    assertTwinFollows(
        Workloads.of(Choice.parse(workload)).generate(RunLengths.fixed(5), 100 * capacity, 1));
  }

  private void assertTwinFollows(Keys keys) throws SQLException {
    assertTwinFollows(keys, twinTolerance());
  }

  private void assertTwinFollows(Keys keys, double tolerance) throws SQLException {
    Optional<Database.Twin> twin = database.twin(capacity);
    assumeTrue(twin.isPresent(), "the engine has no twin");
    Replay replay = Replay.of(twin.get().rule(), keys);
    try (Tree tree = database.createTree()) {
      tree.insert(keys, 0, keys.size());
      int[] sizes = tree.leafSizes();
      if (tolerance == 0) {
        assertThat(sizes).isEqualTo(replay.leafSizes());
      } else {
        assertThat((double) keys.size() / sizes.length / capacity)
            .isCloseTo(replay.fill(), within(tolerance));
      }
    }
  }

  @Test
  void writersAtOnceLoseAndDoubleNoKey() throws Exception {
    Keys keys = keys(25, 20_000);
    ExecutorService threads = Executors.newFixedThreadPool(writers());
    try (Tree tree = database.createTree()) {
      List<Callable<Boolean>> batches = new ArrayList<>();
      for (int from = 0; from < keys.size(); from += 25) {
        int first = from;
        batches.add(
            () -> {
              tree.insert(keys, first, first + 25);
              return true;
            });
      }
      for (Future<Boolean> batch : threads.invokeAll(batches)) {
        batch.get();
      }
      assertThat(Arrays.stream(tree.leafSizes()).sum()).isEqualTo(keys.size());
    } finally {
      threads.shutdown();
    }
  }

  private int writers() {
    return engine().flags().contains(Engine.Flag.WRITERS) ? WRITERS : 1;
  }

  private static Keys keys(int batch, int size) {
    return Workloads.batched().generate(RunLengths.fixed(batch), size, 1);
  }
}
