package org.leafbench.reports;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.leafbench.reports.internal.rows.Cliff;
import org.leafbench.reports.internal.rows.Series;
import org.leafbench.reports.internal.text.Findings;

class FindingsTest {
  private static String findings(Result... rows) {
    return String.join(" ", Findings.of(new Series(List.of(rows))));
  }

  @Test
  void agreementIsOnlyClaimedWithinTheNoise() {
    assertThat(findings(Rows.measured(1, 0.699, 0.697)))
        .isEqualTo("h2 agrees with theory within the noise (largest gap 0.20 points).");
    assertThat(findings(Rows.measured(1, 0.699, 0.697), Rows.measured(8, 0.70, 0.687)))
        .isEqualTo(
            "h2 differs from theory by more than the noise at batch 8, by up to 1.30 points.");
    assertThat(findings(Rows.measured(1, 0.699, 0.697).with(Columns.TRIALS, 1L)))
        .contains("cannot tell the noise");
  }

  /** A transaction of 1,000 keys adds 5% to 20,000 live ones, and 0.05% to two million. */
  @Test
  void lateDeletesAreBlamedOnlyForAGapThatTheyCanCause() {
    Result row = Rows.measured(1, 0.67, 0.70).with(Columns.COMMIT_KEYS, 1000L);

    assertThat(findings(row.with(Columns.LIVE_KEYS, 2e4))).contains("--commit-keys 1.");
    assertThat(findings(row.with(Columns.LIVE_KEYS, 2e4).with(Columns.TRIALS, 1L)))
        .contains("--commit-keys 1.");
    assertThat(findings(row.with(Columns.LIVE_KEYS, 2e6)))
        .contains("differs from theory")
        .doesNotContain("--commit-keys");
  }

  @Test
  void equalLeavesAreOnlyClaimedWhenEveryCellHasThem() {
    Result same =
        Rows.measured(1, 0.7, 0.7)
            .with(Columns.SIMULATED_FILL, 0.7)
            .with(Columns.TWIN_IDENTICAL, true);
    assertThat(findings(same)).contains("one for one");
    assertThat(findings(same, same.with(Columns.TWIN_IDENTICAL, false)))
        .doesNotContain("one for one");
  }

  @Test
  void aTwinThatIsFarOffIsSaidToDisagree() {
    Result near = Rows.measured(1, 0.7, 0.7).with(Columns.SIMULATED_FILL, 0.702);
    Result far = Rows.measured(8, 0.6, 0.6).with(Columns.SIMULATED_FILL, 0.9317);
    assertThat(findings(near)).contains("The simulator is within 0.20 points of h2.");
    assertThat(findings(near, far))
        .contains("The simulator and h2 disagree at batch 8, by up to 33.17 points.")
        .doesNotContain("is within");
  }

  @Test
  void theCliffIsNamedAndItsNeighboursAreNot() {
    assertThat(
            findings(
                Rows.measured(24, 0.671, 0.671),
                Rows.measured(25, 0.5208, 0.5208),
                Rows.measured(26, 0.535, 0.535)))
        .contains("At batch 25 the fill sits on the 50% cliff");
  }

  @Test
  void cliffsRepeatWithEachHalfLeafThatARunLeavesBehind() {
    assertThat(
            IntStream.rangeClosed(1, 100)
                .filter(batch -> Cliff.isAt(Rows.measured(batch, 0.51, 0.51))))
        .containsExactly(25, 26, 49, 50, 73, 74, 97, 98);
    assertThat(Cliff.isAt(Rows.measured(25, 0.499, 0.499))).isFalse();
  }
}
