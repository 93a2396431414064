package org.leafbench.explain.internal.plan;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.leafbench.engine.internal.live.IndexFacts;
import org.leafbench.engine.internal.live.IndexId;
import org.leafbench.engine.internal.live.Surroundings;
import org.leafbench.reports.Columns;
import org.leafbench.reports.IndexColumns;
import org.leafbench.reports.Result;
import org.leafbench.reports.internal.saved.DatabasePlan;

class PlanThresholdsTest {
  private static final long MIB = 1 << 20;

  private final Map<IndexId, Result> rows = new LinkedHashMap<>();
  private final Map<IndexId, IndexFacts> facts = new HashMap<>();

  private void index(String name, long bytes, long gain, long scans, String... textColumns) {
    IndexId id = new IndexId("s", "t", name);
    rows.put(
        id,
        Result.EMPTY
            .with(IndexColumns.SCHEMA, "s")
            .with(IndexColumns.TABLE, "t")
            .with(IndexColumns.INDEX, name)
            .with(Columns.LEAVES, 9.0)
            .with(IndexColumns.LEAF_BYTES, bytes)
            .with(IndexColumns.RECLAIMABLE_BYTES, gain));
    facts.put(
        id,
        new IndexFacts(
            Stream.of(textColumns)
                .map(column -> new IndexFacts.Part(column, "", false, true))
                .toList(),
            List.of(),
            "",
            IndexFacts.Role.PLAIN,
            false,
            new IndexFacts.Usage(scans, Duration.ofDays(9)),
            null,
            0));
  }

  private Planning planning(long databaseBytes, long cacheBytes, boolean together) {
    return new Planning(
        rows,
        new Surroundings(facts, List.of(), databaseBytes, cacheBytes, together, List.of()),
        List.of(),
        PlanLimits.DEFAULT,
        false);
  }

  private static List<String> explained(Planning planning) {
    return planning.toExplain().stream().map(IndexId::name).toList();
  }

  @Test
  @Tag("LEAST_GAIN")
  void underAMebibyteMattersInNoDatabase() {
    index("under", 2 * MIB, MIB - 1, 0);
    index("over", 2 * MIB, MIB, 0);
    assertThat(explained(planning(0, 0, false))).containsExactly("over");
  }

  @Test
  @Tag("DATABASE_SHARE")
  void aGainMustBeAHundredthOfTheDatabase() {
    index("under", 20 * MIB, 9 * MIB, 0);
    index("over", 20 * MIB, 11 * MIB, 0);
    assertThat(explained(planning(1000 * MIB, 0, false))).containsExactly("over");
  }

  @Test
  @Tag("CACHE_SHARE")
  void inAnIndexThatIsUsedATwentiethOfTheCacheWillDo() {
    index("under", 20 * MIB, 4 * MIB, 1);
    index("over", 20 * MIB, 6 * MIB, 1);
    index("unused", 20 * MIB, 6 * MIB, 0);
    assertThat(explained(planning(100_000 * MIB, 100 * MIB, false))).containsExactly("over");
  }

  @Test
  @Tag("KEY_CHANGE_GAIN")
  void aPackedIndexOfTextMattersIfHalfOfItWould() {
    index("under", 19 * MIB, 0, 0, "a");
    index("over", 21 * MIB, 0, 0, "b");
    index("numbers", 90 * MIB, 0, 0);
    assertThat(explained(planning(1000 * MIB, 0, false))).containsExactly("over");
  }

  @ParameterizedTest
  @CsvSource({"11, 2", "9, 1"})
  @Tag("TELLING_SHARE")
  void aFilesIndexesAreExplainedUntilNineTenthsOfItsGainAre(long restPercent, int count) {
    index("large", 9 * MIB, (100 - restPercent) * MIB / 20, 0);
    index("small", MIB, restPercent * MIB / 20, 0);
    rows.replaceAll(
        (id, row) ->
            row.with(IndexColumns.SQL, "VACUUM;")
                .with(IndexColumns.FILE, "f")
                .with(IndexColumns.FILE_BYTES, 10 * MIB)
                .with(IndexColumns.FILE_RECLAIMABLE_BYTES, 5 * MIB));
    assertThat(explained(planning(0, 0, true))).hasSize(count);
  }

  @Test
  void ofTwoEqualIndexesOneIsCoveredAndAnotherOrderCoversNothing() {
    index("first", 2 * MIB, 0, 1, "a", "b");
    index("second", 2 * MIB, 0, 1, "a", "b");
    index("turned", 2 * MIB, 0, 1, "b", "a");
    index("idle", 2 * MIB, 0, 0, "c");
    assertThat(planning(0, 0, false).plan().cautions())
        .satisfiesExactly(
            covered ->
                assertThat(covered).startsWith("second on t (2.0 MiB) is covered by first. "),
            unused -> assertThat(unused).contains("scanned idle on t (2.0 MiB) while", "9 days"));
  }

  @Test
  void whatTopLeavesOutOrTheTwinRefusesIsStillNamed() {
    IntStream.range(0, PlanLimits.TOP + 1)
        .forEach(at -> index("i" + at, 99 * MIB, (90 - at) * MIB, 1));
    Planning planning = planning(0, 0, false);
    planning.failed(new IndexId("s", "t", "i0"), "Its type is unknown.");

    assertThat(explained(planning)).hasSize(PlanLimits.TOP).startsWith("i0", "i1");
    assertThat(planning.plan().unjudged())
        .hasSize(PlanLimits.TOP + 1)
        .startsWith(new DatabasePlan.Remark("i0 on t", 90 * MIB, "Its type is unknown."));
  }
}
