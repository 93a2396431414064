package org.leafbench.run.internal.cell;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import org.junit.jupiter.api.Test;
import org.leafbench.engine.Survey;
import org.leafbench.reports.Columns;
import org.leafbench.reports.Result;
import org.leafbench.run.internal.load.GrownTree;
import org.leafbench.run.internal.load.TreeSnapshot;
import org.leafbench.simulator.internal.Removals;
import org.leafbench.simulator.internal.cost.Cost;

class TrialSummaryTest {
  private static final int PAGE = 1000;

  /** Returns a tree of one inner page over leaves that are all equally full. */
  private static GrownTree tree(int leaves, double fill, OptionalInt capacity) {
    Survey listing = Survey.listing("pages");
    for (int leaf = 0; leaf < leaves; leaf++) {
      listing.addNext(100 / leaves, fill, PAGE);
    }
    listing.takes((leaves + 1L) * PAGE, null);
    return GrownTree.of(
        List.of(TreeSnapshot.of(listing, capacity, 0)),
        listing,
        capacity,
        true,
        1,
        Removals.NONE,
        Cost.NONE);
  }

  private static Result twoTrials(OptionalInt capacity) {
    TrialSummary summary = new TrialSummary(100, capacity, new long[] {100});
    summary.addMeasured(1, tree(4, 0.75, capacity), tree(10, 0.3, capacity));
    summary.addMeasured(2, tree(5, 0.6, capacity), tree(10, 0.3, capacity));
    return summary.addTo(Result.EMPTY);
  }

  @Test
  void withoutACapacityTheFillIsThatOfTheBytesAndTheTwinIsKeptApart() {
    Result row = twoTrials(OptionalInt.empty());

    // Three leaves' worth of bytes, in a mean of 4.5 leaves and 5.5 pages.
    assertThat(row.get(Columns.FILL))
        .isCloseTo(3 / 4.5, within(1e-12))
        .isEqualTo(row.get(Columns.BYTE_FILL));
    assertThat(row.get(Columns.HISTOGRAM)).isEqualTo(Map.of(75, 2.0, 60, 2.5));
    assertThat(row.get(Columns.INDEX_BYTES)).isEqualTo(5500);
    assertThat(row.get(Columns.BYTES_PER_ROW)).isEqualTo(55);
    assertThat(row.get(Columns.SIMULATED_LEAVES)).isEqualTo(10);
    assertThat(row.get(Columns.SIMULATED_BYTES_PER_ROW)).isEqualTo(110);
  }

  @Test
  void withACapacityTheFillAndTheHistogramCountEntries() {
    Result row = twoTrials(OptionalInt.of(40));

    assertThat(row.get(Columns.FILL)).isCloseTo(100 / 4.5 / 40, within(1e-12));
    assertThat(row.get(Columns.BYTE_FILL)).isCloseTo(3 / 4.5, within(1e-12));
    assertThat(row.get(Columns.HISTOGRAM)).isEqualTo(Map.of(25, 2.0, 20, 2.5));
  }
}
