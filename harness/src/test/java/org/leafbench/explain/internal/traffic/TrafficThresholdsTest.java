package org.leafbench.explain.internal.traffic;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.leafbench.explain.internal.GivenIndex;

class TrafficThresholdsTest {
  private static List<Past> pasts(GivenIndex index) {
    return Proposals.of(index.clues(), 0, true);
  }

  /** Returns 1,000 rows, of which the newest have every number and the others every fourth. */
  private static GivenIndex untouched(int newest) {
    return GivenIndex.ascending(1000).numbered(row -> 1 + row + 3L * Math.min(row, 1000 - newest));
  }

  private static List<Past.Shape> shapes(GivenIndex index) {
    return pasts(index).stream().map(Past::shape).distinct().toList();
  }

  @Test
  @Tag("FEW_GONE")
  void deletesLeaveAMarkAboveTwoInAHundred() {
    assertThat(GivenIndex.ascending(1000).counted(20, 0).clues().haveEntriesGone()).isFalse();
    assertThat(GivenIndex.ascending(1000).counted(21, 0).clues().haveEntriesGone()).isTrue();
  }

  private static long deletesShownBy(int gaps) {
    return GivenIndex.ascending(1000)
        .numbered(row -> 1 + row + (row < 500 ? 0 : gaps))
        .clues()
        .deletes();
  }

  @Test
  @Tag("FEW_GAPS")
  void gapsAreDeletesAboveOneForTenRows() {
    assertThat(deletesShownBy(100)).isZero();
    assertThat(deletesShownBy(101)).isEqualTo(101);
  }

  /** The newest 100 rows have every number, and the 900 before them this share. */
  private static long window(double present) {
    return GivenIndex.ascending(1000)
        .numbered(row -> 1 + (long) (Math.min(row, 900) / present) + Math.max(0, row - 900))
        .clues()
        .survivors()
        .orElseThrow()
        .window();
  }

  @Test
  @Tag("WINDOW_DENSITY")
  void rowsAreUntouchedWhileThreeNumbersInFourArePresent() {
    assertThat(window(0.76)).isGreaterThan(900);
    assertThat(window(0.74)).isLessThan(200);
  }

  @Test
  @Tag("RANDOM_WINDOW")
  void deletesWereNotRandomIfTheNewerHalfIsUntouched() {
    assertThat(pasts(untouched(499))).anyMatch(past -> past.flow().window() == 0);
    assertThat(pasts(untouched(500))).isNotEmpty().allMatch(past -> past.flow().window() > 0);
  }

  @Test
  @Tag("NO_WINDOW")
  void gapsUpToTheNewestHundredthMeanOnePurge() {
    assertThat(shapes(untouched(9))).containsExactly(Past.Shape.PURGED);
    assertThat(shapes(untouched(10))).contains(Past.Shape.ROLLING);
  }

  @Test
  @Tag("SHOWN_BY_GAPS")
  void gapsProveAPurgeOnlyIfTheyAreMostOfTheDeletes() {
    // 2,997 numbers are missing.
    assertThat(shapes(untouched(1).counted(5993, 0))).containsExactly(Past.Shape.PURGED);
    assertThat(shapes(untouched(1).counted(5994, 0))).contains(Past.Shape.ROLLING);
  }

  @Test
  @Tag("PURGE_DELETES")
  void aPurgeTakesADeleteForTwoUpdates() {
    assertThat(shapes(GivenIndex.ascending(1000).counted(500, 1000).vacuumedAt(250)))
        .contains(Past.Shape.PURGED);
    assertThat(shapes(GivenIndex.ascending(1000).counted(499, 1000).vacuumedAt(250)))
        .isNotEmpty()
        .doesNotContain(Past.Shape.PURGED);
  }

  private static boolean isBusy(int transactions) {
    return GivenIndex.ascending(1600)
        .counted(0, 1000)
        .writtenBy(row -> row < 1400 ? 0 : 1 + row % transactions)
        .clues()
        .isBusy();
  }

  @Test
  @Tag("MANY_VALUES")
  void updatesInFewerThanAHundredTransactionsAreAMigration() {
    assertThat(isBusy(99)).isFalse();
    assertThat(isBusy(100)).isTrue();
  }

  /** Of the latest 100 writes to 800 rows, so many went to the oldest rows. */
  private static GivenIndex rewritten(int oldest) {
    return GivenIndex.ascending(800)
        .numbered(row -> row + 1)
        .counted(0, 1000)
        .writtenBy(row -> row < oldest ? 1000 + row : row);
  }

  @Test
  @Tag("FEW_OLD_ROWS")
  void updatesFollowInsertsIfUnderATenthHitOldRows() {
    assertThat(rewritten(9).clues().doUpdatesFollowInserts()).isTrue();
    assertThat(rewritten(10).clues().doUpdatesFollowInserts()).isFalse();
  }

  @Test
  @Tag("UPDATE_REACH")
  void suchUpdatesReachBackOneVacuumButNoMoreThanATenthOfTheRows() {
    assertThat(pasts(rewritten(0).vacuumedAt(80)))
        .extracting(past -> past.flow().reach())
        .containsOnly(80L);
    assertThat(pasts(rewritten(0).vacuumedAt(82)))
        .extracting(past -> past.flow().reach())
        .containsOnly(81L);
  }
}
