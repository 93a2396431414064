package org.leafbench.reports;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.leafbench.reports.internal.text.ChangeRanking;

class ChangeRankingTest {
  /**
   * Half the leaves hold 20% more than the mean, and half 20% less. A full one takes 12 B a row.
   */
  private static Result tree(double leaves, double earlierFill, double fill) {
    return Result.EMPTY
        .with(Columns.KEYS, 1000L)
        .with(Columns.TRIALS, 1L)
        .with(Columns.FILL, fill)
        .with(Columns.BYTES_PER_ROW, 12 / fill)
        .with(Columns.HISTOGRAM, new TreeMap<>(Map.of(40, leaves / 2, 60, leaves / 2)))
        .with(
            Columns.GROWTH,
            List.of(
                new Checkpoint(750, null, earlierFill, null),
                new Checkpoint(1000, null, fill, null)));
  }

  private static Result best(Result today, Result changed, boolean fixedPages) {
    return ChangeRanking.of(
            List.of(
                new ChangeRanking.Tried(today.with(Columns.CHANGE, "none"), "", "", true),
                new ChangeRanking.Tried(
                    changed.with(Columns.CHANGE, "turn"), "turn it", "", false)),
            fixedPages,
            "")
        .get(0);
  }

  private static void assertPassedOver(Result today, Result changed) {
    Result best = best(today, changed, true);
    assertThat(best.get(Columns.CHANGE)).isEqualTo("none");
    assertThat(best.get(Columns.EXPLANATION))
        .startsWith("Leave the index as it is")
        .contains("What turn seems to save may be chance");
  }

  /** Two standard errors are 2 x 0.95 x 0.2 x sqrt(2 / leaves), which is 5% at 116 leaves. */
  @Test
  void aSavingMustBeBeyondTheNoiseOfSoManyLeaves() {
    assertPassedOver(tree(100, 0.57, 0.57), tree(100, 0.6, 0.6));
    assertThat(best(tree(130, 0.57, 0.57), tree(130, 0.6, 0.6), true).get(Columns.EXPLANATION))
        .isEqualTo("To save 5.00% of the space, turn it.");
  }

  @Test
  void oneLeafFewerIsNoSavingThoughAllLeavesAreAlike() {
    assertPassedOver(
        tree(10, 0.54, 0.54).with(Columns.HISTOGRAM, new TreeMap<>(Map.of(54, 10.0))),
        tree(9, 0.6, 0.6).with(Columns.HISTOGRAM, new TreeMap<>(Map.of(60, 9.0))));
  }

  @Test
  void trialsLessenTheNoiseOnlyIfTheyDiffer() {
    Result today = tree(100, 0.57, 0.57).with(Columns.TRIALS, 4L);
    Result changed = tree(100, 0.6, 0.6).with(Columns.TRIALS, 4L);

    assertPassedOver(today.with(Columns.FILL_STDERR, 0.0), changed.with(Columns.FILL_STDERR, 0.0));
    assertThat(
            best(
                    today.with(Columns.FILL_STDERR, 0.01),
                    changed.with(Columns.FILL_STDERR, 0.01),
                    true)
                .get(Columns.CHANGE))
        .isEqualTo("turn");
  }

  @Test
  void aChangeThatIsLargerAtSomePointOfTheWaveIsPassedOver() {
    assertPassedOver(tree(1e6, 0.6, 0.6), tree(1e6, 0.8, 0.59));
    assertPassedOver(tree(1e6, 0.6, 0.6), tree(1e6, 0.59, 0.8));
  }

  @Test
  void pagesThatShrinkWithTheirKeysGainNothingFromTheFill() {
    Result best = best(tree(1e6, 0.6, 0.6), tree(1e6, 0.8, 0.6), false);

    assertThat(best.get(Columns.EXPLANATION))
        .isEqualTo("Leave the index as it is: no change is sure to save 2% of its space.");
  }
}
