package org.leafbench.engine.mariadb.internal.twin;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.sql.SQLException;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.leafbench.engine.Deletes;
import org.leafbench.engine.Survey;
import org.leafbench.engine.internal.twin.TwinTree;
import org.leafbench.engine.mariadb.internal.format.Flavor;
import org.leafbench.engine.mariadb.internal.format.RowFormat;
import org.leafbench.policy.InnoDb;
import org.leafbench.simulator.Replay;
import org.leafbench.simulator.internal.Removals;
import org.leafbench.workloads.BadInputException;
import org.leafbench.workloads.Choice;
import org.leafbench.workloads.Keys;
import org.leafbench.workloads.RunLengths;
import org.leafbench.workloads.Workloads;
import org.leafbench.workloads.internal.key.IndexKind;
import org.leafbench.workloads.internal.key.KeyDesign;
import org.leafbench.workloads.internal.key.KeyRows;
import org.leafbench.workloads.internal.key.TypedKeys;

class InnoDbTwinTest {
  private static InnoDbTwin twin(RowFormat format, int rowBytes) {
    return new InnoDbTwin(Flavor.MARIADB, 16_384, format, rowBytes);
  }

  private static Survey grow(InnoDbTwin twin, KeyRows rows) throws SQLException {
    TypedKeys keys = twin.sort(rows);
    return TwinRows.grow(twin.createTree(keys), keys);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "ascending",
        "descending",
        "random",
        "batched",
        "streams",
        "prefixed",
        "nearly-ascending",
        "batched:direction=descending"
      })
  void oneBigintGivesTheLeavesOfTheRuleByCount(String workload) throws SQLException {
    for (int batch : new int[] {1, 2, 10, 307, 2000}) {
      Keys keys =
          Workloads.of(Choice.parse(workload)).generate(RunLengths.fixed(batch), 100_000, 1);
      assertThat(grow(twin(RowFormat.DYNAMIC, 0), KeyRows.ofRanks(keys)).leafSizes())
          .as("batches of %d", batch)
          .isEqualTo(Replay.of(new InnoDb(613), keys).leafSizes());
    }
  }

  /** The capacities are 16,252 bytes over a record and half a byte of directory. */
  @ParameterizedTest
  @CsvSource({
    "DYNAMIC, 0, bigint, primary, 613", // 5 + 8 + 13
    "DYNAMIC, 4, char(36), primary, 273", // 5 + 1 + 36 + 13 + 4
    "DYNAMIC, 5120, bigint, primary, 3",
    "DYNAMIC, 20000, int, primary, 357", // 5 + 1 + 2 + 4 + 13 + 20
    "REDUNDANT, 0, bigint, primary, 532", // 6 + 3 + 8 + 13, in 16,247
  })
  void theCapacityFollowsFromTheRecord(
      RowFormat format, int rowBytes, String key, String kind, int capacity) {
    InnoDbTwin twin = twin(format, rowBytes);
    assertThat(
            twin.capacity(
                twin.sort(
                    TwinRows.of(KeyDesign.parse(key).as(IndexKind.parse(kind)), "random", 100))))
        .hasValue(capacity);
  }

  @Test
  void recordsOfSeveralSizesHaveNoCapacity() {
    InnoDbTwin twin = twin(RowFormat.DYNAMIC, 0);
    assertThat(
            twin.capacity(twin.sort(TwinRows.ofText(KeyDesign.parse("text"), List.of("a", "bb")))))
        .isEmpty();
  }

  /** Three rows fit a page, so one to a page is under a third of it. */
  @Test
  void wideRowsThatAscendBelowTwoOthersGetAPageEach() throws SQLException {
    long[] ids = LongStream.concat(LongStream.of(5000, 5001), LongStream.range(0, 300)).toArray();
    assertThat(grow(twin(RowFormat.DYNAMIC, 5120), TwinRows.ofNumbers("bigint", ids)).fill())
        .isLessThan(1.0 / 3);
  }

  @Test
  void aValueThatIsTooLongIsRefusedWithItsRow() {
    KeyRows rows =
        TwinRows.ofText(
            KeyDesign.parse("text"), List.of("x".repeat(767), "y".repeat(3072), "z".repeat(3073)));
    assertThatThrownBy(() -> twin(RowFormat.DYNAMIC, 0).sort(rows))
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll("key 3:", "3073 bytes", "3072");
    assertThatThrownBy(() -> twin(RowFormat.COMPACT, 0).sort(rows))
        .hasMessageContainingAll("key 2:", "allows 767");
  }

  @ParameterizedTest
  @CsvSource({"varchar(3073), too long for InnoDB", "char(256), no char(256)"})
  void aColumnThatIsDeclaredTooLongIsRefused(String key, String cause) {
    assertThatThrownBy(
            () ->
                twin(RowFormat.DYNAMIC, 0)
                    .sort(TwinRows.ofText(KeyDesign.parse(key), List.of("a"))))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(cause);
  }

  @Test
  void aTimeBeyondTheYear9999IsRefusedWithItsRow() {
    assertThatThrownBy(
            () ->
                twin(RowFormat.DYNAMIC, 0)
                    .sort(TwinRows.ofNumbers("timestamptz", 0, Long.MAX_VALUE)))
        .hasMessageContainingAll("key 2:", "9999");
  }

  /** Ascending rows of 26 bytes fill the leaves with 287, 574, 574 and 65. */
  private static TwinTree purged(IntStream deleted) throws SQLException {
    InnoDbTwin twin = twin(RowFormat.DYNAMIC, 0);
    KeyRows rows = TwinRows.ofNumbers("bigint", LongStream.range(0, 1500).toArray());
    TypedKeys keys = twin.sort(TwinRows.purged(rows, deleted));
    TwinTree tree = twin.createTree(keys);
    TwinRows.apply(tree, keys);
    return tree;
  }

  /** 316 rows take 8,216 bytes, and 315 are under half a page. */
  @Test
  void aLeafJoinsItsLeftNeighbourOnceItIsUnderHalfFull() throws SQLException {
    assertThat(purged(IntStream.range(287, 545)).leafSizes()).containsExactly(287, 316, 574, 65);
    TwinTree merged = purged(IntStream.range(287, 546));
    assertThat(merged.leafSizes()).containsExactly(602, 574, 65);
    assertThat(merged.removals()).isEqualTo(new Removals(1, 0));
    assertThat(merged.survey().freePages()).isEqualTo(1);
  }

  @Test
  void aLeafJoinsItsRightNeighbourIfTheLeftHasNoRoom() throws SQLException {
    assertThat(purged(IntStream.range(861, 1120)).leafSizes()).containsExactly(287, 574, 380);
  }

  @Test
  void aTreeThatEmptiesIsItsRootAlone() throws SQLException {
    Survey survey = purged(IntStream.range(0, 1500)).survey();
    assertThat(survey.leafSizes()).containsExactly(0);
    assertThat(survey.indexBytes()).isEqualTo(16_384);
  }

  @Test
  void noRuleByCountFollowsDeletes() {
    InnoDbTwin twin = twin(RowFormat.DYNAMIC, 0);
    KeyRows rows = TwinRows.ofNumbers("bigint", 1, 2);
    assertThat(twin.rule(twin.sort(rows), 613)).isPresent();
    assertThat(twin.rule(twin.sort(TwinRows.purged(rows, IntStream.of(0))), 613)).isEmpty();
  }

  @ParameterizedTest
  @EnumSource(Deletes.class)
  void deepTreesKeepEveryLiveKeyThroughChurn(Deletes deletes) throws SQLException {
    InnoDbTwin twin = twin(RowFormat.DYNAMIC, 5000);
    for (String order : List.of("random", "ascending", "descending", "streams")) {
      KeyRows rows = deletes.from(TwinRows.of(KeyDesign.parse("text"), order, 4000), 1);
      Survey survey = grow(twin, rows);
      assertThat(survey.entries() - survey.deadEntries())
          .isEqualTo(rows.size() - rows.operations().deletes());
      assertThat(survey.leafSizes()).doesNotContain(0);
    }
  }
}
