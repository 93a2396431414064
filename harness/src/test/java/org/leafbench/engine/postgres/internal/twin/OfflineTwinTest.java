package org.leafbench.engine.postgres.internal.twin;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.leafbench.engine.postgres.internal.twin.PostgresTwinTest.rows;
import static org.leafbench.engine.postgres.internal.twin.PostgresTwinTest.text;

import java.sql.SQLException;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.leafbench.engine.Deletes;
import org.leafbench.engine.Settings;
import org.leafbench.engine.Survey;
import org.leafbench.engine.internal.twin.ByteTwin;
import org.leafbench.engine.internal.twin.Tuning;
import org.leafbench.engine.internal.twin.TwinTree;
import org.leafbench.engine.postgres.PostgresEngine;
import org.leafbench.policy.Postgres;
import org.leafbench.simulator.Replay;
import org.leafbench.workloads.Choice;
import org.leafbench.workloads.Keys;
import org.leafbench.workloads.RunLengths;
import org.leafbench.workloads.Workloads;
import org.leafbench.workloads.internal.churn.Churn;
import org.leafbench.workloads.internal.churn.Step;
import org.leafbench.workloads.internal.churn.Steps;
import org.leafbench.workloads.internal.key.IndexKind;
import org.leafbench.workloads.internal.key.KeyDesign;
import org.leafbench.workloads.internal.key.KeyRows;
import org.leafbench.workloads.internal.key.Ordinals;
import org.leafbench.workloads.internal.key.TypedKeys;
import org.leafbench.workloads.internal.key.Values;

/** What the twin does with no server. */
class OfflineTwinTest {
  private static ByteTwin twin(String choice) {
    return new PostgresEngine().twin(new Settings(Choice.parse(choice)));
  }

  private static Keys keys(String workload, int size) {
    return Workloads.of(Choice.parse(workload)).generate(RunLengths.fixed(30), size, 1);
  }

  private static int[] leafSizes(ByteTwin twin, TypedKeys keys) {
    TwinTree tree = twin.createTree(keys);
    tree.insert(keys.order(), 0, keys.size());
    return tree.survey().leafSizes();
  }

  @ParameterizedTest
  @ValueSource(strings = {"ascending", "descending", "random", "batched", "streams"})
  void onOneBigintItHasTheLeavesOfTheRuleByCount(String workload) {
    Keys keys = keys(workload, 10_000);
    for (int fillFactor = 10; fillFactor <= 100; fillFactor++) {
      assertThat(leafSizes(twin("postgres:fillfactor=" + fillFactor), TypedKeys.ofRanks(keys)))
          .as("fillfactor %d", fillFactor)
          .isEqualTo(Replay.of(new Postgres(406, fillFactor), keys).leafSizes());
    }
  }

  /** A UUID takes 8 + 16 + 4 bytes, so 291 fit in 8,152, and one of them is the high key. */
  @ParameterizedTest
  @CsvSource({"int, 406", "uuid, 290", "char(36), 155", "binary(400), 18"})
  void entriesOfOneSizeFollowTheRuleThatTheoryIsGiven(String key, int capacity) {
    ByteTwin twin = twin("postgres:fillfactor=80");
    for (String workload : List.of("ascending", "batched")) {
      Keys ranks = keys(workload, 10_000);
      Values values = Ordinals.values(KeyDesign.parse(key).part(0), ranks::get, ranks.size());
      TypedKeys keys = twin.sort(rows(key, IndexKind.PRIMARY, ranks.size(), values));
      assertThat(twin.capacity(keys)).hasValue(capacity);
      assertThat(leafSizes(twin, keys))
          .isEqualTo(Replay.of(twin.rule(keys, capacity).orElseThrow(), ranks).leafSizes());
    }
  }

  @Test
  void duplicatesAndUnevenWidthsHaveNoCapacity() {
    ByteTwin twin = twin("postgres");
    KeyRows repeated = rows("int", IndexKind.SECONDARY, 9, Values.ofNumbers(row -> row / 2));
    KeyRows uneven = rows("text", IndexKind.PRIMARY, 9, text("x"::repeat));
    assertThat(twin.capacity(twin.sort(repeated))).isEmpty();
    assertThat(twin.capacity(twin.sort(uneven))).isEmpty();
  }

  @Test
  void aValueThatTheServerCannotStoreIsRefusedWithItsRow() {
    KeyRows zero = rows("text", IndexKind.PRIMARY, 3, text(row -> "a" + (char) (2 - row) + "b"));
    assertThatThrownBy(() -> twin("postgres").sort(zero))
        .hasMessageStartingWith("generated key 3: column 1 of the key holds text with a zero byte");
    KeyRows early =
        rows("timestamptz", IndexKind.PRIMARY, 2, Values.ofNumbers(row -> -(1L << 60) * row));
    assertThatThrownBy(() -> twin("postgres").sort(early))
        .hasMessageStartingWith("generated key 2: column 1 of the key holds a time before 4713 BC");
  }

  @Test
  void aTuningIsTheTwinOfAnotherFillFactor() {
    assertThat(twin("postgres").tunings())
        .containsEntry(new Tuning("fillfactor", 70), twin("postgres:fillfactor=70"))
        .doesNotContainKey(new Tuning("fillfactor", 90));
  }

  private static Survey grown(KeyRows rows) throws SQLException {
    TypedKeys keys = twin("postgres").sort(rows);
    TwinTree tree = twin("postgres").createTree(keys);
    Steps steps = new Steps(keys.order(), keys.operations(), 1000);
    for (Step step = steps.next(keys.size()); step != null; step = steps.next(keys.size())) {
      tree.apply(step, keys);
    }
    return tree.survey();
  }

  /** Ascending keys leave 366 in a leaf, so each vacuum after 3,660 deletes empties ten leaves. */
  @Test
  void aWindowReusesItsPagesOneVacuumLater() throws SQLException {
    Keys keys = Keys.of(IntStream.range(0, 366 * 400).toArray(), 1);
    Churn window = Churn.parseList("window:7320").get(0).with(0, 3660L);
    Survey survey = grown(KeyRows.ofRanks(keys).with(window.draw(keys, 1)));

    assertThat(survey.leaves()).isEqualTo(20);
    assertThat(survey.freePages()).isEqualTo(20);
    assertThat(survey.indexBytes()).isEqualTo((1 + 1 + 20 + 20) * 8192L);
  }

  @Test
  void noRuleByCountHoldsUnderDeletes() {
    TypedKeys keys =
        twin("postgres").sort(Deletes.RANDOM.from(KeyRows.ofRanks(keys("random", 90)), 1));
    assertThat(twin("postgres").rule(keys, 406)).isEmpty();
  }
}
