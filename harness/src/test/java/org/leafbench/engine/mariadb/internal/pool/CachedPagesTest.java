package org.leafbench.engine.mariadb.internal.pool;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class CachedPagesTest {
  private static final CachedPages.Page LEAF = new CachedPages.Page(500, 13_000);
  private static final CachedPages.Page STALE = new CachedPages.Page(36, 936);

  private final CachedPages seen = new CachedPages();

  @BeforeEach
  void seeTheRootAndOneOfTwoLeaves() {
    seen.add(3, new CachedPages.Page(2, 34));
    seen.add(4, LEAF);
  }

  @Test
  void freedLeavesThatKeepOneRecordDoNotMakeTheCountsAddUp() {
    seen.add(5, LEAF);
    IntStream.range(100, 700).forEach(number -> seen.add(number, new CachedPages.Page(1, 26)));

    assertThat(seen.beyond(1000)).isZero();
    assertThat(seen.inner(1000, true, 3)).containsExactly(seen.reading(3));
  }

  @Test
  void aFreedInnerPageDoesNotHideLeavesOfOneSize() {
    seen.add(6, new CachedPages.Page(433, 433 * 17));
    assertThat(seen.leavesOfSize(26, 1000)).isEmpty();

    seen.add(5, LEAF);

    assertThat(seen.leavesOfSize(26, 1000)).contains(Map.of(LEAF, 2L));
  }

  @Test
  void aReadingOfAFramesOldContentsProvesNothingAndGivesWayToTheNext() {
    seen.add(5000, STALE);
    assertThat(seen.leaves(1000, true, 3).exact()).isFalse();

    seen.add(5000, LEAF);
    assertThat(seen.leaves(1000, true, 3))
        .isEqualTo(new CachedPages.Leaves(Map.of(LEAF, 2L), true, true));
  }

  @Test
  void twoReadingsThatAgreeOutweighALaterOneUntilTheyAreDoubted() {
    seen.add(5000, LEAF);
    seen.add(5000, LEAF);
    seen.add(5000, STALE);

    assertThat(seen.leaves(1000, true, 3).pages()).isEqualTo(Map.of(LEAF, 2L));

    seeTheRootAndOneOfTwoLeaves();
    seen.doubt();
    seen.add(5000, STALE);
    assertThat(seen.leaves(1000, true, 3).exact()).isFalse();
  }

  @Test
  void aPageThatIsNeverSeenAgainIsForgottenOnDoubt() {
    seeTheRootAndOneOfTwoLeaves();
    seen.add(5, LEAF);
    seen.add(5, LEAF);
    seen.add(6, new CachedPages.Page(36, 2000));
    assertThat(seen.leaves(1000, true, 3).exact()).isFalse();

    seen.doubt();
    assertThat(seen.leaves(1000, true, 3))
        .isEqualTo(new CachedPages.Leaves(Map.of(LEAF, 2L), true, true));
  }
}
